import {HOUR_MS} from "../series/grid.js";
import {weatherOf, type Provenance, type Weather} from "../series/series.js";
import {InputError, quote} from "../validation/input-error.js";
import {textOf} from "./text.js";

const MOST_HOURS = 150 * 8784;

/**
 * Reads KNMI's hourly station data ("uurgegevens"), zipped or not. KNMI numbers the hours 1 to 24 by their end in
 * UTC, and gives irradiation in J/cm², temperature in 0.1 °C and wind in 0.1 m/s. Blank cells become missing steps.
 */
export function readKnmi(bytes: Uint8Array, provenance: Provenance): Weather {
  const lines = textOf(bytes).split(/\r\n?|\n/);
  const cellsOf = (line: string): string[] => line.split(/[,;\t]/).map((cell) => cell.replace(/[#"]/g, "").trim());
  const headerAt = lines.findIndex((line) => /STN\W+YYYYMMDD/i.test(line));
  if (headerAt < 0) throw new InputError('not KNMI hourly data: no header that starts with "STN,YYYYMMDD"');
  const header = cellsOf(lines[headerAt].toUpperCase());
  const [station, date, hour, ...quantities] = ["STN", "YYYYMMDD", "HH", "Q", "T", "FH"].map((name) => {
    if (!header.includes(name)) throw new InputError(`the KNMI file has no column ${name}`);
    return header.indexOf(name);
  });

  const rows: {timeMs: number; values: number[]}[] = [];
  const stations = new Set<string>();
  for (let index = headerAt + 1; index < lines.length; index++) {
    const cells = cellsOf(lines[index]);
    if (!/^\d+$/.test(cells[station])) continue;
    const refuse = (column: number): never => {
      throw new InputError(
        `line ${index + 1}: ${header[column]} is ${quote(cells[column])}, which KNMI does not write`
      );
    };
    const [, year, month, day] = /^(\d{4})(0[1-9]|1[0-2])([0-3]\d)$/.exec(cells[date]) ?? refuse(date);
    if (!/^(0?[1-9]|1\d|2[0-4])$/.test(cells[hour])) refuse(hour);
    const values = quantities.map((at) =>
      cells[at] === "" ? NaN : /^-?\d+$/.test(cells[at]) ? +cells[at] : refuse(at)
    );
    rows.push({timeMs: Date.UTC(+year, +month - 1, +day, +cells[hour] - 1), values});
    stations.add(cells[station]);
  }
  if (stations.size !== 1) throw new InputError(`the KNMI file has rows for ${stations.size} stations; expected one`);

  rows.sort((a, b) => a.timeMs - b.timeMs);
  const startMs = rows[0].timeMs;
  const steps = (rows.at(-1)!.timeMs - startMs) / HOUR_MS + 1;
  if (steps > MOST_HOURS) throw new InputError("the KNMI file spans more than 150 years; a date must be wrong");
  const [irradiance, temperature, wind] = [10_000 / 3600, 0.1, 0.1].map((factor, quantity) => {
    const column = new Float64Array(steps).fill(NaN);
    for (const {timeMs, values} of rows) column[(timeMs - startMs) / HOUR_MS] = values[quantity] * factor;
    return column;
  });
  return weatherOf({startMs, stepMinutes: 60, steps}, {irradiance, temperature, wind}, provenance);
}
