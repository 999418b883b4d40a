import {expect, test} from "vitest";
import {dailyKm} from "../../lib/profiles/drivers.js";
import {randomStream} from "../../lib/profiles/random.js";
import {average, highest, indices, total} from "../../lib/series/vectors.js";
import {casesOf} from "../../lib/studies/cologne/cases.js";
import {CHANGES} from "../../lib/studies/cologne/changes.js";
import {checksOf, claimsOf} from "../../lib/studies/cologne/claims.js";
import {experimentsOf} from "../../lib/studies/cologne/experiments.js";
import {prepareInputs, pvFor, weatherFor} from "../../lib/studies/cologne/inputs.js";
import {withoutCar} from "../../lib/studies/cologne/measures.js";
import {runOf} from "../../lib/studies/cologne/run.js";
import {certaintyOf} from "../../lib/studies/cologne/statistics.js";
import {otherWeatherYears} from "../../lib/studies/cologne/weather-years.js";
import {movedEarlier} from "../../lib/studies/cologne/weeks.js";
import {loadSetup} from "../../loaders/studies.js";

const {parameters} = await loadSetup("cologne", {modelled: true});
const inputs = prepareInputs(parameters, pvFor(parameters, weatherFor(parameters)));
const checksFor = (...ids) => checksOf(parameters).filter(({row: [id]}) => ids.includes(id));

test.each([
  ["mean", 1],
  ["deviation", 1],
  ["median", Math.LN2],
  ["p5", -Math.log(0.95)],
  ["p95", Math.log(20)],
  ["max", -Math.log(1 - 0.5 ** (1 / 250))],
  ["min", Math.LN2 / 250]
])("the interval of the %s holds the true value of exponential draws", (statistic, truth) => {
  const random = randomStream(1, statistic);
  const holds = indices(200).map(() => {
    const values = indices(250).map(() => -Math.log(1 - random.uniform()));
    const [low, high] = certaintyOf(values, statistic, 250).interval;
    return Number(low <= truth && truth <= high);
  });
  expect(average(holds)).toBeGreaterThan(0.89);
});

test("the median of twenty lies between the sixth and the fifteenth value, and their tails cannot be judged", () => {
  const values = indices(20).map((index) => index + 1);
  expect(certaintyOf(values, "median", 1000)).toEqual({interval: [6, 15]});
  for (const statistic of ["min", "p5", "p95", "max", "deviation"])
    expect(certaintyOf(values, statistic, 1000)).toEqual({tooSmall: expect.stringContaining("20 drivers")});
  expect(certaintyOf([2, 2, 2], "mean", 1000)).toEqual({tooSmall: expect.any(String)});
});

test("modelled weather gives an interval to a figure that has none on measured weather", () => {
  const judge = (years) => claimsOf(checksFor("battery-self-consumption"), runOf(inputs, []), years)[0];
  expect(judge([]).interval).toBeNull();
  const {computed, interval} = judge(otherWeatherYears(inputs));
  expect(interval[1] - computed).toBeGreaterThan(0.002);
});

test("a reshaped load keeps its energy, and reaches the paper's peak once", () => {
  const loadKw = inputs.loadKw({printedPeak: true}, 0);
  const importKw = loadKw.map((kw, step) => kw - inputs.pvKw[step]);
  expect([highest(importKw), total(loadKw) / 4]).toEqual([expect.closeTo(2.26, 2), expect.closeTo(4500, 3)]);
  expect(importKw.filter((kw) => kw > 2.25).length).toBeLessThan(3);
  expect(withoutCar(inputs, {lessLoadByDay: true, household: 0}, false).peakImportKw).toBeCloseTo(8.31, 1);
  expect(Math.abs(withoutCar(inputs, {lessLoadByDay: true}, false).selfConsumption - 0.275)).toBeLessThan(0.01);
});

test("short outings are more, and keep the daily distance", () => {
  const retired = (variant) => indices(300).map((index) => inputs.driver(index, 4, variant));
  const [usual, short] = [retired({}), retired({shortOutings: true})];
  const outings = (drivers) => total(drivers.map(({week}) => week.length));
  expect(outings(short) / outings(usual)).toBeCloseTo(2, 0);
  expect(Math.abs(average(short.map(dailyKm)) / 23 - 1)).toBeLessThan(0.1);
});

test("an outing that is moved before Monday comes back in on Sunday", () => {
  const week = [
    {from: 4, to: 12},
    {from: 40, to: 50}
  ];
  expect(movedEarlier(week, 2)).toEqual([
    {from: 32, to: 42},
    {from: 668, to: 676}
  ]);
});

test("an experiment runs every case of the paper with all earlier changes", () => {
  const cases = casesOf(parameters, "full").filter(({change}) => change === "home-earlier");
  expect(cases).toHaveLength(10);
  expect(cases.find(({name}) => name === "11 kW").variant).toMatchObject({
    chargerKw: 11,
    lessLoadByDay: true,
    shortOutings: true,
    hoursEarlier: 2
  });
});

test("an experiment carries over its difference from the same drivers of the main run", () => {
  const year = (change, peakImportKw) => ({experiment: "main", strategy: "min-peak", change, peakImportKw});
  const years = [
    ...[3, 4, 8].map((kw) => year(undefined, kw)),
    ...CHANGES.flatMap(({id}) => [year(id, 2), year(id, 3)])
  ];
  const experiments = experimentsOf(inputs, checksFor("table-8-peak-import-mean", "battery-share"), years);
  const under = (id) => experiments.find((experiment) => experiment.id === id).computed;
  expect(under("short-outings")["table-8-peak-import-mean"]).toBeCloseTo(5 - 1, 9);
  expect(under("charging-is-demand")["table-8-peak-import-mean"]).toBeCloseTo(5, 9);
  // What the battery takes is the solar energy that it adds to the home's own use.
  const [bare, stored] = [false, true].map((battery) => withoutCar(inputs, {}, battery).selfConsumedKwh);
  expect(under("charging-is-demand")["battery-share"]).toBeCloseTo(stored / (4500 + stored - bare), 2);
});

test("the single peak is read from the years with more sun, and leaves the standard home alone", () => {
  const experiment = parameters.households[1].name;
  const year = (change, peakExportKw) => ({experiment, strategy: "min-peak", change, peakImportKw: 5, peakExportKw});
  const years = [year(undefined, 4), ...CHANGES.map(({id}) => year(id, id === "more-sun" ? 7 : 4))];
  const checks = checksFor("table-15-case-2-peak-import-mean", "battery-share");
  const [moreSun, singlePeak] = experimentsOf(inputs, checks, years).slice(-2);
  expect(moreSun.computed).toEqual({"table-15-case-2-peak-import-mean": 5});
  expect(singlePeak.computed).toEqual({"table-15-case-2-peak-import-mean": 7});
});
