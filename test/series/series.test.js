import {tableFromIPC} from "apache-arrow";
import {describe, expect, test} from "vitest";
import {rowsFromArrow, rowsToArrow, seriesFromArrow, seriesToArrow} from "../../lib/series/arrow.js";
import {calendarOf, monthsOf, stepAtHour, yearGrid} from "../../lib/series/calendar.js";
import {withStep} from "../../lib/series/grid.js";
import {refineSmoothly, resampleValues, resampleWhole} from "../../lib/series/resample.js";
import {energyKwh} from "../../lib/series/series.js";
import {toCsv} from "../../lib/series/table.js";
import {wallClock} from "../../lib/series/time-zone.js";
import {tabulate} from "../../lib/series/vectors.js";
import {forSeeds, rounded} from "../support/sites.js";

const ZONE = "Europe/Amsterdam";
const series = {
  name: "pv",
  unit: "kW",
  grid: {startMs: Date.UTC(2024, 0, 1), stepMinutes: 60, steps: 3},
  values: Float64Array.of(1, NaN, 3),
  provenance: {kind: "measured", source: "a meter", sha256: "ab"}
};

describe("calendar", () => {
  const calendar = calendarOf(yearGrid(2012, ZONE, 15), ZONE);
  const dayOn = (date) => calendar.days.find((day) => day.date === date);

  test("a local year has one day of 23 hours and one of 25", () => {
    const odd = calendar.days
      .filter(({from, to}) => to - from !== 96)
      .map(({date, from, to}) => [date, (to - from) / 4]);
    expect(odd).toEqual([
      ["2012-03-25", 23],
      ["2012-10-28", 25]
    ]);
    expect(calendar.grid).toMatchObject({startMs: Date.parse("2011-12-31T23:00Z"), steps: 366 * 96});
    expect(dayOn("2012-07-15")).toMatchObject({weekday: 7, month: 7, dayOfYear: 197});
    expect(
      monthsOf(calendar)
        .map(({from, to}) => (to - from) / 4)
        .slice(1, 3)
    ).toEqual([29 * 24, 31 * 24 - 1]);
  });

  test.each([
    ["2012-03-25", 7],
    ["2012-10-28", 9],
    ["2012-07-15", 8]
  ])("08:00 on %s is %i hours after midnight", (date, hours) => {
    expect(stepAtHour(calendar, dayOn(date), 8) - dayOn(date).from).toBe(4 * hours);
  });

  test("a clock time is missing in spring and comes twice in autumn", () => {
    const clock = wallClock(ZONE);
    expect(clock.instants(Date.UTC(2024, 2, 31, 2, 30))).toEqual([]);
    expect(clock.instants(Date.UTC(2024, 9, 27, 2, 30))).toEqual([
      Date.UTC(2024, 9, 27, 0, 30),
      Date.UTC(2024, 9, 27, 1, 30)
    ]);
  });

  test("a summer time of a single week is not missed", () => {
    const clock = wallClock("America/Recife");
    const offsets = tabulate(20 * 96, (quarter) => {
      const timeMs = Date.UTC(2000, 9, 1, 0, 15 * quarter);
      return (clock.toWall(timeMs) - timeMs) / 3_600_000;
    });
    // From 8 October 03:00 to 15 October 02:00 UTC, by the IANA database.
    expect([offsets.indexOf(-2), offsets.lastIndexOf(-2) + 1]).toEqual([4 * (7 * 24 + 3), 4 * (14 * 24 + 2)]);
  });

  test("an unknown zone is named", () => {
    expect(() => wallClock("Europe/Utrecht")).toThrow(/"Europe\/Utrecht"; allowed: an IANA time zone/);
  });
});

describe("resampling", () => {
  test("conserves energy between any two steps", () => {
    forSeeds(50, (random) => {
      const [from, to] = [0, 1].map(() => [1, 5, 10, 15, 20, 60][random.index(6)]);
      const grid = {startMs: 0, stepMinutes: from, steps: 360 / from};
      const values = tabulate(grid.steps, () => random.uniform(0, 9));
      expect(energyKwh(resampleValues(values, grid, withStep(grid, to)), withStep(grid, to))).toBeCloseTo(
        energyKwh(values, grid),
        9
      );
    });
  });

  test("a gap stays a gap, and is refused where a whole series is needed", () => {
    expect([...resampleValues(series.values, series.grid, withStep(series.grid, 30))]).toEqual([1, 1, NaN, NaN, 3, 3]);
    expect(() => resampleWhole(series, series.grid)).toThrow(
      "no value for 1 of 3 steps, the first at 2024-01-01T01:00:00Z"
    );
  });

  test("smooth refinement makes ramps and keeps each step's mean", () => {
    expect(rounded(refineSmoothly(Float64Array.of(0, 4, 8), 2)).slice(0, 4)).toEqual([0, 0, 3, 5]);
  });
});

describe("files", () => {
  test("series survive Arrow with their unit and provenance", () => {
    const bytes = seriesToArrow([series]);
    expect(seriesFromArrow(bytes)).toEqual([series]);
    expect(Object.fromEntries(tableFromIPC(bytes).schema.fields[1].metadata)).toMatchObject({
      unit: "kW",
      kind: "measured"
    });
  });

  test("rows survive Arrow", () => {
    const rows = [
      {a: null, b: "é", c: true, d: new Date(1e12)},
      {a: 1.5, b: "", c: false, d: new Date(0)}
    ];
    expect(rowsFromArrow(rowsToArrow(rows))).toEqual(rows);
  });

  test("CSV keeps text from running as a formula, and leaves negative numbers alone", () => {
    expect(toCsv([{"=head": "=1+1", b: -2, c: NaN}])).toBe(`"'=head",b,c\n"'=1+1",-2,\n`);
  });
});
