import {HydrogenPool} from "../components/fuel-cells.js";
import type {StoreReading} from "../components/store-state.js";
import {standbyKwOf} from "../components/store.js";
import {isoTime, stepHours, timeAt} from "../series/grid.js";
import {clamp} from "../series/vectors.js";
import {refuse} from "../validation/columns.js";
import {InputError} from "../validation/input-error.js";
import {Bus} from "./bus.js";
import {CarParkRun} from "./car-park-run.js";
import {checkSite} from "./check-site.js";
import type {Controller, Policy, SetPoints} from "./controller.js";
import {compensatedKw, exportLimitKw} from "./feed-in.js";
import {HeatingRun} from "./heating-run.js";
import {emptyLedger, newColumn, type ColumnSource, type Ledger} from "./ledger.js";
import {deliverableReserve} from "./reserve.js";
import {outlineOf, type Site} from "./site.js";
import {StoreRun} from "./store-run.js";
import {intakeKw, linkPvKw} from "./wiring.js";

/**
 * Runs a controller on a site. In each step trips leave, the controller proposes set-points, and the plant applies
 * them within the physical limits and writes what happened to the ledger.
 *
 * @example
 * const period = {start: "2024-06-01", end: "2024-06-02"};
 * const batteries = [{capacityKwh: 10, chargeKw: 5, initialSoc: 0}];
 * const {site} = await loadSite({version: 1, period, load: 1, pv: 3, batteries});
 * const ledger = simulate(site, solarCharge());
 * ledger.stores[0].energyKwh.at(-1); // 10.0
 */
export function simulate(site: Site, controller: Controller): Ledger {
  return simulateInto(newColumn, site, controller);
}

/** As {@link simulate}, with the ledger's columns taken from a source. */
export function simulateInto(columns: ColumnSource, site: Site, controller: Controller): Ledger {
  checkSite(site);
  if (typeof controller?.start !== "function")
    refuse(
      "simulate: controller",
      controller,
      "an object with a name and a start function, such as solarCharge() returns"
    );
  const ledger = emptyLedger(site, controller.name, columns);
  const policy = controller.start(outlineOf(site));
  if (typeof policy?.decide !== "function")
    refuse("simulate: what the controller's start returned", policy, "an object with a decide function");
  try {
    run(site, policy, ledger);
    return policy.report ? {...ledger, plan: policy.report(ledger)} : ledger;
  } finally {
    policy.finish?.();
  }
}

function run(site: Site, policy: Policy, ledger: Ledger): void {
  const {steps} = site.grid;
  const {loadKw: loadsKw, pvKw: pvsKw, reserve} = site;
  const {unservedLoadKw, curtailedKw, wiringLossKw, importKw, exportKw, fuelCellKw, compensatedKw: paidKw} = ledger;

  const count = site.stores.length;
  const runs = site.stores.map((store, index) => new StoreRun(store, site.grid, ledger.stores[index]));
  const states = runs.map(({state}) => state);
  const readings: StoreReading[] = [...states];
  const mayCurtail = site.connection?.curtailPv ?? false;
  const standbyKw = standbyKwOf(site.stores);
  const bus = new Bus(outlineOf(site));
  const pool = site.fuelCells && new HydrogenPool(site.fuelCells, stepHours(site.grid));
  const park = site.carPark && new CarParkRun(site.carPark, stepHours(site.grid), ledger.stores[count]);
  const heating = site.heatPump && new HeatingRun(site, ledger);
  const now = {
    step: 0,
    loadKw: 0,
    pvKw: 0,
    surplusKw: 0,
    stores: readings,
    fuelCellLimitKw: 0,
    hydrogenKg: 0,
    lastGridKw: 0,
    visits: park?.present,
    heatStores: heating?.states,
    outsideC: site.outsideC?.[0]
  };
  const wish: SetPoints = {
    storeKw: new Float64Array(count),
    curtailKw: 0,
    fuelCellKw: 0,
    reserveUpKw: 0,
    reserveDownKw: 0,
    visitKw: park?.wishesKw,
    heatKw: heating?.powersKw
  };

  for (let step = 0; step < steps; step++) {
    for (let store = 0; store < count; store++) {
      readings[store] = runs[store].begin(step);
      wish.storeKw[store] = 0;
    }
    const loadKw = (bus.loadKw = now.loadKw = loadsKw[step] + standbyKw);
    if (heating) {
      bus.loadKw = now.loadKw = loadKw + heating.begin(step);
      now.outsideC = site.outsideC![step];
    }
    const pvKw = (bus.pvKw = now.pvKw = pvsKw[step]);
    now.step = step;
    now.surplusKw = bus.surplusKw();
    now.lastGridKw = bus.netKw;
    if (pool) {
      now.fuelCellLimitKw = pool.begin(step);
      now.hydrogenKg = pool.poolKg;
    }
    park?.begin(step);
    wish.curtailKw = wish.fuelCellKw = wish.reserveUpKw = wish.reserveDownKw = 0;

    policy.decide(now, wish);

    if (mayCurtail) bus.pvKw -= clamp(wish.curtailKw, 0, pvKw);
    for (let store = 0; store < count; store++) bus.storeKw[store] = states[store].feasibleKw(wish.storeKw[store]);
    bus.fuelCellKw = clamp(wish.fuelCellKw, 0, now.fuelCellLimitKw);
    if (heating) {
      bus.loadKw = loadKw + heating.limitTo();
      bus.deferrableKw = heating.storingKw();
    }
    if (park) bus.addVisitors(park.feasibleKw());
    bus.settle(step, pvKw, states);
    if (Number.isNaN(bus.netKw + wish.reserveUpKw + wish.reserveDownKw)) {
      throw new InputError(
        `controller ${ledger.controller} gave a set-point that is not a number at ${isoTime(timeAt(site.grid, step))}`
      );
    }

    // A heat pump gives way before any load is shed.
    if (heating) bus.shedKw -= heating.finish(step, bus.shedKw);
    // Most of these stay 0, and memory that is never written costs less.
    if (bus.shedKw !== 0) unservedLoadKw[step] = Math.min(loadsKw[step], bus.shedKw);
    if (bus.pvKw !== pvKw) curtailedKw[step] = pvKw - bus.pvKw;
    if (bus.lossKw !== 0) wiringLossKw[step] = bus.lossKw;
    // Standby is the last of the load to be shed.
    if (standbyKw > 0) wiringLossKw[step] += ledger.standbyKw![step] = clamp(loadKw - bus.shedKw, 0, standbyKw);
    if (bus.netKw > 0) importKw[step] = bus.netKw;
    else if (bus.netKw < 0) exportKw[step] = -bus.netKw;
    park?.finish(step, bus.visitorsKw);
    pool?.run((fuelCellKw![step] = bus.fuelCellKw));
    if (paidKw && bus.pvKw < pvKw) paidKw[step] = preventedExportKw(site, step, bus);
    if (reserve)
      bookReserve(
        ledger,
        step,
        wish,
        deliverableReserve(site, states, {step, loadKw: bus.loadKw - bus.fuelCellKw, pvKw: bus.pvKw, netKw: bus.netKw})
      );
    for (let store = 0; store < count; store++) runs[store].finish(step, bus.storeKw[store]);
  }
}

function preventedExportKw(site: Site, step: number, {storeKw, loadKw, exportLimitKw: limitKw}: Bus): number {
  const chargingKw = storeKw.reduce((sum, kw) => sum + intakeKw(site, Math.max(0, kw)), 0);
  const spareKw = linkPvKw(site, site.pvKw[step]) - chargingKw;
  return compensatedKw(site, {spareKw, loadKw, limitKw, unpaidLimitKw: exportLimitKw(site, step, true)});
}

/** Only reserve that could have been delivered counts. The rest of an offer is booked as short. */
function bookReserve(ledger: Ledger, step: number, wish: SetPoints, able: {upKw: number; downKw: number}): void {
  let [upKw, downKw] = [clamp(wish.reserveUpKw, 0, able.upKw), clamp(wish.reserveDownKw, 0, able.downKw)];
  if (ledger.reserve!.symmetric) upKw = downKw = Math.min(upKw, downKw);
  ledger.reserveUpKw![step] = upKw;
  ledger.reserveDownKw![step] = downKw;
  ledger.reserveShortKw![step] = Math.max(0, wish.reserveUpKw - upKw, wish.reserveDownKw - downKw);
}
