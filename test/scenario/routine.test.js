import {expect, test} from "vitest";
import {loadSite, runScenario} from "../../lib/index.js";

const NIGHT = {leave: "22:00", back: "06:00", energyKwh: 8};

const scenarioOf = (period, vehicle) => ({
  version: 1,
  timeZone: "Europe/Amsterdam",
  period: {stepMinutes: 60, ...period},
  load: 0,
  tariff: {buy: 0.3},
  vehicles: [{capacityKwh: 50, chargeKw: 7, chargeEfficiency: 1, initialSoc: 0.2, ...vehicle}],
  controllers: ["uncontrolled"]
});

async function stepsAway(period, vehicle) {
  const {site} = await loadSite(scenarioOf(period, vehicle));
  return site.stores[0].trips.map(({leaveStep, backStep}) => [leaveStep, backStep]);
}

test("a car that is away every night cannot charge in the first night, and its trip is already paid for", async () => {
  const period = {start: "2024-05-06T00:00", end: "2024-05-06T08:00"};
  const {results, ledgers, warnings} = await runScenario(scenarioOf(period, {routine: [NIGHT]}));
  expect(results[0].importKwh).toBeCloseTo(2 * 7, 9);
  expect(ledgers[0].stores[0].energyKwh.at(-1)).toBeCloseTo(10 + 14, 9);
  expect(warnings.join()).toContain("routine[0] is under way at the start");
});

// 6 May 2024 is a Monday. The clocks change in the nights to 31 March and 27 October.
test.each([
  ["the weekday of the evening before counts", "2024-05-06T00:00", {...NIGHT, days: ["sun"]}, [[-2, 6]]],
  ["the weekday of the morning does not", "2024-05-06T00:00", {...NIGHT, days: ["mon"]}, []],
  ["the period starts in the night", "2024-05-06T03:00", NIGHT, [[-5, 3]]],
  ["the period starts as the car is back", "2024-05-06T06:00", NIGHT, []],
  [
    "the period starts at noon, in a long trip",
    "2024-05-06T12:00",
    {...NIGHT, back: "14:00", days: ["sun"]},
    [[-14, 2]]
  ],
  ["the first night is an hour short", "2024-03-31T00:00", NIGHT, [[-2, 5]]],
  ["the first night is an hour long", "2024-10-27T00:00", NIGHT, [[-2, 7]]],
  ["the day before was an hour short", "2024-04-01T00:00", NIGHT, [[-2, 6]]],
  ["a trip leaves at 24:00 of the day before", "2024-05-06T00:00", {...NIGHT, leave: "24:00"}, [[0, 6]]]
])("a routine across the first midnight: %s", async (_, start, trip, expected) => {
  const end = `${start.slice(0, 10)}T20:00`;
  expect(await stepsAway({start, end}, {routine: [trip]})).toEqual(expected);
});

test("a dated trip in the first night takes the place of the routine's", async () => {
  const trips = [{leave: "2024-05-05T21:00", back: "2024-05-06T04:00", energyKwh: 8}];
  const period = {start: "2024-05-06T00:00", end: "2024-05-06T20:00"};
  expect(await stepsAway(period, {routine: [NIGHT], trips})).toEqual([[-3, 4]]);
});

test("a trip after midnight counts in a last step that starts before midnight", async () => {
  const period = {start: "2024-05-06T20:30", end: "2024-05-07T00:30"};
  expect(await stepsAway(period, {routine: [{leave: "00:15", back: "01:00", energyKwh: 1}]})).toEqual([[3, 5]]);
});
