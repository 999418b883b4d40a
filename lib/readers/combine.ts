import {MINUTE_MS, timeAt} from "../series/grid.js";
import {resampleValues} from "../series/resample.js";
import {groupBy, highest} from "../series/vectors.js";
import {quote} from "../validation/input-error.js";
import {gridOver} from "./gridding.js";
import type {FoundSeries, Note} from "./reading.js";
import {registerStem} from "./roles.js";
import {says, wordsOf} from "./words.js";

/** Lays series over each other on the finest of their grids. A step is missing only where all are. */
export function overlaid(
  parts: readonly FoundSeries[],
  merge: (earlier: number, later: number) => number
): FoundSeries {
  if (parts.length === 1) return parts[0];
  const grids = parts.map(({grid}) => grid);
  const stepMs = Math.min(...grids.map(({stepMinutes}) => stepMinutes)) * MINUTE_MS;
  const grid = gridOver(
    Math.min(...grids.map(({startMs}) => startMs)),
    Math.max(...grids.map((part) => timeAt(part, part.steps))),
    {stepMs, isRegular: true}
  );
  const values = new Float64Array(grid.steps).fill(NaN);
  for (const part of parts) {
    const from = Math.floor((part.grid.startMs - grid.startMs) / stepMs);
    const steps = Math.min(grid.steps - from, Math.ceil((part.grid.steps * part.grid.stepMinutes) / grid.stepMinutes));
    resampleValues(part.values, part.grid, {...grid, startMs: timeAt(grid, from), steps}).forEach((value, step) => {
      if (!Number.isNaN(value))
        values[from + step] = Number.isNaN(values[from + step]) ? value : merge(values[from + step], value);
    });
  }
  return {...parts[0], grid, values};
}

export const sum = (a: number, b: number): number => a + b;

/** Adds up the tariff registers of a meter, such as its day and night counters. */
export function withRegistersSummed(series: readonly FoundSeries[], note: Note): FoundSeries[] {
  const keyOf = (one: FoundSeries): unknown => {
    const stem = one.unit === "kW" && one.role !== "unknown" ? registerStem(one.name) : undefined;
    return stem === undefined ? one : `${one.role} ${stem}`;
  };
  return [...groupBy(series, keyOf).values()].map((parts) => {
    if (parts.length === 1) return parts[0];
    note(`Summed the ${parts[0].role} registers ${parts.map(({name}) => quote(name)).join(" and ")}.`);
    return {...overlaid(parts, sum), name: parts.map(({name}) => name).join(" + "), parts};
  });
}

/** Makes flows positive. One signed column for the grid becomes an import and an export. */
export function withSignsSettled(one: FoundSeries, isRoleGiven: boolean, note: Note): FoundSeries[] {
  if (one.unit !== "kW" || !one.values.some((value) => value < 0)) return [one];
  const side = (sign: number): Float64Array => one.values.map((value) => Math.max(0, sign * value));
  if (one.role !== "unknown" && highest(one.values) <= 0) {
    note(`${quote(one.name)}: all values are negative, and were made positive.`);
    return [{...one, values: side(-1)}];
  }
  if (one.role !== "unknown" || isRoleGiven || !says(wordsOf(one.name), "grid")) return [one];
  note(`${quote(one.name)}: positive values are taken as import, and negative ones as export.`);
  return [
    {...one, name: `${one.name} (import)`, role: "import", values: side(1)},
    {...one, name: `${one.name} (export)`, role: "export", values: side(-1)}
  ];
}
