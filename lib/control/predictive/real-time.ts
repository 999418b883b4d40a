import {dcKwOf, linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import {clamp, indices} from "../../series/vectors.js";
import type {Observation, SetPoints} from "../../simulation/controller.js";
import {exportLimitKw, sustainedKw} from "../../simulation/reserve.js";
import type {SiteOutline} from "../../simulation/site.js";
import {tripGuard} from "../trip-guard.js";

/** What the plan says of the present step. */
export interface Order {
  readonly storeKw: readonly number[];
  /** The PV to use, where the plan drops some; else Infinity. */
  readonly mostPvKw: number;
  readonly upKw: number;
  readonly downKw: number;
  /** What the plan took the load and the PV that it uses to be. */
  readonly loadKw: number;
  readonly pvKw: number;
  /** The mean buying price over the next 24 hours. */
  readonly meanPrice: number;
}

/**
 * Stage two of Vermeer and others (2020), §4.3. An unforeseen surplus goes to the grid while the price is above its
 * mean, and otherwise to the batteries, then the cars, then the grid; a deficit mirrors that. The stores then give
 * way, where they can, so that the inverter is not overloaded and the reserve that was offered stays ready.
 *
 * With `corrects` false, the stores keep to the plan and the grid takes every error.
 */
export function realTimeRule(
  site: SiteOutline,
  corrects: boolean
): (now: Observation, order: Order, setPoints: SetPoints) => void {
  const {stores, tariff, connection, converter = NO_CONVERTER} = site;
  const efficiency = linkEfficiency(converter);
  const guard = tripGuard(site);
  const leastKw = new Float64Array(stores.length);
  const batteriesFirst = indices(stores.length).sort(
    (a, b) => +(stores[a].kind === "vehicle") - +(stores[b].kind === "vehicle")
  );

  /** Adds power to the stores in turn, as far as their limits and duties allow. */
  function shift(kw: number, now: Observation, storeKw: Float64Array): void {
    for (const index of batteriesFirst) {
      const nextKw = clamp(storeKw[index] + kw, leastKw[index], now.stores[index].chargeLimitKw);
      kw -= nextKw - storeKw[index];
      storeKw[index] = nextKw;
    }
  }

  return (now, order, setPoints) => {
    const {storeKw} = setPoints;
    const {upKw, downKw} = order;
    const pvKw = Math.min(now.pvKw, order.mostPvKw);
    const linkKw = pvKw * converter.trackerEfficiency;
    setPoints.curtailKw = now.pvKw - pvKw;
    setPoints.reserveUpKw = upKw;
    setPoints.reserveDownKw = downKw;

    for (let index = 0; index < stores.length; index++) leastKw[index] = -now.stores[index].dischargeLimitKw;
    guard(now, leastKw);
    for (let index = 0; index < stores.length; index++) {
      leastKw[index] = Math.min(leastKw[index], now.stores[index].chargeLimitKw);
      storeKw[index] = clamp(order.storeKw[index], leastKw[index], now.stores[index].chargeLimitKw);
    }
    const intakeKw = (): number => storeKw.reduce((sum, kw) => sum + kw, 0);
    const importKw = connection?.importKw ?? Infinity;
    const mostDrawKw = -dcKwOf(
      converter,
      Math.max(-converter.inverterKw, now.loadKw - importKw) + (corrects ? downKw : 0)
    );

    if (corrects) {
      const errorKw = (pvKw - order.pvKw) * converter.trackerEfficiency - (now.loadKw - order.loadKw) / efficiency;
      const isDear = (tariff?.buy[now.step] ?? 0) - order.meanPrice;
      if (errorKw > 0 ? isDear <= 1e-9 : isDear >= -1e-9) shift(errorKw, now, storeKw);

      const able = sustainedKw(site, now.stores);
      const mostFeedKw = dcKwOf(
        converter,
        Math.min(converter.inverterKw, now.loadKw + exportLimitKw(site, now.step)) - upKw
      );
      const lowKw = Math.max(linkKw - mostFeedKw, upKw > 0 ? upKw / efficiency - able.dischargeKw : -Infinity);
      const highKw = downKw > 0 ? able.chargeKw + (connection?.curtailPv ? linkKw : 0) - downKw / efficiency : Infinity;
      shift(clamp(intakeKw(), lowKw, Math.max(lowKw, highKw)) - intakeKw(), now, storeKw);
    }
    // The plant would cut all charging alike, a departing car's too. Here the batteries give way first.
    shift(Math.min(0, linkKw + mostDrawKw - intakeKw()), now, storeKw);
  };
}
