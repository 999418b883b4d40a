// The sums of a ledger's columns. One pass over all of them is several times faster than a pass over each.
import {typed} from "../series/vectors.js";
import type {Ledger, StoreLedger} from "../simulation/ledger.js";

/** Powers summed over the steps. Times the hours of a step, they are energies. */
type Sums<Name extends string> = Readonly<Record<Name, number>>;

export type SiteSums = Sums<
  "load" | "unserved" | "pv" | "curtailed" | "imported" | "exported" | "wiringLoss" | "selfConsumed"
> & {
  /** False if all export is known to be PV of its own step. */
  readonly mayExportStored: boolean;
  readonly peakImportKw: number;
  readonly peakExportKw: number;
};
export type StoreSums = Sums<"charge" | "discharge" | "loss"> & {readonly unservedTripKwh: number};

export function siteSums(ledger: Ledger): SiteSums {
  const loadKw = typed(ledger.loadKw);
  const unservedLoadKw = typed(ledger.unservedLoadKw);
  const pvKw = typed(ledger.pvKw);
  const curtailedKw = typed(ledger.curtailedKw);
  const importKw = typed(ledger.importKw);
  const exportKw = typed(ledger.exportKw);
  const wiringLossKw = typed(ledger.wiringLossKw);
  let load = 0;
  let unserved = 0;
  let pv = 0;
  let curtailed = 0;
  let imported = 0;
  let exported = 0;
  let wiringLoss = 0;
  let selfConsumed = 0;
  let mayExportStored = false;
  let peakImportKw = -Infinity;
  let peakExportKw = -Infinity;
  for (let step = 0; step < loadKw.length; step++) {
    load += loadKw[step];
    unserved += unservedLoadKw[step];
    pv += pvKw[step];
    curtailed += curtailedKw[step];
    imported += importKw[step];
    exported += exportKw[step];
    wiringLoss += wiringLossKw[step];
    const usedKw = pvKw[step] - curtailedKw[step] - exportKw[step] - wiringLossKw[step];
    if (usedKw > 0) selfConsumed += usedKw;
    else if (usedKw < 0 && exportKw[step] > 0) mayExportStored = true;
    if (importKw[step] > peakImportKw) peakImportKw = importKw[step];
    if (exportKw[step] > peakExportKw) peakExportKw = exportKw[step];
  }
  return {
    load,
    unserved,
    pv,
    curtailed,
    imported,
    exported,
    wiringLoss,
    selfConsumed,
    mayExportStored,
    peakImportKw,
    peakExportKw
  };
}

export function storeSumsOf(store: StoreLedger): StoreSums {
  const chargeKw = typed(store.chargeKw);
  const dischargeKw = typed(store.dischargeKw);
  const lossKw = typed(store.lossKw);
  const missingKwh = typed(store.unservedTripKwh);
  let charge = 0;
  let discharge = 0;
  let loss = 0;
  let unservedTripKwh = 0;
  for (let step = 0; step < chargeKw.length; step++) {
    charge += chargeKw[step];
    discharge += dischargeKw[step];
    loss += lossKw[step];
    unservedTripKwh += missingKwh[step];
  }
  return {charge, discharge, loss, unservedTripKwh};
}
