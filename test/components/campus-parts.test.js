import {expect, test} from "vitest";
import {annuity} from "../../lib/analysis/economics.js";
import {knee, panelsForBalance, panelsOnRoof, paretoFront} from "../../lib/analysis/sizing.js";
import {drawFleet, fuelCellsSchema, HydrogenPool} from "../../lib/components/fuel-cells.js";
import {CENTRAL_INVERTER, inverterOutputW} from "../../lib/components/inverter.js";
import {fitCapacity, fitVoltage} from "../../lib/components/kinetic-fit.js";
import {exhaustingCurrent, kineticSchema, terminalVoltage} from "../../lib/components/kinetic.js";
import {randomStream} from "../../lib/profiles/random.js";
import {calendarOf} from "../../lib/series/calendar.js";
import {highest, indices, total} from "../../lib/series/vectors.js";
import {simulate} from "../../lib/simulation/plant.js";
import {battery, siteOf} from "../support/sites.js";

const kinetic = kineticSchema.parse({});
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test("annuities, the inverter and the kinetic model have their check values", () => {
  expect([25, 10, 20].map((years) => annuity(0.02, years))).toEqual(near([0.05122, 0.111327, 0.061157], 6));
  expect(annuity(0, 4)).toBe(0.25);
  expect([590, 700].map((volts) => inverterOutputW(CENTRAL_INVERTER, 300e3, volts))).toEqual(
    near([294038.7, 293221.1], 1)
  );
  expect([2000, 9e6].map((watts) => inverterOutputW(CENTRAL_INVERTER, watts))).toEqual([0, 610e3]);
  expect([5, 20].map((hours) => exhaustingCurrent(kinetic, 213.21, hours))).toEqual(near([41.509, 10.588], 3));
});

test("the plant's kinetic battery follows a fine integration of the two tanks", () => {
  const slow = {ratePerHour: 0.5, availableShare: 0.3, maxSoc: 1};
  const store = battery({kinetic: slow, initialSoc: 1, chargeKw: 99, dischargeKw: 99});
  const greedy = {name: "greedy", start: () => ({decide: ({step}, {storeKw}) => storeKw.fill(step < 3 ? -99 : 99)})};
  const {chargeKw, dischargeKw} = simulate(siteOf({load: Array(5).fill(0), stores: [store]}), greedy).stores[0];
  let [available, bound] = [3, 7];
  const ends = indices(5).map((step) => {
    for (let part = 0; part < 1e5; part++) {
      const flow = 0.5 * (0.3 * bound - 0.7 * available);
      available += (flow + chargeKw[step] - dischargeKw[step]) / 1e5;
      bound -= flow / 1e5;
    }
    return available;
  });
  expect(ends).toEqual(near([0, 0, 0, 3, 3], 3));
  expect(dischargeKw[0]).toBeCloseTo(exhaustingCurrent(slow, 10, 1), 9);
});

test("fitting recovers the constants of synthetic curves", () => {
  for (const tanks of [kinetic, {ratePerHour: 0.6, availableShare: 0.3}]) {
    const discharges = [0.1, 0.25, 0.5, 1, 2, 5, 10, 20].map((hours) => ({
      hours,
      amperes: exhaustingCurrent(tanks, 213.21, hours)
    }));
    expect(fitCapacity(discharges)).toEqual({
      ratePerHour: expect.closeTo(tanks.ratePerHour, 2),
      availableShare: expect.closeTo(tanks.availableShare, 3),
      capacityAh: expect.closeTo(213.21, 1)
    });
  }
  const curve = {fullV: 52, slopeV: -3, kneeV: -0.4, kneeAt: 1.1, resistanceOhm: 0.06};
  const points = [10, 40].flatMap((amperes) =>
    indices(11).map((step) => ({removed: step / 10, amperes, volts: terminalVoltage(curve, step / 10, amperes)}))
  );
  expect(fitVoltage(points)).toMatchObject(
    Object.fromEntries(Object.entries(curve).map(([name, value]) => [name, expect.closeTo(value, 2)]))
  );
  expect(() => fitCapacity([{hours: 1, amperes: 1}])).toThrow("allowed: at least 3");
});

const week = calendarOf(siteOf({load: Array(672).fill(0), stepMinutes: 15}).grid, "Europe/Amsterdam");
const fleetOf = (settings, holidays) =>
  drawFleet(fuelCellsSchema.parse(settings), week, randomStream(1, "cars"), holidays);

test("fuel-cell cars are there in working hours only, at 9.5 kW a terminal", () => {
  const {limitKw} = fleetOf({terminals: 30}, new Set(["2024-05-09"]));
  expect(week.days.map(({from, to}) => highest(limitKw.subarray(from, to)))).toEqual([285, 285, 285, 0, 285, 0, 0]);
  expect(limitKw.some((kw, step) => kw > 0 && (week.hour[step] < 8 || week.hour[step] >= 18))).toBe(false);
});

test("a car gives what it has above its reserve, and is swapped after four hours", () => {
  const settings = {terminals: 1, cars: 5, fill: {mean: 0.27, deviation: 0}, arriveHours: [8, 8], leaveHours: [18, 18]};
  const pool = new HydrogenPool(fleetOf(settings), 0.25);
  const outputKw = indices(96).map((step) => {
    const kw = pool.begin(step);
    pool.run(kw);
    return kw;
  });
  const spareKwh = 0.1 * 5.63 * 39.4 * 0.6;
  expect([32, 48, 64].map((from) => total(outputKw.slice(from, from + 16)) / 4)).toEqual(
    near([spareKwh, spareKwh, spareKwh], 6)
  );
  expect(outputKw.slice(47, 49)).toEqual([expect.closeTo(0, 9), 9.5]);
});

test("a used car stays at its terminal when no other is waiting", () => {
  const {limitKw} = fleetOf({
    terminals: 9,
    cars: 2,
    arriveHours: [8, 8],
    leaveHours: [18, 18],
    fill: {mean: 1, deviation: 0}
  });
  expect(new Set(limitKw.subarray(32, 72))).toEqual(new Set([19]));
});

test("sizing by balance, by roof, at the knee and on the front", () => {
  expect([panelsForBalance(10_000, 400), panelsOnRoof(1000, 2)]).toEqual([28, 215]);
  expect([knee([0, 1, 3, 4], [0, 1, 2, 2]), knee([1, 2, 3], [2, 4, 6])]).toEqual([2, 1]);
  const designs = [
    [3, 5],
    [1, 1],
    [2, 1],
    [4, 4],
    [3, 2]
  ];
  expect(
    paretoFront(
      designs,
      ([cost]) => cost,
      ([, benefit]) => benefit
    )
  ).toEqual([
    [1, 1],
    [3, 5]
  ]);
});
