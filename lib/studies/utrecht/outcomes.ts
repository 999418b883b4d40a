import {estimateRatio, estimateTotal, type Estimate, type Stratum} from "../../analysis/estimate.js";
import {average, groupBy, indices} from "../../series/vectors.js";
import type {ControllerName} from "./controllers.js";
import {YEAR, type ScenarioName} from "./parameters.js";
import type {Draw, Score, Task} from "./sampling.js";

/** A controller's results in one experiment and scenario. Margins are half of a 95% confidence interval. */
export type Outcome = {
  factor: string;
  level: string;
  scenario: ScenarioName;
  controller: ControllerName;
  /** 0 for the whole year. */
  month: number;
  draws: number;
  selfConsumption: number;
  selfConsumptionMargin: number;
  /** The ends of the interval on the logit scale, which reaches further down than up for a share near 100%. */
  selfConsumptionLow: number;
  selfConsumptionHigh: number;
  exportKwh: number;
  exportKwhMargin: number;
  peakReduction: number;
  peakReductionMargin: number;
  /** Peak reduction as the mean of each run's own ratio, instead of the ratio of the sums. */
  meanPeakReduction: number;
  /** Against the main case: on the same draws for single days, and against all its draws for longer runs. */
  selfConsumptionChange: number;
  selfConsumptionChangeMargin: number;
  exportKwhChange: number;
  exportKwhChangeMargin: number;
  peakReductionChange: number;
  peakReductionChangeMargin: number;
  pvKwh: number;
  importKwh: number;
  lossKwh: number;
  unservedTripKwh: number;
  /** What the batteries gained from the start of a run to its end, summed over the runs that make up the period. */
  storedChangeKwh: number;
  allDriveShare: number;
};

type Strata = Stratum<Draw>[];

export function daysIn(month: number): number {
  return new Date(Date.UTC(YEAR, month, 0)).getUTCDate();
}

/** Turns the draws of all tasks into yearly and monthly estimates. The main case must be among them. */
export function outcomesOf(tasks: readonly Task[], results: readonly Draw[][]): Outcome[] {
  const keyOf = ({experiment, scenario}: Task): string => `${experiment.factor}/${experiment.level}/${scenario}`;
  const groups = groupBy(indices(tasks.length), (index) => keyOf(tasks[index]));
  const strataOf = (key: string): Strata =>
    [
      ...groupBy(
        groups.get(key)!.flatMap((index) => results[index]),
        (draw) => draw.month
      )
    ].map(([month, draws]) => ({size: daysIn(month), draws}));

  return [...groups].flatMap(([key, [first]]) => {
    const {experiment, scenario} = tasks[first];
    const {factor, level, period, draws} = experiment;
    const reference = strataOf(`main/corrected/${scenario}`);
    const strata = period === "day" ? completedFrom(reference, strataOf(key)) : strataOf(key);
    return (["uncontrolled", ...experiment.controllers] as const).flatMap((controller) =>
      indices(13).map((month): Outcome => {
        const part = (all: Strata): Strata => (month === 0 ? all : [all[month - 1]]);
        const changes = (period === "day" ? pairedChanges : unpairedChanges)(part(strata), part(reference), controller);
        return {factor, level, scenario, controller, month, draws, ...levelsOf(part(strata), controller), ...changes};
      })
    );
  });
}

/** Adds the main case's scores for the runs that were left out because they would repeat it. */
function completedFrom(main: Strata, strata: Strata): Strata {
  return strata.map(({size, draws}, month) => ({
    size,
    draws: draws.map((draw, index) => ({...draw, scores: {...main[month].draws[index].scores, ...draw.scores}}))
  }));
}

type Changes = Pick<Outcome, `${Indicator}Change` | `${Indicator}ChangeMargin`>;
type Levels = Omit<Outcome, keyof Changes | "factor" | "level" | "scenario" | "controller" | "month" | "draws">;
type Indicator = "selfConsumption" | "exportKwh" | "peakReduction";

function figure(controller: ControllerName, name: keyof Score): (draw: Draw) => number {
  return (draw) => draw.scores[controller]![name];
}

/** A sample that misses the rare days with much export gives both a high share and a small margin. The logit allows for that. */
export function endOfShare({value, margin}: Estimate, side: -1 | 1): number {
  const spread = value * (1 - value);
  if (spread < 1e-9) return value;
  return 1 / (1 + ((1 - value) / value) * Math.exp((-side * margin) / spread));
}

function levelsOf(strata: Strata, controller: ControllerName): Levels {
  const of = (name: keyof Score): ((draw: Draw) => number) => figure(controller, name);
  const sum = (name: keyof Score): number => estimateTotal(strata, of(name)).value;
  const baseline = figure("uncontrolled", "unevennessKwh");
  const selfConsumption = estimateRatio(strata, of("selfConsumedKwh"), of("pvKwh"));
  const exported = estimateTotal(strata, of("exportKwh"));
  const unevenness = estimateRatio(strata, of("unevennessKwh"), baseline);
  const all = strata.flatMap(({draws}) => draws);
  return {
    selfConsumption: selfConsumption.value,
    selfConsumptionMargin: selfConsumption.margin,
    selfConsumptionLow: endOfShare(selfConsumption, -1),
    selfConsumptionHigh: endOfShare(selfConsumption, 1),
    exportKwh: exported.value,
    exportKwhMargin: exported.margin,
    peakReduction: 1 - unevenness.value,
    peakReductionMargin: unevenness.margin,
    meanPeakReduction: 1 - average(all.map((draw) => of("unevennessKwh")(draw) / baseline(draw))),
    pvKwh: sum("pvKwh"),
    importKwh: sum("importKwh"),
    lossKwh: sum("lossKwh"),
    unservedTripKwh: sum("unservedTripKwh"),
    storedChangeKwh: sum("storedChangeKwh"),
    allDriveShare: average(all.map(({allDrive}) => allDrive))
  };
}

/** Differences draw by draw. The weather, loads and trips cancel, so a few draws give a narrow interval. */
function pairedChanges(strata: Strata, reference: Strata, controller: ControllerName): Changes {
  const pairs = strata.map(({size, draws}, month) => ({
    size,
    draws: draws.map((draw, index) => [draw, reference[month].draws[index]])
  }));
  const ratioChange = (above: (draw: Draw) => number, below: (draw: Draw) => number): [number, number] => {
    const sides = [0, 1].map((side) => {
      const sum = estimateTotal(pairs, (pair) => below(pair[side])).value;
      const ratio = estimateTotal(pairs, (pair) => above(pair[side])).value / sum;
      return {ratio, influence: (pair: Draw[]) => (above(pair[side]) - ratio * below(pair[side])) / sum};
    });
    return [
      sides[0].ratio - sides[1].ratio,
      estimateTotal(pairs, (pair) => sides[0].influence(pair) - sides[1].influence(pair)).margin
    ];
  };
  const exported = figure(controller, "exportKwh");
  const exportChange = estimateTotal(pairs, ([ours, theirs]) => exported(ours) - exported(theirs));
  const selfConsumption = ratioChange(figure(controller, "selfConsumedKwh"), figure(controller, "pvKwh"));
  const unevenness = ratioChange(figure(controller, "unevennessKwh"), figure("uncontrolled", "unevennessKwh"));
  return {
    selfConsumptionChange: selfConsumption[0],
    selfConsumptionChangeMargin: selfConsumption[1],
    exportKwhChange: exportChange.value,
    exportKwhChangeMargin: exportChange.margin,
    peakReductionChange: -unevenness[0],
    peakReductionChangeMargin: unevenness[1]
  };
}

function unpairedChanges(strata: Strata, reference: Strata, controller: ControllerName): Changes {
  const [ours, theirs] = [levelsOf(strata, controller), levelsOf(reference, controller)];
  const entries = (["selfConsumption", "exportKwh", "peakReduction"] as const).flatMap((name) => [
    [`${name}Change`, ours[name] - theirs[name]],
    [`${name}ChangeMargin`, Math.hypot(ours[`${name}Margin`], theirs[`${name}Margin`])]
  ]);
  return Object.fromEntries(entries) as Changes;
}
