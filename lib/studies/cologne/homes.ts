import type {Store} from "../../components/store.js";
import {perfectForesight} from "../../control/forecast.js";
import {minBothPeaks, minCost} from "../../control/optimal.js";
import {uncontrolled} from "../../control/uncontrolled.js";
import {repeatWeek, type Outing} from "../../profiles/drivers.js";
import {highest, tabulate} from "../../series/vectors.js";
import type {Ledger} from "../../simulation/ledger.js";
import {simulate} from "../../simulation/plant.js";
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
  const trips = repeatWeek(inputs.driver(driver, variant.household).week, inputs.calendar, energyOf);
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

/** Runs one of the paper's strategies with perfect foresight. As in its model, stores never feed the grid. */
export function runStrategy(site: Site, strategy: Strategy, variant: Variant = {}): Ledger {
  if (strategy === "uncontrolled") return simulate(site, uncontrolled());
  const options = {
    forecast: perfectForesight(site),
    storesMayExport: false,
    ties: variant.lateTies ? "late" : "early"
  } as const;
  if (strategy === "min-cost") return simulate(site, minCost(options));

  const ownPeakKw = highest(tabulate(site.grid.steps, (step) => site.loadKw[step] - site.pvKw[step]));
  const ledger = simulate(
    site,
    minBothPeaks({...options, importFloorKw: variant.shaveLoad ? 0 : Math.max(0, ownPeakKw)})
  );
  if (!variant.onePeak) return ledger;
  const peakKw = Math.max(highest(ledger.importKw), highest(ledger.exportKw)) + 1e-6;
  return simulate(site, minBothPeaks({...options, importFloorKw: peakKw, exportFloorKw: peakKw}));
}
