import type {Store} from "../../components/store.js";
import type {Tariff} from "../../components/tariff.js";
import type {Site} from "../../simulation/site.js";
import type {Ties} from "../../solvers/single-store/sweep.js";

export type Direction = "import" | "export";

/** A limit or a level for each direction, in kW. */
export type Peaks = Record<Direction, number>;

export interface Goal {
  /** Peaks to minimise, in this order, before the cost. */
  readonly peaks: readonly Direction[];
  /** No effort is spent on bringing a peak below this. */
  readonly peakFloorsKw: Peaks;
  /** If false, stores discharge only into the site's own deficit. */
  readonly storesMayExport: boolean;
  readonly ties: Ties;
}

/** A site whose future is taken as known, and what to make of it. */
export interface Problem extends Goal {
  readonly site: Site & {readonly tariff: Tariff};
  /** For each month, the peak that is already paid for. */
  readonly paidPeaksKw?: readonly number[];
}

/** Set-points for every step. */
export interface Schedule {
  /** For each store; positive charges. */
  readonly storeKw: Float64Array[];
  readonly curtailKw: Float64Array;
}

export function finalKwh(store: Store): number {
  return (store.finalSoc ?? store.initialSoc) * store.capacityKwh;
}

export function limitsOf({connection}: Site): Peaks {
  return {import: connection?.importKw ?? Infinity, export: connection?.exportKw ?? Infinity};
}
