// A list of JSON records as rows, however deep their fields are nested.
import {InputError} from "../validation/input-error.js";
import {isWrittenDate, stampIn} from "./cells.js";
import {namesFlow} from "./roles.js";
import {namesTime} from "./time-sources.js";
import {wordsOf} from "./words.js";

export type Json = Record<string, unknown>;

export const DEEPEST = 32;
const MOST_FIELDS = 5000;

export const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;

export function refuseDeep(depth: number): void {
  if (depth > DEEPEST) throw new InputError(`the JSON is nested more than ${DEEPEST} levels deep, which is the limit`);
}

/** Whether a field holds a date. A number does only if its name says so. */
export function isTimeField(field: string, value: unknown): boolean {
  if (typeof value === "string" && isWrittenDate(value)) return true;
  return typeof value === "number" && stampIn(value) !== undefined && namesTime(wordsOf(field));
}

/** The field that says what a record is about, such as its type. */
export function labelField(record: Json): string | undefined {
  const texts = Object.keys(record).filter((field) => typeof record[field] === "string");
  return (
    texts.find((field) => /^(type|name|label)$/i.test(field)) ??
    texts.find((field) => (record[field] as string).length < 40 && namesFlow(record[field] as string))
  );
}

/** A field, or one with fields inside it. */
interface Field {
  column?: number;
  readonly inner: Map<string, Field>;
}

/** Gives each field of some records a column, named by its path. */
export class RecordColumns {
  readonly names: string[] = [];
  private readonly root: Field = {inner: new Map()};

  constructor(records: readonly unknown[]) {
    for (const record of records) this.fill([], record, this.root, []);
  }

  cellsOf(record: unknown): unknown[] {
    const cells = new Array<unknown>(this.names.length).fill("");
    this.fill(cells, record, this.root, []);
    return cells;
  }

  private fill(cells: unknown[], value: unknown, field: Field, path: string[]): void {
    if (value === null && field.inner.size > 0) return;
    if (isScalar(value)) {
      if (path.length === 0) return;
      field.column ??= this.names.push(path.join(" ")) - 1;
      cells[field.column] = value;
      return;
    }
    refuseDeep(path.length);
    const isList = Array.isArray(value);
    for (const key in value as Json) {
      const inner = (value as Json)[key];
      // The items of a list go by their label, or else by their number.
      const label = isList && isObject(inner) ? labelField(inner) : undefined;
      const name = !isList ? key : label ? String((inner as Json)[label]) : String(Number(key) + 1);
      if (!field.inner.has(name)) field.inner.set(name, {inner: new Map()});
      if (this.names.length > MOST_FIELDS)
        throw new InputError(`the JSON's records have more than ${MOST_FIELDS} fields, which is the limit`);
      path.push(name);
      this.fill(cells, inner, field.inner.get(name)!, path);
      path.pop();
    }
  }
}
