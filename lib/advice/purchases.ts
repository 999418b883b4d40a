// What a purchase saves, and what that is worth over its life.
import {clamp} from "../series/vectors.js";
import type {Measure, OfferAdvice, SizeSearch, Worth} from "./answer.js";
import {allOf, besideOf, otherYearsOf, savingOf} from "./comparison.js";
import type {Comparison, Context, Judged, OtherYear, Saving} from "./comparison.js";
import {DOUBTS} from "./defaults.js";
import {STAGES} from "./jobs.js";
import {FADED_SHARE, worthOf, type LifeTerms} from "./lifetime.js";
import type {Purchase} from "./question.js";
import {influencesOfSavings, influencesOfTerms, rangeOf, strongestFirst} from "./range.js";
import {olderPanelsPremium, type Era} from "./rules.js";
import {purchaseInWords} from "./words.js";

/** Stands in until a battery's faded run is in: about half of its saving comes from the last part of its capacity. */
export const USUAL_FADE_EFFECT = 0.5;
/** Other years of weather are run under the rules that start within this many years. */
const VARIED_YEARS = 10;

/** A purchase whose own runs are in. */
export interface Simulated {
  readonly purchase: Purchase;
  /** Those that start within its longest life. The next two have an entry for each. */
  readonly eras: readonly Era[];
  readonly comparisons: readonly Comparison[];
  readonly savings: readonly Saving[];
}

/** `eras` are those of the site's own contract by default, and `bought` is on the site on both sides. */
export function simulated(
  {book, question, survey, eras: allEras}: Context,
  purchase: Purchase,
  stage: number,
  {eras = allEras, bought = {}}: {eras?: readonly Era[]; bought?: Purchase["parts"]} = {}
): Simulated | undefined {
  const lived = eras.filter(({fromYears}) => fromYears < (1 + DOUBTS.life) * purchase.years);
  const comparisons = lived.map((era) => {
    const without = {controller: question.controller, supply: era.supply, ...bought};
    const overpaidEurPerKwh = purchase.parts.pvArray && survey.hasPv ? olderPanelsPremium(era, eras[0].from) : 0;
    return {without, with: {...without, ...purchase.parts}, overpaidEurPerKwh};
  });
  const savings = allOf(comparisons.map((comparison) => savingOf(book, stage, comparison)));
  return savings && {purchase, eras: lived, comparisons, savings};
}

function termsOf({question}: Context, {purchase, eras, savings}: Simulated, fadeEffect: number): LifeTerms {
  const {priceEur, years, fadePerYear, upkeepEurPerYear} = purchase;
  return {
    priceEur,
    years,
    fadePerYear,
    fadeEffect,
    upkeepEurPerYear,
    hasLastingPart: Boolean(purchase.parts.battery && purchase.parts.pvArray),
    savings: eras.map(({fromYears}, era) => ({fromYears, savedEur: savings[era].eur})),
    interestRate: question.interestRate,
    priceTrend: question.settings.priceTrend
  };
}

export function figuresOf(context: Context, one: Simulated, fadeEffect = USUAL_FADE_EFFECT): OfferAdvice {
  const {netPresentEur, paybackYears, breakEvenPriceEur, priceEur} = worthOf(termsOf(context, one, fadeEffect));
  const savedEurPerYear = one.savings[0].eur;
  return {name: one.purchase.name, savedEurPerYear, netPresentEur, paybackYears, breakEvenPriceEur, priceEur};
}

/** The era in the middle of a purchase's life. */
export const mainEra = ({eras, purchase}: Simulated): number =>
  eras.findLastIndex(({fromYears}) => fromYears <= purchase.years / 2);

export function fadeEffectOf(newEur: number, fadedEur: number): number {
  return newEur > 0 ? clamp((1 - fadedEur / newEur) / (1 - FADED_SHARE), 0, 1 / (1 - FADED_SHARE)) : 1;
}

/** An offered battery is run again with less capacity. Panels save in step with what is left of them. */
export function fadeEffectOfOffer({book}: Context, one: Simulated, stage = STAGES.measures): number {
  if (one.purchase.kind === "pv" || one.purchase.fadePerYear === 0) return 1;
  const era = mainEra(one);
  const comparison = one.comparisons[era];
  const faded = savingOf(book, stage, {...comparison, with: {...comparison.with, capacityShare: FADED_SHARE}});
  return faded ? fadeEffectOf(one.savings[era].eur, faded.eur) : USUAL_FADE_EFFECT;
}

export function otherYearsOfPurchase(context: Context, {eras, comparisons}: Simulated): OtherYear[] | undefined {
  return otherYearsOf(
    context,
    comparisons.filter((_, era) => eras[era].fromYears < VARIED_YEARS)
  );
}

export function offersOf(context: Context): {offers: OfferAdvice[]; judged: Judged[]} {
  const all = context.question.offers.flatMap((offer, index) => {
    const one = simulated(context, offer, index === 0 ? STAGES.first : STAGES.measures);
    if (!one) return [];
    const fadeEffect = fadeEffectOfOffer(context, one);
    const extras = {
      fadeEffect,
      otherYears: otherYearsOfPurchase(context, one),
      beside: besideOf(context.book, one.comparisons[0])
    };
    return {figures: figuresOf(context, one, fadeEffect), judged: judge(context, one, extras)};
  });
  return {offers: all.map(({figures}) => figures), judged: all.map(({judged}) => judged)};
}

export interface Extras {
  readonly fadeEffect: number;
  readonly otherYears: readonly OtherYear[] | undefined;
  readonly beside: Pick<Measure, "ceilingEurPerYear" | "cheapestHoursEurPerYear">;
  readonly search?: SizeSearch;
}

export function judge(context: Context, one: Simulated, {fadeEffect, otherYears, beside, search}: Extras): Judged {
  const {purchase, eras, savings, comparisons} = one;
  const terms = termsOf(context, one, fadeEffect);
  const worth: Worth = worthOf(terms);
  const presentOf = (changed: LifeTerms): number => worthOf(changed).netPresentEur;
  const evidence = {savings, otherYears, currency: context.survey.currency};
  const dependsOn = strongestFirst([
    ...influencesOfSavings(evidence, (savedEur) =>
      presentOf({...terms, savings: terms.savings.map((saving, era) => ({...saving, savedEur: savedEur[era]}))})
    ),
    ...influencesOfTerms(terms, !search, presentOf)
  ]);
  const presentRange = rangeOf(worth.netPresentEur, dependsOn);
  const isSure = presentRange[0] > 0 && (otherYears !== undefined || context.survey.basis.kind !== "completed");
  const figures = {
    kind: purchase.kind,
    name: search && purchase.kind === "pv" && context.survey.hasPv ? `${purchase.size} kWp more panels` : purchase.name,
    isOffer: !search,
    savedEurPerYear: savings[0].eur,
    savedRangeEur: otherYears
      ? rangeOf(
          savings[0].eur,
          influencesOfSavings(evidence, ([eur]) => eur)
        )
      : null,
    later: eras.flatMap(({from, fromYears, what = ""}, era) =>
      era > 0 && fromYears < purchase.years ? {from, what, savedEurPerYear: savings[era].eur} : []
    ),
    ...beside,
    worth,
    netPresentRangeEur: otherYears ? presentRange : null,
    dependsOn,
    verdict: isSure ? "do" : worth.netPresentEur + Math.max(0, presentRange[1]) > 0 ? "close" : "do-not"
  } as const;
  return {
    measure: {...figures, ...purchaseInWords(figures, context.survey, search)},
    comparison: comparisons[0]
  };
}
