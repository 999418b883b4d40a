// A saving is the difference between two runs. These functions ask for the runs, and give nothing until they are in.
import type {AdviceJob, JobBook, PriceFactor, RunResult, SurveyResult, Variation, YearCase} from "./jobs.js";
import {PRICE_FACTORS, STAGES} from "./jobs.js";
import type {Measure} from "./answer.js";
import type {Question} from "./question.js";
import type {Era} from "./rules.js";

/** All that the parts of advice work from. */
export interface Context {
  readonly question: Question;
  readonly book: JobBook;
  readonly survey: SurveyResult;
  readonly eras: readonly Era[];
}

/** The same site without and with one measure. */
export interface Comparison {
  readonly without: Variation;
  readonly with: Variation;
  /**
   * Whether a difference in the final charge is valued. A car that is not steered ends full, which is no saving of
   * the one that is. A purchase saves just what its bill shows.
   */
  readonly valuesCharge?: boolean;
  /** By how much the runs overpay each kWh that the measure adds to the export. */
  readonly overpaidEurPerKwh?: number;
}

export interface Saving {
  readonly eur: number;
  /** What lower and higher prices would add to it. */
  readonly repricedEur: RunResult["repricedEur"];
}

/** The two simulations behind a measure's saving. */
export interface MeasureJobs {
  /** The site without the measure. */
  readonly without: AdviceJob;
  /** The site with it. */
  readonly with: AdviceJob;
}

export interface Judged {
  readonly measure: Measure;
  readonly comparison: Comparison;
}

/** All the values, or nothing if one is missing. */
export function allOf<Value>(values: readonly (Value | undefined)[]): Value[] | undefined {
  return values.includes(undefined) ? undefined : (values as Value[]);
}

/** The first of the items with the highest value. */
export function mostOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): Item | undefined {
  return items.toSorted((a, b) => valueOf(b) - valueOf(a)).at(0);
}

export function bothSides(comparison: Comparison, change: Partial<Variation>): Comparison {
  return {...comparison, without: {...comparison.without, ...change}, with: {...comparison.with, ...change}};
}

export function savingOf(book: JobBook, stage: number, comparison: Comparison): Saving | undefined {
  const [before, after] = [book.run(stage, comparison.without), book.run(stage, comparison.with)];
  if (!before || !after) return undefined;
  const repriced = (factor: PriceFactor): [number, number] => {
    const [without, withIt] = [before.repricedEur[factor], after.repricedEur[factor]];
    return [without[0] - withIt[0], without[1] - withIt[1]];
  };
  const storedEur = comparison.valuesCharge ? after.storedEur - before.storedEur : 0;
  const overpaidEur = (comparison.overpaidEurPerKwh ?? 0) * (after.exportKwh - before.exportKwh);
  return {
    eur: before.costEur - after.costEur + storedEur - overpaidEur,
    repricedEur: Object.fromEntries(PRICE_FACTORS.map((factor) => [factor, repriced(factor)])) as Record<
      PriceFactor,
      [number, number]
    >
  };
}

/** A year other than the expected one, and what it adds to the saving in each era. */
export interface OtherYear {
  readonly year: YearCase;
  readonly addedEur: readonly number[];
}

/** `comparisons` has one for each era in which the other years are run. */
export function otherYearsOf(context: Context, comparisons: readonly Comparison[]): OtherYear[] | undefined {
  const {book, survey, question} = context;
  const {pvArray, heatPump = question.site.heatPump} = comparisons[0].with;
  const weathers = survey.hasPv || pvArray || heatPump ? (["dull", "sunny"] as const) : [undefined];
  const loads = survey.basis.kind === "completed" ? (["low", "high"] as const) : [undefined];
  const years = weathers
    .flatMap((weather) => loads.map((load) => ({weather, load})))
    .filter(({weather, load}) => weather ?? load);
  return allOf(
    years.map((year) => {
      const addedEur = allOf(
        comparisons.map((comparison) => {
          const [usual, other] = [comparison, bothSides(comparison, {year})].map((one) =>
            savingOf(book, STAGES.range, one)
          );
          return usual && other && other.eur - usual.eur;
        })
      );
      return addedEur && {year, addedEur};
    })
  );
}

/** The same run with the future known. Each store must end with as much as it did, so neither gains by ending emptier. */
export function withForesight(book: JobBook, variation: Variation): Variation | undefined {
  const result = book.run(STAGES.beside, variation);
  // Rounded up, to keep a solver's noise out of the key.
  const finalSoc = result?.finalSoc.map((soc) => Math.min(1, Math.ceil(1e4 * soc - 1e-3) / 1e4));
  return finalSoc && {...variation, controller: "min-operating-cost", finalSoc};
}

/** A comparison's saving with perfect foresight, and with the rule of the cheapest hours. */
export function besideOf(
  book: JobBook,
  comparison: Comparison
): Pick<Measure, "ceilingEurPerYear" | "cheapestHoursEurPerYear"> {
  const [without, withIt] = [comparison.without, comparison.with].map((side) => withForesight(book, side));
  const ceiling = without && withIt && savingOf(book, STAGES.beside, {...comparison, without, with: withIt});
  // The rule cannot be told where to end, so a difference from the first controller's final charge is valued.
  const valued = {...comparison, valuesCharge: true};
  const [plain, headline, byRule] = [comparison, valued, bothSides(valued, {controller: "cheapest-hours"})].map((one) =>
    savingOf(book, STAGES.beside, one)
  );
  return {
    ceilingEurPerYear: ceiling?.eur ?? null,
    cheapestHoursEurPerYear: byRule ? byRule.eur + plain!.eur - headline!.eur : null
  };
}

export const NOT_RUN = {ceilingEurPerYear: null, cheapestHoursEurPerYear: null};
