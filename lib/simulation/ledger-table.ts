import {timeAt} from "../series/grid.js";
import type {Row} from "../series/table.js";
import {indices} from "../series/vectors.js";
import {checkLedger} from "../validation/ledger.js";
import type {Ledger} from "./ledger.js";

export interface LedgerColumn {
  readonly name: string;
  readonly values: Float64Array;
}

/** A ledger's columns under flat names. Those of a part start with its name, as in `Leaf.chargeKw`. */
export function ledgerColumns(ledger: Ledger): LedgerColumn[] {
  const columnsOf = (part: object, prefix: string): LedgerColumn[] =>
    Object.entries(part).flatMap(([key, values]) =>
      values instanceof Float64Array ? [{name: prefix + key, values}] : []
    );
  return [...columnsOf(ledger, ""), ...ledger.stores.flatMap((store) => columnsOf(store, `${store.name}.`))];
}

/**
 * A ledger as one row for each step.
 *
 * @example
 * const period = {start: "2024-06-01", end: "2024-06-02", stepMinutes: 60};
 * const {ledgers} = await runScenario({version: 1, period, load: 1, controllers: ["uncontrolled"]});
 * ledgerRows(ledgers[0]).length; // 24
 */
export function ledgerRows(ledger: Ledger): Row[] {
  checkLedger(ledger, "ledgerRows");
  const columns = ledgerColumns(ledger);
  return indices(ledger.grid.steps).map((step) => {
    const row: Row = {time: new Date(timeAt(ledger.grid, step))};
    for (const {name, values} of columns) row[name] = values[step];
    return row;
  });
}

/** The sessions of a ledger's car park, one row each. A site without one has no rows. */
export function sessionRows({stores, grid}: Ledger): Row[] {
  const timeOf = (step: number): Date => new Date(Math.round(timeAt(grid, step)));
  return (stores.at(-1)?.sessions ?? []).map(({name, arriveStep, leaveStep, energyKwh, unservedKwh}) => ({
    session: name,
    arrival: timeOf(arriveStep),
    departure: timeOf(leaveStep),
    energyKwh,
    unservedKwh
  }));
}
