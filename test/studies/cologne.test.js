import {expect, test} from "vitest";
import {indicators} from "../../lib/analysis/indicators.js";
import {dailyKm, repeatWeek} from "../../lib/profiles/drivers.js";
import {distanceGroupOf} from "../../lib/profiles/people.js";
import {average, highest, indices, total} from "../../lib/series/vectors.js";
import {homeWithCar, runStrategy} from "../../lib/studies/cologne/homes.js";
import {prepareInputs, pvFor, representativeWeeks, weatherFor} from "../../lib/studies/cologne/inputs.js";
import {heldUnder} from "../../lib/studies/cologne/loads.js";
import {STRATEGIES} from "../../lib/studies/cologne/parameters.js";
import {runTask} from "../../lib/studies/cologne/tasks.js";
import {loadSetup} from "../../loaders/studies.js";
import {DATA, testWithData} from "../support/shared.js";
import {expectPhysical} from "../support/sites.js";

const {parameters} = await loadSetup("cologne", {modelled: true});
const inputsOn = (weather) => prepareInputs(parameters, pvFor(parameters, weatherFor(parameters, weather)));
const inputs = inputsOn();
const drivers = indices(3000).map((index) => inputs.driver(index));

test("no outings overlap, within a week, into the next, or when the clocks change", () => {
  const overlapping = drivers.filter(({week}) =>
    week.some(({to}, index) => to > (week[index + 1]?.from ?? week[0].from + 672))
  );
  expect(overlapping).toEqual([]);
  for (const {week} of drivers.slice(0, 200)) {
    const trips = repeatWeek(week, inputs.calendar, () => 1);
    expect(
      trips.every(
        ({leaveStep, backStep}, index) => leaveStep <= backStep && backStep <= (trips[index + 1]?.leaveStep ?? Infinity)
      )
    ).toBe(true);
    expect(Math.abs(trips.length - 52 * week.length)).toBeLessThanOrEqual(week.length);
  }
});

test("drivers have the facts that the paper states", () => {
  const meanKm = (group) => average(drivers.filter((driver) => distanceGroupOf(driver) === group).map(dailyKm));
  expect(Math.abs(meanKm("retired") / 23 - 1)).toBeLessThan(0.1);
  expect(Math.abs(meanKm("prime") / 69 - 1)).toBeLessThan(0.1);
  const outings = drivers.flatMap(({week}) => week);
  expect(new Set(outings.map(({purpose}) => purpose)).size).toBe(10);
  expect(outings.find(({purpose}) => purpose === "shopping").stayHours).toBe(0.25);
  expect(drivers.some(({status, week}) => status === "retired" && week.some(({purpose}) => purpose === "work"))).toBe(
    false
  );
  expect(drivers.some(({occupation}) => occupation?.days.includes(6))).toBe(true);
  expect(inputs.driver(0, 4)).toMatchObject({age: 72, status: "retired"});
});

test("holding a load under a peak keeps its energy", () => {
  expect([...heldUnder(Float64Array.of(1, 5, 1, 0), 3)]).toEqual([1, 3, 3, 0]);
  expect([highest(inputs.home.values), total(inputs.home.values) / 4]).toEqual([2.26, expect.closeTo(4500, 0)]);
});

test("the representative weeks start on a Monday of their season", () => {
  const {summer, winter} = representativeWeeks(inputs);
  const dayAt = (step) => inputs.calendar.days.find(({from}) => from === step);
  expect([dayAt(summer), dayAt(winter)]).toMatchObject([
    {weekday: 1, month: expect.toBeOneOf([6, 7, 8])},
    {weekday: 1, month: expect.toBeOneOf([12, 1, 2])}
  ]);
});

test("each strategy wins on its own goal, serves the same trips, and never feeds the grid from the car", () => {
  for (const driver of indices(6)) {
    const site = homeWithCar(inputs, {}, driver);
    const ledgers = STRATEGIES.map((strategy) => runStrategy(site, strategy));
    const [asIs, cheapest, flattest] = ledgers.map(indicators);
    expect(cheapest.costEur).toBeLessThanOrEqual(Math.min(asIs.costEur, flattest.costEur) + 1e-6);
    expect(flattest.peakImportKw).toBeLessThanOrEqual(
      Math.max(2.26, Math.min(asIs.peakImportKw, cheapest.peakImportKw)) + 1e-6
    );
    expect([cheapest.unservedTripKwh, flattest.unservedTripKwh]).toEqual([
      expect.closeTo(asIs.unservedTripKwh, 2),
      expect.closeTo(asIs.unservedTripKwh, 2)
    ]);
    expect(ledgers[2].exportKw.some((kw, step) => kw > 1e-9 && ledgers[2].stores[0].dischargeKw[step] > 1e-9)).toBe(
      false
    );
    if (driver === 0) expectPhysical(site, ledgers[2]);
  }
});

test("a feeder's blocks add up to the whole", () => {
  const sum = (from, to) => total(runTask(inputs, 0, {kind: "feeder", from, to}).feederKw["min-cost"]);
  expect(sum(0, 1) + sum(1, 3)).toBeCloseTo(sum(0, 3), 6);
});

testWithData("the test reference year gives nearly the same self-consumption as modelled weather", async () => {
  const {measured} = await loadSetup("cologne", {data: DATA});
  const [ours, theirs] = [inputs, inputsOn(measured.weather)].map(
    (on) => indicators(runStrategy(homeWithCar(on, {}, 1), "min-cost")).selfConsumption
  );
  expect(Math.abs(ours - theirs)).toBeLessThan(0.03);
});
