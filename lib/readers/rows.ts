// The one pass over all the rows of a table.
import {indices} from "../series/vectors.js";
import {InputError} from "../validation/input-error.js";
import {isNumber, isWrittenDate, numberIn, saysStatistic, saysTotal} from "./cells.js";
import {DateColumn} from "./date-order.js";
import {Growing} from "./growing.js";
import {Interludes} from "./interludes.js";
import {LabelColumn, MOST_LABELS} from "./label-column.js";
import {refuseLargeTable} from "./limits.js";
import {NumberColumn} from "./numbers.js";
import {isAskedFor, type Setting} from "./setting.js";
import type {Cell} from "./sheet.js";
import type {Structure} from "./structure.js";
import {unitIn} from "./units.js";
import {says, wordsOf} from "./words.js";

/** The cells of a column that holds no times. Whole numbers may be values or labels, so they are kept as both. */
export interface ColumnCells {
  readonly column: number;
  readonly numbers?: NumberColumn;
  readonly labels?: LabelColumn;
  /** What stands in it in the rows of totals. */
  readonly totals: NumberColumn;
}

export interface Rows {
  readonly dates: DateColumn;
  readonly offsetMs: Growing;
  readonly lengthMs: Growing;
  readonly sinceMidnightMs: Growing;
  readonly columns: ColumnCells[];
  /** For each row, the title of its block. */
  readonly titles: LabelColumn;
  /** Where another table begins under this one. */
  readonly nextTableLine?: number;
}

export function readRows(setting: Setting): Rows {
  const {sheet, structure, tally} = setting;
  const {firstLine, main, stampOf} = structure;
  const columns = emptyColumns(setting);
  const dates = new DateColumn(sheet.rowCount);
  const [offsetMs, lengthMs, sinceMidnightMs] = indices(3).map(() => new Growing(sheet.rowCount));
  const titles = new LabelColumn();
  const interludes = new Interludes(setting);
  const isMarkedAsTotal = rowMarker(structure, saysTotal);
  const isMarkedAsStatistic = rowMarker(structure, saysStatistic);
  const mayCountOn = main.timeOfDay?.isCounted || setting.shape || structure.marks === "end";
  const counter = mayCountOn ? main.timeOfDay : undefined;
  const sumsUp = sumFinder(columns);
  let nextTableLine: number | undefined;
  let rowsAtTotal = -1;

  sheet.forEachRow((cells, line) => {
    if (line < firstLine) return tally.dropRows(1, "headings and titles");
    const stamp = stampOf(cells);
    if (interludes.nextTableLine !== undefined && (stamp || (cells.some(isWrittenDate) && cells.some(isNumber)))) {
      nextTableLine = interludes.nextTableLine;
      return true;
    }
    if (
      stamp ? isMarkedAsTotal(cells) : (cells.some(saysTotal) && cells.some(isNumber)) || sumsUp(cells, rowsAtTotal)
    ) {
      for (const {column, totals} of columns) totals.add(cells[column], line);
      rowsAtTotal = dates.length;
      return tally.dropRows(1, "totals", line);
    }
    // Elsewhere than under a total, "max" beside a time may only point out the highest row.
    if (
      stamp
        ? rowsAtTotal === dates.length && isMarkedAsStatistic(cells)
        : cells.some(saysStatistic) && cells.some(isNumber)
    )
      return tally.dropRows(1, "means and extremes", line);
    if (!stamp) return interludes.add({cells, line});
    if (interludes.isOpen) interludes.close();
    if (cells.length > structure.names.length) refuseSurplus(cells, line, structure.names.length);

    dates.add(stamp, cells[main.columns[0]], line);
    offsetMs.push(stamp.offsetMs);
    lengthMs.push(stamp.lengthMs);
    if (counter) sinceMidnightMs.push(counter.read(cells)!.ms);
    titles.add(interludes.title);
    refuseLargeTable(dates.length, columns.length);
    for (const {column, numbers, labels} of columns) {
      numbers?.add(cells[column], line);
      labels?.add(String(cells[column] ?? ""));
    }
  });
  if (nextTableLine === undefined) interludes.close();
  interludes.report();
  for (const {labels, numbers} of columns) if (labels?.isUsable && !numbers) labels.mendSlips();
  return {dates, offsetMs, lengthMs, sinceMidnightMs, columns, titles, nextTableLine};
}

function emptyColumns(setting: Setting): ColumnCells[] {
  const {sheet, structure, layout, tally} = setting;
  const {names, timeColumns, textColumns, main} = structure;
  refuseSplitNumbers(setting);
  const wanted = indices(names.length).filter((column) => {
    const isWanted = !layout?.only || isAskedFor(names[column], setting);
    if (timeColumns.has(column))
      tally.useColumn(names[column], main.columns.includes(column) ? "times" : "further times");
    else if (!isWanted) tally.dropColumn(names[column], "not needed from this publisher's files");
    return isWanted && !timeColumns.has(column);
  });
  refuseLargeTable(sheet.rowCount ?? 0, wanted.length);
  return wanted.map((column) => ({
    column,
    numbers: textColumns.has(column) ? undefined : new NumberColumn(sheet.rowCount),
    labels:
      textColumns.has(column) || (!layout?.only && mayNumberBlocks(column, structure)) ? new LabelColumn() : undefined,
    totals: new NumberColumn()
  }));
}

/** Whether a column of numbers may say which meter or channel each row is from. */
function mayNumberBlocks(column: number, {headings, sample}: Structure): boolean {
  if (unitIn(headings[column])) return false;
  if (says(wordsOf(headings[column]), "identifier", "label")) return true;
  const different = [...new Set(sample.map((cells) => String(cells[column] ?? "")))];
  return different.length <= 8 && different.every((cell) => /^\d+$/.test(cell));
}

/** Finds the rows that a label marks, as totals for example. A label that many rows have names a quantity instead. */
function rowMarker(
  {textColumns, timeColumns, sample}: Structure,
  marks: (cell: Cell) => boolean
): (cells: Cell[]) => boolean {
  const known = new Map<Cell, boolean>();
  const isMark = (cell: Cell): boolean => {
    if (known.size <= MOST_LABELS && !known.has(cell)) known.set(cell, marks(cell));
    return known.get(cell) ?? false;
  };
  const isRare = (holds: (cells: Cell[]) => boolean): boolean => sample.filter(holds).length < sample.length / 5;
  // A summary beside the table has its figure next to its label, in a column that is otherwise empty.
  const isSummary = (column: number): boolean =>
    isRare((cells) => isNumber(cells[column + 1])) &&
    sample.some((cells) => isMark(cells[column]) && isNumber(cells[column + 1]));
  const columns = [...textColumns].filter(
    (column) => !timeColumns.has(column) && isRare((cells) => isMark(cells[column])) && !isSummary(column)
  );
  return (cells) => columns.length > 0 && columns.some((column) => isMark(cells[column]));
}

/** A row with neither a time nor a label is a total if it sums the rows above it, or those since the last total. */
function sumFinder(columns: ColumnCells[]): (cells: Cell[], rowsAtTotal: number) => boolean {
  const sums = columns.map(() => ({sum: 0, rows: 0, sumAtTotal: 0}));
  return (cells, rowsAtTotal) =>
    columns.some(({column, numbers}, index) => {
      const [values, running, stated] = [numbers?.soFar ?? [], sums[index], numberIn(cells[column])];
      while (running.rows < values.length) {
        if (running.rows === rowsAtTotal) running.sumAtTotal = running.sum;
        running.sum += values[running.rows++] || 0;
      }
      const isStated = (sum: number): boolean => Math.abs(stated - sum) <= 0.002 * Math.abs(stated);
      const isAboveAll = Math.abs(stated) > 2 * Math.abs(running.sum / running.rows);
      return isAboveAll && (isStated(running.sum) || isStated(running.sum - running.sumAtTotal));
    });
}

function refuseSurplus(cells: Cell[], line: number, width: number): void {
  if (cells.slice(width).every((cell) => cell === "")) return;
  throw new InputError(
    `line ${line} has ${cells.length} cells where the table has ${width}; is a decimal comma taken for a separator?`
  );
}

/** Rows with more cells than the header, all of them digits, are numbers that were cut at their decimal commas. */
function refuseSplitNumbers({sheet, structure: {sample, namedWidth, firstLine}}: Setting): void {
  const isCut = (cells: Cell[]): boolean => cells.slice(namedWidth - 1).every((cell) => /^-?\d+$/.test(String(cell)));
  if (sheet.delimiter === "," && namedWidth > 1 && sample.every(isCut)) refuseSurplus(sample[0], firstLine, namedWidth);
}
