import {dcKwOf, linkEfficiency, NO_CONVERTER} from "../components/converter.js";
import {clamp, indices, total} from "../series/vectors.js";
import type {Observation, SetPoints} from "../simulation/controller.js";
import {exportLimitKw} from "../simulation/feed-in.js";
import {sustainedKw} from "../simulation/reserve.js";
import type {SiteOutline} from "../simulation/site.js";
import {intakeKw, linkPvKw, pvOutputKw} from "../simulation/wiring.js";
import {keepPv} from "./keep-pv.js";
import type {GridBand} from "./past/hedge.js";
import type {TripGuard} from "./trip-guard.js";

/** Planned power below this is a solver's rounding. */
const TRACE_KW = 1e-3;

/** What the plan says of the present step. */
export interface Order {
  readonly storeKw: readonly number[];
  readonly fuelCellKw: number;
  /** Whether the plan drops PV, and whether that is to hold the export at its limit or at nothing. */
  readonly dropsPv: boolean;
  readonly holdsExport: boolean;
  /** Whether PV that would be dropped should go to any store that has room. */
  readonly keepsPv: boolean;
  readonly upKw: number;
  readonly downKw: number;
  /** What the plan took the load and the PV that it uses to be. */
  readonly loadKw: number;
  readonly pvKw: number;
  /** The mean buying price over the next 24 hours. */
  readonly meanPrice: number;
  /** Under a peak charge, the import that the month is paid up to or planned for; else Infinity. */
  readonly peakKw: number;
  /** Whether net metering makes an exported kWh worth an imported one. */
  readonly isNetted: boolean;
  /** For a plan made on the past alone: the grid takes errors within this band, and the stores take the rest. */
  readonly band?: {readonly plannedKw: number; readonly limitsKw: GridBand; readonly storesMayExport: boolean};
}

/**
 * Stage two of Vermeer and others (2020), §4.3. An unforeseen surplus goes to the grid while the price is above its
 * mean, and otherwise to the batteries, then the cars, then the grid; a deficit mirrors that. The stores then give
 * way, where they can, so that the inverter is not overloaded, the reserve that was offered stays ready, and the
 * month's peak does not rise. Under net metering the grid is a store without losses, and takes the errors.
 *
 * With `corrects` false, the stores keep to the plan and the grid takes every error. The guard must have watched the step.
 */
export function realTimeRule(
  site: SiteOutline,
  guard: TripGuard,
  corrects: boolean
): (now: Observation, order: Order, setPoints: SetPoints) => void {
  const {stores, tariff, connection, converter = NO_CONVERTER} = site;
  const efficiency = linkEfficiency(converter);
  const {leastKw} = guard;
  const batteriesFirst = indices(stores.length).sort(
    (a, b) => +(stores[a].kind === "vehicle") - +(stores[b].kind === "vehicle")
  );

  /** Adds power to the stores in turn, as far as their limits, their minimums and their duties allow. */
  function shift(kw: number, now: Observation, storeKw: Float64Array): void {
    for (const index of batteriesFirst) {
      const {chargeLimitKw} = now.stores[index];
      const minimumKw = Math.min(stores[index].minChargeKw ?? 0, chargeLimitKw);
      let nextKw = clamp(storeKw[index] + kw, leastKw[index], chargeLimitKw);
      if (nextKw > 0 && nextKw < minimumKw) nextKw = storeKw[index] > 0 ? minimumKw : 0;
      kw -= nextKw - storeKw[index];
      storeKw[index] = nextKw;
    }
  }

  /** Brings the meter back into its band. Stores first stop working against that, so that none feeds another for nothing. */
  function keepBand(now: Observation, order: Order, errorKw: number, storeKw: Float64Array): void {
    const {plannedKw, limitsKw, storesMayExport} = order.band!;
    const gridKw = plannedKw - errorKw + total(storeKw) - total(order.storeKw);
    let kw = clamp(gridKw, ...limitsKw) - gridKw;
    const givenKw = storeKw.reduce((sum, one) => sum + Math.max(0, -one), 0);
    if (!storesMayExport) kw = Math.max(kw, Math.min(givenKw, -gridKw));
    for (const index of batteriesFirst) {
      if (storeKw[index] * kw >= 0) continue;
      const nearerKw = kw > 0 ? Math.min(0, storeKw[index] + kw) : Math.max(0, storeKw[index] + kw);
      const nextKw = Math.max(
        leastKw[index],
        nearerKw > 0 && nearerKw < (stores[index].minChargeKw ?? 0) ? 0 : nearerKw
      );
      kw -= nextKw - storeKw[index];
      storeKw[index] = nextKw;
    }
    shift(kw, now, storeKw);
  }

  function correct(now: Observation, order: Order, pvKw: number, storeKw: Float64Array): void {
    const {upKw, downKw} = order;
    // The share of the offers for which the inverter and the connection must keep room.
    const keptShare = site.reserve?.ignoresFlow ? 0 : 1;
    const linkKw = linkPvKw(site, pvKw);
    const errorKw = linkKw - linkPvKw(site, order.pvKw) - (now.loadKw - order.loadKw) / efficiency;
    const aboveMeanEur = (tariff?.buy[now.step] ?? 0) - order.meanPrice;
    if (order.band) keepBand(now, order, errorKw, storeKw);
    else if (!order.isNetted && (errorKw > 0 ? aboveMeanEur <= 1e-9 : aboveMeanEur >= -1e-9))
      shift(errorKw, now, storeKw);

    const takenKw = (): number => storeKw.reduce((sum, kw) => sum + intakeKw(site, kw), 0);
    const loadKw = now.loadKw - order.fuelCellKw;
    const able = sustainedKw(site, now.stores);
    const mostFeedKw = dcKwOf(
      converter,
      Math.min(converter.inverterKw, now.loadKw + exportLimitKw(site, now.step)) - keptShare * upKw
    );
    const lowKw = Math.max(linkKw - mostFeedKw, upKw > 0 ? upKw / efficiency - able.dischargeKw : -Infinity);
    const highKw = downKw > 0 ? able.chargeKw + (connection?.curtailPv ? linkKw : 0) - downKw / efficiency : Infinity;
    shift(clamp(takenKw(), lowKw, Math.max(lowKw, highKw)) - takenKw(), now, storeKw);

    const leastOutKw = Math.max(
      Math.max(-converter.inverterKw, loadKw - (connection?.importKw ?? Infinity)) + keptShare * downKw,
      loadKw - order.peakKw
    );
    shift(
      Math.min(0, linkKw - dcKwOf(converter, Math.min(converter.inverterKw, leastOutKw)) - takenKw()),
      now,
      storeKw
    );
  }

  /** Where PV is dropped to hold the export, more or less of it meets a load that was not foreseen. */
  function usedPvKw(now: Observation, order: Order): number {
    if (!order.dropsPv) return now.pvKw;
    if (!corrects || !order.holdsExport) return Math.min(now.pvKw, order.pvKw);
    const wantedKw = linkPvKw(site, order.pvKw) + (now.loadKw - order.loadKw) / efficiency;
    return Math.min(now.pvKw, pvOutputKw(site, Math.max(0, wantedKw)));
  }

  return (now, order, setPoints) => {
    const {storeKw} = setPoints;
    const pvKw = usedPvKw(now, order);
    setPoints.curtailKw = now.pvKw - pvKw;
    setPoints.fuelCellKw = order.fuelCellKw;
    setPoints.reserveUpKw = order.upKw;
    setPoints.reserveDownKw = order.downKw;
    for (let index = 0; index < stores.length; index++) {
      const plannedKw = order.storeKw[index];
      const kw = plannedKw > TRACE_KW ? Math.max(plannedKw, stores[index].minChargeKw ?? 0) : plannedKw;
      storeKw[index] = clamp(kw, leastKw[index], now.stores[index].chargeLimitKw);
    }
    if (corrects) correct(now, order, pvKw, storeKw);
    if (order.keepsPv) keepPv(site, now, storeKw);
    guard.protect(now, setPoints);
  };
}
