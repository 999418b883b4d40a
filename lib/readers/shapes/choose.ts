import {roughMs} from "../cells.js";
import type {Layout} from "../layouts.js";
import type {Sheet} from "../sheet.js";
import {findStructure} from "../structure.js";
import {withRowForEachStep} from "./day-rows.js";
import {withDatesFilledDown} from "./filled-down.js";
import type {Table} from "./shape.js";
import {tablesSideBySide} from "./side-by-side.js";
import {turned} from "./turned.js";

/** Readings are compared on this many lines of data. */
const LINES_COMPARED = 40;

/**
 * The tables at the start of a sheet. Each plausible shape is tried, and the reading that finds the most moments in
 * the same lines wins, as it leaves the fewest times unexplained. Of equal readings the plainest counts.
 */
export function tablesIn(sheet: Sheet, layout?: Layout): Table[] {
  const structure = findStructure(sheet, layout);
  if (structure && layout?.only) return [{sheet, structure}];
  const readings = [structure && {sheet, structure}, turned(sheet), withDatesFilledDown(sheet)]
    .filter((table) => table !== undefined)
    .flatMap((table) => [[table], withRowForEachStep(table), tablesSideBySide(table)])
    .filter((tables) => tables.length > 0);
  if (readings.length <= 1) return readings[0] ?? [];
  const scores = readings.map((tables) => tables.reduce((sum, table) => sum + momentsIn(table), 0));
  return readings[scores.indexOf(Math.max(...scores))];
}

function momentsIn({sheet, structure: {firstLine, stampOf}}: Table): number {
  const moments = new Set<number>();
  sheet.forEachRow((cells, line) => {
    if (line >= firstLine) moments.add(roughMs(stampOf(cells)));
    return line > firstLine + LINES_COMPARED;
  });
  moments.delete(NaN);
  return moments.size;
}
