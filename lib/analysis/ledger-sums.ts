// The sums of a ledger's columns. One pass over all of them is several times faster than a pass over each.
import {typed} from "../series/vectors.js";
import type {Ledger, StoreLedger} from "../simulation/ledger.js";

/** Powers summed over the steps. Times the hours of a step, they are energies. */
type Sums<Name extends string> = Readonly<Record<Name, number>>;

export type SiteSums = Sums<
  "load" | "unserved" | "pv" | "curtailed" | "imported" | "exported" | "wiringLoss" | "selfConsumed"
> & {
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
  const sums = {
    load: 0,
    unserved: 0,
    pv: 0,
    curtailed: 0,
    imported: 0,
    exported: 0,
    wiringLoss: 0,
    selfConsumed: 0,
    peakImportKw: -Infinity,
    peakExportKw: -Infinity
  };
  for (let step = 0; step < loadKw.length; step++) {
    sums.load += loadKw[step];
    sums.unserved += unservedLoadKw[step];
    sums.pv += pvKw[step];
    sums.curtailed += curtailedKw[step];
    sums.imported += importKw[step];
    sums.exported += exportKw[step];
    sums.wiringLoss += wiringLossKw[step];
    const usedKw = pvKw[step] - curtailedKw[step] - exportKw[step] - wiringLossKw[step];
    if (usedKw > 0) sums.selfConsumed += usedKw;
    if (importKw[step] > sums.peakImportKw) sums.peakImportKw = importKw[step];
    if (exportKw[step] > sums.peakExportKw) sums.peakExportKw = exportKw[step];
  }
  return sums;
}

export function storeSumsOf(store: StoreLedger): StoreSums {
  const chargeKw = typed(store.chargeKw);
  const dischargeKw = typed(store.dischargeKw);
  const lossKw = typed(store.lossKw);
  const unservedTripKwh = typed(store.unservedTripKwh);
  const sums = {charge: 0, discharge: 0, loss: 0, unservedTripKwh: 0};
  for (let step = 0; step < chargeKw.length; step++) {
    sums.charge += chargeKw[step];
    sums.discharge += dischargeKw[step];
    sums.loss += lossKw[step];
    sums.unservedTripKwh += unservedTripKwh[step];
  }
  return sums;
}
