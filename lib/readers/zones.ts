// The time zones that files name by their letters, by a city, or by an offset.
import {timeZoneSchema} from "../series/time-zone.js";
import type {Cell} from "./sheet.js";
import {says, wordsOf} from "./words.js";

/** Hours ahead of UTC, for letters that follow a time. */
export const ZONE_HOURS: Record<string, number> = {
  Z: 0,
  UTC: 0,
  GMT: 0,
  WET: 0,
  WEST: 1,
  BST: 1,
  CET: 1,
  MEZ: 1,
  CEST: 2,
  MESZ: 2,
  EET: 2,
  EEST: 3,
  EST: -5,
  EDT: -4,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7
};

/** In a heading, letters such as "CET" or "EET/EEST" stand for a clock that goes over to summer time. */
const ZONES_IN_HEADINGS: [RegExp, string][] = [
  [/ (bst|wet) /, "Europe/Lisbon"],
  [/ (utc|gmt) /, "UTC"],
  [/ (cet|cest|mez|mesz) /, "Europe/Berlin"],
  [/ (eet|eest) /, "Europe/Helsinki"]
];

/** The zone that the heading of a time column names. It takes the heading as `wordsOf` writes it. */
export function zoneInHeading(words: string): string | undefined {
  return ZONES_IN_HEADINGS.find(([pattern]) => pattern.test(words))?.[1];
}

/** The zone in some text, such as "Time (UTC+1)", "CET" or "14:30 Europe/Paris". */
export function zoneIn(text: string): string | undefined {
  const [, sign, hours, minutes = "0"] = /\b(?:utc|gmt) ?([+-]) ?([01]?\d)(?::?([0-5]\d))?(?!\d)/i.exec(text) ?? [];
  const byLetters = zoneInHeading(wordsOf(text.replace(/\b(utc|gmt)(?= ?[+-] ?\d)/gi, "")));
  const byOffset = sign && fixedZone(+`${sign}1` * (60 * +hours + +minutes));
  return cityIn(text) ?? byLetters ?? byOffset;
}

export function cityIn(text: string): string | undefined {
  const name = /\b(Africa|America|Asia|Atlantic|Australia|Europe|Pacific)\/[\w/-]+/.exec(text)?.[0];
  return timeZoneSchema.safeParse(name).data;
}

/**
 * The zone in a line such as "Time zone: UTC" or "All times are in CET". One like "(UTC+01:00) Amsterdam, Berlin"
 * gives only the winter's offset, and is passed over.
 */
export function zoneInLine(cells: Cell[]): string | undefined {
  const line = cells.join(" ");
  return says(wordsOf(line), "zone") && !/[+-]\d[\d:]*\)? *\p{L}/u.test(line) ? zoneIn(line) : undefined;
}

/** The name of a clock that is always this far ahead of UTC, such as "UTC+5:30". */
export function fixedZone(offsetMinutes: number): string {
  const minutes = Math.round(Math.abs(offsetMinutes));
  return `UTC${offsetMinutes < 0 ? "-" : "+"}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}
