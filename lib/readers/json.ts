import {InputError, messageOf} from "../validation/input-error.js";
import {sheetOf, type Sheet} from "./sheet.js";
import {unitIn} from "./units.js";

type Json = Record<string, unknown>;

const DEEPEST = 8;
const MOST_TABLES = 200;

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;

/** The tables in a JSON document: lists of records, lists of rows, lists side by side, and maps from time to value. */
export function jsonSheets(name: string, text: string): Sheet[] {
  const sheets: Sheet[] = [];

  function search(node: unknown, key: string, label: string, facts: string[], depth: number): void {
    if (isScalar(node) || depth > DEEPEST || sheets.length >= MOST_TABLES) return;
    const add = (header: string[], count: number, rowAt: (index: number) => unknown[]): void =>
      void sheets.push({
        ...sheetOf(label, [...facts, header.filter((field) => !unitIn(field)).join()].join("\n"), count + 1, (index) =>
          index === 0 ? header : rowAt(index - 1)
        ),
        isJson: true
      });

    if (Array.isArray(node)) {
      const items = node as unknown[];
      const [first] = items;
      if (isObject(first) && !Object.values(first).some((value) => Array.isArray(value) && value.length > 0)) {
        const header = [...new Set(items.slice(0, 500).flatMap((item) => Object.keys(flattened(item))))];
        add(header, items.length, (index) => {
          const record = flattened(items[index]);
          return header.map((field) => record[field]);
        });
      } else if (Array.isArray(first) && first.every(isScalar)) {
        const hasHeader = first.every((cell) => typeof cell === "string" && !/^\d/.test(cell));
        const header = hasHeader
          ? (first as string[])
          : first.map((_, column) => (column === 0 ? "time" : first.length > 2 ? `${key} ${column}` : key));
        add(header, items.length - +hasHeader, (index) => [items[index + +hasHeader]].flat());
      } else {
        for (const item of items) search(item, key, label, facts, depth + 1);
      }
      return;
    }

    const entries = Object.entries(node as Json);
    if (entries.length > 0 && entries.every(([time, value]) => /^\d{4}/.test(time) && isScalar(value))) {
      return add(["time", key], entries.length, (index) => entries[index]);
    }
    const scalars = entries.filter(([, value]) => typeof value === "string") as [string, string][];
    const known = [...facts, ...scalars.slice(0, 50).map(([field, value]) => `${field}: ${value.slice(0, 200)}`)];
    const ownLabel = scalars.find(([field]) => /^(type|name|label)$/i.test(field))?.[1] ?? label;
    const lists = entries.filter(([, value]) => Array.isArray(value) && value.length > 1 && isScalar(value[0])) as [
      string,
      unknown[]
    ][];
    [facts, label] = [known, ownLabel];
    if (lists.length > 1)
      add(
        lists.map(([field]) => field),
        lists[0][1].length,
        (index) => lists.map(([, values]) => values[index])
      );
    for (const [field, value] of entries) {
      const units = (node as Json)[`${field}_units`];
      search(isObject(units) && isObject(value) ? withUnits(value, units) : value, field, label, facts, depth + 1);
    }
  }

  search(parse(text), "value", name, [], 0);
  return sheets;
}

function withUnits(lists: Json, units: Json): Json {
  return Object.fromEntries(
    Object.entries(lists).map(([field, values]) => [`${field} [${String(units[field])}]`, values])
  );
}

/** A record with the fields of its inner records lifted out. */
function flattened(record: unknown): Json {
  if (!isObject(record) || !Object.values(record).some(isObject)) return isObject(record) ? record : {};
  return Object.fromEntries(
    Object.entries(record).flatMap(([field, value]): [string, unknown][] =>
      isObject(value) ? Object.entries(value).map(([inner, cell]) => [`${field} ${inner}`, cell]) : [[field, value]]
    )
  );
}

/** One document, or one on each line. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      return text
        .split("\n")
        .filter((line) => line.trim())
        .map((line) => JSON.parse(line) as unknown);
    } catch {
      throw new InputError(`the JSON is damaged or cut short (${messageOf(error).slice(0, 120)})`);
    }
  }
}
