import {readSeries} from "../readers/read.js";
import {fileOptionsSchema, type FoundSeries, type Reading, type ReadOptions, type Role} from "../readers/reading.js";
import {isLeftOut, seriesNamed, seriesWithRole} from "../readers/select.js";
import {unitIn, unitNamed} from "../readers/units.js";
import {withGapsFilled} from "../series/gaps.js";
import {isoTime, timeAt, type TimeGrid} from "../series/grid.js";
import {resampleValues} from "../series/resample.js";
import {missingSteps, type Provenance, type Series} from "../series/series.js";
import {scaled} from "../series/vectors.js";
import {byteArray} from "../validation/arguments.js";
import {check} from "../validation/check.js";
import {InputError, isInputError, quote} from "../validation/input-error.js";
import type {ColumnSpec, FileSpec} from "./series-schema.js";
import {withSunOnTime} from "./weather-file.js";

/** Gives the bytes of a file that a scenario names. */
export type OpenFile = (path: string) => Promise<Uint8Array> | Uint8Array;

/** A column that a field of the scenario asks for. */
export interface LoadedColumn {
  readonly field: string;
  readonly spec: ColumnSpec;
  readonly series: FoundSeries;
  /** The reader's guesses and repairs that concern it. */
  readonly notes: string[];
  /** The reader's reasons to doubt it. */
  readonly warnings: string[];
}

/** What a column must hold, by its role. */
const POWER = {unit: "kW", noun: "power or energy"} as const;
const QUANTITIES: Partial<Record<Role, {unit: "EUR/kWh" | "g/kWh" | "degC"; noun: string}>> = {
  temperature: {unit: "degC", noun: "a temperature"},
  price: {unit: "EUR/kWh", noun: "a price"},
  "carbon-intensity": {unit: "g/kWh", noun: "a mass for each unit of energy"}
};

/** How many modelled years are kept. A sweep over seeds would otherwise keep them all. */
const MOST_REMEMBERED = 64;

/**
 * Reads a scenario's files, each once for each way of reading it, and remembers modelled series too. Keep one to run
 * many scenarios on the same inputs.
 */
export class ScenarioFiles {
  private readonly readings = new Map<string, Promise<Reading>>();

  private readonly others = new Map<string, Promise<unknown>>();

  private readonly modelled = new Map<string, Series>();

  constructor(private readonly open?: OpenFile) {}

  remembered(name: unknown, draw: () => Series): Series {
    const key = JSON.stringify(name);
    if (this.modelled.size > MOST_REMEMBERED) this.modelled.clear();
    if (!this.modelled.has(key)) this.modelled.set(key, draw());
    return this.modelled.get(key)!;
  }

  async read(spec: FileSpec, timeZone: string, columns?: ReadOptions["columns"]): Promise<Reading> {
    const options = {timeZone, ...fileOptionsSchema.strip().parse(spec), columns};
    const key = JSON.stringify([spec.file, options]);
    // Where every column states its unit, one reading serves whichever unit is given for those that state none.
    const anyUnit = columns?.["*"]?.unit && {...columns, "*": {...columns["*"], unit: "any"}};
    const anyUnitKey = anyUnit ? JSON.stringify([spec.file, {...options, columns: anyUnit}]) : key;
    const pending = this.readings.get(key) ?? this.readings.get(anyUnitKey) ?? this.readAfresh(spec.file, options);
    this.readings.set(key, pending);
    const reading = await pending;
    if (reading.assumed.length + reading.unitless.length === 0) this.readings.set(anyUnitKey, pending);
    return reading;
  }

  /** Reads a file that holds no series, once for each set of options. */
  readAs<Value>(
    file: string,
    options: object,
    read: (bytes: Uint8Array, provenance: Provenance) => Promise<Value>
  ): Promise<Value> {
    const key = JSON.stringify([file, options]);
    if (!this.others.has(key))
      this.others.set(
        key,
        this.opened(file).then(({bytes, provenance}) => read(bytes, provenance))
      );
    return this.others.get(key) as Promise<Value>;
  }

  private async readAfresh(file: string, options: ReadOptions): Promise<Reading> {
    const {bytes, provenance} = await this.opened(file);
    return readSeries(bytes, options, provenance);
  }

  private async opened(file: string): Promise<{bytes: Uint8Array; provenance: Provenance}> {
    if (!this.open) throw new InputError("pass an `open` function to read files");
    const bytes = check(byteArray, await this.open(file), "the result of open");
    // Browsers offer digests only on secure pages.
    const digest = await globalThis.crypto?.subtle?.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>);
    const sha256 = digest && Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
    return {bytes, provenance: {kind: "measured", source: file, ...(sha256 && {sha256})}};
  }

  /** A column that states no unit is in the scenario format's own: kW, EUR/kWh, g/kWh or °C. */
  column(field: string, spec: ColumnSpec, role: Role, timeZone: string): Promise<LoadedColumn> {
    return aboutField(field, spec, async () => {
      const {column, unit, counter} = spec;
      const {unit: wanted, noun} = QUANTITIES[role] ?? POWER;
      const given = unit || counter !== undefined ? {unit, counter} : undefined;
      const reading = await this.read(
        spec,
        timeZone,
        column && given ? {"*": {unit: wanted}, [column]: given} : {"*": {unit: unit ?? wanted, counter}}
      );
      // A column that is asked for by name is read, whatever its heading suggests.
      if (column && !unit && isLeftOut(reading, column))
        return this.column(field, {...spec, unit: unitIn(column) ?? wanted}, role, timeZone);
      const series = column ? seriesNamed(reading, column) : seriesFor(reading, role);
      if (!column && unit && series.fileUnit !== unit)
        return this.column(field, {...spec, column: series.name}, role, timeZone);
      if (series.unit !== unitNamed(wanted).becomes)
        throw new InputError(`${quote(series.name)} is in ${series.fileUnit}, which is not ${noun}`);
      return {field, spec, series: withSunOnTime(series, reading), ...remarksOn(series, reading, role)};
    });
  }
}

/** The series for a field that names no column. */
function seriesFor(reading: Reading, role: Role): FoundSeries {
  const {series} = reading;
  if (series.length === 1) return series[0];
  const calledSo = series.filter(({headingRole}) => headingRole === role);
  return calledSo.length === 1 && !series.some((one) => one.role === role)
    ? calledSo[0]
    : seriesWithRole(reading, role);
}

/** What the reader said about the whole file, or about one series that is used in a role. */
function remarksOn(series: FoundSeries, reading: Reading, role: Role): Pick<LoadedColumn, "notes" | "warnings"> {
  const concernsIt = (remark: string): boolean =>
    !remark.startsWith('"') || [series, ...(series.parts ?? [])].some(({name}) => remark.includes(quote(name)));
  const warnings = reading.warnings.filter(concernsIt);
  if (series.headingRole === role)
    warnings.push(`${quote(series.name)}: used as ${role}, but the file shows that it is a meter's ${series.role}.`);
  return {notes: reading.notes.filter((note) => concernsIt(note) && !warnings.includes(note)), warnings};
}

/** Puts the field and the file before any complaint about them. */
export async function aboutField<Value>(field: string, {file}: FileSpec, action: () => Promise<Value>): Promise<Value> {
  try {
    return await action();
  } catch (error) {
    throw isInputError(error) && !error.message.startsWith(`${field} (`)
      ? new InputError(`${field} (${file}): ${error.message}`)
      : error;
  }
}

/** A column on the scenario's grid, with its gaps dealt with as the scenario says. */
export function columnValues(
  {field, spec, series}: LoadedColumn,
  grid: TimeGrid,
  warn: (message: string) => void
): Float64Array {
  const {gaps = "refuse", scale = 1} = spec;
  const [fromMs, toMs] = [series.grid.startMs, timeAt(series.grid, series.grid.steps)];
  if (fromMs > grid.startMs || toMs < timeAt(grid, grid.steps)) {
    throw new InputError(`${field} (${spec.file}) covers ${isoTime(fromMs)} to ${isoTime(toMs)}, not the whole period`);
  }
  const values = resampleValues(series.values, series.grid, grid);
  const missing = missingSteps({values});
  if (missing === 0) return scaled(values, scale);
  const where = `${missing} of ${grid.steps} steps, the first at ${isoTime(timeAt(grid, values.findIndex(Number.isNaN)))}`;
  if (gaps === "refuse")
    throw new InputError(
      `${field} (${spec.file}) has no value for ${where}; mend the file, or set "gaps" to "fill" or "zero"`
    );
  warn(`${field}: no value for ${where}; ${gaps === "zero" ? "taken as 0" : "filled from the hours and days around"}`);
  const mended =
    gaps === "zero" ? series.values.map((value) => value || 0) : withGapsFilled(series.values, series.grid);
  return scaled(resampleValues(mended, series.grid, grid), scale);
}
