// A short list of places, so that a site can be modelled with no file and no network.
import {z} from "zod";
import {argumentCheck} from "../../validation/arguments.js";
import type {ContractId} from "../contracts/presets.js";
import {REGIONS} from "./towns.js";

/** A town that a scenario can name as its `place`. */
export interface Town {
  /** Its name in English. */
  readonly name: string;
  /** Its other names, which a scenario may use too. */
  readonly otherNames: readonly string[];
  /** Its country's name in English. */
  readonly country: string;
  /** Degrees north of the equator. */
  readonly latitude: number;
  /** Degrees east of Greenwich. */
  readonly longitude: number;
  /** The IANA name of its time zone. */
  readonly timeZone: string;
  /** The ISO 4217 code of its money. */
  readonly currency: string;
  /** The preset of the most usual contract there. Null where there is none, so that a scenario needs a `tariff`. */
  readonly contract: ContractId | null;
  /** The nearer of the two models of a household's load. */
  readonly household: "dutch-household" | "german-household";
  /** The sunlight on level ground in a usual year, in kWh/m². */
  readonly sunKwhPerM2: number;
  /** The mean temperature of a usual year, in °C. */
  readonly meanC: number;
  /** The mean temperature of a usual January, in °C. */
  readonly januaryC: number;
}

/** The towns that a scenario can name, by country. */
export const PLACES: readonly Town[] = REGIONS.flatMap(
  ({towns, currency = "EUR", contract = null, household, ...region}) =>
    towns.map(([name, latitude, longitude, sunKwhPerM2, meanC, januaryC, ...otherNames]): Town => ({
      name,
      otherNames,
      ...region,
      latitude,
      longitude,
      currency,
      contract,
      household: household ?? "dutch-household",
      sunKwhPerM2,
      meanC,
      januaryC
    }))
);

/** Without case, accents and punctuation, and with `ue` for `ü` and the like taken as `u`. */
const plain = (text: string): string =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replaceAll("ø", "o")
    .replace(/[\p{M}\p{P}\s]/gu, "")
    .replace(/([aou])e/g, "$1");

const namesOf = ({name, otherNames}: Town): string[] => [name, ...otherNames].map(plain);

/** The town that has a name, in any spelling. */
export function placeNamed(name: string): Town | undefined {
  return PLACES.find((town) => namesOf(town).includes(plain(name)));
}

const checkArguments = argumentCheck("findPlaces", {text: z.string()});

/**
 * The towns whose name starts with some text, and then those whose country does. Case and accents do not count.
 *
 * @example
 * findPlaces("muenchen")[0].name; // "Munich"
 * findPlaces("Spain").length; // 3
 */
export function findPlaces(text: string): Town[] {
  const start = plain(checkArguments({text}).text);
  const byName = PLACES.filter((town) => namesOf(town).some((name) => name.startsWith(start)));
  return [...new Set([...byName, ...PLACES.filter(({country}) => plain(country).startsWith(start))])];
}

/** What to say of a name that no town has. */
export function allowedPlaces(name: string): string {
  const alike = name.length >= 2 ? findPlaces(name.slice(0, 3)).slice(0, 4) : [];
  const such = alike.length > 0 ? alike.map((town) => town.name).join(" or ") : "Utrecht or Munich";
  return `a town that "sunshift places" lists, such as ${such}; take the nearest, and give your own location if you like`;
}
