import {stepHours} from "../series/grid.js";
import {clamp, total} from "../series/vectors.js";
import {billOf} from "../simulation/bill.js";
import {emissionsOf, type Emissions} from "../simulation/emissions.js";
import {discomfortKh} from "../simulation/comfort.js";
import type {Ledger, StoreLedger} from "../simulation/ledger.js";
import {checkLedger, checkLedgerValues} from "../validation/ledger.js";
import {siteSums, storeSumsOf, type StoreSums} from "./ledger-sums.js";
import {pvSoldFromStoresKwh} from "./stored-pv.js";

/** The summary of a run. It has the emissions only where the grid's intensity is known. */
export interface Indicators extends Partial<Emissions> {
  /** The electricity bill; 0 on a site without a tariff. */
  readonly costEur: number;
  /** The PV on offer, before any curtailment, in kWh. */
  readonly pvKwh: number;
  /** PV that was used on the site or is still stored there. PV that a store sold later does not count. */
  readonly selfConsumedKwh: number;
  /** The load, and what the cars took less what they gave back. */
  readonly demandKwh: number;
  /** Energy taken from the grid, in kWh. */
  readonly importKwh: number;
  /** Energy fed into the grid, in kWh. */
  readonly exportKwh: number;
  /** PV that was on offer and not taken, in kWh. */
  readonly curtailedKwh: number;
  /** Lost in stores and wiring. */
  readonly lossKwh: number;
  /** The share of the PV on offer that was self-consumed; 0 without PV. */
  readonly selfConsumption: number;
  /** The share of demand that needed no import; 0 without demand. */
  readonly selfSufficiency: number;
  /** The import of the highest step, in kW. */
  readonly peakImportKw: number;
  /** The export of the highest step, in kW. */
  readonly peakExportKw: number;
  /** The energy that cars lacked for their trips, in kWh. */
  readonly unservedTripKwh: number;
  /** Load that the import limit left unmet, in kWh. */
  readonly unservedLoadKwh: number;
  /** Energy in the stores at the end, less that at the start. */
  readonly storedChangeKwh: number;
  /** On a site with a steered heat pump: its electricity, in kWh. That is part of `demandKwh`. */
  readonly heatPumpKwh?: number;
  /** On such a site: how far and how long the rooms were below their band, in kelvin-hours. */
  readonly discomfortKh?: number;
  /** With a hot-water tank: the heat that it lacked, in kWh. */
  readonly unservedHotWaterKwh?: number;
}

/**
 * The bill, the energies, the peaks and the shares of a run.
 *
 * @example
 * const {site} = await loadSite({version: 1, period: {start: "2024-06-01", end: "2024-06-02"}, load: 1, pv: 4});
 * const {selfConsumption, exportKwh} = indicators(simulate(site, uncontrolled()));
 * selfConsumption; // 0.25
 * exportKwh; // 72
 */
export function indicators(ledger: Ledger): Indicators {
  checkLedger(ledger, "indicators");
  const summary = summaryOf(ledger);
  // A bad value shows in the sums, so the columns are searched only then.
  if (!Object.values(summary).every(Number.isFinite)) checkLedgerValues(ledger, "indicators");
  return summary;
}

function summaryOf(ledger: Ledger): Indicators {
  const {stores} = ledger;
  const hours = stepHours(ledger.grid);
  const site = siteSums(ledger);
  const storeSums = stores.map(storeSumsOf);
  const overStores = (amount: (sums: StoreSums, store: StoreLedger) => number): number =>
    storeSums.reduce((sum, sums, index) => sum + amount(sums, stores[index]), 0);
  const pvKwh = site.pv * hours;
  const importKwh = site.imported * hours;
  const unservedLoadKwh = site.unserved * hours;
  const soldLaterKwh = site.mayExportStored ? pvSoldFromStoresKwh(ledger) : 0;
  const selfConsumedKwh = Math.max(0, site.selfConsumed * hours - soldLaterKwh);
  const demandKwh =
    site.load * hours +
    overStores(({charge, discharge}, {kind}) => (kind === "vehicle" ? charge * hours - discharge * hours : 0));
  return {
    costEur: billOf(ledger).totalEur,
    pvKwh,
    selfConsumedKwh,
    demandKwh,
    importKwh,
    exportKwh: site.exported * hours,
    curtailedKwh: site.curtailed * hours,
    lossKwh: site.wiringLoss * hours + overStores(({loss}) => loss * hours),
    selfConsumption: pvKwh > 0 ? selfConsumedKwh / pvKwh : 0,
    selfSufficiency: demandKwh > 0 ? clamp(1 - (importKwh + unservedLoadKwh) / demandKwh, 0, 1) : 0,
    peakImportKw: site.peakImportKw,
    peakExportKw: site.peakExportKw,
    unservedTripKwh: overStores(({unservedTripKwh}) => unservedTripKwh),
    unservedLoadKwh,
    ...(ledger.heatPump && {heatPumpKwh: total(ledger.heatPumpKw!) * hours, discomfortKh: discomfortKh(ledger)}),
    ...(ledger.unservedHotWaterKwh && {unservedHotWaterKwh: total(ledger.unservedHotWaterKwh)}),
    storedChangeKwh: overStores((_, {energyKwh, initialKwh}) => energyKwh[energyKwh.length - 1] - initialKwh),
    ...(ledger.gridGramsPerKwh && emissionsOf(ledger))
  };
}

/**
 * In each step, the PV that is neither dropped, exported nor lost in the wiring. Export is counted as PV first. This
 * includes PV that a store takes now and sells later, which `selfConsumedKwh` leaves out.
 */
export function selfConsumedKw({pvKw, curtailedKw, exportKw, wiringLossKw}: Ledger): Float64Array {
  const usedKw = new Float64Array(pvKw.length);
  for (let step = 0; step < usedKw.length; step++) {
    usedKw[step] = Math.max(0, pvKw[step] - curtailedKw[step] - exportKw[step] - wiringLossKw[step]);
  }
  return usedKw;
}

/**
 * How uneven the exchange with the grid is: the energy by which it strays from its own mean. One less the ratio of
 * this between two runs is the relative peak reduction of van der Kam (2013), equation 34.
 */
export function unevennessKwh({importKw, exportKw, grid}: Ledger): number {
  const meanKw = (total(importKw) - total(exportKw)) / grid.steps;
  let sum = 0;
  for (let step = 0; step < grid.steps; step++) sum += Math.abs(importKw[step] - exportKw[step] - meanKw);
  return sum * stepHours(grid);
}
