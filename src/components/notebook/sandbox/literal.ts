/** Plain data and dates as code that gives the same value. Anything else, or anything long, gives null. */
export function literalOf(value: unknown): string | null {
  try {
    const code = write(value, 0);
    return code.length <= MOST_CHARACTERS ? code : null;
  } catch {
    return null;
  }
}

const MOST_CHARACTERS = 20_000;
const DEEPEST = 10;

function write(value: unknown, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number" || typeof value === "boolean" || value === null || value === undefined)
    return String(value);
  if (value instanceof Date) return `new Date(${JSON.stringify(value)})`;
  if (depth < DEEPEST && Array.isArray(value)) return `[${value.map((item) => write(item, depth + 1)).join(", ")}]`;
  if (depth < DEEPEST && Object.getPrototypeOf(value) === Object.prototype) {
    const keyOf = (key: string): string => (/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key));
    return `{${Object.entries(value)
      .map(([key, item]) => `${keyOf(key)}: ${write(item, depth + 1)}`)
      .join(", ")}}`;
  }
  throw new TypeError("not plain data");
}
