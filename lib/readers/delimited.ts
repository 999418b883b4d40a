import Papa from "papaparse";
import {InputError} from "../validation/input-error.js";
import type {Sheet} from "./sheet.js";

/** In order of preference: a comma inside a line may be a decimal mark, the others may not. */
const DELIMITERS = ["\t", ";", "|", ","];
const CHUNK_LENGTH = 1 << 20;
const LONGEST_LINE = 100_000;

/** CSV and its kin. A table whose columns are only lined up with spaces counts too. */
export function delimitedSheet(name: string, raw: string): Sheet {
  const text = raw.includes("\r") ? raw.replace(/\r+\n?/g, "\n") : raw;
  const head = text.slice(0, 200_000);
  const delimiter = /^"?sep=(.)"?$/im.exec(head.slice(0, 20))?.[1] ?? findDelimiter(head.split("\n"));
  return {
    name,
    context: head.slice(0, 20_000),
    delimiter,
    forEachRow(visit) {
      let line = 0;
      for (const chunk of chunksOf(text)) {
        const hasQuotes = chunk.includes('"');
        for (const cells of hasQuotes && delimiter !== " " ? parse(chunk, delimiter) : plainRows(chunk, delimiter)) {
          line++;
          let isBlank = true;
          for (let index = 0; index < cells.length; index++) {
            const cell = cells[index].trim();
            // Some exports wrap cells as ="…" to keep a spreadsheet from changing them.
            cells[index] =
              hasQuotes && (cell.startsWith('="') || cell.startsWith('"')) ? cell.replace(/^=?"|"$/g, "") : cell;
            if (cell !== "") isBlank = false;
          }
          if (!isBlank && visit(cells, line)) return;
        }
      }
    }
  };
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
  const rowsOf = (text: string): Papa.ParseResult<string[]> => Papa.parse<string[]>(text, {delimiter, newline: "\n"});
  const {data, errors} = rowsOf(chunk);
  const isSound = errors.length === 0 && data.every((cells) => cells.every((cell) => !/\n.*\d\d/.test(cell)));
  return isSound
    ? data
    : chunk
        .split("\n")
        .map((line) => (line.split('"').length % 2 ? (rowsOf(line).data[0] ?? []) : line.split(delimiter)));
}

/** Whole lines, about a megabyte at a time, so that the cells of a large file are never all in memory. */
function* chunksOf(text: string): Generator<string> {
  for (let from = 0; from < text.length;) {
    const found = text.indexOf("\n", from + (from === 0 ? CHUNK_LENGTH / 16 : CHUNK_LENGTH));
    const to = found < 0 ? text.length : found;
    if (to - text.lastIndexOf("\n", to - 1) > LONGEST_LINE)
      throw new InputError(`a line is longer than ${LONGEST_LINE} characters, so this is not a table`);
    yield text.slice(from, to);
    from = to + 1;
  }
}

function findDelimiter(lines: string[]): string {
  const sample = lines
    .filter((line) => /\d/.test(line) && line.length < LONGEST_LINE)
    .slice(0, 400)
    .map((line) => line.replace(/"[^"]*"/g, ""));
  const counts = DELIMITERS.map((delimiter) => sample.filter((line) => line.includes(delimiter)).length);
  const most = Math.max(...counts);
  return most > 0.3 * sample.length ? DELIMITERS[counts.findIndex((count) => count > 0.6 * most)] : " ";
}
