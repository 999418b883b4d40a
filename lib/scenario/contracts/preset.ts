// The layout of a contract preset. The presets themselves are data, with one file for each region.
import type {ModelledMarket} from "../modelled-schema.js";
import type {WEEKDAYS} from "../series-schema.js";
import type {FigureKey} from "./figures.js";

/** Where a contract is on offer: the Netherlands, Flanders, Germany or Great Britain. */
export type ContractRegion = "nl" | "flanders" | "de" | "gb";

/** What a list of contracts shows of each. */
export interface ContractSummary {
  /** Its name for a reader. */
  readonly name: string;
  /** Where it is on offer. */
  readonly region: ContractRegion;
  /** Whether a kWh has one price, a price by the clock, or a price that follows the day-ahead market. */
  readonly kind: "fixed" | "day-night" | "dynamic";
  /** The ISO 4217 code of the money in which it is billed. */
  readonly currency: string;
  /** The IANA name of the zone on whose clock its prices change. */
  readonly timeZone: string;
}

export interface SourcedFigure {
  readonly value: number;
  readonly source: string;
  readonly isAssumed: boolean;
}

/** A figure that a law, a regulator or a supplier has set. */
export const published = (value: number, source: string): SourcedFigure => ({value, source, isAssumed: false});

/** A figure that differs from home to home, with the reason for this value. */
export const assumed = (value: number, source: string): SourcedFigure => ({value, source, isAssumed: true});

export type Figures = Partial<Record<FigureKey, SourcedFigure>>;

/** Hours on the local clock, on all days unless some are named. */
export interface Hours {
  readonly days?: (typeof WEEKDAYS)[number][];
  readonly from: string;
  readonly to: string;
}

/** What changes on a date. All else holds on. */
export interface Change {
  readonly from: string;
  /** The change, as a sentence. */
  readonly what: string;
  readonly figures: Figures;
  /** What a kWh of export cancels of a kWh of import, over a year. */
  readonly netting?: "price" | "tax" | "nothing";
  readonly unpaidWhenNegative?: boolean;
  /** The most that may be fed in, as a share of the panels' rating. 1 sets no limit. */
  readonly exportShare?: number;
}

/** A payment for export that is fixed on the day when the panels go into service. */
export interface FeedInLaw {
  /** By the first day in service, the oldest first. */
  readonly rates: readonly {readonly since: string; readonly rate: SourcedFigure}[];
  readonly sinceByDefault: string;
  /** It is paid for the rest of the first year, and this many more. */
  readonly years: number;
  readonly afterwards: SourcedFigure;
  /** Panels from this day on earn nothing at a negative price, or without a smart meter keep to a share of their rating. */
  readonly restrictedSince: string;
  readonly exportShare: number;
}

export interface Preset extends ContractSummary {
  /** The terms as they first hold, and then each change in order. */
  readonly changes: readonly Change[];
  readonly night?: readonly Hours[];
  readonly evening?: readonly Hours[];
  /** The market prices for a user who has none. */
  readonly market: ModelledMarket;
  readonly feedInLaw?: FeedInLaw;
  /** What a user should know, and what the preset leaves out. */
  readonly notes: readonly string[];
}
