// The totals that a file states: keeping them out of the series, and holding the series against them.
import {DAY_MS} from "../series/grid.js";
import {groupBy, total} from "../series/vectors.js";
import {isNumber, saysTotal} from "./cells.js";
import {NumberColumn} from "./numbers.js";
import {allRows, rowsByTime, withRows, type RawColumn} from "./raw-column.js";
import {about, counted, roughly} from "./reading.js";
import type {Setting} from "./setting.js";
import type {Cell} from "./sheet.js";
import {unitIn, unitNamed, type UnitName} from "./units.js";

/** With this many rows above zero, a value does not equal their sum by chance. */
const ROWS_BEYOND_CHANCE = 8;

/** Whether a stated total is a sum, but for the rounding of either. */
function agrees(stated: number, sum: number): boolean {
  const rounding = Number.isInteger(stated) && Math.abs(stated) >= 10 ? 0.5 : 0.05;
  return Math.abs(Math.abs(stated) - Math.abs(sum)) <= Math.max(rounding, 0.005 * Math.abs(sum));
}

/** Takes out the rows that have a date and yet are totals. The columns share a clock. */
export function withoutTotalRows(columns: RawColumn[], {tally, note}: Setting): RawColumn[] {
  const spanning = rowsThatSpanOthers(columns);
  const found = new Set(
    spanning.length > 0 ? spanning : [...rowsThatSumTheirDay(columns), ...endsThatSumOthers(columns)]
  );
  if (found.size === 0) return columns;
  tally.dropRows(found.size, "totals");
  note(
    `Left out ${counted(found.size, "row")} with a date that ${found.size > 1 ? "are totals" : "is the total"} of other rows.`
  );
  const kept = allRows(columns[0].values.length).filter((row) => !found.has(row));
  const withTotals = columns.map((column) => ({
    ...column,
    totals: [...column.totals, ...[...found].map((row) => column.values[row]).filter(Number.isFinite)]
  }));
  return withRows(withTotals, kept);
}

/** Rows whose interval holds several shorter ones. A change of the clocks can make one seem so, for less than a day. */
function rowsThatSpanOthers(columns: RawColumn[]): number[] {
  const {clock} = columns[0];
  const {wallMs, lengthMs} = clock;
  if (!lengthMs) return [];
  const shortestMs = lengthMs.reduce((least, ms) => (ms > 0 && ms < least ? ms : least), Infinity);
  if (!lengthMs.some((ms) => ms >= 2 * shortestMs)) return [];
  const order = rowsByTime(clock);
  const found: number[] = [];
  for (let index = 0, first = 0; index < order.length; index++) {
    const row = order[index];
    if (wallMs[row] > wallMs[order[first]]) first = index;
    if (!(lengthMs[row] >= 2 * shortestMs)) continue;
    let end = index;
    while (end < order.length && wallMs[order[end]] < wallMs[row] + lengthMs[row]) end++;
    const within = order.subarray(first, end).filter((other) => lengthMs[other] <= lengthMs[row] / 2);
    const sumsUp = ({values}: RawColumn): boolean =>
      Math.abs(values[row]) > 0.1 &&
      agrees(
        values[row],
        within.reduce((sum, other) => sum + (values[other] || 0), 0)
      );
    if (within.length > 1 && (lengthMs[row] >= DAY_MS || columns.some(sumsUp))) found.push(row);
  }
  return found;
}

/** Rows with a bare date among rows with times, if in some column they are the sum of that day. */
function rowsThatSumTheirDay(columns: RawColumn[]): number[] {
  const {wallMs} = columns[0].clock;
  const midnights: number[] = [];
  for (let row = 0; row < wallMs.length; row++) if (wallMs[row] % DAY_MS === 0) midnights.push(row);
  const doubled = [...groupBy(midnights, (row) => wallMs[row]).values()].filter((rows) => rows.length === 2);
  if (doubled.length === 0 || midnights.length > wallMs.length / 2) return [];
  const sumsByDay = columns.map(({values}) => {
    const sums = new Map<number, number>();
    values.forEach((value, row) => {
      const dayMs = wallMs[row] - (wallMs[row] % DAY_MS);
      sums.set(dayMs, (sums.get(dayMs) ?? 0) + (value || 0));
    });
    return sums;
  });
  const isSum = (row: number, twin: number): boolean =>
    columns.some(({values}, index) => {
      const size = Math.abs(values[row]);
      return size > 0.1 + 2 * Math.abs(values[twin]) && agrees(size, sumsByDay[index].get(wallMs[row])! - values[row]);
    });
  return doubled.flatMap((rows) => rows.filter((row, index) => isSum(row, rows[1 - index])));
}

/** The first or the last row, if in some column it is the sum of all the others. */
function endsThatSumOthers(columns: RawColumn[]): number[] {
  const {wallMs} = columns[0].clock;
  const last = wallMs.length - 1;
  if (last < 2) return [];
  return [0, last].filter((row) => {
    const repeatsTime = row === 0 ? wallMs.indexOf(wallMs[0], 1) > 0 : wallMs.indexOf(wallMs[last]) < last;
    return columns.some(({values}) => isSumOfOthers(values, row, repeatsTime ? 2 : ROWS_BEYOND_CHANCE));
  });
}

function isSumOfOthers(values: Float64Array, row: number, fewestRows: number): boolean {
  const size = Math.abs(values[row]);
  let [sum, rows] = [0, 0];
  for (let other = 0; other < values.length; other++) {
    if (other === row || !values[other]) continue;
    if (!(Math.abs(values[other]) < size)) return false;
    sum += values[other];
    rows++;
  }
  return rows >= fewestRows && Math.abs(values[row] - sum) <= 0.002 * size;
}

/** A column of energy for each step, with what its series adds up to. */
export interface Summed {
  readonly column: RawColumn;
  readonly unit: UnitName;
  readonly kwh: number;
}

/** Holds the series against the file's rows of totals, and against any total above the table. */
export function checkTotals(summed: Summed[], setting: Setting): void {
  for (const parts of groupBy(summed, ({column}) => column.position).values()) checkRowsOfTotals(parts, setting);
  for (const cells of setting.structure.preamble) if (cells.some(saysTotal)) checkTotalAbove(cells, summed, setting);
}

/** The parts are the series from one column of the file. A total may be for one of them, or for all. */
function checkRowsOfTotals(parts: Summed[], setting: Setting): void {
  const inFileUnit = ({kwh, unit}: Summed): number => kwh / unitNamed(unit).factor;
  const withTotals = parts.filter(({column}) => column.totals.length > 0);
  if (withTotals.length === 0) return;
  const isConfirmed = withTotals.some((part) => {
    // There may be one total, or subtotals, or subtotals and their own total.
    const {totals} = part.column;
    const stated = [...totals, total(totals), total(totals) / 2].slice(
      0,
      totals.length + Math.min(2, totals.length - 1)
    );
    return [inFileUnit(part), total(parts.map(inFileUnit))].some((sum) => stated.some((value) => agrees(value, sum)));
  });
  const [{column, unit}] = withTotals;
  const {note, warn} = about(column.name, setting);
  if (isConfirmed) return note("adds up to the total that the file states.");
  const sum = roughly(total(parts.map(inFileUnit)));
  warn(`adds up to ${sum} ${unit}, but the file states a total of ${roughly(total(column.totals))} ${unit}.`);
}

function checkTotalAbove(cells: Cell[], summed: Summed[], setting: Setting): void {
  const statedUnit = unitIn(cells.join(" "));
  if (statedUnit && !unitNamed(statedUnit).isAmount) return;
  for (const [position, cell] of cells.entries()) {
    if (!isNumber(cell)) continue;
    const readings = ([".", ","] as const).map((mark) => {
      const column = new NumberColumn();
      column.add(cell, 0);
      return column.finish(mark, undefined)[0];
    });
    const inStatedUnit = ({kwh, unit}: Summed): number => kwh / unitNamed(statedUnit ?? unit).factor;
    const match = summed.find((one) => readings.some((stated) => agrees(stated, inStatedUnit(one))));
    const meant =
      statedUnit && summed.length === 1 ? summed[0] : summed.find(({column}) => column.position === position);
    if (match) about(match.column.name, setting).note("adds up to the total above the table.");
    else if (meant) {
      const sum = `${roughly(inStatedUnit(meant))} ${statedUnit ?? meant.unit}`;
      about(meant.column.name, setting).warn(`adds up to ${sum}, but the total above the table is ${cell}.`);
    }
  }
}
