import {z} from "zod";
import type {Provenance} from "../series/series.js";
import {groupBy} from "../series/vectors.js";
import {argumentCheck, byteArray} from "../validation/arguments.js";
import {check} from "../validation/check.js";
import {InputError, quote} from "../validation/input-error.js";
import {Tally, type TableAccount} from "./account.js";
import {checkSense} from "./checks.js";
import {readColumns} from "./columns.js";
import {joinedAcrossTables, withRegistersSummed} from "./combine.js";
import {sheetsOf} from "./containers.js";
import {withDoublesChecked} from "./doubles.js";
import {withGridFlowsSettled} from "./grid-flows.js";
import {LAYOUTS, type Layout} from "./layouts.js";
import {refuseManyTables} from "./limits.js";
import type {RawColumn} from "./raw-column.js";
import {about, readOptionsSchema, type Reading, type ReadOptions, type Report} from "./reading.js";
import {unitQuestion} from "./select.js";
import {noteGaps} from "./series.js";
import {refuseSessionLogs} from "./sessions/table.js";
import {optionsFor, type Setting} from "./setting.js";
import {tablesIn} from "./shapes/choose.js";
import {firstRows, sheetFrom, type Sheet} from "./sheet.js";
import {seriesOfTable, type TableSeries} from "./table.js";
import {TYPICAL_YEAR} from "./time-sources.js";
import {DEFAULT_TIME_ZONE} from "./timeline.js";
import {sameName} from "./words.js";

const OWN_FILE: Provenance = {kind: "measured", source: "your file"};

const checkArguments = argumentCheck("readSeries", {
  bytes: byteArray,
  provenance: z.object({kind: z.enum(["modelled", "measured"]), source: z.string(), sha256: z.string().optional()})
});

/**
 * Reads the series in a meter, inverter, price or weather file: CSV, TSV, JSON, xlsx, Parquet or Arrow, also in a
 * zip or gzip.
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
  const [notes, warnings] = [new Set<string>(), new Set<string>()];
  const report: Report = {
    note: (sentence) => void notes.add(sentence),
    warn(sentence) {
      notes.add(sentence);
      warnings.add(sentence);
    }
  };
  const sheets = await sheetsOf(bytes);
  refuseSessionLogs(sheets);
  const bySheet = sheets.map((sheet) => readSheet(sheet, options, report, provenance));
  const parts = bySheet.flat();
  if (parts.length === 0) throw whyNoTable(sheets);

  const flows = joinedAcrossTables(
    parts.flatMap((part) => part.flows),
    report
  );
  const timeZone = options.timeZone ?? DEFAULT_TIME_ZONE;
  const settled = withGridFlowsSettled(flows, timeZone, report);
  const summed = options.sumRegisters === false ? settled : withRegistersSummed(settled, report);
  const series = withDoublesChecked(summed, (name) => optionsFor(name, options)?.role !== undefined, report);
  for (const one of series) noteGaps(one, about(one.name, report).note);
  checkSense(series, timeZone, report);

  const unitless = [...new Set(parts.flatMap((part) => part.unitless.map(({column}) => column.name)))];
  if (series.length === 0) throw whyNoSeries(parts);
  if (unitless.length > 0) report.note(`Left out for want of a unit: ${unitless.slice(0, 20).map(quote).join(", ")}.`);
  refuseUnknownColumns(options, parts, [...settled.map(({name}) => name), ...unitless]);
  const [{layout, context}] = parts;
  return {
    series,
    unitless,
    assumed: parts.flatMap((part) => part.assumed),
    notes: [...notes],
    warnings: [...warnings],
    tables: bySheet.flatMap((own, index) =>
      own.length > 0 ? own.map(({account}) => account) : noTableIn(sheets[index])
    ),
    typicalYear: layout?.typicalYear?.test(context) ?? false,
    irradianceDelayMinutes: layout?.irradianceDelayMinutes?.(context) ?? 0,
    irradiancePlane: layout?.irradiancePlane?.(context)
  };
}

/** What one table of a file gave. */
interface Part extends TableSeries {
  readonly columnNames: string[];
  readonly account: TableAccount;
  readonly layout?: Layout;
  readonly context: string;
}

/** Reads the tables of a sheet, which may stand beside and under each other. */
function readSheet(sheet: Sheet, options: ReadOptions, report: Report, provenance: Provenance): Part[] {
  const {context} = sheet;
  const layout = LAYOUTS.find(({sign}) => sign.test(context));
  let tables = tablesIn(sheet, layout);
  if (layout && tables.length > 0) {
    report.note(`Recognised as ${layout.name}.${layout.note ? ` ${layout.note}` : ""}`);
    if (layout.typicalYear?.test(context)) report.note(`It is a typical year, and is dated ${TYPICAL_YEAR} here.`);
  }
  const parts: Part[] = [];
  while (tables.length > 0) {
    const namesSoFar = new Map<string, number>();
    let nextLine: number | undefined;
    for (const table of tables) {
      const setting: Setting = {...table, ...report, layout, options, tally: new Tally()};
      const {shape, lostColumns = [], tally} = setting;
      if (shape) report.note(`The file has ${shape}.`);
      for (const name of lostColumns) tally.dropColumn(name, "one value for a whole day");
      const read = readColumns(setting);
      const columns = withOwnNames(read.columns, sheet.name, namesSoFar);
      const series = seriesOfTable(columns, setting, provenance);
      const account = {name: sheet.name, ...(shape && {shape}), rows: tally.rows, columns: tally.columns};
      const columnNames = [...columns.map(({name}) => name), ...table.structure.names];
      refuseManyTables(parts.push({...series, columnNames, account, layout, context}));
      nextLine ??= read.nextTableLine;
    }
    if (nextLine === undefined) break;
    tables = tablesIn(sheetFrom(sheet, nextLine), layout);
    if (tables.length === 0) report.warn(`Left out everything from line ${nextLine} on, which is no table with times.`);
  }
  return parts;
}

/** Gives every column its own name. One that is only called "value" takes the name of its table, if that has one. */
function withOwnNames(columns: RawColumn[], table: string, counts: Map<string, number>): RawColumn[] {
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

function noTableIn(sheet: Sheet): TableAccount {
  let count = 0;
  sheet.forEachRow(() => void count++);
  return {name: sheet.name, rows: [{count, isUsed: false, fate: "no column of times"}], columns: []};
}

/** Times that are too incomplete to be read, each with what the file lacks. */
const PARTIAL_TIMES: [RegExp, string][] = [
  [/^\d\d?[-/.]\d\d?\.? \d\d?:\d\d/, "the dates have no year"],
  [/\d[-/.]\d\d\D+\d\d?[-/.]\d\d?[-/.]\d\d+$/, "the rows are periods of whole days written in one cell"],
  [/^\d\d?:\d\d/, "the times have no date"],
  [/^(20\d\d[-/]\d\d|(\d\d[-/]|\p{L}{3,10}\.? )20\d\d)$/u, "the rows are months, and a step may be a day at most"]
];

function whyNoTable(sheets: Sheet[]): InputError {
  const cells = sheets.slice(0, 1).flatMap((sheet) => firstRows(sheet, 30).map((row) => String(row.cells[0])));
  const [hint] = PARTIAL_TIMES.flatMap(([pattern, lack]) => {
    const alike = cells.filter((cell) => pattern.test(cell));
    return alike.length > 2 ? `: ${lack}, as in ${quote(alike[0])}` : [];
  });
  return new InputError(`found no table with a column of dates and times${hint ?? ""}`);
}

/** Asks for the unit of the column that looks most like a series, if there is one. */
function whyNoSeries(parts: Part[]): InputError {
  const unitless = parts.flatMap((part) => part.unitless);
  const likeliest = unitless.find(({role}) => role !== "unknown" && role !== "price") ?? unitless[0];
  if (likeliest) return unitQuestion(likeliest.column.name);
  const dropped = parts.flatMap(({account}) => account.columns).filter(({isUsed}) => !isUsed);
  const fates = [...groupBy(dropped.slice(0, 10), ({fate}) => fate)].map(
    ([fate, alike]) => `${alike.map(({name}) => quote(name)).join(", ")} (${fate})`
  );
  const detail = fates.length > 0 ? `; left out: ${fates.join(", ")}` : "";
  return new InputError(`found times, but no column of energy, power, prices or weather${detail}`);
}

function refuseUnknownColumns({columns = {}}: ReadOptions, parts: Part[], found: string[]): void {
  const names = [...found, ...parts.flatMap(({columnNames}) => columnNames)];
  const stray = Object.keys(columns).find((asked) => asked !== "*" && !names.some((name) => sameName(name, asked)));
  if (stray)
    throw new InputError(
      `there is no column ${quote(stray)}; the file has ${found.slice(0, 30).map(quote).join(", ")}`
    );
}
