// Tables that write each date once, and only times of day under it.
import {isNumber, isWrittenDate} from "../cells.js";
import {firstRows, type Cell, type Sheet} from "../sheet.js";
import {parseClock} from "../stamps.js";
import {findStructure} from "../structure.js";
import type {Table} from "./shape.js";

const ROWS_SEARCHED = 40;

/** The table with a date in every row, if it has one only in a day's first row or as the day's title. */
export function withDatesFilledDown(sheet: Sheet): Table | undefined {
  const rows = firstRows(sheet, ROWS_SEARCHED);
  for (const [index, {cells, line}] of rows.entries()) {
    const column = cells.findIndex(isWrittenDate);
    const below = rows.slice(index + 1, index + 3).map((row) => row.cells);
    const lacksDate = (other: Cell[]): boolean =>
      other.some(isNumber) && !other.some(isWrittenDate) && (other[column] === "" || isClock(other[column]));
    if (column < 0 || below.length < 2 || !below.every(lacksDate)) continue;
    const filled = filledDown(sheet, column, line);
    const structure = findStructure(filled);
    return structure && {sheet: filled, structure, shape: "each date only once"};
  }
  return undefined;
}

function isClock(cell: Cell | undefined): boolean {
  return typeof cell === "string" && !isNumber(cell) && parseClock(cell) !== undefined;
}

function filledDown(sheet: Sheet, column: number, firstLine: number): Sheet {
  return {
    ...sheet,
    forEachRow(visit) {
      let date: Cell = "";
      sheet.forEachRow((cells, line) => {
        const cell = cells[column];
        if (line < firstLine) return visit(cells, line);
        if (cell === "" || isClock(cell)) return visit(cells.with(column, `${date} ${cell}`.trim()), line);
        if (!isWrittenDate(cell)) return visit(cells, line);
        date = cell;
        return cells.some(isNumber) && visit(cells, line);
      });
    }
  };
}
