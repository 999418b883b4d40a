// From the rows of a table to one column for each quantity.
import {groupBy} from "../series/vectors.js";
import {quote} from "../validation/input-error.js";
import {withoutIdentifiers} from "./identifiers.js";
import {dividingLabels, splitByLabels, withoutFileWords, withUnitsAlike, type Labels} from "./labels.js";
import type {Mark} from "./numbers.js";
import type {Clock, RawColumn} from "./raw-column.js";
import {counted} from "./reading.js";
import {readRows, type ColumnCells, type Rows} from "./rows.js";
import type {Setting} from "./setting.js";
import type {Sheet} from "./sheet.js";
import {withoutTotalRows} from "./totals.js";
import {unitIn} from "./units.js";

/** Reads all rows of a table. A table with one row for each time and quantity is split by its labels. */
export function readColumns(setting: Setting): {columns: RawColumn[]; nextTableLine?: number} {
  const {structure, options, tally} = setting;
  const rows = readRows(setting);
  const clock: Clock = {
    wallMs: rows.dates.finish(options, setting),
    offsetMs: rows.offsetMs.valuesIfAny,
    lengthMs: rows.lengthMs.valuesIfAny,
    sinceMidnightMs: rows.sinceMidnightMs.valuesIfAny
  };
  const numeric = rows.columns.filter(({numbers}) => numbers && numbers.known > 0);
  const labels = withUnitsAlike(labelsIn(rows, setting), clock, numeric.length);
  const dividing = dividingLabels(labels, clock, numeric.length);
  const divides = ({column}: ColumnCells): boolean => dividing.some(({position}) => position === column);

  for (const cells of rows.columns) {
    const name = structure.names[cells.column];
    if (divides(cells)) tally.useColumn(name, "says which series a row belongs to");
    else if (!cells.numbers) tally.useColumn(name, "text, searched for a unit or role");
    else if (!numeric.includes(cells) && structure.headings[cells.column]) tally.dropColumn(name, "no numbers");
  }
  const valued = numeric.filter((cells) => !divides(cells));
  const mark = decimalMarkOf(valued, setting);
  const wide = withoutIdentifiers(valued, setting).map((cells) => wideColumn(cells, clock, mark, setting));
  if (wide.length === 0) tally.dropRows(clock.wallMs.length, "no values that are read");

  const split = splitByLabels(wide, dividing, labels);
  const columns = [...groupBy(split, (column) => column.clock).values()].flatMap((sharing) =>
    withoutTotalRows(sharing, setting)
  );
  return {columns, nextTableLine: rows.nextTableLine};
}

function labelsIn({columns, titles}: Rows, {structure}: Setting): Labels[] {
  const inColumns = columns.flatMap(({column, labels, numbers}): Labels[] =>
    labels?.isUsable
      ? [{position: column, heading: structure.headings[column], column: labels, isNumeric: (numbers?.known ?? 0) > 0}]
      : []
  );
  return titles.isUsable ? [...inColumns, {heading: "", column: titles, isNumeric: false}] : inColumns;
}

function wideColumn(
  {column, numbers, totals}: ColumnCells,
  clock: Clock,
  mark: Mark | undefined,
  setting: Setting
): RawColumn {
  const {names, headings, groups} = setting.structure;
  const {known, unreadable, firstUnreadable, suffix} = numbers!;
  if (firstUnreadable) {
    const tell = unreadable > known / 100 && !setting.layout ? setting.warn : setting.note;
    tell(
      `${quote(names[column])}: ${counted(unreadable, "cell")} not a number and taken as missing, the first on line ${firstUnreadable.line}: ${quote(firstUnreadable.cell)}.`
    );
  }
  const {decimal} = setting.options;
  return {
    name: names[column],
    heading: `${headings[column]} ${suffix}`.trim(),
    position: column,
    hints: [groups[column], hintInName(setting.sheet)].filter(Boolean),
    clock,
    values: numbers!.finish(decimal, mark),
    totals: [...totals.finish(decimal ?? mark ?? [...totals.decimalMarks][0] ?? ".", undefined)].filter(Number.isFinite)
  };
}

/** A sheet or file may be called after its flow of energy. In a longer name, "export" means the file itself. */
function hintInName({name, isJson}: Sheet): string {
  const bare = name.replace(/^.*\/|\.\w+$/g, "");
  return isJson || /^e(x|ks)port$/i.test(bare) ? bare : withoutFileWords(bare);
}

function decimalMarkOf(
  columns: ColumnCells[],
  {sheet: {delimiter}, structure: {headings}, options: {decimal}, note}: Setting
): Mark | undefined {
  const numbers = columns.map((cells) => cells.numbers!);
  const marks = new Set(numbers.flatMap(({decimalMarks}) => [...decimalMarks]));
  if (marks.size === 1 && marks.has(",")) note("Numbers have a decimal comma.");
  if (marks.size > 0) return marks.size === 1 ? [...marks][0] : undefined;
  const doubtful = columns.filter((cells) => cells.numbers!.hasDoubts);
  if (decimal || doubtful.length === 0) return decimal;
  // Watts and watt-hours do run into thousands.
  const hasDecimals = (cells: ColumnCells): boolean =>
    cells.numbers!.hasCommaThroughout && !unitIn(`${headings[cells.column]} ${cells.numbers!.suffix}`)?.startsWith("W");
  if (delimiter === ";" && doubtful.every(hasDecimals)) {
    note("Numbers such as 1,234 are read with a decimal comma, as is usual between semicolons.");
    return ",";
  }
  if (delimiter !== "," && delimiter !== undefined) return undefined;
  if (numbers.some(({isUnlikeEnglish}) => isUnlikeEnglish)) return undefined;
  note("Numbers such as 1.234 are read with a decimal point, as is usual in this kind of file.");
  return ".";
}
