import {indices} from "../series/vectors.js";
import {isNumber, isWord} from "./cells.js";
import type {Cell, Row} from "./sheet.js";
import {unitIn} from "./units.js";
import {wordsOf} from "./words.js";

const MOST_HEADER_ROWS = 10;

/** What the rows above a table say about its columns. */
export interface Header {
  readonly names: string[];
  /** Each name with what stands under it, such as a unit. */
  readonly headings: string[];
  /** The name that stands above several columns, such as "Import" above its energy and its cost; else empty. */
  readonly groups: string[];
  /** How many cells the row of names has. */
  readonly namedWidth: number;
  /** The titles and other rows above the table that are no part of its header. */
  readonly preamble: Cell[][];
}

export function givenHeader(names: readonly string[], above: Row[]): Header {
  const preamble = above.map(({cells}) => cells);
  return {names: [...names], headings: [...names], groups: names.map(() => ""), namedWidth: names.length, preamble};
}

/** Of the rows just above the data, the one with the most different words names the columns. The rest add to them. */
export function readHeader(above: Row[], data: Row[]): Header {
  const dataWidth = Math.max(...data.slice(0, 3).map(({cells}) => cells.length));
  const candidates = headerRows(above, data, dataWidth);
  const width = Math.max(dataWidth, filledWidth(candidates[0]?.cells ?? []));
  const texts = candidates.map(({cells}) =>
    indices(width).map((column) =>
      String(cells[column] ?? "")
        .replace(/^#\s*/, "")
        .replace(/\s+/g, " ")
    )
  );
  const nameAt = texts.reduce((best, cells, index) => (variety(cells) > variety(texts[best]) ? index : best), 0);
  const header = texts.slice(0, nameAt + 1).reverse();
  const used = candidates.slice(0, nameAt + 1);
  return {
    names: indices(width).map((column) => header[0]?.[column] || `column ${column + 1}`),
    headings: indices(width).map((column) =>
      header
        .map((cells) => cells[column])
        .join(" ")
        .trim()
    ),
    groups: groupsIn(texts[nameAt + 1] ?? [], width),
    namedWidth: candidates[nameAt]?.cells.length ?? width,
    preamble: above.filter((row) => !used.includes(row)).map(({cells}) => cells)
  };
}

/** The rows that may belong to the header, from the data upwards. */
function headerRows(above: Row[], data: Row[], width: number): Row[] {
  const lineStep = data.length > 1 ? data[1].line - data[0].line : 1;
  const nearest = above.slice(-MOST_HEADER_ROWS).reverse();
  // The title of a block of rows may stand between the header and the data.
  if (nearest.length > 1 && filledWidth(nearest[0].cells) === 1 && isRowOfNames(nearest[1].cells)) nearest.shift();
  const rows: Row[] = [];
  for (const row of nearest) {
    const {cells, line} = row;
    const isRule = !cells.some((cell) => /[\p{L}\d]/u.test(String(cell)));
    if (isRule) continue;
    const isLoneWord = filledWidth(cells) === 1;
    if (isLoneWord && (rows.length > 0 || !isWord(cells[0]) || cells.length < width)) break;
    if (rows.length > 0 && cells.length < rows[0].cells.length) break;
    const lowest = rows.at(-1);
    if (lowest && isRowOfNames(lowest.cells) && lowest.line - line > lineStep && variety(lowest.cells.map(String)) > 1)
      break;
    rows.push(row);
  }
  return rows;
}

/** Whether a row has several words and no number. */
export function isRowOfNames(cells: Cell[]): boolean {
  return !cells.some(isNumber) && cells.filter(isWord).length > 1;
}

function filledWidth(cells: Cell[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

function variety(cells: string[]): number {
  return new Set(cells.filter((cell) => cell && !isUnit(cell))).size;
}

function isUnit(cell: string): boolean {
  if (/^[[(].*[\])]$/.test(cell)) return true;
  return /^\W*([km]?wh?|eur|ct|€)\b/i.test(cell) && wordsOf(cell).length < 12 && unitIn(cell) !== undefined;
}

/** A group's name is written once, above the first of its columns. */
function groupsIn(cells: string[], width: number): string[] {
  if (!isRowOfNames(cells)) return indices(width).map(() => "");
  return indices(width).map((column) => cells.slice(0, column + 1).findLast(Boolean) ?? "");
}
