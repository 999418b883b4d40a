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

function withRules(store, steps, random, maybe) {
  const switches = store.kind === "vehicle" && random.chance(0.4);
  return {
    ...store,
    ...(switches && {phaseSwitching: true, minChargeKw: store.chargeKw * random.uniform(0.1, 0.25)}),
    ...(store.kind === "battery" && maybe(() => ({noGridCharging: true}))),
    ...maybe(() => ({noExport: true})),
    ...maybe(() => ({finalValueEurPerKwh: random.uniform(0, 0.4)})),
    ...(store.kind === "battery" && maybe(() => ({targets: [{step: 1 + random.index(steps), soc: random.uniform()}]})))
  };
}

/** Takes the options of `fullSite`. */
export function deviceSite(random, options = {}) {
  const site = fullSite(random, {chance: 0.2, ...options});
  const maybe = (make) => (random.chance(0.35) ? make() : {});
  return {
    ...site,
    stores: site.stores.map((store) => withRules(withLosses(store, random, maybe), site.grid.steps, random, maybe)),
    tariff: {...site.tariff, ...maybe(() => ({peakFloorKw: random.uniform(0, 8)}))}
  };
}
