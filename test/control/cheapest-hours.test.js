import {expect, test} from "vitest";
import {cheapestHours, indicators, loadSite, simulate, solarCharge} from "../../lib/index.js";
import {fullSite} from "../support/full-sites.js";
import {forSeeds, rounded} from "../support/sites.js";

const NIGHT = {buy: {timeOfUse: [{from: "01:00", to: "04:00", price: 0.1}], otherwise: 0.3}};
const LOSSLESS = {chargeEfficiency: 1, dischargeEfficiency: 1};

/** Three days by the hour, from a midnight. */
async function siteWith(fields) {
  const period = {start: "2026-01-05", end: "2026-01-08", stepMinutes: 60};
  return (await loadSite({version: 1, period, load: 0, tariff: NIGHT, ...fields})).site;
}
const atMarket = (site, priceAt) => ({
  ...site,
  tariff: {buy: site.tariff.buy.map((_, hour) => priceAt(hour)), sell: site.tariff.sell}
});
const chargingHours = ({stores: [{chargeKw}]}) =>
  Object.fromEntries([...chargeKw.entries()].filter(([, kw]) => kw > 1e-9));

const trips = [{leave: "2026-01-06T08:00", back: "2026-01-06T18:00", energyKwh: 15}];
const CAR = {capacityKwh: 40, chargeKw: 10, initialSoc: 0, trips, ...LOSSLESS};

test("a car takes its trip's energy in the cheapest hours, and more if it is to leave fuller", async () => {
  const site = atMarket(
    await siteWith({vehicles: [CAR]}),
    (hour) => ({22: 0.2, 26: 0.1, 29: 0.15, 40: 0.01})[hour] ?? 0.3
  );
  expect(chargingHours(simulate(site, cheapestHours()))).toEqual({26: 10, 29: 5});
  expect(chargingHours(simulate(site, cheapestHours({untilSoc: 0.75})))).toEqual({22: 10, 26: 10, 29: 10});
  expect(chargingHours(simulate(site, cheapestHours({powerKw: 6})))).toEqual({22: 3, 26: 6, 29: 6});
});

test("nothing that it does depends on a price before that is published", async () => {
  const steer = {capacityKwhPerK: 8, minC: 19, maxC: 22, initialC: 20, maxKw: 4};
  const heatPump = {heatLossKwPerK: 0.2, outsideC: 3, steer};
  const site = await siteWith({load: 0.5, vehicles: [CAR], batteries: [{capacityKwh: 8, chargeKw: 3}], heatPump});
  forSeeds(20, (random) => {
    const known = Array.from({length: 48}, () => random.uniform(0, 0.5));
    const [one, other] = [0, 1].map(
      () =>
        simulate(
          atMarket(site, (hour) => known[hour] ?? random.uniform(0, 0.9)),
          cheapestHours()
        ).importKw
    );
    // The third day's prices come out at 13:00 on the second.
    expect(one.slice(0, 37)).toEqual(other.slice(0, 37));
    expect(one).not.toEqual(other);
  });
});

test("a battery buys at night what the day will take, but not for a gap that its losses eat", async () => {
  const battery = {capacityKwh: 20, chargeKw: 5, initialSoc: 0};
  const site = await siteWith({load: 0.5, batteries: [{...battery, ...LOSSLESS}]});
  const {importKw} = simulate(site, cheapestHours());
  expect(rounded(importKw.slice(25, 49))).toEqual([1, 5.5, 5.5, ...Array(21).fill(0)]);
  const lossy = atMarket(await siteWith({load: 0.5, batteries: [battery]}), (hour) => (hour % 24 < 4 ? 0.27 : 0.3));
  expect(chargingHours(simulate(lossy, cheapestHours()))).toEqual({});
});

test("a battery raises no peak that is charged", async () => {
  const tariff = {...NIGHT, peakEurPerKwMonth: 4, peakFloorKw: 2.5};
  const site = await siteWith({load: 0.5, tariff, batteries: [{capacityKwh: 20, chargeKw: 5, initialSoc: 0}]});
  expect(indicators(simulate(site, cheapestHours())).peakImportKw).toBeCloseTo(2.5, 9);
});

test("a heat pump warms the rooms by at most a kelvin in cheap hours, for less money and no less comfort", async () => {
  const steer = {capacityKwhPerK: 10, minC: 20, maxC: 23, initialC: 20, maxKw: 4};
  const site = await siteWith({heatPump: {heatLossKwPerK: 0.2, outsideC: 2, cop: 3, steer}});
  const [cheap, plain] = [cheapestHours(), solarCharge()].map((controller) => simulate(site, controller));
  expect(indicators(cheap).costEur).toBeLessThan(0.95 * indicators(plain).costEur);
  expect(indicators(cheap).discomfortKh).toBeCloseTo(0, 9);
  expect(Math.max(...cheap.roomC)).toBeCloseTo(21, 9);
});

test("with one price, a battery follows the charging rule", () => {
  forSeeds(30, (random) => {
    const any = fullSite(random, {steps: 72, stores: 2});
    const [buy, sell] = [0.3, 0.1].map((price) => new Float64Array(72).fill(price));
    const site = {...any, stores: any.stores.filter(({kind}) => kind === "battery"), tariff: {buy, sell}};
    const [cheap, solar] = [cheapestHours(), solarCharge()].map((rule) => indicators(simulate(site, rule)).costEur);
    expect(cheap).toBeCloseTo(solar, 6);
  });
});
