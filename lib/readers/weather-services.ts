// What the files of PVGIS and Open-Meteo say about their own timing, in the text around their tables.
import type {Reading} from "./reading.js";
import type {Sheet} from "./sheet.js";
import {fixedZone} from "./zones.js";

/** Older files of PVGIS do not say when its satellite saw Europe. It was about ten past the hour. */
const USUAL_PVGIS_MINUTE = 10;
/** How far down a sheet the facts of Open-Meteo are looked for. */
const TOP_ROWS = 10;

/** The number after a label, whichever separator and decimal mark the file was saved with. */
function numberAfter(label: RegExp, context: string): number | undefined {
  const digits = new RegExp(`${label.source}[^\\w\\n-]*(-?\\d+(?:[.,]\\d+)?)`, "i").exec(context)?.[1];
  return digits === undefined ? undefined : Number(digits.replace(",", "."));
}

/** The hours from a stamp of PVGIS to the moment that its irradiance is for, if the file states them. */
export function pvgisOffsetHours(context: string): number | undefined {
  return numberAfter(/Irradiance.Time.Offset(?: \(h\))?/, context);
}

/**
 * PVGIS gives the irradiance of one moment in each hour. It stands for the hour around that moment, which starts this
 * many minutes after the full hour.
 */
export function pvgisDelayMinutes(context: string): number {
  const stampMinute = /\b\d{8}:\d\d(\d\d)\b/.exec(context)?.[1];
  const offsetHours = pvgisOffsetHours(context);
  const stated = Number(stampMinute ?? 0) + 60 * (offsetHours ?? 0);
  const isStated = stated > 0 || offsetHours !== undefined;
  return Math.round(isStated ? stated : USUAL_PVGIS_MINUTE) - 30;
}

/** The fixed plane that a file of PVGIS is for. PVGIS counts the azimuth from south, and west is positive. */
export function pvgisPlane(context: string): Reading["irradiancePlane"] {
  const tiltDeg = numberAfter(/\bSlope(?:\W+value)?/, context);
  const fromSouthDeg = numberAfter(/\bAzimuth(?:\W+value)?/, context);
  if (tiltDeg === undefined || fromSouthDeg === undefined) return undefined;
  return {tiltDeg, azimuthDeg: 180 + fromSouthDeg};
}

/** Open-Meteo applies one offset to a whole file, also across a change of the clocks in the zone that it names. */
export function openMeteoZone(context: string): string {
  return fixedZone((numberAfter(/utc_offset_seconds/, context) ?? 0) / 60);
}

/**
 * Above its table, Open-Meteo writes a row of names and a row of facts about the place, which could pass for a header.
 * They leave the sheet, and the offset among them goes to its context.
 */
export function withoutOpenMeteoFacts(sheet: Sheet): Sheet {
  const isOffset = (text: unknown): boolean => /utc.?offset.?seconds/i.test(String(text));
  if (!isOffset(sheet.context)) return sheet;
  const top: {cells: unknown[]; line: number}[] = [];
  sheet.forEachRow((cells, line) => top.push({cells, line}) >= TOP_ROWS);
  const namesAt = top.findIndex(({cells}) => cells.some(isOffset));
  const [names, facts] = namesAt < 0 ? [] : top.slice(namesAt);
  // A table of one's own may have the offset as a column beside its times.
  if (!facts || names.cells.some((name) => /^(time|date)\b/i.test(String(name)))) return sheet;
  return {
    ...sheet,
    context: `utc_offset_seconds: ${String(facts.cells[names.cells.findIndex(isOffset)])}\n${sheet.context}`,
    forEachRow: (visit) => sheet.forEachRow((cells, line) => line > facts.line && visit(cells, line))
  };
}

const FACTS_IN_JSON = [
  /"utc_offset_seconds":\s*-?\d+/,
  /"(shortwave_radiation|temperature_2m|wind_?speed_10m)(_instant)?"/g,
  /"irradiance_time_offset":\s*[-\d.]+/,
  /(?<="fixed":\s*\{[^]{0,200})"(slope|azimuth)":\s*\{\s*"value":\s*[-\d.]+/g,
  /"\d{8}:\d{4}"/
];

/** Those fields near the start of a JSON document that the functions above look for, one on each line. */
export function serviceFactsIn(json: string): string[] {
  const head = json.slice(0, 5000);
  return FACTS_IN_JSON.flatMap((pattern) => {
    const found = head.match(pattern) ?? [];
    return (pattern.global ? found : found.slice(0, 1)).map((fact) => fact.replace(/\s+/g, ""));
  });
}
