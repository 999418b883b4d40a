import type {Sheet} from "../sheet.js";
import type {Structure} from "../structure.js";

/** A table with a row for each time, whatever shape it had in the file. */
export interface Table {
  readonly sheet: Sheet;
  readonly structure: Structure;
  /** How it stood in the file, if that was not with a row for each time. */
  readonly shape?: string;
  /** The names of columns that have no place in the new shape. */
  readonly lostColumns?: readonly string[];
}

/** A new header is put on line 0. Titles go well above it, so that they are not taken for a part of it. */
export const TITLE_LINE = -10;
