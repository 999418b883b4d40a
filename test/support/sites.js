import fc from "fast-check";
import {expect} from "vitest";
import {heatStoresOf} from "../../lib/components/heat-store.js";
import {randomStream} from "../../lib/profiles/random.js";
import {total} from "../../lib/series/vectors.js";
import {tankDrawKw} from "../../lib/simulation/heating-run.js";
import {carParkFaults} from "./car-parks.js";

export const battery = (changes) => ({
  name: "battery",
  kind: "battery",
  capacityKwh: 10,
  chargeKw: 5,
  dischargeKw: 5,
  chargeEfficiency: 1,
  dischargeEfficiency: 1,
  minSoc: 0,
  initialSoc: 0.5,
  trips: [],
  ...changes
});
export const car = (changes) => battery({name: "car", kind: "vehicle", ...changes});

/** A site with hourly steps from midnight in Amsterdam. */
export function siteOf({load, pv = load.map(() => 0), stepMinutes = 60, stores = [], ...rest}) {
  const grid = {startMs: Date.parse("2024-05-06T00:00+02:00"), stepMinutes, steps: load.length};
  return {
    grid,
    timeZone: "Europe/Amsterdam",
    loadKw: Float64Array.from(load),
    pvKw: Float64Array.from(pv),
    stores,
    ...rest
  };
}

export const rounded = (values) => Array.from(values, (value) => Math.round(value * 1e6) / 1e6 + 0);

/** Checks a property on seeded random streams. A failure names the seed. */
export function forSeeds(runs, property) {
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => void property(randomStream(seed, "test"))),
    {numRuns: runs, seed: 1}
  );
}

export function randomStore(
  random,
  steps,
  name,
  {extras = false, kind = random.chance(0.7) ? "vehicle" : "battery"} = {}
) {
  const capacityKwh = random.uniform(5, 60);
  const chargeKw = random.uniform(2, 11);
  const trips = [];
  for (let leaveStep = random.index(12); kind === "vehicle" && leaveStep < steps;) {
    const backStep = leaveStep + 1 + random.index(8);
    trips.push({leaveStep, backStep, energyKwh: capacityKwh * random.uniform(0, random.chance(0.15) ? 1.2 : 0.5)});
    leaveStep = backStep + random.index(16);
  }
  return {
    name,
    kind,
    capacityKwh,
    chargeKw,
    dischargeKw: random.chance(0.25) ? 0 : random.uniform(1, 11),
    chargeEfficiency: random.chance(0.1) ? 1 : random.uniform(0.75, 1),
    dischargeEfficiency: random.chance(0.1) ? 1 : random.uniform(0.75, 1),
    minSoc: random.chance(0.3) ? 0 : random.uniform(0, 0.3),
    initialSoc: random.uniform(0.1, 1),
    ...(extras &&
      random.chance(0.3) && {chargeTaper: {fromSoc: random.uniform(0.5, 0.9), endShare: random.uniform(0, 0.5)}}),
    ...(extras && random.chance(0.3) && {minChargeKw: 1.4}),
    trips
  };
}

/** A random site. `extras` adds tapers, charger minimums and cables; `limits` adds grid limits and curtailment. */
export function randomSite(
  random,
  {stores = random.index(4), steps = 12 + random.index(48), extras = false, limits = false} = {}
) {
  const sun = random.uniform(0, 20);
  const column = (valueAt) => Array.from({length: steps}, (_, step) => valueAt(step));
  const cable = {lossShare: 0.03, atKw: 10};
  return siteOf({
    stepMinutes: [15, 30, 60][random.index(3)],
    load: column(() => random.uniform(0, random.chance(0.2) ? 8 : 2)),
    pv: column((step) => Math.max(0, sun * Math.sin(step / 4 - 1)) * random.uniform(0.4, 1)),
    stores: Array.from({length: stores}, (_, index) => randomStore(random, steps, `store ${index}`, {extras})),
    ...(extras && random.chance(0.4) && {cables: {pv: cable, store: cable}}),
    ...(limits && {
      connection: {
        ...(random.chance(0.5) && {importKw: random.uniform(3, 12)}),
        ...(random.chance(0.5) && {exportKw: random.uniform(0, 10)}),
        curtailPv: random.chance(0.5)
      }
    })
  });
}

function converterLossKw(store, direction, kw) {
  if (!store.partLoad || kw === 0) return 0;
  const {idle, linear, square} = store.partLoad[direction];
  const share = kw / store[`${direction}Kw`];
  return store[`${direction}Kw`] * (idle + linear * share + square * share ** 2);
}

/** The heat that building and tank gain is what the heat pump's electricity makes, and neither is overheated. */
function checkHeating(site, ledger, t, within) {
  const {heatPump, outsideC} = site;
  const hours = site.grid.stepMinutes / 60;
  const tapKw = tankDrawKw(site)[t];
  const powersKw = heatStoresOf(heatPump).map((store, index) => {
    const levels = [ledger.roomC, ledger.tankC][index];
    const beforeC = levels[t - 1] ?? store.initialC;
    const lostKw = store.lossKwPerK * (beforeC - (index === 0 ? outsideC[t] + heatPump.gainsK : 20));
    const drawnKw = index === 0 ? 0 : tapKw - ledger.unservedHotWaterKwh[t] / hours;
    const kw = ((store.capacityKwhPerK * (levels[t] - beforeC)) / hours + lostKw + drawnKw) / store.copAt(outsideC[t]);
    within(kw / 20, 0, Infinity, "cooling");
    if (kw > 1e-4) within(levels[t], -Infinity, store.maxC, "a heated temperature");
    return kw;
  });
  // A shortfall of hot water below a millionth of a kWh is not booked.
  within((total(powersKw) - ledger.heatPumpKw[t]) / 20, 0, 0, "heat imbalance");
  within(ledger.heatPumpKw[t], 0, ledger.unservedLoadKw[t] > 1e-9 ? 0 : heatPump.steer.maxKw, "the heat pump's power");
  within(ledger.loadKw[t] - site.loadKw[t] - ledger.heatPumpKw[t], 0, 0, "unbooked heating");
}

/** Energy is conserved, at the bus and in each store, and every limit holds. */
export function expectPhysical(site, ledger) {
  const hours = site.grid.stepMinutes / 60;
  const faults = [];
  for (let t = 0; t < site.grid.steps; t++) {
    const require = (holds, what) => holds || faults.push(`${what} in step ${t}`);
    const within = (value, low, high, what) =>
      require(value >= low - 1e-6 && value <= high + 1e-6, `${what} = ${value}`);
    let surplus =
      ledger.pvKw[t] -
      ledger.curtailedKw[t] +
      ledger.importKw[t] +
      (ledger.fuelCellKw?.[t] ?? 0) -
      ledger.exportKw[t] -
      ledger.wiringLossKw[t] -
      ledger.loadKw[t] +
      ledger.unservedLoadKw[t];
    within(ledger.importKw[t], 0, site.connection?.importKw ?? Infinity, "import");
    within(ledger.exportKw[t], 0, site.connection?.exportKw ?? Infinity, "export");
    within(ledger.curtailedKw[t], 0, site.pvKw[t], "curtailment");
    within(ledger.unservedLoadKw[t], 0, site.loadKw[t], "unserved load");
    within(ledger.wiringLossKw[t], 0, Infinity, "wiring loss");
    for (const {fromStep, toStep, exportKw} of site.feedInLimits ?? [])
      if (t >= fromStep && t < toStep) within(ledger.exportKw[t], 0, exportKw, "export under the operator's limit");
    const inverterKw = site.converter?.inverterKw ?? Infinity;
    const visitorsKw = site.carPark ? ledger.stores.at(-1).chargeKw[t] : 0;
    const standbyKw = ledger.standbyKw?.[t] ?? 0;
    const ratedStandbyKw = site.stores.reduce((kw, store) => kw + (store.standbyKw ?? 0), 0);
    const isShed = ledger.unservedLoadKw[t] >= site.loadKw[t];
    within(standbyKw, isShed ? 0 : ratedStandbyKw, Math.min(ratedStandbyKw, ledger.wiringLossKw[t]), "standby");
    const servedKw =
      visitorsKw + ledger.loadKw[t] + standbyKw - ledger.unservedLoadKw[t] - (ledger.fuelCellKw?.[t] ?? 0);
    within(servedKw + ledger.exportKw[t] - ledger.importKw[t], -inverterKw, inverterKw, "the inverter's power");
    require(ledger.importKw[t] * ledger.exportKw[t] === 0, "import and export at once");
    site.stores.forEach((store, index) => {
      const {chargeKw, dischargeKw, lossKw, tripKwh, unservedTripKwh, energyKwh, initialKwh} = ledger.stores[index];
      const {cycleFadeKwh, calendarFadeKwh} = ledger.stores[index];
      const before = energyKwh[t - 1] ?? initialKwh;
      const isAway = store.trips.some(({leaveStep, backStep}) => leaveStep <= t && t < backStep);
      const wantedKwh = store.trips.reduce((sum, trip) => sum + (trip.leaveStep === t ? trip.energyKwh : 0), 0);
      const leakKwh =
        Math.max(0, before - tripKwh[t] - store.minSoc * store.capacityKwh) *
        (1 - (1 - (store.selfDischargePerDay ?? 0)) ** (hours / 24));
      const storedKw =
        (chargeKw[t] - converterLossKw(store, "charge", chargeKw[t])) * store.chargeEfficiency -
        (dischargeKw[t] + converterLossKw(store, "discharge", dischargeKw[t])) / store.dischargeEfficiency -
        leakKwh / hours;
      surplus += dischargeKw[t] - chargeKw[t];
      // A full store that ages loses the charge that no longer fits.
      const spiltKw = lossKw[t] - (chargeKw[t] - dischargeKw[t] - storedKw);
      within(spiltKw * hours, 0, store.ageing ? cycleFadeKwh[t] + calendarFadeKwh[t] : 0, "unbooked loss");
      within(energyKwh[t] - before + tripKwh[t] - (storedKw - spiltKw) * hours, 0, 0, "store imbalance");
      within(tripKwh[t] + unservedTripKwh[t] - wantedKwh, -1e-6, 0, "unbooked trip energy");
      within(chargeKw[t], 0, isAway ? 0 : store.chargeKw, "charging");
      within(dischargeKw[t], 0, isAway ? 0 : store.dischargeKw, "discharging");
      within(energyKwh[t], Math.min(before, store.minSoc * store.capacityKwh), store.capacityKwh, "energy");
      const isInverterFull = servedKw - ledger.importKw[t] > inverterKw - 1e-6;
      if (store.noGridCharging && chargeKw[t] > 0 && !isInverterFull) within(ledger.importKw[t], 0, 0, "grid charging");
      if (store.noExport && dischargeKw[t] > 0) within(ledger.exportKw[t], 0, 0, "export from a store");
      const isHeldBack = store.chargeTaper || store.kinetic || store.ageing || energyKwh[t] > store.capacityKwh - 1e-5;
      const isInGap = chargeKw[t] > store.chargeKw / 3 + 1e-6 && chargeKw[t] < 3 * store.minChargeKw - 3e-3;
      require(!store.phaseSwitching || isHeldBack || !isInGap, "a power between one phase and three");
      require(chargeKw[t] * dischargeKw[t] === 0, "charging and discharging at once");
    });
    if (site.heatPump) checkHeating(site, ledger, t, within);
    within(surplus - visitorsKw, 0, 0, "bus imbalance");
  }
  if (site.carPark) faults.push(...carParkFaults(site, ledger.stores.at(-1)));
  expect(faults).toEqual([]);
}

export const tariffOf = (buy, sell) => ({buy: Float64Array.from(buy), sell: Float64Array.from(sell)});

/** Flat or varying prices. `wild` ones go negative, and sometimes pay more for export than import costs. */
export function randomTariff(random, steps, {wild = false, ...terms} = {}) {
  const isFlat = !wild && random.chance(0.3);
  const buy = Array.from({length: steps}, () => (isFlat ? 0.3 : random.uniform(wild ? -0.2 : 0.05, 0.5)));
  const sell = buy.map((price) =>
    isFlat ? 0.1 : wild ? price + random.uniform(-0.2, 0.15) : price * random.uniform()
  );
  return {...tariffOf(buy, sell), ...terms};
}
