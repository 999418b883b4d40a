import {checkLength, checkNumbers, refuse} from "./columns.js";

const COLUMNS = ["loadKw", "unservedLoadKw", "pvKw", "curtailedKw", "importKw", "exportKw", "wiringLossKw"];
const STORE_COLUMNS = ["chargeKw", "dischargeKw", "lossKw", "tripKwh", "unservedTripKwh", "energyKwh"];

type Part = Readonly<Record<string, unknown>>;

/**
 * Refuses what does not have the shape of a ledger. Its time does not grow with the steps, so it suits hot paths.
 * `caller` is the public function that was given the ledger.
 */
export function checkLedger(ledger: unknown, caller: string): void {
  checkParts(ledger, `${caller}: ledger`, checkLength);
}

/** As {@link checkLedger}, and refuses any value that is no finite number. */
export function checkLedgerValues(ledger: unknown, caller: string): void {
  checkParts(ledger, `${caller}: ledger`, checkNumbers);
}

function checkParts(given: unknown, name: string, checkColumn: typeof checkNumbers): void {
  const ledger = partOf(given, name);
  const {steps, stepMinutes, startMs} = partOf(ledger.grid, `${name}.grid`);
  if (!Number.isInteger(steps) || !isPositive(steps) || !isPositive(stepMinutes) || !Number.isFinite(startMs))
    refuse(`${name}.grid`, ledger.grid, "a startMs, a stepMinutes above 0, and at least one step");
  const checkColumns = (part: Part, path: string, keys: readonly string[]): void =>
    keys.forEach((key) => checkColumn(`${path}.${key}`, part[key], steps));

  checkColumns(ledger, name, COLUMNS);
  if (ledger.tariff) checkColumns(ledger.tariff as Part, `${name}.tariff`, ["buy", "sell"]);
  if (ledger.gridGramsPerKwh) checkColumns(ledger, name, ["gridGramsPerKwh"]);
  if (ledger.fuelCells) checkColumns(ledger, name, ["fuelCellKw"]);
  if (ledger.heatPump) checkColumns(ledger, name, ["heatPumpKw", "roomC"]);
  if (ledger.reserve) checkColumns(ledger, name, ["reserveUpKw", "reserveDownKw"]);
  if (!Array.isArray(ledger.stores)) refuse(`${name}.stores`, ledger.stores, "a list");
  ledger.stores.forEach((entry, index) => {
    const path = `${name}.stores[${index}]`;
    const store = partOf(entry, path);
    if (!Number.isFinite(store.initialKwh)) refuse(`${path}.initialKwh`, store.initialKwh, "a number");
    checkColumns(store, path, STORE_COLUMNS);
  });
}

function partOf(value: unknown, name: string): Part {
  if (typeof value !== "object" || value === null) refuse(name, value, "an object, as in a ledger from simulate");
  return value as Part;
}

function isPositive(value: unknown): value is number {
  return typeof value === "number" && value > 0 && value < Infinity;
}
