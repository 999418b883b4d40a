// Columns of numbers that measure nothing.
import {namesFlow, roleOf} from "./roles.js";
import type {ColumnCells} from "./rows.js";
import {isAskedFor, type Setting} from "./setting.js";
import {unitIn} from "./units.js";
import {says, saysOnly, wordsOf} from "./words.js";

/** A whole number from here up that never changes is taken for the number of a meter or a customer. */
const LEAST_IDENTIFIER = 1000;

/** Leaves out identifiers, row numbers and parts of the date, unless the table has no other numbers. */
export function withoutIdentifiers(columns: ColumnCells[], setting: Setting): ColumnCells[] {
  const fates = columns.map((cells) => fateOf(cells, setting));
  if (fates.every(Boolean)) return columns;
  return columns.filter(({column}, index) => {
    const fate = fates[index];
    if (fate) setting.tally.dropColumn(setting.structure.names[column], fate);
    return !fate;
  });
}

function fateOf({column, numbers}: ColumnCells, setting: Setting): string | undefined {
  const {names, headings} = setting.structure;
  const heading = `${headings[column]} ${numbers!.suffix}`;
  const words = wordsOf(heading);
  if (isAskedFor(names[column], setting) || unitIn(heading) || roleOf(heading) === "price") return undefined;
  if (says(words, "counter", "register") || (namesFlow(heading) && !says(words, "identifier"))) return undefined;
  if (says(words, "identifier")) return "an identifier";
  if (saysOnly(words, "year", "month", "hour", "minute", "period")) return "a part of the date or time";
  const values = numbers!.soFar;
  const [first] = values;
  if (values.length < 2 || !Number.isInteger(first)) return undefined;
  const least = saysOnly(words, "meter") ? 1 : LEAST_IDENTIFIER;
  if (first >= least && values.every((value) => value === first)) return "an identifier";
  const countsRows = values.length > 2 && words.trim() === "" && values.every((value, row) => value === first + row);
  return countsRows ? "the number of the row" : undefined;
}
