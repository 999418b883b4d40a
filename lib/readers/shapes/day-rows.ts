// Tables with a row for each day and a column for each time of day.
import {DAY_MS, MINUTE_MS} from "../../series/grid.js";
import {groupBy, indices} from "../../series/vectors.js";
import {InputError} from "../../validation/input-error.js";
import {isNumber, numberIn, roughMs, saysTotal} from "../cells.js";
import {counted} from "../reading.js";
import type {Cell, Sheet} from "../sheet.js";
import {parseClock} from "../stamps.js";
import {findStructure} from "../structure.js";
import {isDigitsOfClock, msOfDigits, periodMsFor} from "../times-of-day.js";
import {unitIn} from "../units.js";
import {says, without, wordsOf} from "../words.js";
import {TITLE_LINE, type Table} from "./shape.js";

const FEWEST_TIMES = 6;
const CLOCK =
  /\d\d?[:h]\d\d(:\d\d)?( ?[ap]m)?([-–_/ ]+\d\d?[:h]\d\d(:\d\d)?)?|\d\d?\.\d\d ?[-–] ?\d\d?\.\d\d|\d\d? ?[ap]m\b/i;
const NUMBERS = /(\d+(?:[.,]\d+)?)(?:h? ?[-–] ?(\d+)h?)?/;

/** A column that is headed by a time, such as "Import 14:30" or "H15". */
interface Slot {
  readonly column: number;
  /** The time as the heading has it, and the words around it. */
  readonly time: string;
  readonly quantity: string;
}

/** The columns of one quantity, in the order of their times. */
interface Day {
  readonly quantity: string;
  readonly columns: number[];
  /** For each column a time of day, or the number of its period. */
  readonly times: Cell[];
}

/** The table with a row for each day and time, if its headings are the times of a day. */
export function withRowForEachStep({sheet, structure, shape}: Table): Table[] {
  const {names, headings, sample, timeColumns, textColumns, firstLine, preamble, stampOf} = structure;
  if (sample.some((cells) => roughMs(stampOf(cells)) % DAY_MS > 0)) return [];
  const columns = indices(names.length).filter((column) => !timeColumns.has(column) && !textColumns.has(column));
  const slots = unheadedSlots(columns, headings) ?? columns.flatMap((column) => slotOf(headings[column], column) ?? []);
  const found = [...groupBy(slots, ({quantity}) => wordsOf(quantity)).values()].flatMap((own) => dayOf(own) ?? []);
  if (found.length === 0) return [];
  const {times} = found[0];
  const days = found.filter((day) => day.times.join() === times.join());

  // Other amounts hold for a whole day. Only labels and identifiers can be repeated in each of its rows.
  const others = indices(names.length).filter((column) => !days.some((day) => day.columns.includes(column)));
  const isRepeated = (column: number): boolean =>
    !columns.includes(column) || says(wordsOf(names[column]), "identifier", "label");
  const kept = others.filter(isRepeated);
  const totalColumn = others.find((column) => days.length === 1 && !isRepeated(column) && saysTotal(names[column]));
  const totalUnit = totalColumn !== undefined && unitIn(headings[totalColumn]);
  const header = [
    ...kept.map((column) => headings[column]),
    "period",
    ...days.map(({quantity}) => (totalUnit && !unitIn(quantity) ? `${quantity} (${totalUnit})` : quantity))
  ];

  const lastSlot = Math.max(...days[0].columns);
  // Cells under no heading are the 25th hour of the day on which the clocks go back, unless most days have them.
  const surplusOf = (cells: Cell[]): Cell[] =>
    cells.filter((cell, column) => column > lastSlot && !headings[column] && isNumber(cell));
  const isSurplusUsual = sample.filter((cells) => surplusOf(cells).length > 0).length > sample.length / 2;
  function extraHourIn(cells: Cell[], line: number): {time: Cell; values: Cell[]}[] {
    const surplus = isSurplusUsual ? [] : surplusOf(cells);
    if (surplus.length === 0) return [];
    if (days.length > 1 || 24 * surplus.length !== times.length)
      throw new InputError(`line ${line} has ${counted(surplus.length, "number")} more than the headings have times`);
    return surplus.map((value, index) => ({time: anHourLater(times, index), values: [value]}));
  }

  const reshaped: Sheet = {
    ...sheet,
    rowCount: undefined,
    forEachRow(visit) {
      if (preamble.some((cells) => visit(cells, TITLE_LINE)) || visit(header, 0)) return;
      sheet.forEachRow((cells, line) => {
        if (line < firstLine) return false;
        if (!stampOf(cells))
          return visit(
            kept.map((column) => cells[column] ?? ""),
            line
          );
        const lead = kept.map((column) => cells[column] ?? "");
        const rows = times
          .map((time, slot) => ({time, values: days.map((day) => cells[day.columns[slot]] ?? "")}))
          .concat(extraHourIn(cells, line))
          .filter(({values}) => values.some((value) => value !== ""));
        if (totalColumn !== undefined) rows.push({time: "total", values: [cells[totalColumn] ?? ""]});
        return rows.some(({time, values}) => visit([...lead, time, ...values], line));
      });
    }
  };
  const newStructure = findStructure(reshaped);
  if (!newStructure) return [];
  return [
    {
      sheet: reshaped,
      structure: newStructure,
      shape: shape ? "a column for each day" : "a row for each day",
      lostColumns: others
        .filter((column) => !kept.includes(column) && column !== totalColumn)
        .filter((column) => headings[column] !== "" || isSurplusUsual)
        .map((column) => names[column])
    }
  ];
}

/** The time of a step in the hour after a day's last, written as the day's other times are. */
function anHourLater(times: Cell[], step: number): Cell {
  const earlier = times[times.length - times.length / 24 + step];
  if (typeof earlier === "number") return earlier + times.length / 24;
  const minutes = orderOf(earlier) / MINUTE_MS + 60;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

/** With no header, just as many numbers as a day has hours, half hours or quarters are those. */
function unheadedSlots(columns: number[], headings: string[]): Slot[] | undefined {
  if (headings.some(Boolean) || ![24, 48, 96, 288].includes(columns.length)) return undefined;
  return columns.map((column, index) => ({column, time: String(index + 1), quantity: "value"}));
}

function slotOf(heading: string, column: number): Slot | undefined {
  const time = (CLOCK.exec(heading) ?? NUMBERS.exec(heading))?.[0];
  if (!time) return undefined;
  // The hour that autumn repeats may be headed 3A and 3B.
  const rest = heading
    .replace(/(?<=\d) ?[ab]$/i, "")
    .replace(time, " ")
    .replace(/^[\s_:-]+|[\s_:-]+$/g, "");
  const words = without(wordsOf(rest), "hour", "period");
  // "Flat 1" to "Flat 24" are not the hours of a day.
  const isOtherNumber = !CLOCK.test(time) && namesThing(words) && !isAboutTime(rest);
  return isOtherNumber
    ? undefined
    : {column, time: asRange(time), quantity: words.trim().length > 1 || unitIn(rest) ? rest : "value"};
}

/** Two times of day, however they are joined, as "14:30-14:45". */
function asRange(time: string): string {
  return time.replace(/^(\d+[:h]\d\d)(?::\d\d)?[-–_/ ]+(\d+[:h]\d\d).*/, "$1-$2");
}

/** Whether some words say more than a unit, or the flow of energy that is measured. */
function namesThing(words: string): boolean {
  const left = without(words, "value", "import", "export", "consumption", "production").replace(/ [km]?wh?(?= )/g, "");
  return left.trim().length > 1;
}

function isAboutTime(text: string): boolean {
  return says(wordsOf(text), "hour", "period", "time") || /^(value|wert|waarde|valor|valore|valeur)$/i.test(text);
}

function dayOf(slots: Slot[]): Day | undefined {
  if (slots.length < FEWEST_TIMES) return undefined;
  const isFalling = slots.filter(({time}, index) => index > 0 && orderOf(time) < orderOf(slots[index - 1].time));
  const inOrder = isFalling.length > slots.length / 2 ? slots.toReversed() : slots;
  const times = timesOf(inOrder.map(({time}) => time));
  return times && {quantity: slots[0].quantity, columns: inOrder.map(({column}) => column), times};
}

function orderOf(time: string): number {
  return parseClock(time)?.ms ?? parseFloat(time.replace(",", "."));
}

/** The headings as the reader of a plain table knows them, if they are the times of a day. */
function timesOf(headings: string[]): Cell[] | undefined {
  if (headings.every((time) => parseClock(time))) return endingAtMidnight(headings);
  const periodMs = periodMsFor(headings.length);
  if (!periodMs) return undefined;
  if (headings.every((time) => /[-–]/.test(time))) return headings;
  const numbers = headings.map(numberIn);
  const counts = [...new Set(numbers)].every((value, index) => value === numbers[0] + index);
  if (numbers[0] <= 1 && counts && new Set(numbers).size >= numbers.length - 1) return numbers;
  const timesMs = numbers.map((value) => {
    if (numbers.every((other) => other <= 1)) return Math.round(1440 * value) * MINUTE_MS;
    return isDigitsOfClock(value) ? msOfDigits(value) : NaN;
  });
  const isEven = timesMs.slice(1).every((ms, index) => (ms - timesMs[index] + DAY_MS) % DAY_MS === periodMs);
  return isEven ? endingAtMidnight(timesMs.map((ms) => new Date(ms).toISOString().slice(11, 16))) : undefined;
}

/** A last column of 00:00 belongs to the end of its day. */
function endingAtMidnight(times: string[]): string[] {
  const last = parseClock(times.at(-1)!)!;
  return last.ms === 0 && Number.isNaN(last.lengthMs) ? times.with(-1, "24:00") : times;
}
