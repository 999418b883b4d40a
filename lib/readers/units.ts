import type {Unit} from "../series/series.js";

interface FileUnit {
  /** Matched against words, as {@link wordsOf} writes them. */
  readonly pattern: RegExp;
  readonly becomes: Unit;
  readonly factor: number;
  /** The values are amounts for an interval, or meter readings, and must be divided by hours. */
  readonly isAmount?: true;
}

const per = (above: string, below: string): RegExp => new RegExp(` (${above}) (per |pro |/ )?(${below}) `);
const EURO = "eur|euro|euros";
const CENT = "ct|cts|c|cent|cents|eurocent|eur cent|eur ct|c eur";

/** The units that a file may use. The first that matches counts, so the compound ones lead. */
export const UNITS = {
  "ct/kWh": {pattern: per(CENT, "kwh"), becomes: "EUR/kWh", factor: 0.01},
  "EUR/kWh": {pattern: per(EURO, "kwh"), becomes: "EUR/kWh", factor: 1},
  "EUR/MWh": {pattern: per(EURO, "mwh"), becomes: "EUR/kWh", factor: 0.001},
  "W/m2": {pattern: per("w", "m2"), becomes: "W/m²", factor: 1},
  "Wh/m2": {pattern: per("wh", "m2"), becomes: "W/m²", factor: 1, isAmount: true},
  "J/cm2": {pattern: per("j", "cm2"), becomes: "W/m²", factor: 10_000 / 3600, isAmount: true},
  "m/s": {pattern: per("m", "s"), becomes: "m/s", factor: 1},
  degC: {pattern: / (deg ?c|celsius|grad ?c) /, becomes: "°C", factor: 1},
  kWh: {pattern: / (kwh|kilowatt ?hours?) /, becomes: "kW", factor: 1, isAmount: true},
  Wh: {pattern: / (wh|watt ?hours?) /, becomes: "kW", factor: 0.001, isAmount: true},
  MWh: {pattern: / mwh /, becomes: "kW", factor: 1000, isAmount: true},
  kW: {pattern: / (kw|kilowatts?) /, becomes: "kW", factor: 1},
  W: {pattern: / (w|watts?) /, becomes: "kW", factor: 0.001},
  MW: {pattern: / mw /, becomes: "kW", factor: 1000}
} satisfies Record<string, FileUnit>;

export type UnitName = keyof typeof UNITS;
export const UNIT_NAMES = Object.keys(UNITS) as UnitName[];

export function unitNamed(name: UnitName): FileUnit {
  return UNITS[name];
}

/** A heading as plain lower-case words with a space on either side, whatever its case, accents and punctuation. */
export function wordsOf(heading: string): string {
  const words = heading
    .slice(0, 2000)
    .replace(/\b([km])(w)(h?)\b/gi, (unit) => unit.toLowerCase())
    .replace(/([a-z]{2}|[a-jl-z])([A-Z][a-z])/g, "$1 $2")
    .replaceAll("€", " eur ")
    .replaceAll("°", " deg ")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}|\^/gu, "")
    .replace(/\//g, " / ")
    .replace(/(?<!\d)\.|\.(?!\d)|[^a-z0-9/.%]+/g, " ");
  return ` ${words
    .trim()
    .replace(/ +/g, " ")
    .replace(/\b([km]) (wh?)\b/g, "$1$2")} `;
}

/** Names are compared without regard to case, accents and punctuation. */
export function sameName(a: string, b: string): boolean {
  return a === b || (wordsOf(a) === wordsOf(b) && wordsOf(a).trim() !== "");
}

/** A rate that is not one of ours, such as "g/kWh" or "kWh/kWp", must not pass for energy. */
const OTHER_RATE = / (\/|per|pro) [km]?wh? | [km]?wh? (\/|per|pro) (m2|m3|kwp|km) /;

/** The unit that a heading names. One in brackets goes before one in the running text. */
export function unitIn(heading: string): UnitName | undefined {
  const bracketed = /[[(]([^[\]()]*)[\])]\s*$/.exec(heading.slice(-80))?.[1];
  for (const words of [bracketed ?? "", heading].map(wordsOf)) {
    const name = UNIT_NAMES.find((unit) => UNITS[unit].pattern.test(words));
    if (name) return UNITS[name].becomes === "kW" && OTHER_RATE.test(words) ? undefined : name;
  }
  return undefined;
}

/** Whether a heading is about something that Sunshift has no use for. */
export function isOtherQuantity(heading: string): boolean {
  const words = wordsOf(heading);
  if (/ (gas|gasverbruik|gasverbrauch|water|wasser|kvarh?|var|reactive|cost|costs|kosten) /.test(words)) return true;
  return (
    !unitIn(heading) && / (v|a|hz|ohm|m3|%|voltage|current|spannung|frequency|soc|id|ean|status|index) /.test(words)
  );
}
