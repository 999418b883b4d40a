import {isList, refuse} from "../validation/columns.js";

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

const KINDS = {
  text: {allowed: "text", holds: (value: unknown) => typeof value === "string"},
  number: {allowed: "a number", holds: Number.isFinite},
  "number or null": {
    allowed: "a number or null",
    holds: (value: unknown) => value === null || typeof value === "number"
  },
  numbers: {allowed: "a list of numbers", holds: isList},
  key: {
    allowed: "a name, or an object with a label and a colour",
    holds: (value: unknown) => typeof value === "string" || (isObject(value) && typeof value.label === "string")
  }
};

/** Refuses anything but a list of objects with these fields. Plot itself would draw an empty chart and say nothing. */
export function checkRows(rows: unknown, name: string, fields: Record<string, keyof typeof KINDS>): void {
  const shape = `{${Object.keys(fields).join(", ")}}`;
  if (!Array.isArray(rows)) refuse(name, rows, `a list of ${shape}`);
  rows.forEach((row: unknown, index) => {
    if (!isObject(row)) refuse(`${name}[${index}]`, row, shape);
    for (const [field, kind] of Object.entries(fields)) {
      if (!KINDS[kind].holds(row[field])) refuse(`${name}[${index}].${field}`, row[field], KINDS[kind].allowed);
    }
  });
}
