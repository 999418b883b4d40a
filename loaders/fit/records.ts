// Reads the load records that only the fit uses. Their publishers are listed in docs/inputs.md.
import Papa from "papaparse";
import {textOf} from "../../lib/readers/text.js";
import {calendarOf, yearGrid} from "../../lib/series/calendar.js";
import {timeAt} from "../../lib/series/grid.js";
import {tabulate} from "../../lib/series/vectors.js";
import {InputError} from "../../lib/validation/input-error.js";
import {readBytes} from "../files.js";
import {findFile} from "../sources.js";
import type {LoadRecord} from "./loads.js";

export async function readRows(folder: string, file: string): Promise<string[][]> {
  const path = await findFile(folder, file);
  if (!path) throw new InputError(`the fit needs ${file}, which is not in ${folder}`);
  return Papa.parse<string[]>(textOf(await readBytes(path)), {skipEmptyLines: true}).data;
}

/** A year of consecutive hours from local midnight on 1 January. */
function hourlyYear(year: number, timeZone: string, values: number[]): LoadRecord {
  const calendar = calendarOf(yearGrid(year, timeZone, 60), timeZone);
  return {calendar, values: Float64Array.from(values.slice(0, calendar.grid.steps))};
}

/** About 10,000 Dutch households in 2009. The stamps stay on winter time: in summer the morning rise is an hour early. */
export async function readLiander(folder: string): Promise<LoadRecord> {
  const rows = (await readRows(folder, "liander_dagprofielen_elektriciteit.zip")).slice(2);
  return hourlyYear(
    2009,
    "Europe/Amsterdam",
    rows.map((cells) => Number(cells[4].replace(",", ".")))
  );
}

/** One university building in Cambridge in 2019. */
export async function readCambridge(folder: string): Promise<LoadRecord> {
  return hourlyYear(
    2019,
    "Europe/London",
    (await readRows(folder, "cambridge_b0_2019.csv")).slice(1).map((cells) => Number(cells[1]))
  );
}

/** One house without PV in Konstanz in 2016, from its cumulative meter. */
export async function readKonstanz(folder: string): Promise<LoadRecord> {
  const [header, ...rows] = await readRows(folder, "opsd_konstanz_residential2_hourly.csv");
  const column = header.findIndex((name) => name.endsWith("grid_import"));
  const readings = new Map(rows.map((cells) => [Date.parse(cells[0]), Number(cells[column])]));
  const calendar = calendarOf(yearGrid(2016, "Europe/Berlin", 60), "Europe/Berlin");
  // A row holds the reading at the end of its hour.
  const readingAt = (step: number): number => readings.get(timeAt(calendar.grid, step - 1)) ?? NaN;
  return {calendar, values: tabulate(calendar.grid.steps, (step) => readingAt(step + 1) - readingAt(step))};
}

/** A BDEW standard profile, such as `g1` for offices, laid out over a year by BDEW's three seasons. */
export async function readStandardProfile(folder: string, profile: string): Promise<LoadRecord> {
  const [header, ...rows] = await readRows(folder, "selp_series.csv");
  const column = header.indexOf(profile);
  const table = new Map(
    rows.map((cells) => [`${cells[1]} ${cells[2]} ${cells[0].slice(11, 16)}`, Number(cells[column])])
  );
  const calendar = calendarOf(yearGrid(2019, "UTC", 15), "UTC");
  const values = new Float64Array(calendar.grid.steps);
  for (const {from, to, date, weekday} of calendar.days) {
    const day = date.slice(5);
    const season =
      day >= "11-01" || day <= "03-20" ? "winter" : day >= "05-15" && day <= "09-14" ? "summer" : "transition";
    for (let step = from; step < to; step++) {
      const clock = new Date(timeAt(calendar.grid, step)).toISOString().slice(11, 16);
      values[step] = table.get(`${season} ${weekday} ${clock}`) ?? NaN;
    }
  }
  return {calendar, values};
}
