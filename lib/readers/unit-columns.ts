// Columns of text that give the unit of each row.
import type {Labels} from "./labels.js";
import {LabelColumn} from "./label-column.js";
import type {RawColumn} from "./raw-column.js";
import {unitIn, unitNamed} from "./units.js";
import {wordsOf} from "./words.js";

export function holdsUnits({column: {labels}, position}: Labels): boolean {
  const isUnit = (label: string): boolean =>
    label.length < 16 &&
    !/ \w{4}/.test(label) &&
    (unitIn(label) !== undefined || /^(m3|m³|k?varh?|%|v|a|l)$/i.test(label));
  return position !== undefined && labels.some(unitIn) && labels.every((label) => label === "" || isUnit(label));
}

/** Of several columns of units, a column has the one that shares its name, or else the one that follows it. */
export function unitColumnOf({heading, position}: RawColumn, unitColumns: Labels[]): Labels | undefined {
  if (unitColumns.length <= 1) return unitColumns[0];
  const stem = (text: string): string =>
    wordsOf(text)
      .replace(/[^ ]+ $/, "")
      .trim();
  return (
    unitColumns.find(
      (units) => stem(units.heading) && [stem(heading), wordsOf(heading).trim()].includes(stem(units.heading))
    ) ?? unitColumns.find((units) => units.position === position + 1)
  );
}

/** The column with one unit for each quantity, such as kWh for both Wh and kWh. Nothing if it already has. */
export function withOnePrefix(units: Labels): Labels | undefined {
  const {labels, codes} = units.column;
  const meanings = labels.map((label) => unitIn(label) && unitNamed(unitIn(label)!));
  const firstAlike = meanings.map((own, code) =>
    own ? meanings.findIndex((other) => other?.becomes === own.becomes && other.isAmount === own.isAmount) : code
  );
  if (firstAlike.every((first, code) => first === code)) return undefined;
  const column = new LabelColumn();
  for (const code of codes) column.add(labels[firstAlike[code]]);
  const factors = codes.map((code) => (meanings[code]?.factor ?? 1) / (meanings[firstAlike[code]]?.factor ?? 1));
  return {...units, column, factors};
}
