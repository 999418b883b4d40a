// A household's contract: a dated preset, with the user's own figures in place of the preset's.
import {check} from "../../validation/check.js";
import type {TariffSpec} from "../tariff-schema.js";
import {FIGURES, type FigureKey, type FigureUnit} from "./figures.js";
import {CONTRACTS, PRESETS, type ContractId} from "./presets.js";
import {asObject, contractSchema, dateSchema, type Contract, type ContractInput} from "./schema.js";
import {tariffOfFigures} from "./tariff.js";
import {termsInForce, timelineOf} from "./timeline.js";

export type {FigureKey} from "./figures.js";
export type {ContractRegion, ContractSummary} from "./preset.js";
export {CONTRACTS, type ContractId, type ContractInput};

/** One figure of a contract, as a household pays it, so with VAT. */
export interface ContractFigure {
  /** Its name in a scenario's `contract.figures`. */
  readonly key: FigureKey;
  /** Its name for a reader. */
  readonly label: string;
  /** Such as `EUR/kWh`, `GBP/year` or `fraction`. */
  readonly unit: string;
  /** The figure, in that unit. */
  readonly value: number;
  /** Who published it, or why it was assumed. */
  readonly source: string;
  /** Whether it differs from home to home, so that the preset can only assume it. */
  readonly isAssumed: boolean;
  /** Whether the user gave it. */
  readonly isOwn: boolean;
}

/** A contract as it holds on one date. */
export interface ContractTerms {
  /** The preset on which it is based. */
  readonly preset: ContractId;
  /** The preset's name for a reader. */
  readonly name: string;
  /** The ISO 4217 code of its money. */
  readonly currency: string;
  /** The first day of these terms, as `2027-01-01`. */
  readonly from: string;
  /** The first day of the next terms; null if no change is known. */
  readonly until: string | null;
  /** The figures, each with its source. */
  readonly figures: ContractFigure[];
  /** The rule in force, what a user should know, and what the preset leaves out. */
  readonly notes: string[];
  /** The same terms as a scenario's `tariff`. */
  readonly tariff: TariffSpec;
  /** The most that may be fed in, as a share of the panels' rating. No limit if left out. */
  readonly exportShare?: number;
}

/** A day on which a contract's rules change. */
export interface ContractChange {
  /** The first day of the new rule, as `2027-01-01`. */
  readonly from: string;
  /** The change, as a sentence. */
  readonly what: string;
}

const checked = (contract: ContractInput): Contract => asObject(check(contractSchema, contract, "contract"));

function unitName(unit: FigureUnit, currency: string): string {
  const per = {price: "kWh", yearly: "year", peak: "kW/year"}[unit as string];
  return per ? `${currency}/${per}` : unit;
}

/**
 * A contract's figures and tariff on its date `on`, or else at its start.
 *
 * @example
 * contractTerms("nl-fixed").tariff.netMetering; // true
 * contractTerms({preset: "nl-fixed", on: "2027-06-01"}).from; // "2027-01-01"
 */
export function contractTerms(contract: ContractInput): ContractTerms {
  const chosen = checked(contract);
  const preset = PRESETS[chosen.preset];
  const terms = termsInForce(chosen);
  const figures = (Object.keys(FIGURES) as FigureKey[]).flatMap((key): ContractFigure[] => {
    const [listed, own] = [terms.figures[key], chosen.figures?.[key]];
    if (!listed) return [];
    const figure = own === undefined ? listed : {value: own, source: "your own figure", isAssumed: false};
    const {label, unit} = FIGURES[key];
    return [{key, label, unit: unitName(unit, preset.currency), ...figure, isOwn: own !== undefined}];
  });
  const values = Object.fromEntries(figures.map(({key, value}) => [key, value]));
  const {from, until, what, unpaidWhenNegative, exportShare = 1} = terms;
  return {
    preset: chosen.preset,
    name: preset.name,
    currency: preset.currency,
    from,
    until,
    figures,
    notes: [
      what,
      ...(unpaidWhenNegative ? ["Export earns nothing while the market price is negative."] : []),
      ...(exportShare < 1
        ? [`Without a smart meter, at most ${100 * exportShare}% of the panels' rating is fed in.`]
        : []),
      ...preset.notes
    ],
    tariff: tariffOfFigures(preset, values, terms, chosen.market ?? preset.market),
    ...(exportShare < 1 && {exportShare})
  };
}

/**
 * The changes of a contract's rules after its date `on`, or else after its start, in order.
 *
 * @example
 * contractChanges({preset: "de-fixed", pvSince: "2024-05-01"})[0].from; // "2045-01-01"
 */
export function contractChanges(contract: ContractInput): ContractChange[] {
  const chosen = checked(contract);
  return timelineOf(chosen)
    .slice(1)
    .filter(({from}) => from > (chosen.on ?? ""))
    .map(({from, what}) => ({from, what}));
}

/**
 * The same contract on another date. A figure of the user's own holds until a rule changes that figure.
 *
 * @param date A day, as `2027-01-01`.
 * @example
 * const mine = {preset: "nl-fixed", figures: {supply: 0.16, feedIn: 0.15}};
 * Object.keys(contractOn(mine, "2027-01-01").figures).join(); // "supply"
 */
export function contractOn(contract: ContractInput, date: string): Exclude<ContractInput, string> {
  const chosen = checked(contract);
  const [early, late] = [chosen.on ?? "", check(dateSchema, date, "contractOn: date")].sort();
  const between = timelineOf(chosen)
    .slice(1)
    .filter(({from}) => from > early && from <= late);
  const kept = Object.entries(chosen.figures ?? {}).filter(([key]) => !between.some(({figures}) => key in figures));
  return {...chosen, on: date, ...(chosen.figures && {figures: Object.fromEntries(kept)})};
}
