// What advice holds. It is plain data, and `sunshift advise --json` prints it. Fields named `…Eur` are in `currency`.
import type {ItemisedBill} from "../analysis/itemised-bill.js";
import type {ControllerSpec} from "../scenario/controllers.js";

/** The lowest and the highest value that a figure may well take. */
export type AdviceRange = readonly [low: number, high: number];

/** What a household can do. The first three cost nothing. */
export type MeasureKind = "steer-cars" | "steer-heat-pump" | "contract" | "battery" | "pv";

/** `do` if it gains over its whole range, `do-not` if its loss outweighs the most it may gain, and else `close`. */
export type MeasureVerdict = "do" | "close" | "do-not";

/** One year in the life of a purchase. */
export interface LifeYear {
  /** 1 for the first year after buying. */
  readonly year: number;
  /** What it saves in that year, after fading, the price trend and upkeep, without interest. */
  readonly savedEur: number;
  /** All savings so far less the price, without interest. It passes 0 at the payback. */
  readonly balanceEur: number;
  /** The same in today's money. The last year's is the net present value. */
  readonly presentEur: number;
}

/** The money of a purchase over its life. */
export interface Worth {
  /** What it costs, installed. */
  readonly priceEur: number;
  /** How many years it lasts. */
  readonly years: number;
  /** All its savings in today's money, less its price. Above 0, it beats leaving the money in the bank. */
  readonly netPresentEur: number;
  /** Years until the savings have repaid the price, without interest. Null if they do not within its life. */
  readonly paybackYears: number | null;
  /** The price at which the net present value would be 0. */
  readonly breakEvenPriceEur: number;
  /** Its life, year by year. */
  readonly life: readonly LifeYear[];
}

/** How far one uncertain thing moves a measure's worth: its net present value, or a free measure's yearly saving. */
export interface Influence {
  /** Which thing is varied. */
  readonly factor:
    | "weather"
    | "seasons"
    | "price-level"
    | "market-level"
    | "price-swings"
    | "export-price"
    | "price-trend"
    | "life"
    | "interest"
    | "price";
  /** That thing in words, such as "the level of energy prices". */
  readonly name: string;
  /** The worth in the worst case tried. */
  readonly lowEur: number;
  /** The worth in the best case tried. */
  readonly highEur: number;
  /** The worst case in words, such as "20% lower". */
  readonly lowCase: string;
  /** The best case in words. */
  readonly highCase: string;
}

/** A measure's saving after a change of the rules. */
export interface LaterSaving {
  /** The first day of the new rules, as `2027-01-01`. */
  readonly from: string;
  /** The change, as a sentence. */
  readonly what: string;
  /** What the measure saves in a year from then on, before any fading. */
  readonly savedEurPerYear: number;
}

/** One thing to do, against the same site without it. */
export interface Measure {
  /** What kind of thing it is. */
  readonly kind: MeasureKind;
  /** The name of the offer or contract, or a description such as "A battery of 5 kWh". */
  readonly name: string;
  /** Whether it is one of the scenario's `offers`. */
  readonly isOffer: boolean;
  /** What it saves in a year when new, under the rules that hold at the start. */
  readonly savedEurPerYear: number;
  /** The range of that saving. Null until its runs are in. */
  readonly savedRangeEur: AdviceRange | null;
  /** What it saves in a year when new, from each later date on which the contract's rules change. */
  readonly later: readonly LaterSaving[];
  /** The saving with perfect foresight on both sides, at the same final charge. Null where it is not run. */
  readonly ceilingEurPerYear: number | null;
  /** The saving with the rule "charge in the cheapest hours" on both sides. Null where it is not run. */
  readonly cheapestHoursEurPerYear: number | null;
  /** Its money over its life. Null for a free measure. */
  readonly worth: Worth | null;
  /** The range of the net present value. Null for a free measure, and until its runs are in. */
  readonly netPresentRangeEur: AdviceRange | null;
  /** What its worth depends on, the strongest first. */
  readonly dependsOn: readonly Influence[];
  /** Whether to do it. */
  readonly verdict: MeasureVerdict;
  /** The verdict in one short sentence. */
  readonly headline: string;
  /** The reasons, in plain sentences. */
  readonly sentences: readonly string[];
}

/** What came of one of the scenario's `offers`. */
export interface OfferAdvice extends Pick<Worth, "netPresentEur" | "paybackYears" | "breakEvenPriceEur" | "priceEur"> {
  /** The offer's name. */
  readonly name: string;
  /** What it saves in a year when new, against the same site without it. */
  readonly savedEurPerYear: number;
}

/** One size that was tried. Size 0 is buying nothing. */
export interface SizeAdvice extends Omit<OfferAdvice, "name"> {
  /** In kWh for a battery, and in kWp for panels. */
  readonly size: number;
}

/** A search over sizes. */
export interface SizeSearch {
  /** The sizes whose runs are in, from 0 up. */
  readonly sizes: readonly SizeAdvice[];
  /** The size with the highest net present value; 0 if buying nothing is best. */
  readonly best: number;
  /** Whether all sizes are in. */
  readonly isComplete: boolean;
}

/** New panels and a battery that are bought together. A size of 0 is none. */
export interface SizePair {
  /** The panels' size, in kWp. */
  readonly pvKwp: number;
  /** The battery's size, in kWh. */
  readonly batteryKwh: number;
  /** The net present value of both. */
  readonly netPresentEur: number;
}

/** A search over the sizes of panels and a battery together. */
export interface PairSearch {
  /** Every pair, from buying neither up. */
  readonly pairs: readonly SizePair[];
  /** The pair with the highest net present value. */
  readonly best: SizePair;
}

/** What a year costs under one way of steering. */
export interface ControlCost {
  /** `headline` is the one that the advice rests on, and `ceiling` knows the future. */
  readonly control: "none" | "solar" | "cheapest-hours" | "headline" | "ceiling";
  /** That way of steering in words. */
  readonly name: string;
  /** The bill, and other running costs such as the wear of a car. */
  readonly costEurPerYear: number;
  /** Whether it leaves no more trips short, load unmet or rooms cold than the headline does. */
  readonly isReliable: boolean;
}

/** One contract, with the best control for it that needs no knowledge of the future. */
export interface ContractAdvice {
  /** The contract's name. */
  readonly name: string;
  /** Whether it is the scenario's own `tariff`. */
  readonly isCurrent: boolean;
  /** The control with which it costs least. */
  readonly best: ControlCost;
  /** What it saves in a year against the current contract, each with its best control. */
  readonly savedEurPerYear: number;
  /** Every control that was tried. */
  readonly controls: readonly ControlCost[];
  /** Its bill under that control, for the simulated period. */
  readonly bill: ItemisedBill;
  /** A battery on this contract: the first that is offered, or else a middle size. Null until its runs are in. */
  readonly battery: OfferAdvice | null;
}

/** What the year of the advice is made of. */
export interface AdviceBasis {
  /** `measured` if files give load and PV for the whole year, `completed` if for a part, and else `modelled`. */
  readonly kind: "measured" | "completed" | "modelled";
  /** When the simulated year starts, in ISO 8601. */
  readonly start: string;
  /** When it ends. */
  readonly end: string;
  /** The days for which files give the load or the PV. */
  readonly measuredDays: number;
  /** The above in plain sentences, with what was assumed. */
  readonly sentences: readonly string[];
}

/** Advice for one site. */
export interface Advice {
  /** The scenario's offers, in its order. */
  readonly offers: readonly OfferAdvice[];
  /** The name of the offer with the highest net present value. Null if buying none of them is best. */
  readonly best: string | null;
  /** The answer in a sentence or two. */
  readonly headline: string;
  /** Why no advice can be given. If it is not null, the lists are empty. */
  readonly declined: string | null;
  /** Whether every run is in. */
  readonly isComplete: boolean;
  /** The ISO 4217 code of all money. */
  readonly currency: string;
  /** What steers on both sides of each saving. */
  readonly controller: ControllerSpec;
  /** Free measures first, and then purchases by their net present value. A search gives its most promising size. */
  readonly measures: readonly Measure[];
  /** What steering and the best contract save together, against neither. Null unless both are advised. */
  readonly together: {readonly names: readonly string[]; readonly savedEurPerYear: number} | null;
  /** The searches over sizes. Null where none is made. */
  readonly sizes: {readonly battery: SizeSearch | null; readonly pv: SizeSearch | null};
  /** The search over both together, for a site without panels. Null on other sites, and until its runs are in. */
  readonly sizePairs: PairSearch | null;
  /** The site as it is, on its own contract, under each way of steering. */
  readonly controls: readonly ControlCost[];
  /** The current contract, and then the others whose runs are in. */
  readonly contracts: readonly ContractAdvice[];
  /** What the year is made of. */
  readonly basis: AdviceBasis;
  /** What the money rests on, in plain sentences: control, interest, trend, fading, and default prices. */
  readonly assumptions: readonly string[];
  /** What to know before trusting the advice. */
  readonly warnings: readonly string[];
}
