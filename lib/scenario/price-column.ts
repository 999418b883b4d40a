// A column of prices for a tariff whose money is not the euro.
import {bracketedIn, isForeignPrice, unitIn, type UnitName} from "../readers/units.js";
import {wordsOf} from "../readers/words.js";
import {quote} from "../validation/input-error.js";
import type {LoadedColumn} from "./files.js";
import type {ColumnSpec} from "./series-schema.js";

/**
 * Readers know prices in euros, and a scenario's `EUR` stands for its own currency. So a heading in that currency is
 * read again with the unit of the same size, and one in euros gets a warning.
 */
export async function inOwnCurrency(
  loaded: LoadedColumn,
  currency: string,
  load: (spec: ColumnSpec) => Promise<LoadedColumn>
): Promise<LoadedColumn> {
  const {spec, series, warnings} = loaded;
  if (currency === "EUR" || spec.unit) return loaded;
  const unit = ownUnitIn(series.name, currency);
  if (unit) return load({...spec, column: series.name, unit});
  if (spec.scale !== undefined || !unitIn(series.name)?.startsWith("EUR")) return loaded;
  const warning = `${quote(series.name)} is in euros and the tariff in ${currency}; give the exchange rate as its "scale"`;
  return {...loaded, warnings: [...warnings, warning]};
}

function ownUnitIn(heading: string, currency: string): UnitName | undefined {
  if (!isForeignPrice(heading)) return undefined;
  const words = wordsOf(bracketedIn(heading) || heading);
  if (currency === "GBP" && / (p|pence) /.test(words) && words.includes(" kwh ")) return "ct/kWh";
  if (!words.includes(` ${currency.toLowerCase()} `)) return undefined;
  return words.includes(" mwh ") ? "EUR/MWh" : "EUR/kWh";
}
