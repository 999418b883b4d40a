// The unit and the role of each column.
import {quote} from "../validation/input-error.js";
import {knownColumn, type KnownColumn} from "./layouts.js";
import type {RawColumn} from "./raw-column.js";
import {about, type ColumnOptions, type Role} from "./reading.js";
import {fits, isOtherQuantity, namesFlow, roleOf} from "./roles.js";
import {optionsFor, type Setting} from "./setting.js";
import {isForeignPrice, unitIn, unitNamed, type UnitName} from "./units.js";
import {says, saysOnly, wordsOf} from "./words.js";

export interface Described {
  readonly column: RawColumn;
  readonly known?: KnownColumn;
  readonly given: ColumnOptions;
  /** Absent where nothing says what it is. */
  readonly unit?: UnitName;
  /** The unit is the one given for all columns that state none. */
  readonly isAssumed: boolean;
  readonly role: Role;
  /** The text that told the role. It is absent if the user or the publisher's layout did, which is then final. */
  readonly roleText?: string;
}

/**
 * Each column's unit and role: as the user gave them, else from its heading, the layout, or the text around it.
 * Columns of other quantities are not among the result.
 */
export function describeColumns(columns: RawColumn[], setting: Setting): Described[] {
  const {sheet, structure, options} = setting;
  const lines = sheet.isJson ? sheet.context.split("\n") : structure.preamble.map((cells) => cells.join(" "));
  const around = {
    units: [...new Set(lines.flatMap((line) => unitIn(line) ?? []))],
    othersStateUnits: columns.some(({heading}) => unitIn(heading))
  };
  const described = columns.flatMap((column) => describe(column, around, setting) ?? []);
  const unit = options.columns?.["*"]?.unit;
  if (!unit || described.some((entry) => entry.unit)) return described;
  // The user's unit fits no heading. It is still meant for something.
  return columns.map((column) => ({
    ...assume(column, unit, setting),
    column,
    given: {counter: options.columns?.["*"].counter, ...optionsFor(column.name, options)},
    role: optionsFor(column.name, options)?.role ?? options.columns?.["*"].role ?? roleOf("", unitNamed(unit).becomes)
  }));
}

/** What the rest of the table says about units. */
interface Around {
  readonly units: UnitName[];
  readonly othersStateUnits: boolean;
}

function describe(column: RawColumn, around: Around, setting: Setting): Described | undefined {
  const {layout, options} = setting;
  const given = optionsFor(column.name, options) ?? {};
  const known = knownColumn(column.name, layout);
  const isOther = isOtherQuantity(column.heading) || column.hints.some(namesOtherEnergy);
  if (isOther && !known && !given.unit && !given.role) return undefined;

  const stated = layout?.only ? (known?.unit ?? unitIn(column.heading)) : (unitIn(column.heading) ?? known?.unit);
  const report = about(column.name, setting);
  if (stated && given.unit && given.unit !== stated)
    report.note(`read in ${given.unit} as asked, though the file says ${stated}.`);
  const own = given.unit ?? stated;
  const {unit, isAssumed} = own ? {unit: own, isAssumed: false} : borrowedUnit(column, around, setting);
  const fixedRole = given.role ?? known?.role;
  return {
    column,
    known,
    given: {counter: options.columns?.["*"]?.counter, ...given},
    unit,
    isAssumed,
    ...(fixedRole ? {role: fixedRole} : guessedRole(column, unit, setting))
  };
}

function namesOtherEnergy(hint: string): boolean {
  const words = wordsOf(hint);
  return says(words, "otherEnergy") && saysOnly(words, "otherEnergy", "value", "consumption");
}

/** A unit from outside a column's heading: from a label, from the text around the table, or from the user. */
function borrowedUnit(column: RawColumn, around: Around, setting: Setting): Pick<Described, "unit" | "isAssumed"> {
  const {name, heading, hints} = column;
  const hint = hints.find((text) => unitIn(text) && fits(unitIn(text)!, heading));
  if (hint) {
    about(name, setting).note(`the unit ${unitIn(hint)} is taken from ${quote(hint)}.`);
    return {unit: unitIn(hint), isAssumed: false};
  }
  const fitting = around.units.filter((unit) => fits(unit, heading));
  const isMeasured = namesFlow(heading) || roleOf(heading) === "price" || says(wordsOf(heading), "value", "counter");
  if (fitting.length === 1 && (isMeasured || !around.othersStateUnits)) {
    setting.note(`The unit ${fitting[0]} is taken from the text around the table.`);
    return {unit: fitting[0], isAssumed: false};
  }
  const fallback = setting.options.columns?.["*"]?.unit;
  return fallback && fits(fallback, heading) ? assume(column, fallback, setting) : {isAssumed: false};
}

function assume({name, heading}: RawColumn, unit: UnitName, setting: Setting): Pick<Described, "unit" | "isAssumed"> {
  const {note, warn} = about(name, setting);
  const isForeign = isForeignPrice(heading) || (roleOf(heading) === "price" && says(wordsOf(heading), "otherCurrency"));
  if (isForeign) warn(`is not in euros, and is read in ${unit} with no conversion.`);
  else note(`states no unit, and is read in ${unit}.`);
  return {unit, isAssumed: true};
}

function guessedRole(
  column: RawColumn,
  unit: UnitName | undefined,
  setting: Setting
): Pick<Described, "role" | "roleText"> {
  const roleIn = (text: string): Role => roleOf(text, unit && unitNamed(unit).becomes);
  const roleText = column.heading || column.name;
  const own = roleIn(roleText);
  const fallback = setting.options.columns?.["*"]?.role;
  // "Consumption" may mean the load or the import, so a label or the user can still settle it.
  const isVague = own === "load" && !says(wordsOf(roleText), "load");
  const settles = (role: Role): boolean =>
    isVague ? role === "import" || role === "export" : own === "unknown" && role !== "unknown";
  if (fallback && settles(fallback) && (!isVague || fallback === "import")) return {role: fallback};
  const hint = says(wordsOf(roleText), "device") ? undefined : column.hints.find((text) => settles(roleIn(text)));
  if (!hint) return {role: own, roleText};
  about(column.name, setting).note(`taken as ${roleIn(hint)}, because of ${quote(hint)}.`);
  return {role: roleIn(hint), roleText: hint};
}
