// What a heading says about its column.
import type {Unit} from "../series/series.js";
import type {Role} from "./reading.js";
import {bracketedIn, isForeignPrice, isRate, unitIn, unitNamed, type UnitName} from "./units.js";
import {says, without, wordsOf, type Concept} from "./words.js";

/** The first that a heading names counts, so "consumption from the grid" is import. */
const ENERGY_ROLES: [Concept, Role][] = [
  ["device", "unknown"],
  ["export", "export"],
  ["import", "import"],
  ["solar", "pv"],
  ["production", "pv"],
  ["load", "load"],
  ["consumption", "load"]
];

/** What a column measures, from its heading and, if it is known, its unit. */
export function roleOf(heading: string, unit?: Unit): Role {
  const words = wordsOf(heading);
  switch (unit) {
    case "EUR/kWh":
      return "price";
    case "g/kWh":
      return "carbon-intensity";
    case "°C":
      return /module|cell|panel|dew|indoor/.test(words) ? "unknown" : "temperature";
    case "m/s":
      return /gust/.test(words) ? "unknown" : "wind";
    case "W/m²":
      if (/diffus|direct|direkt|beam| (dni|dhi) /.test(words)) return "unknown";
      return /plane|tilt|inclin| (poa|gti) /.test(words) ? "plane-irradiance" : "irradiance";
    default:
      if (!unit && namesPrice(heading)) return "price";
      return ENERGY_ROLES.find(([concept]) => says(words, concept))?.[1] ?? "unknown";
  }
}

/** Whether a heading names a flow of energy, be it only that of one device. */
export function namesFlow(heading: string): boolean {
  return says(wordsOf(heading), ...ENERGY_ROLES.map(([concept]) => concept), "eitherWay", "grid");
}

/** "Export price" and "tariff" name a price. "Consumption low tariff" and "tariff 1" name energy. */
function namesPrice(heading: string): boolean {
  const words = wordsOf(heading);
  if (says(words, "price") || isForeignPrice(heading)) return true;
  return says(words, "tariff") && !says(words, "register", "counter", "load", "consumption", "production");
}

/** Whether a column may borrow a unit. A price never borrows one of energy, nor an energy that of a price. */
export function fits(unit: UnitName, heading: string): boolean {
  const isPrice = roleOf(heading) === "price";
  const {becomes} = unitNamed(unit);
  if (isPrice) return becomes === "EUR/kWh";
  return becomes === "kW" ? !isRate(heading) : isRate(heading) || !namesFlow(heading);
}

/** Whether a heading is about something that Sunshift has no use for. */
export function isOtherQuantity(heading: string): boolean {
  const words = wordsOf(heading);
  if (says(words, "otherEnergy", "cost")) return true;
  if (unitIn(heading) || namesPrice(heading)) return false;
  // "Index" is a row's number in English, and a meter's reading in French.
  if (words.startsWith(" index ") && (says(words, "register") || namesFlow(heading)) && !bracketedIn(heading))
    return false;
  const bracketed = wordsOf(bracketedIn(heading));
  return says(words, "otherQuantity", "status") || says(bracketed, "otherQuantity", "otherCurrency");
}

/** What is left of a heading without its tariff register; nothing if it names none. */
export function registerStem(heading: string): string | undefined {
  const words = wordsOf(heading);
  // A meter's registers may be only numbered, as in "Import 1" and "Import 2".
  const isMeter = says(words, "import", "export", "counter");
  const stem = without(words, "register").replace(/ (1|2|i|ii)(?= )|(?<=^ [a-z]+)[12](?= $)/g, (number) =>
    isMeter ? "" : number
  );
  return stem === words ? undefined : stem;
}
