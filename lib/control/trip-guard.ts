import {dcKwOf, NO_CONVERTER} from "../components/converter.js";
import {powerForKw, requiredEnergy} from "../components/store.js";
import {stepHours} from "../series/grid.js";
import type {Observation} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";

/** Each store's required energy. Behind a converter, a charger can count on no more than the inverter passes. */
export function reachableRequirements({grid, stores, converter = NO_CONVERTER}: SiteOutline): Float64Array[] {
  const mostKw = -dcKwOf(converter, -converter.inverterKw);
  return stores.map((store) =>
    requiredEnergy({...store, chargeKw: Math.min(store.chargeKw, mostKw)}, grid.steps, stepHours(grid))
  );
}

/** Returns a function that raises planned set-points just enough that no trip is missed. */
export function tripGuard(site: SiteOutline): (now: Observation, storeKw: Float64Array) => void {
  const {stores} = site;
  const hours = stepHours(site.grid);
  const requiredKwh = reachableRequirements(site);
  return (now, storeKw) => {
    for (let index = 0; index < stores.length; index++) {
      const neededKw = powerForKw(stores[index], requiredKwh[index][now.step + 1] - now.stores[index].energyKwh, hours);
      storeKw[index] = Math.max(
        storeKw[index],
        neededKw > 1e-7 ? Math.max(neededKw, stores[index].minChargeKw ?? 0) : neededKw
      );
    }
  };
}
