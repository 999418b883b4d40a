import {z} from "zod";
import type {Provenance} from "../series/series.js";
import {groupBy} from "../series/vectors.js";
import {argumentCheck, byteArray} from "../validation/arguments.js";
import {check} from "../validation/check.js";
import {InputError, quote} from "../validation/input-error.js";
import {MOST_CELLS, readColumns, type Clock, type RawColumn} from "./columns.js";
import {overlaid, sum, withRegistersSummed, withSignsSettled} from "./combine.js";
import {sheetsOf} from "./containers.js";
import {LAYOUTS} from "./layouts.js";
import {describe, findCounters} from "./meaning.js";
import {withoutMissingMarks} from "./missing-marks.js";
import {paceOf, type Pace} from "./pace.js";
import {
  counted,
  Question,
  readOptionsSchema,
  type FoundSeries,
  type Note,
  type Reading,
  type ReadOptions
} from "./reading.js";
import {columnOnGrid, noteGaps} from "./series.js";
import {refuseSessionLogs} from "./sessions/table.js";
import type {Sheet} from "./sheet.js";
import {findStructure, TYPICAL_YEAR} from "./structure.js";
import {timelineOf, type Setting, type Timeline} from "./timeline.js";
import {unitNamed} from "./units.js";
import {sameName} from "./words.js";

const OWN_FILE: Provenance = {kind: "measured", source: "your file"};

const checkArguments = argumentCheck("readSeries", {
  bytes: byteArray,
  provenance: z.object({kind: z.enum(["modelled", "measured"]), source: z.string(), sha256: z.string().optional()})
});

/**
 * Reads the series in a meter, inverter, price or weather file: CSV, TSV, JSON, xlsx, Arrow or a zip of these.
 * It works out the times, units and roles, and notes every guess. What it cannot know, it asks with a `Question`.
 *
 * @param provenance Where the file came from. By default it is the user's own, and measured.
 * @example
 * const csv = "time,load (kWh)\n2024-06-01T12:00Z,0.25\n2024-06-01T12:15Z,0.5\n2024-06-01T12:30Z,0.75";
 * const {series, notes} = await readSeries(new TextEncoder().encode(csv));
 * series[0].unit; // "kW"
 * Array.from(series[0].values); // [1, 2, 3]
 */
export async function readSeries(bytes: Uint8Array, given: ReadOptions = {}, provenance = OWN_FILE): Promise<Reading> {
  checkArguments({bytes, provenance});
  const options = check(readOptionsSchema, given, "reading options");
  if (bytes.length === 0) throw new InputError("the file is empty");
  const notes = new Set<string>();
  const note: Note = (sentence) => void notes.add(sentence);
  const sheets = await sheetsOf(bytes);
  refuseSessionLogs(sheets);
  const parts = sheets.flatMap((sheet) => readSheet(sheet, options, note, provenance) ?? []);
  if (parts.length === 0) throw new InputError("found no table with a column of dates and times");

  // Files in a zip, or sheets in a workbook, that continue each other are joined.
  const joined = [
    ...groupBy(
      parts.flatMap(({series}) => series),
      ({name}) => name
    ).values()
  ].map((pieces) => {
    if (pieces.length > 1)
      note(
        `${quote(pieces[0].name)}: joined from ${counted(pieces.length, "table")}; where they overlap, the later one counts.`
      );
    return overlaid(pieces, (_, later) => later);
  });
  const series = options.sumRegisters === false ? joined : withRegistersSummed(joined, note);
  for (const one of series) noteGaps(one, (sentence) => note(`${quote(one.name)}: ${sentence}`));

  const unitless = parts.flatMap((part) => part.unitless);
  if (series.length === 0 && unitless.length === 0)
    throw new InputError("found times, but no column of energy, power, prices or weather");
  if (series.length === 0) throw unitQuestion(unitless[0]);
  if (unitless.length > 0) note(`Left out for want of a unit: ${unitless.slice(0, 20).map(quote).join(", ")}.`);
  const names = [...joined.map(({name}) => name), ...unitless];
  const stray = Object.keys(options.columns ?? {}).find(
    (name) => name !== "*" && !parts.some(({columns}) => columns.some((column) => sameName(column, name)))
  );
  if (stray)
    throw new InputError(
      `there is no column ${quote(stray)}; the file has ${names.slice(0, 30).map(quote).join(", ")}`
    );
  return {...parts[0], series, unitless, assumed: parts.flatMap((part) => part.assumed), notes: [...notes]};
}

export function unitQuestion(column: string): Question {
  const choices = /price|prijs|preis|tarif|tarief/i.test(column)
    ? ["EUR/kWh", "EUR/MWh", "ct/kWh"]
    : ["kW", "W", "kWh", "Wh"];
  return new Question(`The column ${quote(column)} states no unit.`, "unit", choices, column);
}

function readSheet(
  sheet: Sheet,
  options: ReadOptions,
  note: Note,
  provenance: Provenance
): (Omit<Reading, "notes"> & {columns: string[]}) | undefined {
  const {context} = sheet;
  const layout = LAYOUTS.find(({sign}) => sign.test(context));
  const structure = findStructure(sheet, layout);
  if (!structure) return undefined;
  const typicalYear = layout?.typicalYear?.test(context) ?? false;
  if (layout) note(`Recognised as ${layout.name}.${layout.note ? ` ${layout.note}` : ""}`);
  if (typicalYear) note(`It is a typical year, and is dated ${TYPICAL_YEAR} here.`);

  const setting: Setting = {structure, layout, context, options, note};
  const isWanted = (name: string): boolean =>
    !layout?.only ||
    layout.columns!.some(({heading}) => heading.test(name)) ||
    Object.keys(options.columns ?? {}).some((asked) => sameName(asked, name));
  const columns = labelled(readColumns(sheet, structure, options, note, isWanted), sheet.name);
  const timelines = new Map<Clock, Timeline>();
  for (const [clock, sharing] of groupBy(columns, ({clock}) => clock)) {
    timelines.set(
      clock,
      timelineOf(clock, (row) => sharing.some(({values}) => values[row] > 0 || values[row] < 0), setting)
    );
  }
  const timeline = ({clock}: RawColumn): Timeline => timelines.get(clock)!;

  const described = columns.flatMap((column) => describe(column, setting, sheet.isJson ?? false) ?? []);
  const others = columns.filter((column) => !described.some((entry) => entry.column === column));
  if (others.length > 0)
    note(
      `Left out as other quantities: ${others
        .slice(0, 20)
        .map(({name}) => quote(name))
        .join(", ")}.`
    );
  const usable = described.filter(({unit}) => unit);
  const counters = findCounters(usable, timeline);
  const paces = new Map<Clock, Pace>();
  let cells = 0;
  const found = usable.flatMap(({column, known, given, unit, role}, index) => {
    const {name, clock} = column;
    const counter = counters[index];
    const noteAbout: Note = (sentence) => note(`${quote(name)}: ${sentence}`);
    if (counter) noteAbout("read as a cumulative counter.");
    const stated = known
      ? column.values.map((value) => (value >= (known.missingFrom ?? Infinity) ? NaN : value * (known.factor ?? 1)))
      : column.values;
    const values = withoutMissingMarks(stated, role, unit!, noteAbout);
    if (!paces.has(clock)) paces.set(clock, paceOf(clock, timeline(column), options));
    const onGrid = columnOnGrid({...column, values}, paces.get(clock)!, {unit: unit!, counter}, options, noteAbout);
    if ((cells += onGrid.grid.steps) > MOST_CELLS)
      throw new InputError(`the series pass the limit of ${counted(MOST_CELLS, "value")}; is a date wrong?`);
    const one: FoundSeries = {
      name: known?.name ?? name,
      role,
      unit: unitNamed(unit!).becomes,
      ...onGrid,
      provenance,
      fileUnit: unit!,
      counter
    };
    return withSignsSettled(one, given.role !== undefined, note);
  });
  return {
    series: [...groupBy(found, ({name}) => name).values()].map((pieces) => overlaid(pieces, sum)),
    columns: columns.map(({name}) => name),
    unitless: described.filter(({unit}) => !unit).map(({column}) => column.name),
    assumed: described.filter(({isAssumed}) => isAssumed).map(({column}) => column.name),
    typicalYear,
    irradianceDelayMinutes: layout?.irradianceDelayMinutes?.(context) ?? 0,
    irradiancePlane: layout?.irradiancePlane?.(context)
  };
}

/** Gives every column its own name. One that is only called "value" takes the name of its table, if that has one. */
function labelled(columns: RawColumn[], table: string): RawColumn[] {
  const counts = new Map<string, number>();
  return columns.map((column) => {
    const isBare = table !== "" && !/\d|\./.test(table) && /^(value|waarde|wert)$/i.test(column.name);
    const name = isBare ? table : column.name;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return {
      ...column,
      name: counts.get(name)! > 1 ? `${name} (${counts.get(name)})` : name,
      heading: isBare ? `${table} ${column.heading}` : column.heading
    };
  });
}
