import type {Store} from "../../components/store.js";
import {minBothPeaks, minCost} from "../../control/optimal.js";
import {uncontrolled} from "../../control/uncontrolled.js";
import {repeatWeek, type Outing} from "../../profiles/drivers.js";
import {highest} from "../../series/vectors.js";
import type {Controller} from "../../simulation/controller.js";
import {newColumn, type ColumnSource, type Ledger} from "../../simulation/ledger.js";
import {simulateInto} from "../../simulation/plant.js";
import type {Site} from "../../simulation/site.js";
import type {Inputs} from "./inputs.js";
import {TIME_ZONE, type Parameters, type Strategy, type Variant} from "./parameters.js";

/** Stores start half full and end at least so (Appendix .1). */
function storeOf({capacityKwh, powerKw, efficiency}: Parameters["battery"]): Omit<Store, "name" | "kind"> {
  return {
    capacityKwh,
    chargeKw: powerKw,
    dischargeKw: powerKw,
    chargeEfficiency: efficiency,
    dischargeEfficiency: efficiency,
    minSoc: 0,
    initialSoc: 0.5,
    trips: []
  };
}

/** The home with its panels and nothing to steer. */
export function bareHome(inputs: Inputs, variant: Variant = {}, driver = 0): Site {
  const {calendar, tariff, pvKw, fullPvKw} = inputs;
  return {
    grid: calendar.grid,
    timeZone: TIME_ZONE,
    loadKw: inputs.loadKw(variant, driver),
    pvKw: variant.fullYield ? fullPvKw : pvKw,
    tariff,
    stores: []
  };
}

export function homeWithBattery(inputs: Inputs, variant: Variant = {}): Site {
  return {
    ...bareHome(inputs, variant),
    stores: [{...storeOf(inputs.parameters.battery), name: "Battery", kind: "battery"}]
  };
}

export function homeWithCar(inputs: Inputs, variant: Variant, driver: number): Site {
  const {car, workChargerKw} = inputs.parameters;
  const {chargerKw: powerKw = car.powerKw, minSoc = 0} = variant;
  // A charger at work gives back what the commute takes, as far as the stay allows.
  const energyOf = ({km, purpose, stayHours}: Outing): number =>
    Math.max(
      0,
      km * car.kwhPerKm - (variant.chargeAtWork && purpose === "work" ? workChargerKw * car.efficiency * stayHours : 0)
    );
  const trips = repeatWeek(inputs.driver(driver, variant.household, variant).week, inputs.calendar, energyOf);
  const store: Store = {
    ...storeOf({...car, powerKw}),
    name: "Car",
    kind: "vehicle",
    minSoc,
    trips,
    ...(variant.noDischarging && {dischargeKw: 0})
  };
  return {...bareHome(inputs, variant, driver), stores: [store]};
}

/**
 * Runs one of the paper's strategies with perfect foresight. As in its model, stores never feed the grid. A caller that
 * is done with each ledger before the next run can pass `reusedColumns()`.
 */
export function runStrategy(
  site: Site,
  strategy: Strategy,
  variant: Variant = {},
  columns = (): ColumnSource => newColumn
): Ledger {
  const run = (controller: Controller): Ledger => simulateInto(columns(), site, controller);
  if (strategy === "uncontrolled") return run(uncontrolled());
  const options = {
    // The plan asks once for the whole period and changes nothing in it, so the site's own columns need no copy.
    forecast: () => site,
    storesMayExport: false,
    ties: variant.lateTies ? "late" : "early"
  } as const;
  if (strategy === "min-cost") return run(minCost(options));

  const ledger = run(minBothPeaks({...options, importFloorKw: variant.shaveLoad ? 0 : ownPeakKw(site)}));
  if (!variant.onePeak) return ledger;
  const peakKw = Math.max(highest(ledger.importKw), highest(ledger.exportKw)) + 1e-6;
  return run(minBothPeaks({...options, importFloorKw: peakKw, exportFloorKw: peakKw}));
}

/** The most that the house imports without its stores. */
function ownPeakKw({loadKw, pvKw}: Site): number {
  let peakKw = 0;
  for (let step = 0; step < loadKw.length; step++)
    if (loadKw[step] - pvKw[step] > peakKw) peakKw = loadKw[step] - pvKw[step];
  return peakKw;
}
