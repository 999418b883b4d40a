import {expect, test} from "vitest";
import {operatingCost} from "../../lib/analysis/operating-cost.js";
import {
  ageingSchema,
  cellCurrent,
  cellVoltage,
  cycleFadePerHour,
  marginalWearEurPerKwh,
  wearEur
} from "../../lib/components/ageing.js";
import {converterSchema} from "../../lib/components/converter.js";
import {copOf} from "../../lib/components/cop.js";
import {simulate} from "../../lib/simulation/plant.js";
import {battery, siteOf} from "../support/sites.js";

const ageing = ageingSchema.parse({cells: 1800});
const steady = (kw) => ({name: "steady", start: () => ({decide: (_, {storeKw}) => storeKw.fill(kw)})});

test("cell voltage, current and fade have their check values", () => {
  expect([0, 0.5, 1].map(cellVoltage)).toEqual([3.4262, 3.7083, 4.2338].map((volts) => expect.closeTo(volts, 4)));
  const amperes = cellCurrent(ageing, 10, 5, 0.5);
  expect(amperes).toBeCloseTo(0.7491, 4);
  expect(100 * cycleFadePerHour(amperes)).toBeCloseTo(5.258e-4, 7);
});

test("the first kWh lost costs €1,750, and a fifth lost leaves the second-life value", () => {
  expect(marginalWearEurPerKwh(ageing)).toBe(1750);
  expect(wearEur(ageing, 10, 1e-6) / 1e-6).toBeCloseTo(1750, 2);
  expect(wearEur(ageing, 10, 2)).toBeCloseTo(10 * 500 - 8 * 250, 9);
});

test("the ledger is charged by the exact equations, with calendar ageing apart", () => {
  const store = battery({ageing, initialSoc: 0.5 - 5 / 60 / 20});
  const cost = operatingCost(simulate(siteOf({load: [0], stepMinutes: 1, stores: [store]}), steady(5)));
  expect(cost.wearEur / ((1750 * 10 * 5.258e-6) / 60)).toBeCloseTo(1, 3);
  expect(cost.calendarWearEur / ((1750 * 10 * 2.64e-6) / 15)).toBeCloseTo(1, 3);
  expect(cost.totalEur).toBe(cost.wearEur);
});

test("a converter applies each loss once, and its inverter limits the export", () => {
  const converter = converterSchema.parse({inverterKw: 10});
  const ledger = simulate(
    siteOf({load: [0, 0, 0], pv: [5, 20, 2], converter, stores: [battery({capacityKwh: 99})]}),
    steady(2)
  );
  expect([...ledger.exportKw.subarray(0, 2)]).toEqual([
    expect.closeTo((5 * 0.98 - 2) * 0.97 * 0.99, 9),
    expect.closeTo(10, 9)
  ]);
  expect(ledger.importKw[2]).toBeCloseTo((2 - 2 * 0.98) / 0.97 / 0.99, 9);
});

test("discharging tapers near empty, whatever the step", () => {
  const left = (stepMinutes) => {
    const store = battery({initialSoc: 0.1, dischargeTaperSoc: 0.1, dischargeKw: 1});
    const site = siteOf({load: Array(60 / stepMinutes).fill(0), stepMinutes, stores: [store]});
    return simulate(site, steady(-9)).stores[0].energyKwh.at(-1);
  };
  expect([left(60), left(1)]).toEqual([expect.closeTo(Math.exp(-1), 9), expect.closeTo(Math.exp(-1), 9)]);
});

test("the heat pump is a fixed share of Carnot's", () => {
  expect(copOf({}, 7)).toBeCloseTo((0.45 * 318.15) / 38, 9);
});
