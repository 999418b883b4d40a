import {groupBy} from "../series/vectors.js";
import {InputError, messageOf} from "../validation/input-error.js";
import {recordsOfFields, zipped} from "./json-forms.js";
import {isObject, isScalar, isTimeField, labelField, RecordColumns, refuseDeep, type Json} from "./json-records.js";
import {refuseManyTables} from "./limits.js";
import {namesFlow} from "./roles.js";
import {sheetOf, type Sheet} from "./sheet.js";
import {parseClock} from "./stamps.js";
import {unitIn} from "./units.js";
import {says, saysOnly, wordsOf} from "./words.js";

/** Where in a document something stands. */
interface Place {
  /** The fields that lead to it. */
  readonly path: readonly string[];
  /** What the nearest record around it is about. */
  readonly label: string;
  /** The texts, dates and identifiers of the records around it. */
  readonly facts: Readonly<Json>;
}

/** A list, or a part of one that goes on at the same place in other records. */
interface Piece extends Place {
  readonly records: readonly unknown[];
}

/** Comments, and the fence of a block of code, that come along when JSON is copied from a page. */
const LEAD = /^(\s*(\/\/|```).*\n)+/;

export function looksLikeJson(start: string): boolean {
  return /^\s*(\{|\[\s*[[{])/.test(start.replace(LEAD, ""));
}

/** The tables in a JSON document: lists of records, lists of rows, lists side by side, and maps from time to value. */
export function jsonSheets(name: string, text: string): Sheet[] {
  const pieces = [...piecesIn(parse(withoutLead(text)), {path: [], label: name, facts: {}})];
  const tables = groupBy(pieces, ({path, label}) => JSON.stringify([path, label]));
  refuseManyTables(tables.size);
  return [...tables.values()].map(sheetOfPieces);
}

function* piecesIn(node: unknown, place: Place): Generator<Piece> {
  if (isScalar(node)) return;
  refuseDeep(place.path.length);
  const key = place.path.at(-1) ?? "value";
  if (Array.isArray(node)) {
    const records = recordsOfList(node, key);
    if (records) yield {...place, records};
    else
      for (const item of node)
        yield* piecesIn(item, Array.isArray(item) ? {...place, path: [...place.path, key]} : place);
    return;
  }
  const entries = Object.entries(node as Json);
  if (entries.length > 0 && entries.every(([field]) => /^\d/.test(field)) && isKeyedByTime(entries[0])) {
    yield {
      ...place,
      records: entries.map(([time, value]) => (isObject(value) ? {time, ...value} : {time, [key]: value}))
    };
    return;
  }

  const label = labelField(node as Json);
  const inner = {
    label: label ? String((node as Json)[label]) : place.label,
    facts: {...place.facts, ...Object.fromEntries(entries.filter(isFact).slice(0, 50))}
  };
  Object.assign(inner.facts, unitsBeside(entries, inner.facts));
  const records = recordsOfFields(node as Json);
  if (records) {
    yield {...place, ...inner, records};
    return;
  }
  const lists = entries.filter(([, value]) => Array.isArray(value) && value.length > 1 && isScalar(value[0]));
  if (lists.length > 1) yield {...place, ...inner, records: zipped(lists as [string, unknown[]][])};
  for (const [field, value] of entries) {
    const units = (node as Json)[`${field}_units`];
    const child = isObject(units) && isObject(value) ? withUnits(value, units) : value;
    // Days that are keys hold pieces of one table.
    if (isTimeField("", field)) yield* piecesIn(child, {...place, ...inner, facts: {...inner.facts, date: field}});
    else yield* piecesIn(child, {...inner, path: [...place.path, field]});
  }
}

/** Where no unit is known yet, an object beside the lists may describe them, as in `"type": {"unit": "W"}`. */
function unitsBeside(entries: [string, unknown][], facts: Json): Json {
  const stated = entries.flatMap(([field, value]): [string, unknown][] =>
    isObject(value) &&
    typeof value.unit === "string" &&
    Object.values(value).every((inner) => typeof inner !== "number" && isScalar(inner))
      ? [[`${field} unit`, value.unit]]
      : []
  );
  if (stated.length === 0 || Object.entries(facts).some((fact) => unitIn(fact.join(": ")))) return {};
  return Object.fromEntries(stated);
}

function isKeyedByTime([time, value]: [string, unknown]): boolean {
  const isTime = /^\d{4}/.test(time) || isTimeField("", time) || parseClock(time) !== undefined;
  return isTime && (isScalar(value) || ((/^\d{9}/.test(time) || isTimeField("", time)) && !holdsTable(value)));
}

function isFact([field, value]: [string, unknown]): boolean {
  if (typeof value !== "number") return typeof value === "string";
  return isTimeField(field, value) || says(wordsOf(field), "identifier", "label");
}

/** The items of a list as records, unless the tables lie deeper. */
function recordsOfList(items: unknown[], key: string): unknown[] | undefined {
  const [first] = items;
  if (isObject(first)) return items.slice(0, 20).some((item) => holdsTable(item)) ? undefined : items;
  if (!Array.isArray(first) || !first.every(isScalar)) return undefined;
  const hasHeader = first.every((cell) => typeof cell === "string" && !/^\d/.test(cell));
  const header = hasHeader
    ? (first as string[])
    : first.map((_, column) => (column === 0 ? "time" : first.length > 2 ? `${key} ${column}` : key));
  return items.slice(+hasHeader).map((row) => recordOf(header, (column) => [row].flat()[column]));
}

/** Whether somewhere inside a value there is a list whose items tell their own time. */
function holdsTable(value: unknown, depth = 0): boolean {
  if (isScalar(value)) return false;
  refuseDeep(depth);
  if (!Array.isArray(value)) {
    const entries = Object.entries(value as Json);
    return entries.some(([field, inner]) => tellsTime("", field) || holdsTable(inner, depth + 1));
  }
  const [first] = value as unknown[];
  if (isScalar(first)) return tellsTime("time", first) && (typeof first === "string" || Number(first) > 1e8);
  return (
    Object.entries(first as Json).some(([field, inner]) => tellsTime(field, inner)) || holdsTable(first, depth + 1)
  );
}

function tellsTime(field: string, value: unknown): boolean {
  if (typeof value === "string" && value.includes(":") && parseClock(value)) return true;
  return isTimeField(field, value) || (isScalar(value) && saysOnly(wordsOf(field), "hour", "period"));
}

function recordOf(header: string[], valueAt: (column: number) => unknown): Json {
  return Object.fromEntries(header.map((field, column) => [field, valueAt(column)]));
}

function withUnits(lists: Json, units: Json): Json {
  return Object.fromEntries(
    Object.entries(lists).map(([field, values]) => [`${field} [${String(units[field])}]`, values])
  );
}

/** The pieces of one table. What differs between the records around them becomes columns, as does a date that they lack. */
function sheetOfPieces(pieces: Piece[]): Sheet {
  const [{label, facts, path}] = pieces;
  const records = pieces.flatMap((piece) => piece.records);
  const columns = new RecordColumns(records);
  const hasDate = columns.cellsOf(records[0]).some((cell, column) => isTimeField(columns.names[column], cell));
  const inherited = Object.keys(facts).filter((field) =>
    isTimeField(field, facts[field]) ? !hasDate : pieces.some((piece) => piece.facts[field] !== facts[field])
  );
  // A bare value is called after the field that holds its list, as in {"import": [{"time": …, "value": …}]}.
  const listName = path.findLast(namesFlow) ?? "";
  const header = [...columns.names, ...inherited];
  const owners = pieces.flatMap((piece) => piece.records.map(() => piece));
  const context = [
    ...Object.entries(facts).map(([field, value]) => `${field}: ${String(value).slice(0, 200)}`),
    header.filter((field) => !unitIn(field)).join()
  ];
  const rowAt = (index: number): unknown[] => {
    if (index === 0) return header;
    const cells = columns.cellsOf(records[index - 1]);
    for (const field of inherited) cells.push(owners[index - 1].facts[field]);
    return cells;
  };
  return {
    ...sheetOf(namesFlow(label) ? label : listName || label, context.join("\n"), records.length + 1, rowAt),
    isJson: true
  };
}

function withoutLead(text: string): string {
  return LEAD.test(text) ? text.replace(LEAD, "").trimEnd().replace(/```$/, "") : text;
}

/** One document, or one on each line. */
function parse(text: string): unknown {
  const strictly = (json: string): unknown => JSON.parse(json);
  const leniently = (json: string): unknown => strictly(withoutLiberties(json));
  const byLine = (json: string): unknown =>
    withoutLiberties(json)
      .split("\n")
      .filter((line) => line.trim())
      .map(strictly);
  let fault: unknown;
  for (const way of [strictly, leniently, byLine]) {
    try {
      return way(text);
    } catch (error) {
      fault ??= error;
    }
  }
  throw new InputError(`the JSON is damaged or cut short (${messageOf(fault).replace(/\s+/g, " ").slice(0, 120)})`);
}

/** Python writes NaN and Infinity, and people leave a comma after the last item. Text in quotes stays as it is. */
function withoutLiberties(json: string): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|,(?=\s*[\]}])/g, (found) =>
    found.startsWith('"') ? found : found === "," ? "" : "null"
  );
}
