/** A fault in what the user gave, as opposed to a fault in the program. Its message is fit to show as it is. */
export class InputError extends Error {
  override name = "InputError";
}

/** Also recognises an input error that has crossed a worker boundary, where only its name survives. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A value as it appears in a message: quoted if text, cut if long, and with no control characters. */
export function quote(value: unknown): string {
  const text = textOf(value);
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

function textOf(value: unknown): string {
  if (typeof value === "number") return String(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (value instanceof Promise) return "a promise";
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return `of type ${value.constructor.name}`;
  try {
    return JSON.stringify(value) ?? "missing";
  } catch {
    // It holds itself, or a BigInt.
    return "an object";
  }
}
