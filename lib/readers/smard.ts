import {DateTime} from "luxon";
import Papa from "papaparse";
import {MINUTE_MS} from "../series/grid.js";
import type {Provenance, Series} from "../series/series.js";
import {wallClock} from "../series/time-zone.js";
import {InputError, quote} from "../validation/input-error.js";
import {textOf} from "./text.js";

const STAMP_FORMATS = ["dd.MM.yyyy HH:mm", "MMM d, yyyy h:mm a"];

/**
 * Reads one bidding zone from a SMARD download of day-ahead prices, in German or English. Stamps are local German
 * time at the start of the interval, prices are in EUR/MWh, and "-" marks a missing value.
 */
export function readSmard(bytes: Uint8Array, zone: RegExp, provenance: Provenance): Series {
  const rows = Papa.parse<string[]>(textOf(bytes), {delimiter: ";", skipEmptyLines: "greedy"}).data;
  const header = rows.shift() ?? [];
  const column = header.findIndex((name) => zone.test(name) && name.includes("/MWh"));
  if (column < 0) throw new InputError(`not SMARD prices: no column in €/MWh matches ${String(zone)}`);
  const hasTimeColumn = !rows[0]?.[0].includes(":");
  const clock = wallClock("Europe/Berlin");

  let previousMs = -Infinity;
  const readings = rows.map((cells, index) => {
    const stamp = hasTimeColumn ? `${cells[0]} ${cells[1]}` : cells[0];
    const wall = STAMP_FORMATS.map((format) =>
      DateTime.fromFormat(stamp.trim(), format, {zone: "UTC", locale: "en"})
    ).find((time) => time.isValid);
    const timeMs = wall && clock.instants(wall.toMillis()).find((instant) => instant > previousMs);
    if (timeMs === undefined)
      throw new InputError(`line ${index + 2}: ${quote(stamp)} is not a time after the line before`);
    const cell = cells[column]?.trim() ?? "";
    const price = Number(stamp.includes(".") ? cell.replaceAll(".", "").replace(",", ".") : cell.replaceAll(",", ""));
    if (Number.isNaN(price) && cell !== "-") throw new InputError(`line ${index + 2}: ${quote(cell)} is not a price`);
    return {timeMs: (previousMs = timeMs), price: cell === "" ? NaN : price / 1000};
  });
  if (readings.length < 2) throw new InputError("the SMARD file has fewer than two rows");

  const startMs = readings[0].timeMs;
  const stepMs = readings[1].timeMs - startMs;
  const values = new Float64Array(Math.round((previousMs - startMs) / stepMs) + 1).fill(NaN);
  for (const {timeMs, price} of readings) values[(timeMs - startMs) / stepMs] = price;
  return {
    name: "price",
    unit: "EUR/kWh",
    grid: {startMs, stepMinutes: stepMs / MINUTE_MS, steps: values.length},
    values,
    provenance
  };
}
