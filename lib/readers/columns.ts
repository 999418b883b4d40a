import {DAY_MS} from "../series/grid.js";
import {groupBy, indices} from "../series/vectors.js";
import {InputError, quote} from "../validation/input-error.js";
import {Growing, NumberColumn} from "./numbers.js";
import {counted, Question, type Note, type ReadOptions} from "./reading.js";
import type {Sheet} from "./sheet.js";
import type {Structure} from "./structure.js";
import {unitIn} from "./units.js";
import {sameName, wordsOf} from "./words.js";

/** Twenty years at one minute, and ten such years with twenty columns. */
export const MOST_ROWS = 11_000_000;
export const MOST_CELLS = 110_000_000;
const MOST_LABELS = 200;

const LABEL_WORDS =
  / (entity id|entity|register|sensor|channel|kanaal|kanal|richting|richtung|direction|obis|metric|measurement|series|variable) /;

/** The stamps of a run of rows, as clock times. */
export interface Clock {
  readonly wallMs: Float64Array;
  /** NaN where a stamp states no offset, or no length. */
  readonly offsetMs: Float64Array;
  readonly lengthMs: Float64Array;
}

/** One quantity's numbers as the file has them. Columns from the same rows share a clock. */
export interface RawColumn {
  readonly name: string;
  readonly heading: string;
  readonly clock: Clock;
  readonly values: Float64Array;
}

/** A column of text, as long as it has few different values. */
class LabelColumn {
  readonly codes = new Growing();
  readonly labels: string[] = [];
  private readonly known = new Map<string, number>();

  get isUsable(): boolean {
    return this.known.size <= MOST_LABELS;
  }

  add(cell: string): void {
    if (!this.isUsable) return;
    if (!this.known.has(cell)) {
      // Spellings that differ only in case or punctuation are one label.
      const twin = this.labels.findIndex((label) => sameName(label, cell));
      this.known.set(cell, twin < 0 ? this.labels.push(cell) - 1 : twin);
    }
    this.codes.push(this.known.get(cell)!);
  }
}

/** Reads all rows of a table. A table with one row for each time and quantity is split by its labels. */
export function readColumns(
  sheet: Sheet,
  structure: Structure,
  options: ReadOptions,
  note: Note,
  isWanted: (name: string) => boolean
): RawColumn[] {
  const {names, headings, timeColumns, firstLine} = structure;
  const columns = indices(names.length).filter((column) => !timeColumns.has(column) && isWanted(names[column]));
  const numbers = columns.map(() => new NumberColumn());
  const labels = columns.map((column) => (structure.textColumns.has(column) ? new LabelColumn() : undefined));
  const [dayFirst, monthFirst, offsets, lengths] = indices(4).map(() => new Growing());
  const skipped: {line: number; text: string}[] = [];
  let example = "";
  let skippedCount = 0;

  sheet.forEachRow((cells, line) => {
    if (line < firstLine) return;
    const stamp = structure.stampOf(cells);
    if (!stamp) return void (skippedCount++ === 0 && skipped.push({line, text: cells.join(" ").trim()}));
    if (cells.length > names.length && cells.slice(names.length).some((cell) => cell !== "")) {
      throw new InputError(
        `line ${line} has ${cells.length} cells where the table has ${names.length}; is a decimal comma taken for a separator?`
      );
    }
    if (!example && stamp.dayFirstMs !== stamp.monthFirstMs)
      example = `Line ${line} has ${quote(cells[[...timeColumns][0]])}`;
    dayFirst.push(stamp.dayFirstMs);
    monthFirst.push(stamp.monthFirstMs);
    offsets.push(stamp.offsetMs);
    lengths.push(stamp.lengthMs);
    if (lengths.length > MOST_ROWS || lengths.length * columns.length > MOST_CELLS) {
      throw new InputError(
        `the table passes the limit of ${counted(MOST_ROWS, "row")} or ${counted(MOST_CELLS, "cell")}; split it by year or drop columns`
      );
    }
    for (let index = 0; index < columns.length; index++) {
      const cell = cells[columns[index]];
      if (labels[index]) labels[index]!.add(String(cell ?? ""));
      else numbers[index].add(cell, line);
    }
  });
  if (skippedCount > 0)
    note(
      `Left out ${counted(skippedCount, "row")} with no readable time, the first on line ${skipped[0].line}: ${quote(skipped[0].text)}.`
    );

  const clock = {
    wallMs: chooseDateOrder(dayFirst.values, monthFirst.values, example, options, note),
    offsetMs: offsets.values,
    lengthMs: lengths.values
  };
  const mark = decimalMarkOf(numbers, sheet.delimiter, options, note);
  const wide = columns.flatMap((column, index): RawColumn[] => {
    const {known, unreadable, firstUnreadable, suffix} = numbers[index];
    if (labels[index] || known === 0) return [];
    if (firstUnreadable)
      note(
        `${quote(names[column])}: ${counted(unreadable, "cell")} not a number and taken as missing, the first on line ${firstUnreadable.line}: ${quote(firstUnreadable.cell)}.`
      );
    return [
      {
        name: names[column],
        heading: `${headings[column]} ${suffix}`.trim(),
        clock,
        values: numbers[index].finish(options.decimal, mark)
      }
    ];
  });
  const texts = labels.flatMap((column, index) =>
    column?.isUsable ? {heading: headings[columns[index]], codes: column.codes.values, labels: column.labels} : []
  );
  return splitByLabels(wide, texts, clock);
}

function decimalMarkOf(
  numbers: NumberColumn[],
  delimiter: string | undefined,
  {decimal}: ReadOptions,
  note: Note
): "." | "," | undefined {
  const marks = new Set(numbers.flatMap(({decimalMarks}) => [...decimalMarks]));
  if (marks.size === 1 && marks.has(",")) note("Numbers have a decimal comma.");
  if (marks.size > 0) return marks.size === 1 ? [...marks][0] : undefined;
  if (decimal || (delimiter !== "," && delimiter !== undefined) || !numbers.some(({hasDoubts}) => hasDoubts))
    return decimal;
  note("Numbers such as 1.234 are read with a decimal point, as is usual in this kind of file.");
  return ".";
}

/** Dates such as 03/04 are read the way under which all are possible, or under which the days follow each other. */
function chooseDateOrder(
  dayFirst: Float64Array,
  monthFirst: Float64Array,
  example: string,
  {dateOrder}: ReadOptions,
  note: Note
): Float64Array {
  if (!example) return dayFirst;
  const orders = [dayFirst, monthFirst];
  const impossible = orders.map((times) => times.reduce((count, ms) => count + +Number.isNaN(ms), 0));
  if (dateOrder) {
    const index = dateOrder === "dmy" ? 0 : 1;
    if (impossible[index] > 0)
      throw new InputError(
        `${counted(impossible[index], "date")} in the file cannot be read in the order ${dateOrder}`
      );
    return orders[index];
  }
  if (Math.min(...impossible) > 0)
    throw new InputError("some dates have the day first and others the month; write them all one way");
  const days = (times: Float64Array): number[] =>
    [...new Set(times.map((ms) => Math.floor(ms / DAY_MS)))].sort((a, b) => a - b);
  const isUnbroken = (times: Float64Array): boolean =>
    days(times).every((day, index, all) => all.length > 1 && all.length < times.length && day === all[0] + index);
  const fits = impossible[0] === impossible[1] ? orders.map(isUnbroken) : impossible.map((count) => count === 0);
  if (fits[0] === fits[1])
    throw new Question(
      `${example}, and nothing in the file shows whether the day or the month comes first.`,
      "dateOrder",
      ["dmy", "mdy"]
    );
  note(
    `Dates are read with the ${fits[0] ? "day" : "month"} first, as the other order ${impossible[0] === impossible[1] ? "would jump from month to month" : "gives impossible dates"}.`
  );
  return orders[fits.indexOf(true)];
}

interface Texts {
  readonly heading: string;
  readonly codes: Float64Array;
  readonly labels: string[];
}

function splitByLabels(wide: RawColumn[], texts: Texts[], clock: Clock): RawColumn[] {
  const unit = texts.find(
    ({labels}) =>
      labels.some(unitIn) &&
      labels.every(
        (label) =>
          label.length < 16 &&
          (label === "" || unitIn(label) || /^(m3|m³|kvarh|%|v|a)$/i.test(label)) &&
          !/ \w{4}/.test(label)
      )
  );
  const sample = indices(Math.min(2000, clock.wallMs.length));
  const distinct = (codes?: Float64Array): number =>
    new Set(sample.map((row) => `${clock.wallMs[row]} ${codes?.[row]}`)).size;
  const others = texts.filter((text) => text !== unit);
  const label =
    others.find(({heading}) => LABEL_WORDS.test(wordsOf(heading))) ??
    others
      .filter(({codes}) => distinct(codes) > 1.3 * distinct())
      .sort((a, b) => distinct(b.codes) - distinct(a.codes))[0];
  if (!label && !unit) return wide;

  const groups = groupBy(
    indices(clock.wallMs.length),
    (row) => (label?.codes[row] ?? 0) * (MOST_LABELS + 1) + (unit?.codes[row] ?? 0)
  );
  return [...groups.values()].flatMap((rows) => {
    const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (row) => values[row]);
    const part = {wallMs: pick(clock.wallMs), offsetMs: pick(clock.offsetMs), lengthMs: pick(clock.lengthMs)};
    const [title, unitText] = [label, unit].map((text) => text?.labels[text.codes[rows[0]]] ?? "");
    return wide.map(({name, heading, values}) => ({
      name: !title ? name : wide.length === 1 ? title : `${title} ${name}`,
      heading: `${title} ${heading}${unitText && !unitIn(heading) ? ` [${unitText}]` : ""}`,
      clock: part,
      values: pick(values)
    }));
  });
}
