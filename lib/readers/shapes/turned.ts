// Tables whose times run along a row.
import {indices} from "../../series/vectors.js";
import {isNumber, isWrittenDate} from "../cells.js";
import {firstRows, type Cell, type Sheet} from "../sheet.js";
import {findStructure, SAMPLE_ROWS} from "../structure.js";
import {TITLE_LINE, type Table} from "./shape.js";

/** The table with rows and columns exchanged, if a row of dates stands above rows of numbers. */
export function turned(sheet: Sheet): Table | undefined {
  const rows = firstRows(sheet, SAMPLE_ROWS + 1).map(({cells}) => cells);
  if (rows.length > SAMPLE_ROWS) return undefined;
  const top = rows.findIndex((cells, index) => isRowOfDates(cells, rows[index + 1] ?? []));
  if (top < 0) return undefined;
  const body = rows.slice(top);
  const firstDate = body[0].findIndex(isWrittenDate);
  // The columns before the dates name the rows, and make one header. Its first cell is about those names.
  const header = body.map((cells, index) => (index === 0 ? "date" : cells.slice(0, firstDate).join(" ").trim()));
  const columns = indices(body[0].length).slice(firstDate);
  const turnedSheet: Sheet = {
    ...sheet,
    rowCount: columns.length,
    forEachRow(visit) {
      const titles = [...rows.slice(0, top), body[0].slice(0, firstDate)];
      if (titles.some((cells) => visit(cells, TITLE_LINE)) || visit(header, 0)) return;
      columns.some((column) =>
        visit(
          body.map((cells) => cells[column] ?? ""),
          column + 1
        )
      );
    }
  };
  const structure = findStructure(turnedSheet);
  return structure && {sheet: turnedSheet, structure, shape: "a column for each time"};
}

function isRowOfDates(cells: Cell[], below: Cell[]): boolean {
  const dated = indices(cells.length).filter((column) => isWrittenDate(cells[column]));
  return dated.length > 1 && !below.some(isWrittenDate) && dated.filter((column) => isNumber(below[column])).length > 1;
}
