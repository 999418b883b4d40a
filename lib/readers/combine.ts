import {MINUTE_MS, stepHours, timeAt} from "../series/grid.js";
import {resampleValues} from "../series/resample.js";
import {missingSteps} from "../series/series.js";
import {groupBy, highest} from "../series/vectors.js";
import {quote} from "../validation/input-error.js";
import type {Flow} from "./grid-flows.js";
import {gridOver} from "./gridding.js";
import {about, counted, type FoundSeries, type Note, type Report} from "./reading.js";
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

/** The values of two series on the coarser of their grids. */
export function inCommonSteps(a: FoundSeries, b: FoundSeries): [Float64Array, Float64Array] {
  const {grid} = a.grid.stepMinutes >= b.grid.stepMinutes ? a : b;
  const onGrid = (one: FoundSeries): Float64Array =>
    one.grid === grid ? one.values : resampleValues(one.values, one.grid, grid);
  return [onGrid(a), onGrid(b)];
}

/** Joins the tables, sheets or files that continue each other. Series of one name but different roles stay apart. */
export function joinedAcrossTables(flows: readonly Flow[], report: Report): Flow[] {
  return [...groupBy(flows, ({series}) => series.name)].flatMap(([name, named]) => {
    const byRole = groupBy(named, ({series}) => `${series.role} ${series.unit}`);
    return [...byRole.values()].map((pieces) => {
      const ownName = byRole.size > 1 ? `${name} (${pieces[0].series.role})` : name;
      let conflicts = 0;
      const series = overlaid(
        pieces.map((piece) => piece.series),
        (earlier, later) => {
          if (Math.abs(earlier - later) > 1e-9) conflicts++;
          return later;
        }
      );
      const {note, warn} = about(ownName, report);
      if (pieces.length > 1)
        note(`joined from ${counted(pieces.length, "table")}; where they overlap, the later one counts.`);
      if (conflicts > 0) warn(`its tables differ in ${counted(conflicts, "step")}, and may be from different meters.`);
      return {...pieces[0], series: {...series, name: ownName}};
    });
  });
}

/** Adds up the tariff registers of a meter, such as its day and night counters. */
export function withRegistersSummed(series: readonly FoundSeries[], {note, warn}: Report): FoundSeries[] {
  const keyOf = (one: FoundSeries): unknown => {
    const stem = one.unit === "kW" && one.role !== "unknown" ? registerStem(one.name) : undefined;
    return stem === undefined ? one : `${one.role} ${stem}`;
  };
  return [...groupBy(series, keyOf).values()].map((parts) => {
    if (parts.length === 1) return parts[0];
    note(`Summed the ${parts[0].role} registers ${parts.map(({name}) => quote(name)).join(" and ")}.`);
    const whole = overlaid(parts, sum);
    // Amounts are often given only for the register that is in use. A counter has a reading at all times.
    for (const {name} of parts.filter((part) => part.counter && hoursOf(part) <= hoursOf(whole) - 24))
      warn(`${quote(name)}: covers less time than the other registers, so their sum is too low where it is missing.`);
    return {...whole, name: parts.map(({name}) => name).join(" + "), parts};
  });
}

function hoursOf(series: FoundSeries): number {
  return (series.grid.steps - missingSteps(series)) * stepHours(series.grid);
}

/** Makes flows positive. One signed column for the grid becomes an import and an export. */
export function withSignsSettled(one: FoundSeries, isRoleGiven: boolean, note: Note): FoundSeries[] {
  if (one.unit !== "kW" || !hasNegatives(one.values)) return [one];
  const side = (sign: number): Float64Array => one.values.map((value) => Math.max(0, sign * value));
  if (one.role !== "unknown" && highest(one.values) <= 0) {
    note(`${quote(one.name)}: all values are negative, and were made positive.`);
    return [{...one, values: side(-1)}];
  }
  if ((one.role !== "unknown" && one.role !== "load") || isRoleGiven || !says(wordsOf(one.name), "grid")) return [one];
  note(`${quote(one.name)}: positive values are taken as import, and negative ones as export.`);
  return [
    // "Net consumption" can still be had by its name, or as the load.
    ...(one.role === "load" ? [{...one, role: "unknown", headingRole: "load"} as const] : []),
    {...one, name: `${one.name} (import)`, role: "import", values: side(1)},
    {...one, name: `${one.name} (export)`, role: "export", values: side(-1)}
  ];
}

function hasNegatives(values: Float64Array): boolean {
  for (let step = 0; step < values.length; step++) if (values[step] < 0) return true;
  return false;
}
