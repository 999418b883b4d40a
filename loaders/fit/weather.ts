import {linearRegression, probit, quantile, rootMeanSquare, standardDeviation} from "simple-statistics";
import {waveAt} from "../../lib/profiles/seasons.js";
import {clearSkyIrradiance, type Location} from "../../lib/profiles/sun.js";
import {solarOffsetMs, WARMEST_HOUR, type Climate} from "../../lib/profiles/weather.js";
import {calendarOf} from "../../lib/series/calendar.js";
import type {Weather} from "../../lib/series/series.js";
import {average, indices, tabulate, total} from "../../lib/series/vectors.js";
import {fitWave, persistence} from "./statistics.js";

/** Under a lower sun, the clear-sky index is mostly rounding. */
const LEAST_CLEAR_SKY = 100;

interface DayRecord {
  readonly month: number;
  readonly dayOfYear: number;
  readonly clearness: number;
  /** The clear-sky index of each hour; NaN under a low sun. */
  readonly hourlyClearness: number[];
  readonly irradiationKwh: number;
  readonly meanC: number;
  readonly swingC: number;
  readonly windMs: number[];
}

/** Fits the weather generator to an hourly record, leaving out the years in `heldOut`. */
export function fitClimate(weather: Weather, location: Location, fittedTo: string, heldOut: number[] = []): Climate {
  const days = dayRecords(weather, location, heldOut);
  const byMonth = indices(12).map((index) =>
    days.filter(({month}) => month === index + 1).map(({clearness}) => clearness)
  );
  const normalScores = days.map(({month, clearness}) => {
    const peers = byMonth[month - 1];
    return probit((peers.filter((other) => other < clearness).length + 0.5) / peers.length);
  });
  const departures = ({hourlyClearness, clearness}: DayRecord): number[] =>
    hourlyClearness.map((index) => index - clearness);
  const known = (values: number[]): number[] => values.filter((value) => !Number.isNaN(value));
  const inBand = (band: number): DayRecord[] =>
    days.filter(({clearness}) => Math.min(9, Math.floor(clearness * 10)) === band);

  const temperatureC = fitWave(days.map(({dayOfYear, meanC}) => ({dayOfYear, value: meanC})));
  const anomalies = days.map(({dayOfYear, meanC}) => meanC - waveAt(temperatureC, dayOfYear));
  const swing = linearRegression(days.map(({irradiationKwh, swingC}) => [irradiationKwh, swingC]));
  const windMs = fitWave(days.map((day) => ({dayOfYear: day.dayOfYear, value: average(day.windMs)})));
  const gusts = days.flatMap((day) => day.windMs.map((speed) => speed / waveAt(windMs, day.dayOfYear)));

  return {
    fittedTo,
    ...location,
    clearnessQuantiles: byMonth.map((values) =>
      quantile(
        values,
        indices(21).map((index) => index / 20)
      )
    ),
    dailyPersistence: persistence(normalScores),
    hourlySpread: indices(10).map((band) => rootMeanSquare([0, ...known(inBand(band).flatMap(departures))])),
    hourlyPersistence: persistence(days.flatMap(departures)),
    clearnessCeiling: quantile(known(days.flatMap(({hourlyClearness}) => hourlyClearness)), 0.995),
    temperatureC,
    temperatureSpreadC: standardDeviation(anomalies),
    temperaturePersistence: persistence(anomalies),
    swingC: [swing.b, swing.m],
    windMs,
    windSpread: Math.sqrt(Math.log(1 + standardDeviation(gusts) ** 2)),
    windPersistence: persistence(gusts)
  };
}

function dayRecords({irradiance, temperature, wind}: Weather, location: Location, heldOut: number[]): DayRecord[] {
  const {grid} = irradiance;
  const clearSky = clearSkyIrradiance(grid, location);
  const {days} = calendarOf({...grid, startMs: grid.startMs + solarOffsetMs(location)}, "UTC");
  return days
    .filter(({from, to, year}) => to - from === 24 && !heldOut.includes(year))
    .map(({from, to, month, dayOfYear}) => {
      const [sun, clear, air] = [irradiance.values, clearSky, temperature.values].map((values) =>
        values.subarray(from, to)
      );
      const inPhase = tabulate(24, (hour) => air[hour] * Math.cos((2 * Math.PI * (hour + 0.5 - WARMEST_HOUR)) / 24));
      return {
        month,
        dayOfYear,
        clearness: total(sun) / total(clear),
        hourlyClearness: indices(24).map((hour) => (clear[hour] > LEAST_CLEAR_SKY ? sun[hour] / clear[hour] : NaN)),
        irradiationKwh: total(sun) / 1000,
        meanC: average(air),
        swingC: 2 * average(inPhase),
        windMs: [...wind.values.subarray(from, to)]
      };
    });
}
