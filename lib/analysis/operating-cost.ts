import {costsOf, type OperatingCost} from "../simulation/costs.js";
import type {Ledger} from "../simulation/ledger.js";
import {checkLedger, checkLedgerValues} from "../validation/ledger.js";

export {storeWearEur, type OperatingCost} from "../simulation/costs.js";

/** What a run cost: its bill, the PV's energy, wear and hydrogen, less the income from reserve and compensation. */
export function operatingCost(ledger: Ledger): OperatingCost {
  checkLedger(ledger, "operatingCost");
  const cost = costsOf(ledger);
  // Looking at every value takes as long as the sums, so it is done only to name a bad one.
  if (!Number.isFinite(cost.totalEur)) checkLedgerValues(ledger, "operatingCost");
  return cost;
}
