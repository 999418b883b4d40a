// The time zones that files name by their letters, or by an offset.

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
  EEST: 3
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

/** The name of a clock that is always this far ahead of UTC, such as "UTC+5:30". */
export function fixedZone(offsetMinutes: number): string {
  const minutes = Math.round(Math.abs(offsetMinutes));
  return `UTC${offsetMinutes < 0 ? "-" : "+"}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}
