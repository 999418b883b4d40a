// Searches over sizes. Which size is best depends on prices, so every size gets the same runs, whatever those are.
import {total} from "../series/vectors.js";
import type {PairSearch, SizeAdvice, SizeSearch} from "./answer.js";
import {besideOf, mostOf, NOT_RUN, type Context, type Judged} from "./comparison.js";
import {WORTHWHILE_EUR} from "./defaults.js";
import {STAGES} from "./jobs.js";
import {FADED_SHARE} from "./lifetime.js";
import {
  fadeEffectOf,
  figuresOf,
  judge,
  mainEra,
  otherYearsOfPurchase,
  simulated,
  USUAL_FADE_EFFECT,
  type Simulated
} from "./purchases.js";
import {middleSize, type Purchase} from "./question.js";

const NONE: SizeAdvice = {
  size: 0,
  savedEurPerYear: 0,
  netPresentEur: 0,
  paybackYears: null,
  breakEvenPriceEur: 0,
  priceEur: 0
};

interface Size {
  readonly one: Simulated;
  readonly fadeEffect: number;
  readonly row: SizeAdvice;
}

/** The sizes whose runs are in. `bought` is on the site already. */
function sizesOf(
  context: Context,
  purchases: readonly Purchase[],
  stage: number,
  bought?: Purchase["parts"]
): {sizes: Size[]; search: SizeSearch} {
  const all = purchases.flatMap((purchase) => simulated(context, purchase, stage, {bought}) ?? []);
  const isComplete = all.length === purchases.length;
  const sizes = all.map((one) => {
    const fadeEffect = one.purchase.kind === "pv" ? 1 : isComplete ? fadeEffectOfSize(one, all) : USUAL_FADE_EFFECT;
    const {name, ...figures} = figuresOf(context, one, fadeEffect);
    return {one, fadeEffect, row: {size: one.purchase.size!, ...figures}};
  });
  const rows = [NONE, ...sizes.map(({row}) => row)];
  return {sizes, search: {sizes: rows, best: mostOf(rows, ({netPresentEur}) => netPresentEur)!.size, isComplete}};
}

/** A faded battery saves what a smaller one does, read off the line between the sizes. */
function fadeEffectOfSize(one: Simulated, all: readonly Simulated[]): number {
  const era = mainEra(one);
  const points = [
    {size: 0, eur: 0},
    ...all.map(({purchase, savings}) => ({size: purchase.size!, eur: savings[era].eur}))
  ];
  const fadedSize = FADED_SHARE * one.purchase.size!;
  const next = points.findIndex(({size}) => size >= fadedSize);
  const [below, above] = [points[next - 1], points[next]];
  const fadedEur = below.eur + ((above.eur - below.eur) * (fadedSize - below.size)) / (above.size - below.size);
  return fadeEffectOf(one.savings[era].eur, fadedEur);
}

/** A search, and its most promising size as a measure. If `isFirst`, its middle size is part of the first answer. */
export function searchOf(
  context: Context,
  kind: Purchase["kind"],
  isFirst: boolean
): {search: SizeSearch; judged?: Judged} | undefined {
  const purchases = context.question.searches[kind];
  const middle = middleSize(purchases);
  if (!middle) return undefined;
  const reference = simulated(context, middle, isFirst ? STAGES.first : STAGES.measures);
  const {sizes, search} = sizesOf(context, purchases, STAGES.measures);
  if (!reference) return {search};
  const besides = sizes.map(({one}) => (kind === "battery" ? besideOf(context.book, one.comparisons[0]) : NOT_RUN));
  const lead = mostOf(sizes, ({row}) => row.netPresentEur)!;
  // Other years are run on the middle size alone, and move each size in proportion to its saving.
  const weightOf = ({savings}: Simulated): number => WORTHWHILE_EUR + total(savings.map(({eur}) => Math.abs(eur)));
  const scale = weightOf(lead.one) / weightOf(reference);
  const otherYears = otherYearsOfPurchase(context, reference)?.map(({year, addedEur}) => ({
    year,
    addedEur: addedEur.map((eur) => scale * eur)
  }));
  const beside = besides[sizes.indexOf(lead)];
  return {search, judged: judge(context, lead.one, {fadeEffect: lead.fadeEffect, otherYears, beside, search})};
}

/** On a site without panels a battery may pay only beside new ones, so every pair of sizes is tried. */
export function pairsOf(context: Context, pv: SizeSearch | undefined): PairSearch | null {
  const {searches} = context.question;
  if (context.survey.hasPv || !pv?.isComplete || searches.battery.length === 0) return null;
  const batteries = [{}, ...searches.pv.map(({parts}) => parts)].map(
    (bought) => sizesOf(context, searches.battery, STAGES.contracts, bought).search
  );
  if (!batteries.every(({isComplete}) => isComplete)) return null;
  const pairs = pv.sizes.flatMap((panels, index) =>
    batteries[index].sizes.map((battery) => ({
      pvKwp: panels.size,
      batteryKwh: battery.size,
      netPresentEur: panels.netPresentEur + battery.netPresentEur
    }))
  );
  return {pairs, best: mostOf(pairs, ({netPresentEur}) => netPresentEur)!};
}
