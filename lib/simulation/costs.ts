import {wearEur} from "../components/ageing.js";
import {hydrogenKg} from "../components/fuel-cells.js";
import {stepHours} from "../series/grid.js";
import {total} from "../series/vectors.js";
import {billOf} from "./bill.js";
import type {Ledger, StoreLedger} from "./ledger.js";

/** What it costs to run a site, with nothing for buying its parts. Source: equation 1 of Vermeer and others (2020). */
export interface OperatingCost {
  /** The electricity bill, in EUR. */
  readonly gridEur: number;
  /** For the PV energy that reached the site. */
  readonly pvEur: number;
  /** Value lost by cycling the stores. */
  readonly wearEur: number;
  /** For the fuel of fuel-cell cars. */
  readonly hydrogenEur: number;
  /** Income, for the reserve that could have been delivered. */
  readonly reserveEur: number;
  /** Income, for the export that the operator's limits prevented. */
  readonly compensationEur: number;
  /** Grid, PV, wear and hydrogen, less the two incomes. */
  readonly totalEur: number;
  /** Value lost with time alone. Control cannot change it, so the total leaves it out. */
  readonly calendarWearEur: number;
}

/** The cost of a store's cycle ageing, and what its calendar ageing adds to that. */
export function storeWearEur({ageing, capacityKwh, cycleFadeKwh, calendarFadeKwh}: StoreLedger): {
  cycleEur: number;
  calendarEur: number;
} {
  if (!ageing) return {cycleEur: 0, calendarEur: 0};
  const cycleEur = wearEur(ageing, capacityKwh, total(cycleFadeKwh!));
  return {
    cycleEur,
    calendarEur: wearEur(ageing, capacityKwh, total(cycleFadeKwh!) + total(calendarFadeKwh!)) - cycleEur
  };
}

export function costsOf(ledger: Ledger): OperatingCost {
  const {grid, tariff, reserve, compensatedKw, pvCost = 0, curtailedKw, fuelCells} = ledger;
  const hours = stepHours(grid);
  const wear = ledger.stores.map(storeWearEur);
  let [reserveEur, compensationEur] = [0, 0];
  for (let step = 0; reserve && step < grid.steps; step++) {
    reserveEur +=
      hours *
      (ledger.reserveUpKw![step] * reserve.upPrice[step] + ledger.reserveDownKw![step] * reserve.downPrice[step]);
  }
  for (let step = 0; tariff && compensatedKw && step < grid.steps; step++)
    compensationEur += hours * compensatedKw[step] * Math.max(0, tariff.sell[step]);
  const gridEur = billOf(ledger).totalEur;
  const pvEur = pvCost && pvCost * hours * (total(ledger.pvKw) - total(curtailedKw));
  const cycleEur = total(wear.map(({cycleEur}) => cycleEur));
  const hydrogenEur = fuelCells ? fuelCells.eurPerKg * hydrogenKg(fuelCells, ledger.fuelCellKw!, hours) : 0;
  return {
    gridEur,
    pvEur,
    wearEur: cycleEur,
    hydrogenEur,
    reserveEur,
    compensationEur,
    totalEur: gridEur + pvEur + cycleEur + hydrogenEur - reserveEur - compensationEur,
    calendarWearEur: total(wear.map(({calendarEur}) => calendarEur))
  };
}
