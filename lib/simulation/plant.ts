import {StoreState} from "../components/store-state.js";
import {presenceOf} from "../components/store.js";
import {isoTime, stepHours, timeAt} from "../series/grid.js";
import {clamp} from "../series/vectors.js";
import {InputError} from "../validation/input-error.js";
import {Bus} from "./bus.js";
import type {Controller, Policy, SetPoints} from "./controller.js";
import {emptyLedger, type Ledger} from "./ledger.js";
import {checkSite, outlineOf, type Site} from "./site.js";

/** Shortfalls below this are a solver's rounding, not an unserved trip. */
const NEGLIGIBLE_KWH = 1e-6;

/**
 * Runs a controller on a site. In each step trips leave, the controller proposes set-points, and the plant applies
 * them within the physical limits and writes what happened to the ledger.
 *
 * @example
 * const ledger = simulate(site, solarCharge());
 * indicators(ledger).selfConsumption;
 */
export function simulate(site: Site, controller: Controller): Ledger {
  checkSite(site);
  const ledger = emptyLedger(site, controller.name);
  const policy = controller.start(outlineOf(site));
  try {
    run(site, policy, ledger);
    return policy.report ? {...ledger, plan: policy.report(ledger)} : ledger;
  } finally {
    policy.finish?.();
  }
}

function run(site: Site, policy: Policy, ledger: Ledger): void {
  const {steps} = site.grid;
  const hours = stepHours(site.grid);
  const count = site.stores.length;
  const states = site.stores.map((store) => new StoreState(store, hours));
  const schedules = site.stores.map(({trips}) => presenceOf(trips, steps));
  const mayCurtail = site.connection?.curtailPv ?? false;
  const bus = new Bus(site);
  const now = {step: 0, loadKw: 0, pvKw: 0, surplusKw: 0, stores: states};
  const wish: SetPoints = {storeKw: new Float64Array(count), curtailKw: 0};

  for (let step = 0; step < steps; step++) {
    for (let store = 0; store < count; store++) {
      const tripKwh = schedules[store].tripKwh[step];
      if (tripKwh > 0) {
        const missingKwh = tripKwh - (ledger.stores[store].tripKwh[step] = states[store].drive(tripKwh));
        if (missingKwh > NEGLIGIBLE_KWH) ledger.stores[store].unservedTripKwh[step] = missingKwh;
      }
      states[store].begin(schedules[store].present[step] === 1);
      bus.storeKw[store] = wish.storeKw[store] = 0;
    }
    const loadKw = (bus.loadKw = now.loadKw = site.loadKw[step]);
    const pvKw = (bus.pvKw = now.pvKw = site.pvKw[step]);
    bus.balance();
    now.step = step;
    now.surplusKw = -bus.netKw;
    wish.curtailKw = 0;

    policy.decide(now, wish);

    if (mayCurtail) bus.pvKw -= clamp(wish.curtailKw, 0, pvKw);
    for (let store = 0; store < count; store++) bus.storeKw[store] = states[store].feasibleKw(wish.storeKw[store]);
    bus.settle(pvKw, states);
    if (Number.isNaN(bus.netKw)) {
      throw new InputError(
        `controller ${ledger.controller} gave a set-point that is not a number at ${isoTime(timeAt(site.grid, step))}`
      );
    }

    ledger.unservedLoadKw[step] = loadKw - bus.loadKw;
    ledger.curtailedKw[step] = pvKw - bus.pvKw;
    ledger.wiringLossKw[step] = bus.lossKw;
    if (bus.netKw > 0) ledger.importKw[step] = bus.netKw;
    else if (bus.netKw < 0) ledger.exportKw[step] = -bus.netKw;
    for (let store = 0; store < count; store++) {
      const powerKw = bus.storeKw[store];
      const state = states[store];
      const columns = ledger.stores[store];
      const beforeKwh = state.energyKwh;
      state.run(powerKw);
      if (powerKw > 0) columns.chargeKw[step] = powerKw;
      else if (powerKw < 0) columns.dischargeKw[step] = -powerKw;
      columns.lossKw[step] = powerKw - (state.energyKwh - beforeKwh) / hours;
      columns.energyKwh[step] = state.energyKwh;
    }
  }
}
