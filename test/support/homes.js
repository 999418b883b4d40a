// Small homes whose days differ, for controllers that learn from the past.
import {indices, tabulate} from "../../lib/series/vectors.js";
import {battery, car, siteOf} from "./sites.js";

export const sunAt = (hour) => Math.max(0, Math.sin((Math.PI * ((hour % 24) - 6)) / 12));

/** Hourly days from midnight, with a sky and a load that differ from day to day. */
export function home(random, days, parts) {
  const sky = indices(days).map(() => random.uniform(0.2, 1));
  const hours = indices(24 * days);
  return siteOf({
    load: hours.map((hour) => random.uniform(0.2, hour % 24 >= 17 ? 2 : 0.8)),
    pv: hours.map((hour) => 5 * sky[Math.floor(hour / 24)] * sunAt(hour)),
    ...parts
  });
}

export const commuter = (days, changes) =>
  car({
    capacityKwh: 40,
    chargeKw: 7,
    dischargeKw: 0,
    chargeEfficiency: 0.9,
    trips: indices(days).map((day) => ({leaveStep: 24 * day + 8, backStep: 24 * day + 15, energyKwh: 12})),
    ...changes
  });
export const lossy = (changes) => battery({chargeEfficiency: 0.95, dischargeEfficiency: 0.95, ...changes});
export const contract = (steps, buyAt, terms) => ({
  buy: tabulate(steps, (step) => buyAt(step % 24)),
  sell: new Float64Array(steps).fill(0.08),
  knownAhead: {buy: true, sell: true},
  ...terms
});
