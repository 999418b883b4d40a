import type {Visit} from "../components/car-park.js";
import type {StoreReading} from "../components/store-state.js";
import type {Ledger} from "./ledger.js";
import type {SiteOutline} from "./site.js";

/** A visiting car that is plugged in. */
export interface VisitReading extends Visit {
  /** The highest mean power that it can take in this step, in kW. */
  readonly limitKw: number;
}

/** What can be measured of a place where a steered heat pump keeps heat, at the start of a step. */
export interface HeatReading {
  /** The building's mass, or the hot-water tank. */
  readonly kind: "building" | "tank";
  /** In °C. */
  readonly temperatureC: number;
  /** The electric power that ends this step at a temperature, or at the top of the band if that is lower, in kW. */
  powerToReachKw(targetC: number): number;
}

/** What the meters show in the present step. The object is reused; copy what you keep. */
export interface Observation {
  /** The number of the step, counted from 0. */
  readonly step: number;
  /** The load in kW, with the stores' standby and what a heat pump's thermostat asks. */
  readonly loadKw: number;
  /** The PV on offer, in kW. */
  readonly pvKw: number;
  /** What the stores would have to take for nothing to be exported or imported; negative for a deficit. */
  readonly surplusKw: number;
  /** The state of each store, in the order of the site's `stores`. */
  readonly stores: readonly StoreReading[];
  /** The most that fuel-cell cars can give. */
  readonly fuelCellLimitKw: number;
  /** The hydrogen that those cars can spare. The plant always gives it. */
  readonly hydrogenKg?: number;
  /** What the grid meter showed in the step before; positive for import, and 0 at the start. The plant always gives it. */
  readonly lastGridKw?: number;
  /** On a site with a car park: the cars that are there for some of this step and still lack energy. */
  readonly visits?: readonly VisitReading[];
  /** On a site with a steered heat pump: the building, and then any tank. */
  readonly heatStores?: readonly HeatReading[];
  /** On such a site: the outside temperature, in °C. */
  readonly outsideC?: number;
}

/** What a controller asks of one step. Everything starts at 0, and the plant applies what is physically possible. */
export interface SetPoints {
  /** Power for each store; positive charges. */
  readonly storeKw: Float64Array;
  /** PV to drop. It counts only on a site that allows curtailment. */
  curtailKw: number;
  /** Power to take from fuel-cell cars. */
  fuelCellKw: number;
  /** Reserve to offer for more feed-in or less draw, in kW. It counts only on a site with a market for it. */
  reserveUpKw: number;
  /** Reserve to offer for less feed-in or more draw, in kW. */
  reserveDownKw: number;
  /** Power for each of the observation's `visits`. These start at full power, as a charger does if left alone. */
  readonly visitKw?: number[];
  /** Electric power for each of the observation's `heatStores`, in kW. These start at what a thermostat asks. */
  readonly heatKw?: Float64Array;
}

/** How a planning controller came by its set-points. */
export interface PlanReport {
  /** What solved the plan. */
  readonly method: "single-store" | "store-values" | "interior" | "highs" | "js";
  /**
   * True if the plant followed the plan, the plan left out no part of the site, and it is proven that no schedule
   * does better by more than a tenth of a cent, or a millionth of a larger bill.
   */
  readonly optimal: boolean;
  /** How far the cost that was minimised may be above the best, in EUR. Null where that is not known. */
  readonly gapEur: number | null;
  /** How far the first peak that was minimised may be above the best, in kW. Null where that is not known. */
  readonly gapKw: number | null;
  /** True if the interior-point method did not converge, and the general solver took over. */
  readonly stalled?: boolean;
  /** True if the time limit stopped a search, so that another machine may give another result. */
  readonly timedOut?: boolean;
  /** Parts of the site that the plan leaves out. The plant still applies them. */
  readonly ignored: readonly string[];
  /** For a controller that plans again and again: the number of its plans. */
  readonly plans?: number;
  /** The number of those plans for which a safe rule had to stand in. */
  readonly fallbacks?: number;
}

/** A controller at work on one site. */
export interface Policy {
  /** Called once for each step. It writes what it wants into `setPoints`. */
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
  /** Its name in ledgers and results. */
  readonly name: string;
  /** Called at the start of each run. What the controller must remember belongs in the policy that this returns. */
  start(outline: SiteOutline): Policy;
}
