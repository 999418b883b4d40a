// Random sites with the parts of full-sites.js, and with devices that the four studies do not have.
import {fullSite} from "./full-sites.js";

const curveOf = (random) => ({
  idle: random.uniform(0, 0.03),
  linear: random.uniform(0, 0.03),
  square: random.chance(0.3) ? 0 : random.uniform(0, 0.05)
});

function withLosses(store, random, maybe) {
  const {minChargeKw, chargeTaper, dischargeTaperSoc, kinetic, ...plain} = store;
  const hasCurves = store.kind === "battery" && random.chance(0.5);
  return {
    ...(hasCurves ? {...plain, partLoad: {charge: curveOf(random), discharge: curveOf(random)}} : store),
    ...maybe(() => ({standbyKw: random.uniform(0, 0.1)})),
    ...maybe(() => ({selfDischargePerDay: random.uniform(0, 0.4)}))
  };
}

/** Takes the options of `fullSite`. */
export function deviceSite(random, options = {}) {
  const site = fullSite(random, {chance: 0.2, ...options});
  const maybe = (make) => (random.chance(0.35) ? make() : {});
  return {
    ...site,
    stores: site.stores.map((store) => withLosses(store, random, maybe)),
    tariff: {...site.tariff, ...maybe(() => ({peakFloorKw: random.uniform(0, 8)}))}
  };
}
