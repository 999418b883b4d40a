import {picked} from "../series/vectors.js";
import {quote} from "../validation/input-error.js";
import type {RawColumn} from "./columns.js";
import {looksLikeCounter} from "./counters.js";
import type {KnownColumn} from "./layouts.js";
import type {ColumnOptions, Role} from "./reading.js";
import {isOtherQuantity, roleOf} from "./roles.js";
import type {Setting, Timeline} from "./timeline.js";
import {unitIn, unitNamed, type UnitName} from "./units.js";
import {sameName, says, wordsOf} from "./words.js";

export interface Described {
  readonly column: RawColumn;
  readonly known?: KnownColumn;
  readonly given: ColumnOptions;
  /** Absent where nothing says what it is. */
  readonly unit?: UnitName;
  /** The unit is the one given for all columns that state none. */
  readonly isAssumed: boolean;
  readonly role: Role;
}

/** A column's unit and role: as the user gave them, else from its heading, the layout, or the text above the table. */
export function describe(
  column: RawColumn,
  {layout, options, structure, context, note}: Setting,
  isJson: boolean
): Described | undefined {
  const entries = Object.entries(options.columns ?? {});
  const given = entries.find(([name]) => name !== "*" && sameName(name, column.name))?.[1] ?? {};
  const fallback = options.columns?.["*"] ?? {};
  const known = layout?.columns?.find(({heading}) => heading.test(column.name));
  if (
    !given.unit &&
    !known &&
    (isOtherQuantity(column.heading) || (!unitIn(column.heading) && says(wordsOf(column.heading), "identifier"))) &&
    !fallback.unit
  )
    return undefined;

  const stated = layout?.only ? (known?.unit ?? unitIn(column.heading)) : (unitIn(column.heading) ?? known?.unit);
  let unit = given.unit ?? stated;
  let isAssumed = false;
  if (!unit) {
    const around = new Set((isJson ? context : structure.preamble).split("\n").flatMap((line) => unitIn(line) ?? []));
    if (around.size === 1) note(`The unit ${(unit = [...around][0])} is taken from the text around the table.`);
    else if ((unit = fallback.unit)) {
      isAssumed = true;
      note(`${quote(column.name)}: states no unit, and is read in ${unit}.`);
    }
  }
  const guessed = roleOf(column.heading || column.name, unit && unitNamed(unit).becomes);
  const role = given.role ?? known?.role ?? (guessed === "unknown" ? (fallback.role ?? guessed) : guessed);
  if (stated && given.unit && given.unit !== stated)
    note(`${quote(column.name)}: read in ${given.unit} as asked, though the file says ${stated}.`);
  return {column, known, given: {counter: fallback.counter, ...given}, unit, isAssumed, role};
}

/** Which columns of energy are counters. One that cannot tell by its values follows its heading or its neighbours. */
export function findCounters(columns: readonly Described[], timelineOf: (column: RawColumn) => Timeline): boolean[] {
  const verdicts = columns.map(({column, unit, given, known}) => {
    if (!unitNamed(unit!).isAmount) return null;
    const inOrder = (): Float64Array =>
      picked(column.values, timelineOf(column).rows).filter((value) => !Number.isNaN(value));
    return given.counter ?? known?.counter ?? looksLikeCounter(inOrder());
  });
  const neighboursCount = verdicts.includes(true) && !verdicts.includes(false);
  return verdicts.map(
    (verdict, index) =>
      verdict !== null && (verdict ?? (neighboursCount || says(wordsOf(columns[index].column.heading), "counter")))
  );
}
