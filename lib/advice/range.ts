// What an answer depends on: each uncertain thing is varied alone, and their effects are joined into one range.
import {decimal, money, percent} from "../analysis/figures.js";
import type {AdviceRange, Influence} from "./answer.js";
import type {OtherYear, Saving} from "./comparison.js";
import {DOUBTS} from "./defaults.js";
import type {PriceFactor, YearCase} from "./jobs.js";
import type {LifeTerms} from "./lifetime.js";

/** A thing that moves the answer by less than this is not listed. */
const LEAST_EUR = 0.5;

type Case = readonly [words: string, eur: number];

function influence(factor: Influence["factor"], name: string, cases: readonly Case[]): Influence {
  const sorted = cases.toSorted((a, b) => a[1] - b[1]);
  const [[lowCase, lowEur], [highCase, highEur]] = [sorted[0], sorted.at(-1)!];
  return {factor, name, lowEur, highEur, lowCase, highCase};
}

function yearInWords({weather, load}: YearCase): string {
  if (!load) return `a ${weather} year`;
  const use = `${load === "low" ? "less" : "more"} use`;
  return `${weather ? `${use} and ${weather === "dull" ? "less" : "more"} sun` : use} than expected`;
}

/** The influences of weather and prices. `valueOf` gives the answer for a yearly saving in each era. */
export function influencesOfSavings(
  {
    savings,
    otherYears = [],
    currency
  }: {savings: readonly Saving[]; otherYears?: readonly OtherYear[]; currency: string},
  valueOf: (savedEur: number[]) => number
): Influence[] {
  const byPrice = (factor: PriceFactor, name: string, by: string, [less, more] = ["lower", "higher"]): Influence =>
    influence(
      factor,
      name,
      [less, more].map((word, side) => [
        `${by} ${word}`,
        valueOf(savings.map(({eur, repricedEur}) => eur + repricedEur[factor][side]))
      ])
    );
  // A late era, in which no other years are run, varies as the one before it does.
  const years = otherYears.map(({year, addedEur}): Case => [
    yearInWords(year),
    valueOf(savings.map(({eur}, era) => eur + (addedEur.at(era) ?? addedEur.at(-1)!)))
  ]);
  const expected: Case = ["as expected", valueOf(savings.map(({eur}) => eur))];
  return [
    otherYears.some(({year}) => year.load)
      ? influence("seasons", "the seasons that were not measured", [...years, expected])
      : influence("weather", "the weather", [...years, expected]),
    byPrice("price-level", "the price of electricity", percent(DOUBTS.priceLevel, 0)),
    byPrice("market-level", "the level of market prices", `${money(DOUBTS.marketLevel, currency, 2)} a kWh`),
    byPrice("price-swings", "how much market prices swing", percent(DOUBTS.priceSwings, 0), ["less", "more"]),
    byPrice("export-price", "the pay for export", `${money(DOUBTS.exportPrice, currency, 2)} a kWh`)
  ];
}

/** The influences of the money around a purchase. The price of an offer is known. */
export function influencesOfTerms(
  terms: LifeTerms,
  isOffer: boolean,
  valueOf: (terms: LifeTerms) => number
): Influence[] {
  const varied = (
    field: "priceTrend" | "interestRate" | "years" | "priceEur",
    by: number,
    say: (value: number, sign: number) => string
  ): Case[] =>
    [-1, 1].map((sign) => {
      const value = terms[field] + sign * by;
      return [say(value, sign), valueOf({...terms, [field]: value})];
    });
  const aYear = (rate: number): string => `${percent(rate)} a year`;
  const lowerOrHigher = (_: number, sign: number): string =>
    `${percent(DOUBTS.price, 0)} ${sign < 0 ? "lower" : "higher"}`;
  return [
    influence("price-trend", "the trend of energy prices", varied("priceTrend", DOUBTS.priceTrend, aYear)),
    influence("interest", "the interest rate", varied("interestRate", DOUBTS.interest, aYear)),
    influence(
      "life",
      "how long it lasts",
      varied("years", DOUBTS.life * terms.years, (years) => `${decimal(years)} years`)
    ),
    ...(isOffer
      ? []
      : [influence("price", "its price", varied("priceEur", DOUBTS.price * terms.priceEur, lowerOrHigher))])
  ];
}

export function strongestFirst(influences: readonly Influence[]): Influence[] {
  const widthOf = ({lowEur, highEur}: Influence): number => highEur - lowEur;
  return influences.filter((one) => widthOf(one) >= LEAST_EUR).sort((a, b) => widthOf(b) - widthOf(a));
}

/** The things are taken to be independent, so their effects to each side add as squares. */
export function rangeOf(expectedEur: number, influences: readonly Influence[]): AdviceRange {
  return [
    expectedEur - Math.hypot(...influences.map(({lowEur}) => Math.max(0, expectedEur - lowEur))),
    expectedEur + Math.hypot(...influences.map(({highEur}) => Math.max(0, highEur - expectedEur)))
  ];
}
