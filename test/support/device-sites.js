// Random sites with the parts of full-sites.js, and with devices that the four studies do not have.
import {randomCarPark} from "./car-parks.js";
import {fullSite} from "./full-sites.js";

const NOT_WITH_CURVES = ["minChargeKw", "chargeTaper", "dischargeTaperSoc", "kinetic"];

const curveOf = (random) => ({
  idle: random.uniform(0, 0.03),
  linear: random.uniform(0, 0.03),
  square: random.chance(0.3) ? 0 : random.uniform(0, 0.05)
});

function withLosses(store, random, maybe) {
  const plain = Object.fromEntries(Object.entries(store).filter(([field]) => !NOT_WITH_CURVES.includes(field)));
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

/** A steered heat pump and its weather. */
export function heatingOf({steps}, random) {
  const [minC, meanC] = [random.uniform(18, 20), random.uniform(-10, 20)];
  const tank = {litres: random.uniform(100, 400), minC: 45, maxC: 58, initialC: random.uniform(45, 58)};
  return {
    outsideC: Float64Array.from({length: steps}, (_, step) => meanC + 6 * Math.sin(step / 4 - 2)),
    heatPump: {
      heatLossKwPerK: random.uniform(0.1, 0.4),
      gainsK: 3,
      copFit: ["carnot", "hplib", "when2heat"][random.index(3)],
      steer: {
        capacityKwhPerK: random.uniform(2, 12),
        minC,
        maxC: minC + random.uniform(0, 3),
        initialC: minC + random.uniform(-0.3, 1.5),
        maxKw: random.uniform(0.5, 4)
      },
      ...(random.chance(0.5) && {tank: {...tank, tapWaterKw: random.uniform(0, 0.6), tapHours: [0.5, 20]}})
    }
  };
}

/** Takes the options of `fullSite`. */
export function deviceSite(random, options = {}) {
  const site = fullSite(random, {chance: 0.2, ...options});
  const maybe = (make) => (random.chance(0.35) ? make() : {});
  return {
    ...site,
    ...(random.chance(0.6) && heatingOf(site.grid, random)),
    ...maybe(() => ({carPark: randomCarPark(random, site.grid)})),
    gridGramsPerKwh: site.loadKw.map(() => random.uniform(0, 600)),
    stores: site.stores.map((store) => withRules(withLosses(store, random, maybe), site.grid.steps, random, maybe)),
    tariff: {...site.tariff, ...maybe(() => ({peakFloorKw: random.uniform(0, 8)}))}
  };
}
