// Tables in which columns of text say what each row holds.
import {MOST_LABELS, type LabelColumn} from "./label-column.js";
import {allRows, rowsByTime, withRows, type Clock, type RawColumn} from "./raw-column.js";
import {fits, namesFlow, roleOf} from "./roles.js";
import {holdsUnits, unitColumnOf, withOnePrefix} from "./unit-columns.js";
import {unitIn} from "./units.js";
import {says, wordsOf} from "./words.js";

/** More shared times than this are no effect of the clocks going back. */
const MOST_REPEATS_BY_CHANCE = 24;
const MOST_DIVIDING_COLUMNS = 4;

export interface Labels {
  /** Its position in the table. The titles above blocks of rows have none. */
  readonly position?: number;
  readonly heading: string;
  readonly column: LabelColumn;
  readonly isNumeric: boolean;
  /** For units that were made alike, what the value in each row must be multiplied by. */
  readonly factors?: Float64Array;
}

/**
 * The labels that divide the rows into series. Those that name units or different roles always do. Others do if they
 * explain why rows share a time, in whatever order the rows come.
 */
export function dividingLabels(all: Labels[], clock: Clock, numericColumns: number): Labels[] {
  const candidates = all.filter(
    (labels) => !isAbout(labels, "status") && !holdsUnits(labels) && !(labels.isNumeric && numericColumns === 1)
  );
  const named = candidates.find((labels) => isAbout(labels, "label") && !labels.isNumeric);
  const chosen = named ? [named] : [];
  if (!named || roleCount(named) < 2) chosen.push(...candidates.filter((labels) => roleCount(labels) > 1).slice(0, 1));
  const units = all.filter((labels) => holdsUnits(labels) && labels.column.labels.filter(Boolean).length > 1);

  const varying = candidates.filter(({column}) => column.labels.length > 1);
  const order = varying.some((labels) => !chosen.includes(labels)) ? rowsByTime(clock) : undefined;
  while (order && chosen.length < MOST_DIVIDING_COLUMNS) {
    const repeatsWith = (more: Labels[]): number => repeatsOf(keysOf([...chosen, ...more]), order, clock);
    const repeats = repeatsWith([]);
    if (repeats === 0) break;
    const [best] = varying
      .filter((labels) => !chosen.includes(labels))
      .map((labels) => ({labels, explained: repeats - repeatsWith([labels])}))
      .filter(({labels, explained}) => explainsEnough(labels, explained, order.length))
      .sort((a, b) => b.explained - a.explained || meaningOf(b.labels) - meaningOf(a.labels));
    if (!best) break;
    chosen.push(best.labels);
  }
  return [...chosen, ...units];
}

/** Rows in Wh among rows in kWh are of one series, unless they share their times with those. */
export function withUnitsAlike(all: Labels[], clock: Clock, numericColumns: number): Labels[] {
  const alike = all.map((labels) => (holdsUnits(labels) ? withOnePrefix(labels) : undefined));
  if (!alike.some(Boolean)) return all;
  const dividing = dividingLabels(all, clock, numericColumns);
  const order = rowsByTime(clock);
  const apart = keysOf(dividing);
  return all.map((units, index) => {
    const merged = alike[index];
    if (!merged) return units;
    const together = keysOf(dividing.map((labels) => (labels === units ? merged : labels)));
    const clashes = repeatsOf(together, order, clock) - repeatsOf(apart, order, clock);
    const joinsRows = new Set(together).size < new Set(apart).size;
    return joinsRows && !explainsEnough(units, clashes, order.length) ? merged : units;
  });
}

function isAbout({heading}: Labels, concept: "status" | "label" | "identifier"): boolean {
  return says(wordsOf(heading), concept);
}

function roleCount({column}: Labels): number {
  const roles = new Set(column.labels.map((label) => roleOf(label, "kW")));
  roles.delete("unknown");
  return roles.size;
}

/** Of labels that divide the rows alike, the one that tells most makes the best names. */
function meaningOf(labels: Labels): number {
  return labels.isNumeric ? -1 : roleCount(labels);
}

/** A label such as "peak" or "CEST" happens to tell a few rows apart. One that divides series does so for many. */
function explainsEnough({column}: Labels, explained: number, rowCount: number): boolean {
  const minority = rowCount - Math.max(...column.counts());
  return explained > 0 && (explained >= minority / 2 || explained > Math.max(MOST_REPEATS_BY_CHANCE, rowCount / 50));
}

/** For each row, a number that stands for its combination of labels. */
function keysOf(labels: Labels[]): Float64Array | undefined {
  if (labels.length === 0) return undefined;
  const keys = labels[0].column.codes.slice();
  for (const {column} of labels.slice(1)) {
    const {codes} = column;
    for (let row = 0; row < keys.length; row++) keys[row] = keys[row] * (MOST_LABELS + 1) + codes[row];
  }
  return keys;
}

/** How many rows have the time and the key of an earlier row. */
function repeatsOf(keys: Float64Array | undefined, order: Uint32Array, {wallMs}: Clock): number {
  const latestMs = new Map<number, number>();
  let repeats = 0;
  for (const row of order) {
    const key = keys?.[row] ?? 0;
    if (latestMs.get(key) === wallMs[row]) repeats++;
    else latestMs.set(key, wallMs[row]);
  }
  return repeats;
}

/** Makes a column for each combination of labels. Text that is the same in all its rows becomes its unit or a hint. */
export function splitByLabels(wide: RawColumn[], dividing: Labels[], all: Labels[]): RawColumn[] {
  if (wide.length === 0) return [];
  const texts = all.filter(
    (labels) => !labels.isNumeric && !isAbout(labels, "status") && !isAbout(labels, "identifier")
  );
  const naming = dividing.filter((labels) => !holdsUnits(labels));
  const unitColumns = texts.filter(holdsUnits);
  // Text speaks of the measured values, and not of a quality code that stands beside them.
  const measured = wide.filter(({heading}) => namesFlow(heading) || says(wordsOf(heading), "value", "counter"));
  const isSpokenOf = ({position}: RawColumn): boolean =>
    measured.length === 0 || measured.some((column) => column.position === position);

  const unitsOf = (column: RawColumn): Labels | undefined =>
    !unitIn(column.heading) && (isSpokenOf(column) || unitColumns.length > 1)
      ? unitColumnOf(column, unitColumns)
      : undefined;
  const rescaled = wide.map((column) => {
    const factors = unitsOf(column)?.factors;
    return factors ? {...column, values: column.values.map((value, row) => value * factors[row])} : column;
  });

  const groups = rowGroups(dividing.filter(({column}) => column.labels.length > 1));
  return (groups ?? [undefined]).flatMap((rows) => {
    const title = naming
      .map((labels) => textIn(labels, rows))
      .filter(Boolean)
      .join(" ");
    const hints = texts
      .filter((labels) => !dividing.includes(labels) && !holdsUnits(labels))
      .map((labels) => (labels.position === undefined ? withoutFileWords(textIn(labels, rows)) : textIn(labels, rows)))
      .filter(Boolean);
    return (rows ? withRows(rescaled, rows) : rescaled).map((column) => {
      const name = !title ? column.name : wide.length === 1 ? title : `${title} ${column.name}`;
      const unitColumn = unitsOf(column);
      const offered = unitColumn ? textIn(unitColumn, rows) : "";
      const unit = !unitIn(offered) || fits(unitIn(offered)!, column.heading) ? offered : "";
      const heading = `${isSpokenOf(column) ? title : ""} ${column.heading}${unit && ` [${unit}]`}`.trim();
      return {...column, name, heading, hints: isSpokenOf(column) ? [...column.hints, ...hints] : column.hints};
    });
  });
}

/** Above a table, "export" mostly names the file and not a flow of energy. */
export function withoutFileWords(title: string): string {
  return /e(x|ks)port/i.test(title) ? "" : title;
}

/** The rows of each combination of labels, in order of first appearance. */
function rowGroups(labels: Labels[]): Uint32Array[] | undefined {
  const keys = keysOf(labels);
  if (!keys) return undefined;
  const groups = new Map<number, number[]>();
  for (const row of allRows(keys.length)) {
    if (!groups.has(keys[row])) groups.set(keys[row], []);
    groups.get(keys[row])!.push(row);
  }
  return [...groups.values()].map((rows) => Uint32Array.from(rows));
}

/** The one label that some rows have, apart from blanks; empty if they differ. Without rows, all are meant. */
function textIn({column}: Labels, rows?: Uint32Array): string {
  const filled = column.labels.filter(Boolean);
  if (column.labels.length === 1 || !rows) return filled.length === 1 ? filled[0] : "";
  const {codes} = column;
  const found = new Set<number>();
  for (const row of rows) if (column.labels[codes[row]] && found.add(codes[row]).size > 1) return "";
  return column.labels[[...found][0]] ?? "";
}
