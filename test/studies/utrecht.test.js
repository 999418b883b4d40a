import {expect, test} from "vitest";
import {calendarOf, yearGrid} from "../../lib/series/calendar.js";
import {tabulate, total} from "../../lib/series/vectors.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {CONTROLLERS, runController, STEERED} from "../../lib/studies/utrecht/controllers.js";
import {exploreDay} from "../../lib/studies/utrecht/explorer.js";
import {prepareInputs, pvFor, weatherFor} from "../../lib/studies/utrecht/inputs.js";
import {outcomesOf} from "../../lib/studies/utrecht/outcomes.js";
import {ceilingAt, fitCeilings} from "../../lib/studies/utrecht/pv-forecast.js";
import {experiments} from "../../lib/studies/utrecht/experiments.js";
import {repeatsMainCase} from "../../lib/studies/utrecht/repeats.js";
import {runTask, tasksOf} from "../../lib/studies/utrecht/sampling.js";
import {drawTrial, lastLikeDay, neighbour} from "../../lib/studies/utrecht/trial.js";
import {loadSetup} from "../../loaders/studies.js";
import {DATA, testWithData} from "../support/shared.js";

const solver = await loadHighs();
const {parameters} = await loadSetup("utrecht", {modelled: true});
const inputsOn = (weather) => prepareInputs(parameters, pvFor(parameters, weatherFor(parameters, weather)));
const inputs = inputsOn();
const {current, expansion} = parameters.scenarios;
const trialOf = (options) =>
  drawTrial(inputs, {scenario: current, variant: {}, firstDay: 190, dayCount: 1, key: "a", ...options});

function yearly(on, ...experiments) {
  const tasks = tasksOf(
    experiments.map((changes) => ({
      factor: "main",
      level: "corrected",
      variant: {},
      scenarios: ["current"],
      controllers: STEERED,
      period: "day",
      draws: 2,
      ...changes
    }))
  );
  return outcomesOf(
    tasks,
    tasks.map((task) => runTask(on, solver, task))
  ).filter(({month}) => month === 0);
}

test("the site has the yearly totals of the thesis's Table 3.3", () => {
  const {site} = trialOf({scenario: {...current, households: 0}, firstDay: 0, dayCount: 366});
  expect(total(site.pvKw) / 4).toBeCloseTo(31 * 822.682, 6);
  expect(total(site.loadKw) / 4).toBeCloseTo(6300 + 2.3 * 8784, 6);
  expect(total(trialOf({scenario: expansion}).site.stores.map(({capacityKwh}) => capacityKwh))).toBe(179);
});

test("load is forecast from the neighbouring day, or from past days only", () => {
  const {days} = inputs.year(60).calendar;
  const week = days.slice(190, 197);
  expect(week[0].weekday).toBe(1);
  expect(week.map((day) => neighbour(days, day).dayOfYear - day.dayOfYear)).toEqual([1, -1, -1, -1, -1, 1, -1]);
  expect(week.map((day) => lastLikeDay(days, day, day).dayOfYear - day.dayOfYear)).toEqual([
    -3, -1, -1, -1, -1, -6, -1
  ]);
  const {site, forecast} = trialOf({dayCount: 3, variant: {causalForecast: true}});
  expect(forecast(96, 288).loadKw.slice(96)).toEqual(site.loadKw.slice(0, 96));
});

test("the ceiling's fit recovers a bell curve, and no forecast passes it", () => {
  const calendar = calendarOf(yearGrid(2012, "UTC", 60), "UTC");
  const bell = {peak: 0.7, narrowness: 0.3, peakHour: 11.6};
  const [{ceiling}] = fitCeilings(
    calendar,
    tabulate(8784, (step) => ceilingAt(bell, (step % 24) + 0.5))
  );
  for (const name in bell) expect(ceiling[name]).toBeCloseTo(bell[name], 3);
  const {pvKw} = trialOf({variant: {forecastError: 1}}).forecast(0, 96);
  expect(Math.min(...pvKw)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...pvKw)).toBeLessThanOrEqual(31 * inputs.ceilings[6].ceiling.peak);
});

test.each([
  ["2012-03-25", 92],
  ["2012-10-28", 100]
])("every controller runs on %s, when the clocks change", (date, steps) => {
  const runs = exploreDay(inputs, solver, {date, scenario: {...expansion, stepMinutes: 15}, draw: 1});
  expect(runs.map(({ledger, unservedTripKwh}) => [ledger.grid.steps, unservedTripKwh])).toEqual(
    CONTROLLERS.map(() => [steps, 0])
  );
});

test("a variant is compared on the main case's own draws", () => {
  const outcomes = yearly(inputs, {draws: 4}, {level: "same"}, {level: "more load", variant: {householdKwh: 4680}});
  const changes = (level) => outcomes.filter((row) => row.level === level).map((row) => row.selfConsumptionChange);
  expect(changes("same")).toEqual([0, 0, 0, 0, 0]);
  expect(changes("more load")[0]).toBeGreaterThan(0.01);
});

testWithData("modelled and measured weather give self-consumption within 3 points for every controller", async () => {
  const {measured} = await loadSetup("utrecht", {data: DATA});
  const [ours, theirs] = [inputs, inputsOn(measured.weather)].map((on) =>
    yearly(on, {draws: 30, variant: {stepMinutes: 60}})
  );
  expect(ours).toHaveLength(5);
  ours.forEach((row, index) =>
    expect(Math.abs(row.selfConsumption - theirs[index].selfConsumption)).toBeLessThan(0.03)
  );
});

test("a run that is left out as a repeat would have given the main case's ledger", () => {
  const ledgerOf = (name, variant) => runController(name, trialOf({variant}), {parameters, variant, solver});
  const repeats = experiments(parameters, "full").flatMap((experiment) =>
    CONTROLLERS.filter((name) => repeatsMainCase(experiment, name, parameters)).map((name) => [
      name,
      experiment.variant
    ])
  );
  expect(repeats).toContainEqual(["plan-ideal", {baselineStartsFull: true}]);
  for (const [name, variant] of repeats) expect(ledgerOf(name, variant)).toEqual(ledgerOf(name, {}));
});
