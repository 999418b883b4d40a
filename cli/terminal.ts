import {InvalidArgumentError} from "commander";

/** Text from a user's file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function warn(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

/**
 * Shows on standard error how far a run is, once it has taken a while: as one line that is rewritten on a terminal,
 * and elsewhere as a new line now and then. It needs no timer, so it also works while a solver holds the thread.
 */
export function progressLine(label: string): {show: (share: number) => void; clear: () => void} {
  const {stderr} = process;
  const [firstMs, everyMs] = stderr.isTTY ? [1000, 200] : [10_000, 10_000];
  let dueMs = performance.now() + firstMs;
  let isShown = false;
  const clear = (): void => void (isShown && stderr.isTTY && stderr.write("\r\x1b[K"));
  const show = (share: number): void => {
    if (performance.now() < dueMs) return;
    dueMs = performance.now() + everyMs;
    clear();
    stderr.write(`${label}: ${Math.floor(100 * share)}%${stderr.isTTY ? " (Ctrl-C stops)" : "\n"}`);
    isShown = true;
  };
  return {show, clear};
}

export function printJson(document: unknown): void {
  console.log(JSON.stringify(document, null, 2));
}

/** Prints rows under a header, in columns. Those that hold figures are aligned to the right. */
export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const lines = [header, ...rows].map((cells) => cells.map(printable));
  const columns = header.map((_, column) => ({
    width: lines.reduce((widest, cells) => Math.max(widest, cells[column].length), 0),
    isFigure: rows.every((cells) => /^([−-]?([€£]|[A-Z]{3} )?\d|–?$)/.test(cells[column]))
  }));
  for (const cells of lines) {
    const padded = columns.map(({width, isFigure}, column) => cells[column][isFigure ? "padStart" : "padEnd"](width));
    console.log(padded.join("  ").trimEnd());
  }
}

/** A parser for an option that takes a number within a range. */
export function numberFrom(
  least: number,
  most: number,
  kind: "number" | "whole number" = "whole number"
): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (value >= least && value <= most && (kind === "number" || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Allowed: a ${kind} from ${least} to ${most}.`);
  };
}

/** Prints a reader's notes as a list, below what was printed before. */
export function printNotes(notes: readonly string[]): void {
  if (notes.length > 0) console.log(`\n${notes.map((note) => `- ${printable(note)}`).join("\n")}`);
}
