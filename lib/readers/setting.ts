import type {Tally} from "./account.js";
import {knownColumn, type Layout} from "./layouts.js";
import type {ColumnOptions, ReadOptions, Report} from "./reading.js";
import type {Table} from "./shapes/shape.js";
import {sameName} from "./words.js";

/** All that the steps of reading one table share. */
export interface Setting extends Table, Report {
  readonly layout?: Layout;
  readonly options: ReadOptions;
  readonly tally: Tally;
}

/** What the user said about a column by its name. */
export function optionsFor(name: string, {columns = {}}: ReadOptions): ColumnOptions | undefined {
  return Object.entries(columns).find(([asked]) => asked !== "*" && sameName(asked, name))?.[1];
}

/** Whether the user or the publisher's layout names a column, which is then read whatever it looks like. */
export function isAskedFor(name: string, {options, layout}: Setting): boolean {
  return optionsFor(name, options) !== undefined || knownColumn(name, layout) !== undefined;
}
