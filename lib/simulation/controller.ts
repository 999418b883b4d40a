import type {StoreReading} from "../components/store-state.js";
import type {Ledger} from "./ledger.js";
import type {SiteOutline} from "./site.js";

/** What the meters show in the present step. The object is reused; copy what you keep. */
export interface Observation {
  readonly step: number;
  readonly loadKw: number;
  readonly pvKw: number;
  /** What the stores would have to take for nothing to be exported or imported; negative for a deficit. */
  readonly surplusKw: number;
  readonly stores: readonly StoreReading[];
  /** The most that fuel-cell cars can give. */
  readonly fuelCellLimitKw: number;
}

/** What a controller asks of one step. Everything starts at 0, and the plant applies what is physically possible. */
export interface SetPoints {
  /** Power for each store; positive charges. */
  readonly storeKw: Float64Array;
  /** PV to drop. It counts only on a site that allows curtailment. */
  curtailKw: number;
  /** Power to take from fuel-cell cars. */
  fuelCellKw: number;
  /** Reserve to offer. It counts only on a site with a market for it. */
  reserveUpKw: number;
  reserveDownKw: number;
}

/** How a planning controller came by its set-points. */
export interface PlanReport {
  readonly method: "single-store" | "interior" | "highs" | "js";
  /** Whether it is proven that no schedule does better on the forecast that it was given. */
  readonly optimal: boolean;
  /** How far the bill may be above the best, and the first peak that was minimised. Null where that is not known. */
  readonly gapEur: number | null;
  readonly gapKw: number | null;
  /** Parts of the site that the plan leaves out. The plant still applies them. */
  readonly ignored: readonly string[];
  /** For a controller that plans again and again: how often it did, and how often a safe rule had to stand in. */
  readonly plans?: number;
  readonly fallbacks?: number;
}

/** A controller at work on one site. */
export interface Policy {
  decide(now: Observation, setPoints: SetPoints): void;
  /** Says how the set-points were found, once the ledger is complete. */
  report?(ledger: Ledger): PlanReport;
  /** Called once when the run ends, also after an error: the place to free a solver. */
  finish?(): void;
}

/**
 * A way of steering a site. It sees the site's outline and the present, never the future;
 * a controller that plans is given a forecast when it is made.
 */
export interface Controller {
  readonly name: string;
  start(outline: SiteOutline): Policy;
}
