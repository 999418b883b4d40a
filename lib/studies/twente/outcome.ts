import {yearlyCostEur} from "../../analysis/economics.js";
import {hydrogenKg} from "../../components/fuel-cells.js";
import {monthsOf, type Calendar} from "../../series/calendar.js";
import {stepHours} from "../../series/grid.js";
import {total} from "../../series/vectors.js";
import {billOf} from "../../simulation/bill.js";
import type {Ledger} from "../../simulation/ledger.js";
import type {Design, Parameters} from "./parameters.js";

/** The thesis's winter runs from September to February. */
export const isWinter = (month: number): boolean => month >= 9 || month <= 2;

/** A year's energy and running costs, with the ratios of equations 3.1 to 3.4. */
export type Outcome = Record<
  | "loadKwh"
  | "pvKwh"
  | "directKwh"
  | "chargedKwh"
  | "storedKwh"
  | "fuelCellKwh"
  | "importKwh"
  | "exportKwh"
  | "pvSufficiency"
  | "carSufficiency"
  | "selfSufficiency"
  | "gridShare"
  | "soldShare"
  | "pvOwnUse"
  | "ownUse"
  | "winterHours"
  | "summerHours"
  | "boughtEur"
  | "soldEur"
  | "hydrogenEur",
  number
>;

/** `chargedKwh` is what the stores take, and `storedKwh` what they deliver. The ratios take that to be PV, which holds for the two rules only. */
export function outcomeOf(ledger: Ledger, calendar: Calendar): Outcome {
  const {loadKw, pvKw, stores, fuelCells} = ledger;
  const hours = stepHours(ledger.grid);
  const kwh = (kw: Float64Array): number => hours * total(kw);
  let [directKwh, winterHours, summerHours] = [0, 0, 0];
  for (let step = 0; step < loadKw.length; step++) directKwh += hours * Math.min(loadKw[step], pvKw[step]);
  for (const {month, from, to} of stores.length > 0 ? monthsOf(calendar) : []) {
    const {chargeKw, dischargeKw} = stores[0];
    let busy = 0;
    for (let step = from; step < to; step++) if (chargeKw[step] + dischargeKw[step] > 1e-6) busy += hours;
    if (isWinter(month)) winterHours += busy;
    else summerHours += busy;
  }
  const [loadKwh, pvKwh, fuelCellKwh, importKwh, exportKwh] = [
    loadKw,
    pvKw,
    ledger.fuelCellKw!,
    ledger.importKw,
    ledger.exportKw
  ].map(kwh);
  const storedKwh = total(stores.map(({dischargeKw}) => kwh(dischargeKw)));
  const usedKwh = directKwh + storedKwh;
  const {boughtEur, soldEur} = billOf(ledger);
  return {
    loadKwh,
    pvKwh,
    directKwh,
    chargedKwh: total(stores.map(({chargeKw}) => kwh(chargeKw))),
    storedKwh,
    fuelCellKwh,
    importKwh,
    exportKwh,
    pvSufficiency: usedKwh / loadKwh,
    carSufficiency: fuelCellKwh / loadKwh,
    selfSufficiency: (usedKwh + fuelCellKwh) / loadKwh,
    gridShare: importKwh / loadKwh,
    soldShare: pvKwh && exportKwh / pvKwh,
    pvOwnUse: pvKwh && usedKwh / pvKwh,
    ownUse: pvKwh + fuelCellKwh && (usedKwh + fuelCellKwh) / (pvKwh + fuelCellKwh),
    winterHours,
    summerHours,
    boughtEur,
    soldEur,
    hydrogenEur: fuelCells!.eurPerKg * hydrogenKg(fuelCells!, ledger.fuelCellKw!, hours)
  };
}

/** The part of a year's surplus that lies below a limit on power. */
export function exportUpToKwh({exportKw, grid}: Ledger, limitKw: number): number {
  let sumKw = 0;
  for (let step = 0; step < exportKw.length; step++) sumKw += Math.min(exportKw[step], limitKw);
  return stepHours(grid) * sumKw;
}

export interface CostBasis {
  readonly rate: number;
  readonly pvEurPerKwp: number;
  /** The parameter table's if left out. */
  readonly batteryEurPerKwh?: number;
}

/** Yearly costs. Heat pumps are left out: every scenario has the same ones. */
export interface Costs {
  readonly pvEur: number;
  readonly storageEur: number;
  /** PV, storage and hydrogen. Source: equation 2.23. */
  readonly systemEur: number;
  /** That and what is bought from the grid. Source: equation 2.28. */
  readonly energyEur: number;
  /** That less what is sold, which the thesis leaves out. */
  readonly netEur: number;
  /** Each part's cost over the energy that it gives, in EUR/kWh; 0 for a part that gives none. Source: equation 2.31. */
  readonly levelised: Record<"pv" | "battery" | "hydrogen" | "import", number>;
  /** The sum of those, which seems to be the thesis's system cost. */
  readonly summedEurPerKwh: number;
  /** The cost of energy over the load. */
  readonly eurPerKwh: number;
}

export function costsOf(parameters: Parameters, run: Design & Outcome, basis: CostBasis): Costs {
  const {costs, lithium, hydrogen} = parameters;
  const bank = run.storage === "lithium" ? lithium : costs.battery;
  const {electrolyser, store, fuelCell} = hydrogen;
  const plantEur =
    electrolyser.kw * electrolyser.eurPerKw + store.kg * store.eurPerKg + fuelCell.kw * fuelCell.eurPerKw;
  const pvEur = yearlyCostEur({...costs.pv, investmentEur: run.pvKwp * basis.pvEurPerKwp}, basis.rate);
  const storageEur =
    yearlyCostEur({...bank, investmentEur: run.batteryKwh * (basis.batteryEurPerKwh ?? bank.eurPerKwh)}, basis.rate) +
    (run.storage === "flow and hydrogen" ? yearlyCostEur({...hydrogen, investmentEur: plantEur}, basis.rate) : 0);
  const systemEur = pvEur + storageEur + run.hydrogenEur;
  const energyEur = systemEur + run.boughtEur;
  const levelised = {
    pv: run.pvKwh && pvEur / run.pvKwh,
    battery: run.storedKwh && storageEur / run.storedKwh,
    hydrogen: run.fuelCellKwh && run.hydrogenEur / run.fuelCellKwh,
    import: run.importKwh && run.boughtEur / run.importKwh
  };
  return {
    pvEur,
    storageEur,
    systemEur,
    energyEur,
    netEur: energyEur - run.soldEur,
    levelised,
    summedEurPerKwh: total(Object.values(levelised)),
    eurPerKwh: energyEur / run.loadKwh
  };
}
