import {expect, test} from "vitest";
import {selfConsumedKw} from "../../lib/analysis/indicators.js";
import {energyFlows, indicators, minCost, perfectForesight, simulate} from "../../lib/index.js";
import {total} from "../../lib/series/vectors.js";
import {thesisIndicators} from "../../lib/studies/utrecht/indicators.js";
import {battery, car, forSeeds, randomSite, siteOf, tariffOf} from "../support/sites.js";

/** A controller that asks `powerKw(store, now)` of each store. */
const steering = (powerKw, fuelCellKw = []) => ({
  name: "by hand",
  start: ({stores}) => ({
    decide(now, setPoints) {
      stores.forEach((_, store) => (setPoints.storeKw[store] = powerKw(store, now)));
      setPoints.fuelCellKw = fuelCellKw[now.step] ?? 0;
    }
  })
});

/** Runs a site by the hour, with each store's power given for each hour. */
function run({pv, load = pv.map(() => 0), stores = [battery({initialSoc: 0})], kw, fuelCellKw, ...rest}) {
  return simulate(
    siteOf({pv, load, stores, ...rest}),
    steering((store, {step}) => kw[store][step], fuelCellKw)
  );
}

const empty = (changes) => battery({initialSoc: 0, ...changes});
const LOSSY = {chargeEfficiency: 0.8, dischargeEfficiency: 0.5};
const fuelCells = {
  limitKw: Float64Array.of(9, 9),
  keptShare: Float64Array.of(1, 1),
  addedKg: Float64Array.of(9, 0),
  kwhPerKg: 20,
  eurPerKg: 3
};

test.each([
  ["stored and sold", {pv: [4, 0], kw: [[4, -4]]}, 0],
  ["stored and kept", {pv: [4, 0], kw: [[4, 0]]}, 4],
  ["stored, then a quarter used and the rest sold", {pv: [4, 0], load: [0, 1], kw: [[4, -4]]}, 1],
  [
    "stored with losses, half used and half sold",
    {pv: [5, 0], load: [0, 1], stores: [empty(LOSSY)], kw: [[5, -2]]},
    2.5
  ],
  ["used at once, while bought energy is stored and sold", {pv: [2, 0], load: [2, 0], kw: [[4, -4]]}, 2],
  [
    "stored and used, before bought energy is stored and sold",
    {pv: [3, 0, 0, 0], load: [0, 3, 0, 0], kw: [[3, -3, 5, -5]]},
    3
  ],
  ["mixed with bought energy, of which half is sold", {pv: [1, 0, 0], load: [0, 0, 2], kw: [[4, -2, -2]]}, 0.5],
  [
    "passed to another store, which sells it",
    {
      pv: [4, 0, 0],
      stores: [empty(), empty({name: "b", ...LOSSY})],
      kw: [
        [4, -4, 0],
        [0, 4, -5]
      ]
    },
    0
  ],
  [
    "half driven and half sold",
    {
      pv: [4, 0, 0],
      stores: [car({initialSoc: 0, trips: [{leaveStep: 1, backStep: 2, energyKwh: 2}]})],
      kw: [[4, 0, -2]]
    },
    2
  ],
  ["kept while fuel cells export", {pv: [4, 0], kw: [[4, 0]], fuelCells, fuelCellKw: [0, 3]}, 4],
  ["a quarter sold beside the power of fuel cells", {pv: [4, 0], kw: [[4, -1]], fuelCells, fuelCellKw: [0, 3]}, 3],
  ["replacing initial energy that was sold", {pv: [0, 5], stores: [battery()], kw: [[-3, 5]]}, 2],
  [
    "replacing initial energy that was used",
    {pv: [0, 0, 5], load: [3, 0, 0], stores: [battery()], kw: [[-3, -1, 5]]},
    4
  ],
  ["added after sold energy was bought back", {pv: [0, 0, 4], stores: [battery()], kw: [[-3, 3, 4]]}, 4]
])("PV that is %s", (_, site, selfConsumedKwh) => {
  expect(indicators(run(site)).selfConsumedKwh).toBeCloseTo(selfConsumedKwh, 9);
});

test("the cheapest plan for a site without load sells all of its PV through the battery", () => {
  const tariff = tariffOf([0.3, 0.3], [0.05, 0.2]);
  const site = siteOf({load: [0, 0], pv: [4, 0], stores: [empty()], tariff});
  expect(indicators(simulate(site, minCost({forecast: perfectForesight(site)})))).toMatchObject({
    costEur: expect.closeTo(-0.8, 9),
    selfConsumption: expect.closeTo(0, 9)
  });
});

test("a site without load whose stores end as they began consumes nothing, whatever they lose, buy or pass on", () => {
  forSeeds(100, (random) => {
    const stores = ["a", "b", "c"].slice(random.index(3)).map((name) =>
      battery({
        name,
        chargeKw: 20,
        dischargeKw: 20,
        chargeEfficiency: random.uniform(0.7, 1),
        dischargeEfficiency: random.uniform(0.7, 1)
      })
    );
    const pv = Array.from({length: 24}, () => (random.chance(0.5) ? random.uniform(0, 8) : 0));
    // The first step sells, and the last one brings each store back to half full.
    pv[0] = 0;
    const wander = (index, {step, stores: readings}) => {
      const [{chargeEfficiency, dischargeEfficiency}, missingKwh] = [stores[index], 5 - readings[index].energyKwh];
      if (step < 23) return step === 0 ? -1 : random.uniform(-4, 4);
      return missingKwh > 0 ? missingKwh / chargeEfficiency : missingKwh * dischargeEfficiency;
    };
    const cables = random.chance(0.5) ? {store: {lossShare: 0.03, atKw: 10}} : undefined;
    const figures = indicators(simulate(siteOf({load: pv.map(() => 0), pv, stores, cables}), steering(wander)));
    expect(figures.storedChangeKwh).toBeCloseTo(0, 9);
    expect(figures.selfConsumption).toBeCloseTo(0, 9);
  });
});

test("the flows agree: PV that they send to the site is self-consumed, unless a store exports", () => {
  let withSales = 0;
  forSeeds(100, (random) => {
    const site = randomSite(random, {extras: true, limits: true});
    const mayExport = random.chance(0.5);
    const powerKw = (_, {surplusKw}) => (mayExport ? random.uniform(-6, 6) : (0.9 * surplusKw) / site.stores.length);
    const ledger = simulate(site, steering(powerKw));
    const kwh = (from, to) =>
      total(energyFlows(ledger).map((flow) => (from.test(flow.from) && to.test(flow.to) ? flow.kwh : 0)));
    const keptKwh = kwh(/pv/, /load|battery|car/);
    const {selfConsumedKwh} = indicators(ledger);
    expect((total(selfConsumedKw(ledger)) * site.grid.stepMinutes) / 60).toBeCloseTo(keptKwh, 4);
    if (kwh(/battery|car/, /export/) === 0) return expect(selfConsumedKwh).toBeCloseTo(keptKwh, 4);
    withSales++;
    expect(selfConsumedKwh).toBeGreaterThanOrEqual(kwh(/pv/, /load/) - 1e-4);
    expect(selfConsumedKwh).toBeLessThanOrEqual(keptKwh + 1e-4);
  });
  expect(withSales).toBeGreaterThan(20);
});

test("Utrecht keeps its thesis's definition, by which PV counts once it is stored", () => {
  const ledger = run({pv: [5, 0], kw: [[4, -4]]});
  expect([indicators, thesisIndicators].map((judge) => judge(ledger).selfConsumption)).toEqual([0, 0.8]);
});
