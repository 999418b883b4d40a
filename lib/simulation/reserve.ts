import {acKwOf, NO_CONVERTER} from "../components/converter.js";
import type {StoreReading} from "../components/store-state.js";
import {exportLimitKw} from "./feed-in.js";
import type {SiteOutline} from "./site.js";
import {linkPvKw} from "./wiring.js";

/** A market for frequency reserve: power that is kept ready, and paid for whether or not it is called. */
export interface ReserveMarket {
  /** The pay for more feed-in or less draw in each step, in EUR for each kW and hour. */
  readonly upPrice: Float64Array;
  /** The pay for less feed-in or more draw, in the same unit. */
  readonly downPrice: Float64Array;
  /** Offers must be equal in both directions. */
  readonly symmetric: boolean;
  /**
   * Bounds an offer by the ratings of the inverter and the connection alone, whatever power already flows through
   * them, as in equations 46, 47, 52 and 53 of Vermeer and others (2020). Such an offer cannot always be delivered.
   * False if left out.
   */
  readonly ignoresFlow?: boolean;
}

/** Reserve must be sustainable for this long, as on the European market for frequency containment. */
export const RESERVE_HOURS = 0.25;

/** The most that all stores together could take and give at once, for as long as reserve must last. */
export function sustainedKw(
  {stores}: SiteOutline,
  readings: readonly StoreReading[]
): {chargeKw: number; dischargeKw: number} {
  let [chargeKw, dischargeKw] = [0, 0];
  for (let index = 0; index < stores.length; index++) {
    const {chargeEfficiency, dischargeEfficiency, minSoc, capacityKwh: newKwh} = stores[index];
    const {energyKwh, capacityKwh, chargeLimitKw, dischargeLimitKw} = readings[index];
    chargeKw += Math.min(chargeLimitKw, Math.max(0, capacityKwh - energyKwh) / chargeEfficiency / RESERVE_HOURS);
    dischargeKw += Math.min(
      dischargeLimitKw,
      (Math.max(0, energyKwh - minSoc * newKwh) * dischargeEfficiency) / RESERVE_HOURS
    );
  }
  return {chargeKw, dischargeKw};
}

/** How far the site could move its exchange with the grid at once, within its stores, its inverter and its connection. */
export function deliverableReserve(
  site: SiteOutline,
  readings: readonly StoreReading[],
  {step, loadKw, pvKw, netKw}: {step: number; loadKw: number; pvKw: number; netKw: number}
): {upKw: number; downKw: number} {
  const {converter = NO_CONVERTER, connection} = site;
  const {chargeKw, dischargeKw} = sustainedKw(site, readings);
  const linkKw = linkPvKw(site, pvKw);
  const outKw = loadKw - netKw;
  const ignoresFlow = site.reserve?.ignoresFlow;
  // The ratings count from no power at all or, if the flow is ignored, from the present power.
  const fromKw = ignoresFlow ? outKw : 0;
  const mostOutKw = Math.min(
    acKwOf(converter, linkKw + dischargeKw),
    fromKw + converter.inverterKw,
    fromKw + loadKw + exportLimitKw(site, step)
  );
  const leastOutKw = Math.max(
    acKwOf(converter, (connection?.curtailPv ? 0 : linkKw) - chargeKw),
    fromKw - converter.inverterKw,
    (ignoresFlow ? outKw : loadKw) - (connection?.importKw ?? Infinity)
  );
  return {upKw: Math.max(0, mostOutKw - outKw), downKw: Math.max(0, outKw - leastOutKw)};
}
