// Small made-up exports of meters, and what is read from them.
import {readSeries} from "../../lib/readers/read.js";
import {summaryOf} from "../../lib/readers/summary.js";

export const range = (count) => Array.from({length: count}, (_, index) => index);
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** An uneven amount between 0.1 and 1 for each step. Another `phase` gives other amounts. */
export const amount = (step, phase = 0) => (100 + (((step + 3) * (step + 7 + phase) * 37) % 900)) / 1000;
export const amounts = (count, phase = 0) => range(count).map((step) => amount(step, phase));

/** The clock time so many minutes after the start of a day, as "2024-05-13 14:30". */
export const wall = (minutes, day = "2024-05-13") =>
  new Date(Date.parse(day) + minutes * 60_000).toISOString().slice(0, 16).replace("T", " ");
export const date = (days, day) => wall(1440 * days, day).slice(0, 10);
export const clock = (minutes) => wall(minutes).slice(11);

/** Reads rows of cells, or a JSON document. Each series comes back as its summary and its values. */
export async function readExport(content, options) {
  const isTable = Array.isArray(content) && Array.isArray(content[0]);
  const cellOf = (cell) => (typeof cell === "number" && !Number.isInteger(cell) ? cell.toFixed(4) : cell);
  const text = isTable ? content.map((cells) => cells.map(cellOf).join(";")).join("\n") : JSON.stringify(content);
  const reading = await readSeries(new TextEncoder().encode(text), options);
  const series = reading.series.map((one) => ({...summaryOf(one), values: [...one.values]}));
  /** The role, the minutes in a step and the total or mean of each series. */
  const found = series.map((one) => [one.role, one.stepMinutes, +(one.totalKwh ?? one.mean).toFixed(3)]);
  return {...reading, series, found};
}

/** An entry of `found`. */
export const flow = (role, stepMinutes, kwh) => [role, stepMinutes, +(Array.isArray(kwh) ? sum(kwh) : kwh).toFixed(3)];
