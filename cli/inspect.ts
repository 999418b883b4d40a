import {InvalidArgumentError, Option, type Command} from "commander";
import {decimal} from "../lib/analysis/figures.js";
import {accountInWords, tableTitle, type TableAccount} from "../lib/readers/account.js";
import {readSeries} from "../lib/readers/read.js";
import type {FoundSeries, Reading, ReadOptions} from "../lib/readers/reading.js";
import {readSessions, type SessionLog, type SessionOptions} from "../lib/readers/sessions/read.js";
import {SessionLogError} from "../lib/readers/sessions/table.js";
import {summaryOf, type Summary} from "../lib/readers/summary.js";
import {DEFAULT_TIME_ZONE} from "../lib/readers/timeline.js";
import {parseMoment} from "../lib/scenario/moments.js";
import {sliceGrid, stepAt} from "../lib/series/grid.js";
import {clamp} from "../lib/series/vectors.js";
import {aboutFile, readBytes} from "../loaders/files.js";
import {printSessions} from "./inspect-sessions.js";
import {numberFrom, printable, printJson, printNotes, printTable, warn} from "./terminal.js";

const MOST_TABLES_SHOWN = 5;

interface Options extends Omit<ReadOptions, "columns"> {
  json?: boolean;
  sessions?: boolean;
  from?: string;
  to?: string;
  unit: Assignment[];
  role: Assignment[];
  counter: Assignment[];
}

type Assignment = [column: string, value: string | boolean];

/** Collects `COLUMN=VALUE`. A bare value is for every column that states nothing itself. */
function assignment(text: string, earlier: Assignment[]): Assignment[] {
  const at = text.lastIndexOf("=");
  return [...earlier, [at < 0 ? "*" : text.slice(0, at), text.slice(at + 1)]];
}

function yesOrNo(text: string, earlier: Assignment[]): Assignment[] {
  const [[column, answer]] = assignment(text, []);
  if (answer !== "yes" && answer !== "no") throw new InvalidArgumentError("Allowed: yes or no.");
  return [...earlier, [column, answer === "yes"]];
}

export function addInspectCommand(program: Command): void {
  program
    .command("inspect")
    .description(
      "show what Sunshift reads from a meter, inverter, price or weather file, or a log of charging sessions"
    )
    .argument("<file>", "CSV, TSV, JSON, xlsx, Parquet, Arrow, zip or gzip")
    .option("--json", "print one JSON document")
    .option("--time-zone <zone>", `the zone of stamps that state none (default: ${DEFAULT_TIME_ZONE})`)
    .option("--sessions", "read it as a log of charging sessions, even if it looks like a series")
    .option("--from <time>", "sum only from this date or time")
    .option("--to <time>", "sum only up to this date or time")
    .option("--unit <[column=]unit>", "a column's unit, such as kWh or EUR/MWh; may be repeated", assignment, [])
    .option("--role <[column=]role>", "what a column measures, such as import or pv; may be repeated", assignment, [])
    .option("--counter <[column=]yes|no>", "whether a column is a cumulative counter; may be repeated", yesOrNo, [])
    .addOption(
      new Option("--date-order <order>", "whether 03/04 has the day or the month first").choices(["dmy", "mdy"])
    )
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .addOption(new Option("--stamps <end>", "which end of its interval a stamp marks").choices(["start", "end"]))
    .addOption(
      new Option("--duplicates <rule>", "for different values under one stamp").choices(["first", "last", "sum"])
    )
    .option("--step-minutes <minutes>", "the step to put the values on", numberFrom(1, 1440, "number"))
    .option("--no-repair-counters", "leave a gap where a counter falls")
    .option("--no-sum-registers", "keep tariff registers apart")
    .action(inspect);
}

async function inspect(
  path: string,
  {json, sessions, from, to, unit, role, counter, ...options}: Options
): Promise<void> {
  const columns = new Map<string, object>();
  for (const [field, assignments] of Object.entries({unit, role, counter})) {
    for (const [column, value] of assignments) columns.set(column, {...columns.get(column), [field]: value});
  }
  const bytes = await readBytes(path);
  const {timeZone, dateOrder, decimal: mark} = options;
  const asSessions = (): Promise<SessionLog> =>
    readSessions(bytes, {timeZone, dateOrder, decimal: mark, unit: unit.at(-1)?.[1] as SessionOptions["unit"]});
  const asFound = (): Promise<Reading | SessionLog> =>
    readSeries(bytes, {...options, columns: Object.fromEntries(columns)}).catch((error: unknown) => {
      if (error instanceof SessionLogError) return asSessions();
      throw error;
    });
  const found = await aboutFile(path, sessions ? asSessions : asFound);
  const moment = (text: string, flag: string): number => parseMoment(text, options.timeZone ?? DEFAULT_TIME_ZONE, flag);
  const period = [from ? moment(from, "--from") : -Infinity, to ? moment(to, "--to") : Infinity];
  if ("sessions" in found) return printSessions(found, period, json);
  const {series, notes, warnings, tables} = found;
  const summaries = series.map((one) => summaryOf(within(one, period)));
  if (json) return printJson({series: summaries, notes, warnings, tables});
  printTable(
    ["series", "role", "start (UTC)", "minutes", "steps", "missing", "total or mean"],
    summaries.map((one) => [
      one.name,
      one.role,
      one.start,
      String(one.stepMinutes),
      decimal(one.steps),
      decimal(one.missingSteps),
      figureOf(one)
    ])
  );
  printAccounts(tables);
  printNotes(notes.filter((note) => !warnings.includes(note)));
  warnings.forEach(warn);
}

function printAccounts(tables: TableAccount[]): void {
  for (const [index, table] of tables.slice(0, MOST_TABLES_SHOWN).entries()) {
    console.log(`\n${printable(tableTitle(table, index, tables))}:`);
    for (const {part, fate} of accountInWords(table)) console.log(`  ${printable(part)}: ${fate}`);
  }
  if (tables.length > MOST_TABLES_SHOWN) console.log(`\nWith --json, all ${tables.length} tables are listed.`);
}

function within(series: FoundSeries, period: number[]): FoundSeries {
  const [from, to] = period.map((timeMs) => clamp(Math.ceil(stepAt(series.grid, timeMs)), 0, series.grid.steps));
  return {...series, grid: sliceGrid(series.grid, from, Math.max(from, to)), values: series.values.subarray(from, to)};
}

function figureOf({totalKwh, mean, unit}: Summary): string {
  if (totalKwh !== undefined) return `${decimal(totalKwh, 1)} kWh${unit === "kW" ? "" : "/m²"}`;
  return mean === null ? "–" : `${decimal(mean, unit === "EUR/kWh" ? 4 : 1)} ${unit}`;
}
