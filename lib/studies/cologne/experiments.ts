import type {Size} from "../../analysis/study.js";
import {STRATEGIES, type Parameters, type Strategy, type Variant} from "./parameters.js";

export interface Experiment {
  readonly name: string;
  readonly variant: Variant;
  readonly strategies: readonly Strategy[];
  /** All experiments but the household types take the same drivers, from the first on. */
  readonly drivers: number;
}

export function experiments({draws: sizes, households, car}: Parameters, size: Size): Experiment[] {
  const draws = sizes[size];
  const of =
    (drivers: number) =>
    (name: string, variant: Variant, ...strategies: Strategy[]): Experiment => ({
      name,
      variant,
      drivers,
      strategies: strategies.length > 0 ? strategies : STRATEGIES
    });
  const [paper, ours] = [of(draws.main), of(draws.beyond)];
  return [
    paper("main", {}),
    paper("2.3 kW", {chargerKw: 2.3}, "uncontrolled", "min-peak"),
    paper("11 kW", {chargerKw: 11}, "uncontrolled", "min-peak"),
    paper("range anxiety", {minSoc: 0.5}, "min-peak"),
    ...households.map(({name}, household) => of(draws.households)(name, {household}, "min-cost", "min-peak")),

    // The paper's slips and silences. Twice the charger is the most that its two separate limits could allow.
    ours("late ties", {lateTies: true}, "min-cost"),
    ours("no discharging", {noDischarging: true}, "min-cost"),
    ours("double charger", {chargerKw: 2 * car.powerKw}, "min-cost"),
    ours("one peak", {onePeak: true}, "min-peak"),
    ours("shaving the house", {shaveLoad: true}, "min-peak"),

    // Beyond the paper
    ours("full yield", {fullYield: true}, "uncontrolled", "min-cost"),
    ours("spiky home", {spikyHome: true}),
    ours("charging at work", {chargeAtWork: true})
  ];
}
