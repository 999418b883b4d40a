import Papa from "papaparse";
import {isNumber, stampIn} from "./cells.js";
import {chunksOf, lineCount} from "./lines.js";
import type {Sheet} from "./sheet.js";
import {parseClock} from "./stamps.js";

/** In order of preference: a comma inside a line may be a decimal mark, the others may not. */
const DELIMITERS = ["\t", ";", "|", ","];
const LINES_COMPARED = 40;

/** CSV and its kin. A table whose columns are only lined up with spaces counts too. */
export function delimitedSheet(name: string, bytes: Uint8Array): Sheet {
  const [head = ""] = chunksOf(bytes);
  const plain = findDelimiter(head);
  const inner = unwrapped(head) === head ? plain : findDelimiter(unwrapped(head));
  const isWrapped = inner.digits > 1.05 * plain.digits;
  const delimiter = /^"?sep=(.)"?$/im.exec(head.slice(0, 20))?.[1] ?? (isWrapped ? inner : plain).delimiter;
  return {
    name,
    context: head.slice(0, 20_000),
    delimiter,
    rowCount: lineCount(bytes),
    forEachRow(visit) {
      let line = 0;
      for (const lines of chunksOf(bytes)) {
        const chunk = isWrapped ? unwrapped(lines) : lines;
        const hasQuotes = chunk.includes('"');
        for (const cells of rowsOf(chunk, delimiter)) {
          line++;
          if (tidy(cells, hasQuotes) && visit(cells, line)) return;
        }
      }
    }
  };
}

/** A spreadsheet that expects another separator takes each line for one cell, and saves it quoted or padded. */
function unwrapped(chunk: string): string {
  return chunk
    .replace(/(?<![;,])[;,]+$/gm, "")
    .replace(/^"((?:[^"\n]|"")*)"$/gm, (_, line: string) => line.replaceAll('""', '"'));
}

function rowsOf(chunk: string, delimiter: string): Iterable<string[]> {
  return delimiter !== " " && chunk.includes('"') ? parse(chunk, delimiter) : plainRows(chunk, delimiter);
}

/** Trims the cells in place, and returns whether any holds something. */
function tidy(cells: string[], hasQuotes: boolean): boolean {
  let isFilled = false;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index].trim();
    // Some exports wrap cells as ="…" to keep a spreadsheet from changing them.
    cells[index] = hasQuotes && (cell.startsWith('="') || cell.startsWith('"')) ? cell.replace(/^=?"|"$/g, "") : cell;
    if (cell !== "") isFilled = true;
  }
  return isFilled;
}

/** Rows in which quotes play no part. They come one at a time, so that their cells are soon forgotten. */
function* plainRows(chunk: string, delimiter: string): Generator<string[]> {
  for (let from = 0; from <= chunk.length;) {
    const found = chunk.indexOf("\n", from);
    const line = chunk.slice(from, found < 0 ? chunk.length : found);
    yield delimiter === " " ? line.trim().split(/\s+/) : splitAt(line, delimiter);
    from += line.length + 1;
  }
}

/** As `line.split(delimiter)`, which is slower on short lines. */
function splitAt(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  let from = 0;
  for (let to = line.indexOf(delimiter); to >= 0; to = line.indexOf(delimiter, from)) {
    cells.push(line.slice(from, to));
    from = to + 1;
  }
  cells.push(line.slice(from));
  return cells;
}

/** A stray quote would swallow the lines after it, so a chunk that has one is read line by line. */
function parse(chunk: string, delimiter: string): string[][] {
  const parsed = (text: string): Papa.ParseResult<string[]> => Papa.parse<string[]>(text, {delimiter, newline: "\n"});
  const {data, errors} = parsed(chunk);
  const isSound = errors.length === 0 && data.every((cells) => cells.every((cell) => !/\n.*\d\d/.test(cell)));
  return isSound
    ? data
    : chunk
        .split("\n")
        .map((line) => (line.split('"').length % 2 ? (parsed(line).data[0] ?? []) : line.split(delimiter)));
}

/** Tries each separator, and takes the one that puts the most digits into cells that are a number or a time. */
function findDelimiter(text: string): {delimiter: string; digits: number} {
  const withDigits = text.split("\n").filter((line) => /\d/.test(line));
  const stride = Math.ceil(withDigits.length / LINES_COMPARED);
  const sample = withDigits.filter((_, index) => index % stride === (withDigits.length - 1) % stride).join("\n");
  const scores = DELIMITERS.map((delimiter) => (sample.includes(delimiter) ? digitsExplained(sample, delimiter) : 0));
  const best = Math.max(...scores);
  // Spaces also cut dates and notes into pieces that are numbers, so they must do much better.
  const hasSemicolons = sample.split("\n").every((line) => /;./.test(line));
  const bySpaces = hasSemicolons ? 0 : digitsExplained(sample, " ");
  if (bySpaces > 2 * best) return {delimiter: " ", digits: bySpaces / 2};
  return {delimiter: DELIMITERS[scores.findIndex((score) => score >= 0.95 * best)], digits: best};
}

function digitsExplained(text: string, delimiter: string): number {
  let digits = 0;
  for (const cells of rowsOf(text, delimiter)) {
    if (cells.length < 2 || !tidy(cells, true)) continue;
    for (const cell of cells)
      if (/\d/.test(cell) && (isNumber(cell) || stampIn(cell) || parseClock(cell)))
        digits += cell.replace(/\D/g, "").length;
  }
  return digits;
}
