// The money of a purchase over its life. It is arithmetic on yearly savings, and runs no simulation.
import type {LifeYear, Worth} from "./answer.js";

/** What a purchase saves in a year when new, from a moment in its life on. */
export interface SavingFrom {
  /** In years after buying; 0 for the first. */
  readonly fromYears: number;
  readonly savedEur: number;
}

export interface LifeTerms {
  readonly priceEur: number;
  readonly years: number;
  /** In order of time. */
  readonly savings: readonly SavingFrom[];
  /** The share of the new capacity that is lost in each year. */
  readonly fadePerYear: number;
  /** The share of the saving that goes with each share of the capacity. A battery that is seldom full has under 1. */
  readonly fadeEffect: number;
  /** Whether a part of it, such as the panels beside a battery, still saves when the capacity is gone. */
  readonly hasLastingPart?: boolean;
  readonly upkeepEurPerYear: number;
  readonly interestRate: number;
  readonly priceTrend: number;
}

/** The price is paid at the start, and each year's saving comes at its end. The first year is as new. */
export function worthOf(terms: LifeTerms): Worth {
  const {priceEur, years, savings, fadePerYear, upkeepEurPerYear, interestRate, priceTrend} = terms;
  const life: LifeYear[] = [];
  let [balanceEur, presentEur] = [-priceEur, -priceEur];
  let paybackYears: number | null = null;
  for (let from = 0; from < years; from++) {
    const to = Math.min(years, from + 1);
    const newEur = savedBetween(savings, from, to);
    // What loses money when new does not lose less by fading.
    const kept = newEur > 0 ? keptShare(fadePerYear * from, terms) : 1;
    const savedEur = newEur * kept * (1 + priceTrend) ** from - upkeepEurPerYear * (to - from);
    if (balanceEur + savedEur < 0) paybackYears = null;
    else if (savedEur > 0) paybackYears ??= from + ((to - from) * Math.max(0, -balanceEur)) / savedEur;
    balanceEur += savedEur;
    presentEur += savedEur / (1 + interestRate) ** to;
    life.push({year: from + 1, savedEur, balanceEur, presentEur});
  }
  return {
    priceEur,
    years,
    netPresentEur: presentEur,
    paybackYears,
    breakEvenPriceEur: Math.max(0, presentEur + priceEur),
    life
  };
}

/** The capacity at which a battery is run again, as a share of the new, to learn what fading costs. */
export const FADED_SHARE = 0.7;

/** The saving falls in a line to that of the faded run, and from there in a line to nothing at no capacity. */
function keptShare(lostShare: number, {fadeEffect, hasLastingPart}: LifeTerms): number {
  const lostInRun = 1 - FADED_SHARE;
  if (lostShare <= lostInRun || hasLastingPart) return Math.max(0, 1 - fadeEffect * Math.min(1, lostShare));
  return ((1 - fadeEffect * lostInRun) * Math.max(0, 1 - lostShare)) / FADED_SHARE;
}

function savedBetween(savings: readonly SavingFrom[], from: number, to: number): number {
  return savings.reduce((eur, {fromYears, savedEur}, index) => {
    const untilYears = savings[index + 1]?.fromYears ?? Infinity;
    return eur + savedEur * Math.max(0, Math.min(to, untilYears) - Math.max(from, fromYears));
  }, 0);
}
