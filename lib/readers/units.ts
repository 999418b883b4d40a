import type {Unit} from "../series/series.js";
import {says, termsFor, wordsOf} from "./words.js";

interface FileUnit {
  /** Matched against words, as {@link wordsOf} writes them. */
  readonly pattern: RegExp;
  readonly becomes: Unit;
  readonly factor: number;
  /** The values are amounts for an interval, or meter readings, and must be divided by hours. */
  readonly isAmount?: true;
}

const PER = `/|${termsFor("per")}`;
const per = (above: string, below: string): RegExp => new RegExp(` (${above}) ((${PER}) )?(${below}) `);
const EURO = "eur|euro|euros";
const CENT = `(${termsFor("cents")})( (d |de |di )?(${EURO}))?`;
const GAS = "( ?(eq ?)?co ?2)?( ?(e|eq|aq|equivalents?))?";
/** A mass for each unit of energy. The word for "per" may be missing only after a mention of CO₂. */
const emitted = (mass: string, energy: string): RegExp =>
  new RegExp(` (${mass})${GAS} (${PER}|(?<=(co2|carbon).*))( |(?<= ))${energy} `);

/** Watts in any language, and the same for an hour. */
const WATTS = "(watt[is]?|vatios?)";
const WATT_HOURS = `(${WATTS} ?|wat)(${termsFor("hoursInUnit")})`;

/** The units that a file may use. The first that matches counts, so the compound ones lead. */
export const UNITS = {
  "ct/kWh": {pattern: per(CENT, "kwh"), becomes: "EUR/kWh", factor: 0.01},
  "EUR/kWh": {pattern: per(EURO, "kwh"), becomes: "EUR/kWh", factor: 1},
  "EUR/MWh": {pattern: per(EURO, "mwhe?"), becomes: "EUR/kWh", factor: 0.001},
  "g/kWh": {pattern: emitted("g|gr|grams?|gramm", "kwh"), becomes: "g/kWh", factor: 1},
  "kg/kWh": {pattern: emitted("kg", "kwh"), becomes: "g/kWh", factor: 1000},
  "kg/MWh": {pattern: emitted("kg", "mwh"), becomes: "g/kWh", factor: 1},
  "t/MWh": {pattern: emitted("t|tonnes?", "mwh"), becomes: "g/kWh", factor: 1000},
  "lb/MWh": {pattern: emitted("lbs?", "mwh"), becomes: "g/kWh", factor: 0.45359237},
  "W/m2": {pattern: per("w", "m2"), becomes: "W/m²", factor: 1},
  "Wh/m2": {pattern: per("wh", "m2"), becomes: "W/m²", factor: 1, isAmount: true},
  "J/cm2": {pattern: per("j", "cm2"), becomes: "W/m²", factor: 10_000 / 3600, isAmount: true},
  "m/s": {pattern: per("m", "s"), becomes: "m/s", factor: 1},
  "km/h": {pattern: / (km (per |\/ )?h|kmh|kph) /, becomes: "m/s", factor: 1 / 3.6},
  mph: {pattern: / (mph|mp \/ h) /, becomes: "m/s", factor: 0.44704},
  kn: {pattern: / knots | kn $/, becomes: "m/s", factor: 1852 / 3600},
  degC: {pattern: / (deg ?c|celsius|grad ?c) /, becomes: "°C", factor: 1},
  kWh: {pattern: new RegExp(` (kwh|kilo ?${WATT_HOURS}) (?!/ h )`), becomes: "kW", factor: 1, isAmount: true},
  Wh: {pattern: new RegExp(` (wh|${WATT_HOURS}) `), becomes: "kW", factor: 0.001, isAmount: true},
  MWh: {pattern: new RegExp(` (mwh|mega${WATT_HOURS}) (?!/ h )`), becomes: "kW", factor: 1000, isAmount: true},
  kW: {pattern: new RegExp(` (kw|kilo ?${WATTS}|kwh / h) `), becomes: "kW", factor: 1},
  W: {pattern: new RegExp(` (w|${WATTS}) `), becomes: "kW", factor: 0.001},
  MW: {pattern: / (mw|mwh \/ h) /, becomes: "kW", factor: 1000}
} satisfies Record<string, FileUnit>;

export type UnitName = keyof typeof UNITS;
export const UNIT_NAMES = Object.keys(UNITS) as UnitName[];

export function unitNamed(name: UnitName): FileUnit {
  return UNITS[name];
}

/** A rate that is not one of ours, such as "l/kWh" or "kWh/kWp", must not pass for energy. */
const OTHER_RATE = new RegExp(` (/|per|pro|par|por) [km]?wh? | [km]?wh? (${PER}) (m2|m3|kwp|km) `);
const FOREIGN_PRICE = per(termsFor("otherCurrency"), "[km]wh");

/** What stands in brackets at the end of a heading. */
export function bracketedIn(heading: string): string {
  return /[[(]([^[\]()]*)[\])]\s*$/.exec(heading.slice(-80).normalize("NFKC"))?.[1] ?? "";
}

/** The unit that a heading names. One in brackets goes before one in the running text. */
export function unitIn(heading: string): UnitName | undefined {
  for (const words of [bracketedIn(heading), heading].map(wordsOf)) {
    const name = UNIT_NAMES.find((unit) => UNITS[unit].pattern.test(words));
    if (!name) continue;
    // In "charges for kWh (€)", the brackets hold the unit.
    const isMoney = wordsOf(bracketedIn(heading)) === " eur ";
    const isOtherRate = OTHER_RATE.test(words) || FOREIGN_PRICE.test(words);
    return UNITS[name].becomes === "kW" && (isOtherRate || isMoney || isPriceOfEnergy(words)) ? undefined : name;
  }
  return undefined;
}

/** "kWh price" names what is priced, and "Consumption at spot price kWh" an energy. */
function isPriceOfEnergy(words: string): boolean {
  return says(words, "price") && !says(words, "consumption", "production");
}

/** Whether a heading gives a price in other money than euros, such as "p/kWh". */
export function isForeignPrice(heading: string): boolean {
  return FOREIGN_PRICE.test(wordsOf(heading));
}

/** Whether a heading gives something for each unit of energy, such as "g/kWh". */
export function isRate(heading: string): boolean {
  return OTHER_RATE.test(wordsOf(heading));
}
