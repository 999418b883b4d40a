// Compact ways to write a table in JSON, each turned into a plain list of records.
import {Duration} from "luxon";
import {numberIn} from "./cells.js";
import {isObject, isScalar, isTimeField, labelField, type Json} from "./json-records.js";
import {parseStamp} from "./stamps.js";
import {says, saysOnly, wordsOf} from "./words.js";

type Field = [name: string, value: unknown];
type List = [name: string, values: unknown[]];

const isScalarList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 1 && isScalar(value[0]) && isScalar(value.at(-1));

/** The records that the fields of an object make together, if they do. */
export function recordsOfFields(node: Json): Json[] | undefined {
  return namedRows(node) ?? numberedColumns(node) ?? listsSharingTimes(node) ?? stepsFromStart(node);
}

export function zipped(lists: List[]): Json[] {
  const length = Math.max(...lists.map(([, values]) => values.length));
  return Array.from({length}, (_, index) =>
    Object.fromEntries(lists.map(([field, values]) => [field, values[index] ?? null]))
  );
}

/** `{columns: ["time", "kWh"], values: [[…], …]}`, from InfluxDB, and from pandas with an `index` for the times. */
function namedRows(node: Json): Json[] | undefined {
  const names = node.columns ?? node.headers ?? node.fields;
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string")) return undefined;
  const rows = Object.values(node).find(
    (value): value is unknown[][] => Array.isArray(value) && Array.isArray(value[0]) && value[0].length === names.length
  );
  const index = Array.isArray(node.index) && isTimeField("time", node.index[0]) ? (node.index as unknown[]) : undefined;
  return rows?.map((row, at) => ({
    ...(index && {time: index[at]}),
    ...Object.fromEntries(names.map((name, column) => [name, row?.[column]]))
  }));
}

/** `{time: {"0": …, "1": …}, kWh: {"0": …, "1": …}}`, from pandas. */
function numberedColumns(node: Json): Json[] | undefined {
  const columns = Object.entries(node);
  const isNumbered = ([, column]: Field): boolean => isObject(column) && "0" in column && isScalar(column[0]);
  if (columns.length < 2 || !columns.every(isNumbered)) return undefined;
  const rows = Object.keys(columns[0][1] as Json);
  return zipped(columns.map(([name, column]) => [name, rows.map((row) => (column as Json)[row])]));
}

/** `{times: […], series: [{name: "import", data: […]}, …]}`, as charts take their data. */
function listsSharingTimes(node: Json): Json[] | undefined {
  const named = Object.values(node).flatMap((items) => (Array.isArray(items) ? (namedLists(items) ?? []) : []));
  if (named.length === 0) return undefined;
  const times = fieldsNear(node).find(([name, list]) => isScalarList(list) && isTimeField(name, list[0]))?.[1] as
    unknown[] | undefined;
  const fits = times && named.every(([, values]) => values.length === times.length);
  return fits ? zipped([["time", times], ...named]) : undefined;
}

/** The fields of an object, and those of the objects in it. */
function fieldsNear(node: Json): Field[] {
  return Object.entries(node).flatMap((field): Field[] => (isObject(field[1]) ? Object.entries(field[1]) : [field]));
}

function namedLists(items: unknown[]): List[] | undefined {
  const lists: List[] = [];
  for (const item of items) {
    const label = isObject(item) && labelField(item);
    const own = label ? Object.values(item).filter(isScalarList) : [];
    if (!label || own.length !== 1) return undefined;
    lists.push([[item[label], item.unit].join(" ").trim(), own[0]]);
  }
  return lists;
}

/** `{start: …, resolution: "PT15M", values: […]}`. The items may also be points with a `position`, counted from 1. */
function stepsFromStart(node: Json): Json[] | undefined {
  const step = Object.values(node).find((value) => typeof value === "string" && /^PT\d+[HMS]$/.test(value));
  if (!step) return undefined;
  const start = fieldsNear(node).find(
    ([name, value]) => typeof value === "string" && says(wordsOf(name), "start") && parseStamp(value)
  );
  const stamp = start && parseStamp(start[1] as string);
  const stepMs = Duration.fromISO(step as string).toMillis();
  // Without an offset, steps cannot be counted through a change of the clocks.
  if (!stamp || Number.isNaN(stamp.offsetMs)) return undefined;
  const timeAt = (index: number): Date => new Date(stamp.dayFirstMs - stamp.offsetMs + index * stepMs);

  const lists = Object.entries(node).filter((field): field is List => isScalarList(field[1]));
  if (lists.some(([name, values]) => isTimeField(name, values[0]))) return undefined;
  if (lists.length > 0) return zipped(lists).map((record, index) => ({start: timeAt(index).toJSON(), ...record}));
  const points = Object.values(node).find((value): value is Json[] => Array.isArray(value) && value.every(isObject));
  const position = Object.keys(points?.[0] ?? {}).find((name) => saysOnly(wordsOf(name), "period"));
  if (!position) return undefined;
  return points!.map(({[position]: count, ...rest}) => ({
    start: timeAt(numberIn(String(count)) - 1).toJSON(),
    ...rest
  }));
}
