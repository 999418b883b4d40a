// Holds the series of a file against each other and against common sense.
import {DAY_MS, HOUR_MS, stepHours, timeAt} from "../series/grid.js";
import {missingSteps} from "../series/series.js";
import {wallClock} from "../series/time-zone.js";
import {highest} from "../series/vectors.js";
import {quote} from "../validation/input-error.js";
import {commonKwh} from "./doubles.js";
import {about, counted, roughly, type FoundSeries, type Note, type Report} from "./reading.js";
import {knownSum} from "./summary.js";
import {unitNamed} from "./units.js";

/** A large house with a heat pump and two cars averages a tenth of this. */
const MOST_MEAN_KW = 50;
/** A refrigerator alone takes more. */
const LEAST_MEAN_LOAD_KW = 0.005;
/** A peak is doubted if it is over this, and over so many times the mean. */
const SPIKE = {kw: 100, timesMean: 40};
/** The usual size of a price in EUR/kWh, with room on both sides. */
const PRICE = {least: 0.002, most: 3};
/** The sun is down in these hours by the clock, in every season below the polar circle. */
const NIGHT = {fromHour: 23, toHour: 3, mostShare: 0.02};
/** An inverter's standby, or a correction by a supplier, stays under this share of the energy. */
const MOST_NEGATIVE_SHARE = 0.05;
/** Days are scattered if few have values, and never more than a week of them in a row. */
const SCATTERED = {mostShare: 0.1, mostInARow: 7};
/** As many as a short day has hours. */
const MANY_DAILY_SERIES = 23;

/** Warns of series that no real site would have. */
export function checkSense(series: readonly FoundSeries[], timeZone: string, report: Report): void {
  for (const one of series) {
    const {warn} = about(one.name, report);
    checkDays(one, warn);
    if (one.unit === "EUR/kWh") checkPrice(one, warn);
    if (one.unit === "kW" && !one.fileUnit.startsWith("M")) checkSize(one, warn);
    if (one.unit === "kW" && one.role !== "unknown") checkSign(one, warn);
    if (one.unit === "kW" && one.role === "pv") checkNight(one, timeZone, warn);
  }
  const daily = series.filter(({unit, grid}) => unit === "kW" && grid.stepMinutes === 1440);
  if (daily.length >= MANY_DAILY_SERIES)
    report.warn(
      `The file gives ${daily.length} series with a value for each day. If they are the times of a day, name them as 00:00, 01:00 and so on.`
    );
  const [pvs, exports] = ["pv", "export"].map((role) => series.filter((one) => one.role === role && one.unit === "kW"));
  if (pvs.length !== 1 || exports.length !== 1) return;
  const [pvKwh, exportKwh] = commonKwh(pvs[0], exports[0]);
  if (exportKwh > 1.1 * pvKwh + 1)
    about(exports[0].name, report).warn(
      `exports ${roughly(exportKwh)} kWh, more than the ${roughly(pvKwh)} kWh of ${quote(pvs[0].name)}. Check the roles and the units.`
    );
}

/** Dates that are read in the wrong order scatter the days over months or years. */
function checkDays({grid, values}: FoundSeries, warn: Note): void {
  const stepsPerDay = 1440 / grid.stepMinutes;
  const days = Math.ceil(grid.steps / stepsPerDay);
  if (stepsPerDay <= 1) return;
  let [filled, inARow] = [0, 0];
  for (let day = 0; day < days; day++) {
    const isFilled = values.subarray(day * stepsPerDay, (day + 1) * stepsPerDay).some(Number.isFinite);
    filled += +isFilled;
    inARow = isFilled ? inARow + 1 : 0;
    if (inARow > SCATTERED.mostInARow) return;
  }
  if (filled > 0 && filled < SCATTERED.mostShare * days)
    warn(
      `has values on only ${filled} of its ${counted(days, "day")}. Check its dates, and their order of day and month.`
    );
}

function checkPrice({values, fileUnit}: FoundSeries, warn: Note): void {
  const size = knownSum(values.map(Math.abs)) / (values.length - missingSteps({values}));
  if (size > PRICE.most || (size > 0 && size < PRICE.least))
    warn(`is around €${roughly(size)} a kWh, which no market or supplier asks. Check that it is in ${fileUnit}.`);
}

function checkSize({values, role, fileUnit, counter}: FoundSeries, warn: Note): void {
  const meanKw = knownSum(values) / (values.length - missingSteps({values}));
  const peakKw = highest(values);
  const mayBeCounter = unitNamed(fileUnit).isAmount && !counter;
  if (meanKw > MOST_MEAN_KW) {
    const causes = mayBeCounter ? "the unit, and whether it is a counter" : "the unit";
    warn(`averages ${roughly(meanKw)} kW, far more than a home. If it is from one, check ${causes}.`);
  } else if (peakKw > SPIKE.kw && peakKw > SPIKE.timesMean * meanKw) {
    warn(
      `peaks at ${roughly(peakKw)} kW but averages ${roughly(meanKw)} kW. A total or a stray reading may be among its values.`
    );
  } else if (role === "load" && meanKw > 0 && meanKw < LEAST_MEAN_LOAD_KW) {
    warn(`averages ${roughly(1000 * meanKw)} W, far less than a home. Check that it is in ${fileUnit}.`);
  }
}

function checkSign({values, role}: FoundSeries, warn: Note): void {
  let [above, below] = [0, 0];
  for (let step = 0; step < values.length; step++) {
    if (values[step] > 0) above += values[step];
    if (values[step] < 0) below -= values[step];
  }
  if (below > MOST_NEGATIVE_SHARE * above)
    warn(
      `is taken as ${role}, but is often negative. It may be the balance of import and export, which cancel in its total.`
    );
}

/** The share of a flow that falls in the night. NaN if it has no energy, or its steps do not show a night. */
function shareAtNight({grid, values}: FoundSeries, timeZone: string): number {
  if (grid.stepMinutes > 60 || grid.steps * stepHours(grid) < 24) return NaN;
  const clock = wallClock(timeZone);
  let [all, atNight] = [0, 0];
  for (let step = 0; step < grid.steps; step++) {
    if (!(values[step] > 0)) continue;
    const hour = (clock.toWall(timeAt(grid, step)) % DAY_MS) / HOUR_MS;
    all += values[step];
    if (hour >= NIGHT.fromHour || hour < NIGHT.toHour) atNight += values[step];
  }
  return atNight / all;
}

/** Whether a flow stops at night, as one from panels does. Nothing if the series cannot show it. */
export function restsAtNight(one: FoundSeries, timeZone: string): boolean | undefined {
  const share = shareAtNight(one, timeZone);
  return Number.isNaN(share) ? undefined : share <= NIGHT.mostShare;
}

function checkNight(one: FoundSeries, timeZone: string, warn: Note): void {
  const share = shareAtNight(one, timeZone);
  if (share > NIGHT.mostShare)
    warn(
      `has ${Math.round(100 * share)}% of its PV at night in ${timeZone}. Check its role, the time zone, and whether it is a counter.`
    );
}
