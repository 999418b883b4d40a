import {powerForKw, requiredEnergy} from "../components/store.js";
import {stepHours} from "../series/grid.js";
import type {Observation} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";

/** Returns a function that raises planned set-points just enough that no trip is missed. */
export function tripGuard({grid, stores}: SiteOutline): (now: Observation, storeKw: Float64Array) => void {
  const hours = stepHours(grid);
  const requiredKwh = stores.map((store) => requiredEnergy(store, grid.steps, hours));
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
