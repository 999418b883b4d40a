// Tables that stand next to each other, each with times of its own.
import {DAY_MS} from "../../series/grid.js";
import {groupBy, indices} from "../../series/vectors.js";
import {isNumber, roughMs} from "../cells.js";
import {roleOf} from "../roles.js";
import type {Cell, Sheet} from "../sheet.js";
import {lengthBetween} from "../stamps.js";
import {findStructure, type Structure} from "../structure.js";
import {momentCount, type TimeSource} from "../time-sources.js";
import {wordsOf} from "../words.js";
import type {Table} from "./shape.js";

/** The tables that this one falls into, if it has several sets of times with values between them. */
export function tablesSideBySide({sheet, structure}: Table): Table[] {
  const {names, sources, sample, timeColumns} = structure;
  if (sources.length < 2) return [];
  const valueColumns = indices(names.length).filter(
    (column) => !timeColumns.has(column) && sample.some((cells) => isNumber(cells[column]))
  );
  const valuesBefore = ({columns}: TimeSource): number => valueColumns.filter((column) => column < columns[0]).length;
  const [first, ...later] = groupBy(sources, valuesBefore).values();
  const sets = [first, ...later.filter((set) => hasOwnTimes(set[0], first[0], structure))].map((set) =>
    set.flatMap(({columns}) => columns)
  );
  if (sets.length < 2) return [];

  const valuesFollow =
    valuesBefore(first[0]) === 0 || valueColumns.some((column) => column > Math.max(...sets.at(-1)!));
  const edges = valuesFollow
    ? sets.slice(1).map((columns) => Math.min(...columns))
    : sets.slice(0, -1).map((columns) => Math.max(...columns) + 1);
  const tables = [0, ...edges].flatMap((from, index) => {
    const part = columnsOf(sheet, from, edges[index]);
    const own = findStructure(part);
    return own ? {sheet: part, structure: own, shape: "tables side by side"} : [];
  });
  return tables.length === sets.length ? tables : [];
}

/**
 * Whether a later time column belongs to another table. The end of an interval or the same moment in another zone
 * keeps close to the first column, and the time of a day's peak has no even step.
 */
function hasOwnTimes(later: TimeSource, first: TimeSource, {names, sample}: Structure): boolean {
  const nameOf = ({columns}: TimeSource): string => wordsOf(names[columns[0]]).replace(/[\d .]+/g, "");
  if (momentCount(later, sample) < 2 || momentCount(first, sample) < 2) return false;
  if (nameOf(later) === nameOf(first)) return true;
  const [ownRole, otherRole] = [later, first].map(({columns}) => roleOf(names[columns[0]], "kW"));
  if (ownRole !== otherRole && ownRole !== "unknown" && otherRole !== "unknown") return true;
  const rows = sample.filter((cells) => later.read(cells) && first.read(cells));
  const apartMs = rows.map((cells) => lengthBetween(first.read(cells)!, later.read(cells)!));
  const stepMs = evenStepOf(later, rows);
  if (Number.isNaN(stepMs)) return false;
  return stepMs !== evenStepOf(first, rows) || apartMs.every((ms) => Math.abs(ms) >= Math.max(DAY_MS, 2 * stepMs));
}

/** The step between most rows, or NaN if there is none. */
function evenStepOf({read}: TimeSource, rows: Cell[][]): number {
  const stamps = rows.map((cells) => read(cells)!);
  const steps = stamps
    .slice(1)
    .map((stamp, index) =>
      roughMs(stamp) === roughMs(stamps[index]) ? 0 : Math.abs(lengthBetween(stamps[index], stamp))
    );
  const usual = [...groupBy(steps, (ms) => ms)].find(([ms, alike]) => ms > 0 && alike.length > steps.length / 2);
  return usual?.[0] ?? NaN;
}

function columnsOf(sheet: Sheet, from: number, to?: number): Sheet {
  return {
    ...sheet,
    forEachRow(visit) {
      sheet.forEachRow((cells, line) => {
        const part = cells.slice(from, to);
        return part.some((cell) => cell !== "") && visit(part, line);
      });
    }
  };
}
