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
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "missing");
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}
