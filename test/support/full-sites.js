// Random sites that can have every part at once.
import {ageingSchema} from "../../lib/components/ageing.js";
import {kineticSchema} from "../../lib/components/kinetic.js";
import {randomStore, randomTariff, siteOf} from "./sites.js";

/** A day-and-night price, which changes within some steps. */
function timeOfUse(random, steps) {
  const [dayEur, nightEur] = [random.uniform(0.25, 0.4), random.uniform(0.1, 0.25)];
  const phase = random.uniform(0, 6);
  const day = Float64Array.from({length: steps}, (_, step) => Math.min(1, Math.max(0, 3 * Math.sin(step / 3 + phase))));
  return {
    buy: day.map((share) => share * dayEur + (1 - share) * nightEur),
    sell: new Float64Array(steps).fill(random.uniform(0, 0.1)),
    periods: [
      {price: dayEur, share: day},
      {price: nightEur, share: day.map((share) => 1 - share)}
    ]
  };
}

function fleetOf(random, steps) {
  const [from, to] = [random.index(steps), random.index(steps)].sort((a, b) => a - b);
  const during = (valueAt) => Float64Array.from({length: steps}, (_, t) => (t >= from && t <= to ? valueAt(t) : 0));
  return {
    limitKw: during(() => 4),
    keptShare: during((step) => (step === from ? 0 : random.chance(0.2) ? 0.5 : 1)),
    addedKg: during((step) => (step === from || random.chance(0.2) ? random.uniform(0, 0.4) : 0)),
    kwhPerKg: 23.64,
    eurPerKg: random.uniform(2, 8)
  };
}

/**
 * Each part is there with the given chance. With `smooth` false, the parts that a plan follows only by straight pieces
 * are left out. With `steadyLoad`, the load stays within what a rule keeps a margin for.
 */
export function fullSite(
  random,
  {
    steps = 8 + random.index(16),
    stores = random.index(4),
    chance = 0.3,
    smooth = true,
    steadyLoad = false,
    minimums = true,
    wild = 0.3
  } = {}
) {
  const has = () => random.chance(chance);
  const maybe = (isAllowed, make) => (has() && isAllowed ? make() : {});
  const column = (valueAt) => Float64Array.from({length: steps}, (_, step) => valueAt(step));
  const importKw = random.chance(0.5) ? random.uniform(3, 14) : undefined;
  const [sun, baseKw] = [random.uniform(0, 16), random.uniform(0, 4)];
  const cable = {lossShare: 0.03, atKw: 10};
  const fromStep = random.index(steps);
  const store = (_, index) => {
    const plain = randomStore(random, steps, `store ${index}`);
    return {
      ...plain,
      trips: plain.trips.map((trip) => ({
        ...trip,
        ...(random.chance(0.05) && {energyKwh: 0}),
        ...(random.chance(0.05) && {backStep: trip.leaveStep})
      })),
      ...maybe(minimums, () => ({minChargeKw: Math.min(plain.chargeKw, random.chance(0.5) ? 1.4 : 4.1)})),
      ...maybe(plain.kind === "vehicle", () => ({departureSoc: random.uniform(0.3, 0.9)})),
      ...maybe(smooth, () => ({
        chargeTaper: {fromSoc: random.uniform(0.5, 0.9), endShare: random.chance(0.3) ? 0 : 0.3}
      })),
      ...maybe(smooth, () => ({dischargeTaperSoc: 0.1})),
      ...maybe(smooth, () => ({ageing: ageingSchema.parse({})})),
      ...maybe(smooth && random.chance(0.2), () => ({kinetic: kineticSchema.parse({})}))
    };
  };
  return siteOf({
    stepMinutes: [5, 15, 30, 60, 60][random.index(5)],
    load: column(() => (steadyLoad ? baseKw + random.uniform(0, 0.25) : random.uniform(0, random.chance(0.2) ? 8 : 2))),
    pv: column((step) => Math.max(0, sun * Math.sin(step / 4 - 1)) * random.uniform(0.4, 1)),
    stores: Array.from({length: stores}, store),
    connection: {
      importKw,
      ...maybe(true, () => ({exportKw: random.chance(0.3) ? 0 : random.uniform(0, 8)})),
      curtailPv: random.chance(0.5)
    },
    tariff: {
      ...(random.chance(0.25) ? timeOfUse(random, steps) : randomTariff(random, steps, {wild: random.chance(wild)})),
      ...maybe(true, () => ({peakEurPerKwMonth: random.uniform(0.05, 4)})),
      ...maybe(true, () => ({netMetering: random.chance(0.8) || {refundEurPerKwh: 0.15}}))
    },
    ...maybe(smooth, () => ({cables: {pv: cable, store: cable}})),
    ...maybe(true, () => ({
      converter: {
        inverterKw: random.uniform(3, 12),
        inverterEfficiency: 0.97,
        trackerEfficiency: 0.98,
        cableEfficiency: 0.99
      }
    })),
    ...maybe(true, () => ({
      feedInLimits: [{fromStep, toStep: fromStep + 8, exportKw: random.uniform(0, 4), compensated: random.chance(0.7)}]
    })),
    ...maybe(true, () => ({
      reserve: {upPrice: column(() => 0.02), downPrice: column(() => 0.01), symmetric: random.chance(0.5)}
    })),
    ...maybe(true, () => ({fuelCells: fleetOf(random, steps)})),
    ...maybe(true, () => ({pvCost: 0.03}))
  });
}
