// The thesis's indicators with their uncertainty, in the main case or under a cause.
import type {Size} from "../../analysis/study.js";
import {groupBy, indices, memoised} from "../../series/vectors.js";
import {drawsUnder} from "./cause-runs.js";
import {causeNamed, variantUnder, type Cause} from "./causes.js";
import type {ControllerName} from "./controllers.js";
import {daysIn} from "./outcomes.js";
import type {Parameters, ScenarioName, Variant} from "./parameters.js";
import {keyOf, type Run} from "./repeats.js";
import {exactly, minus, over, plus, totalOf, type Sampled} from "./sampled.js";
import type {Draw, Score, Task} from "./sampling.js";

export type Indicator = "selfConsumption" | "exportKwh" | "peakReduction";

/** The scores of a run, by month from 0 and by draw. */
export type ScoreBook = (run: Run) => Score[][];

export function scoreBookOf(tasks: readonly Task[], results: readonly Draw[][], parameters: Parameters): ScoreBook {
  const book = new Map<string, Score[][]>();
  tasks.forEach(({experiment, scenario}, index) => {
    for (const [month, draws] of groupBy(results[index], (draw) => draw.month)) {
      for (const controller of Object.keys(draws[0].scores) as ControllerName[]) {
        const key = keyOf({...experiment, scenario, controller}, parameters);
        const months = book.get(key) ?? indices(12).map((): Score[] => []);
        // Of two experiments that make the same runs, the larger holds all of the smaller.
        if (draws.length > months[month - 1].length) months[month - 1] = draws.map(({scores}) => scores[controller]!);
        book.set(key, months);
      }
    }
  });
  return (run) => {
    const key = keyOf(run, parameters);
    if (!book.has(key)) throw new Error(`no experiment makes the run ${key}`);
    return book.get(key)!;
  };
}

/** A controller's yearly total of one score in a variant. */
export type TotalIn = (variant: Variant, score: keyof Score) => Sampled;

export interface Measures {
  /** The days for each month behind `level` and behind `effect`, in the main case. */
  readonly draws: {readonly main: number; readonly sensitivity: number};
  /** An indicator on single days, for the year or for one month. */
  readonly level: (indicator: Indicator, scenario: ScenarioName, controller: ControllerName, month?: number) => Sampled;
  /** Self-consumption in runs of a whole month. */
  readonly inMonthRuns: (scenario: ScenarioName, controller: ControllerName) => Sampled;
  /** Whether `effect` has runs to go on. */
  readonly hasEffects: boolean;
  /** A comparison between variants, on the days of the sensitivity analysis. */
  readonly effect: (
    scenario: ScenarioName,
    controller: ControllerName,
    compare: (totalIn: TotalIn) => Sampled
  ) => Sampled;
}

export function selfConsumptionIn(totalIn: TotalIn, variant: Variant): Sampled {
  return over(totalIn(variant, "selfConsumedKwh"), totalIn(variant, "pvKwh"));
}

/** The first `draws` runs of each month, or of one month. */
interface Sample {
  readonly period: Run["period"];
  readonly draws: number;
  /** 0 for the whole year. */
  readonly month: number;
}

function totalOver({period, draws, month}: Sample, amount: (monthIndex: number, draw: number) => number): Sampled {
  const strata = (month ? [month - 1] : indices(12)).map((index) => ({
    size: daysIn(index + 1),
    draws: indices(draws).map((draw) => amount(index, draw))
  }));
  return totalOf([period, draws, month].join(), strata);
}

export function measuresOf(book: ScoreBook, parameters: Parameters, size: Size, cause?: Cause): Measures {
  const sizes = parameters.draws[size];

  function totals(
    under: Cause | undefined,
    sample: Sample,
    scenario: ScenarioName,
    controller: ControllerName
  ): TotalIn {
    return (variant, score) => {
      const scores = book({period: sample.period, variant: {...variant, ...variantUnder(under)}, scenario, controller});
      return totalOver(sample, (month, draw) => scores[month][draw][score]);
    };
  }

  function peakReduction(
    under: Cause | undefined,
    sample: Sample,
    scenario: ScenarioName,
    controller: ControllerName
  ): Sampled {
    const [steered, baseline] = ([controller, "uncontrolled"] as const).map((name) => {
      const scores = book({period: "day", variant: variantUnder(under), scenario, controller: name});
      return (month: number, draw: number) => scores[month][draw].unevennessKwh;
    });
    const weight = (month: number, draw: number): number => (under?.averagesDays ? 1 / baseline(month, draw) : 1);
    const [above, below] = [steered, baseline].map((kwh) =>
      totalOver(sample, (month, draw) => weight(month, draw) * kwh(month, draw))
    );
    return minus(exactly(1), over(above, below));
  }

  /** Where a cause has a smaller sample, it is compared on that with the case before it, and the difference is carried over. */
  function carried(
    under: Cause | undefined,
    part: "main" | "sensitivity",
    figureOf: (under: Cause | undefined, draws: number) => Sampled
  ): Sampled {
    const draws = under ? drawsUnder(under, parameters, size)[part] : sizes[part];
    if (draws === sizes[part]) return figureOf(under, draws);
    const before = causeNamed(under!.after);
    return plus(carried(before, part, figureOf), minus(figureOf(under, draws), figureOf(before, draws)));
  }

  const level = memoised((indicator: Indicator, scenario: ScenarioName, controller: ControllerName, month: number) =>
    carried(cause, "main", (under, draws) => {
      const sample = {period: "day", draws, month} as const;
      if (indicator === "peakReduction") return peakReduction(under, sample, scenario, controller);
      const totalIn = totals(under, sample, scenario, controller);
      return indicator === "exportKwh" ? totalIn({}, "exportKwh") : selfConsumptionIn(totalIn, {});
    })
  );

  return {
    draws: sizes,
    level: (indicator, scenario, controller, month = 0) => level(indicator, scenario, controller, month),
    inMonthRuns: (scenario, controller) =>
      selfConsumptionIn(totals(cause, {period: "month", draws: sizes.months, month: 0}, scenario, controller), {}),
    hasEffects: !cause || drawsUnder(cause, parameters, size).sensitivity > 0,
    effect: (scenario, controller, compare) =>
      carried(cause, "sensitivity", (under, draws) =>
        compare(totals(under, {period: "day", draws, month: 0}, scenario, controller))
      )
  };
}
