import type {Size} from "../../analysis/study.js";
import {affects, CHANGES} from "./changes.js";
import {STRATEGIES, type Parameters, type Strategy, type Variant} from "./parameters.js";

/** Some drivers in one setting, each charging in some of the three ways. */
export interface Case {
  readonly name: string;
  readonly variant: Variant;
  readonly strategies: readonly Strategy[];
  /** All cases but the household types take the same drivers, from the first on. */
  readonly drivers: number;
  /** The id of the experiment that this case is run again for. */
  readonly change?: string;
}

export function casesOf({draws: sizes, households, car}: Parameters, size: Size): Case[] {
  const draws = sizes[size];
  const of =
    (drivers: number) =>
    (name: string, variant: Variant, ...strategies: Strategy[]): Case => ({
      name,
      variant,
      drivers,
      strategies: strategies.length > 0 ? strategies : STRATEGIES
    });
  const [paper, ours] = [of(draws.main), of(draws.beyond)];
  const published = [
    paper("main", {}),
    paper("2.3 kW", {chargerKw: 2.3}, "uncontrolled", "min-peak"),
    paper("11 kW", {chargerKw: 11}, "uncontrolled", "min-peak"),
    paper("range anxiety", {minSoc: 0.5}, "min-peak"),
    ...households.map(({name}, household) => of(draws.households)(name, {household}, "min-cost", "min-peak"))
  ];
  const perExperiment = draws.experiments ?? draws.beyond;
  // Six household types share the work, so each gets a third of an experiment's drivers.
  const perType = Math.min(draws.households, Math.max(2, Math.round(perExperiment / 3)));
  const repeated = CHANGES.filter(({variant}) => variant).flatMap((change) =>
    published
      .filter(({variant}) => affects(change, variant.household))
      .map((original): Case => ({
        ...original,
        variant: {...original.variant, ...change.variant},
        drivers: original.variant.household === undefined ? perExperiment : perType,
        change: change.id
      }))
  );
  return [
    ...published,
    ...repeated,

    // The paper's slips and silences. Twice the charger is the most that its two separate limits could allow.
    ours("late ties", {lateTies: true}, "min-cost"),
    ours("no discharging", {noDischarging: true}, "min-cost"),
    ours("double charger", {chargerKw: 2 * car.powerKw}, "min-cost"),
    ours("one peak", {onePeak: true}, "min-peak"),
    ours("shaving the house", {shaveLoad: true}, "min-peak"),

    // Beyond the paper
    ours("full yield", {fullYield: true}, "uncontrolled", "min-cost"),
    ours("charging at work", {chargeAtWork: true})
  ];
}
