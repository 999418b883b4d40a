// Which of the reader's series a scenario uses, and for which days.
import {parseMoment} from "../../lib/scenario/moments.js";
import type {ColumnSpec, FileSpec} from "../../lib/scenario/series-schema.js";
import {DAY_MS, HOUR_MS, isoTime, timeAt} from "../../lib/series/grid.js";
import {InputError} from "../../lib/validation/input-error.js";
import {usedAs, type InspectedSeries, type ReadFile, type Use} from "./files.js";
import {whereOf} from "./place.js";
import {startOf, type Settings} from "./settings.js";

export interface Span {
  readonly startMs: number;
  readonly endMs: number;
}

export interface Source {
  readonly file: ReadFile;
  readonly series: InspectedSeries;
}

/** A file's place beside the scenario. Its number keeps names apart that differ only in unsafe characters. */
export function pathOf(files: readonly ReadFile[], file: ReadFile): string {
  return `data/${files.indexOf(file) + 1}-${file.name.replace(/[^\w.-]+/g, "_").slice(-80)}`;
}

export function bytesByPath(files: readonly ReadFile[]): Record<string, Uint8Array> {
  return Object.fromEntries(files.map((file) => [pathOf(files, file), file.bytes]));
}

export function fileSpec(files: readonly ReadFile[], file: ReadFile): FileSpec {
  const {columns, ...options} = file.options;
  return {file: pathOf(files, file), ...options};
}

export function columnFor(files: readonly ReadFile[], use: Use): ColumnSpec | undefined {
  const used = usedAs(files, use);
  if (!used) return undefined;
  const {file, series} = used;
  const {unit, counter} = file.options.columns?.[series.name] ?? {};
  const answered = unit ?? (file.options.columns?.["*"]?.unit && (series.fileUnit as ColumnSpec["unit"]));
  return {...fileSpec(files, file), column: series.name, unit: answered, counter, gaps: "fill"};
}

export function spanOf(series: InspectedSeries): Span {
  const startMs = Date.parse(series.start);
  return {startMs, endMs: timeAt({...series, startMs}, series.steps)};
}

export function covers(series: InspectedSeries, {startMs, endMs}: Span): boolean {
  const own = spanOf(series);
  return own.startMs <= startMs && own.endMs >= endMs;
}

const dateOf = (ms: number): string => isoTime(ms).slice(0, 10);

/** The whole hours that all sources cover. */
function sharedSpan(sources: readonly Source[]): Span {
  const spans = sources.map(({series}) => spanOf(series));
  const startMs = Math.ceil(Math.max(...spans.map(({startMs}) => startMs)) / HOUR_MS) * HOUR_MS;
  const endMs = Math.floor(Math.min(...spans.map(({endMs}) => endMs)) / HOUR_MS) * HOUR_MS;
  if (endMs > startMs) return {startMs, endMs};
  const each = spans.map(
    ({startMs, endMs}, index) => `${sources[index].file.name} covers ${dateOf(startMs)} to ${dateOf(endMs)}`
  );
  throw new InputError(`The files have no hour in common: ${[...new Set(each)].join(", and ")}.`);
}

/** The last calendar year before the advice starts, and at most the last that is over, so that its weather is known. */
function modelledSpan(settings: Settings): Span {
  const year = Math.min(new Date().getFullYear(), Number(startOf(settings.money).slice(0, 4)));
  const newYear = (year: number): number => parseMoment(`${year}-01-01`, whereOf(settings).timeZone, "the year");
  return {startMs: newYear(Math.max(1950, year) - 1), endMs: newYear(Math.max(1950, year))};
}

/** The days asked for, or else the last year that all sources cover. Without sources it is a calendar year. */
export function spanFor(sources: readonly Source[], settings: Settings): Span {
  if (sources.length === 0) return modelledSpan(settings);
  const {from, to} = settings.place;
  const midnight = (date: string): number => parseMoment(date, whereOf(settings).timeZone, "The day");
  const shared = sharedSpan(sources);
  const endMs = to ? midnight(dateOf(Date.parse(to) + DAY_MS)) : shared.endMs;
  const lastYearMs = endMs - shared.startMs > 366 * DAY_MS ? endMs - 365 * DAY_MS : shared.startMs;
  const startMs = from ? midnight(from) : lastYearMs;
  if (endMs <= startMs)
    throw new InputError(
      `No day is left between the first and the last day under “Place and period”. The files cover ${dateOf(shared.startMs)} to ${dateOf(shared.endMs)}.`
    );
  return {startMs, endMs};
}

/** The step that was asked for, but no finer than the finest source. */
export function stepFor(sources: readonly Source[], askedMinutes: number): number {
  if (sources.length === 0) return askedMinutes;
  const finest = Math.min(...sources.map(({series}) => series.stepMinutes));
  if (finest > 60)
    throw new InputError(
      `The files have a value every ${finest} minutes, and steering needs at least one an hour. Remove them, and give your yearly use.`
    );
  return Math.max(askedMinutes, finest);
}
