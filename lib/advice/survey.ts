// Decides from a scenario's period and files which year advice rests on, or that it must decline.
import {decimal} from "../analysis/figures.js";
import {buildSite} from "../scenario/build.js";
import type {LoadedColumn, ScenarioFiles} from "../scenario/files.js";
import {takesTripsFromMeter} from "../scenario/metered-trips.js";
import {Modeller} from "../scenario/modelled.js";
import {parseMoment} from "../scenario/moments.js";
import type {Scenario} from "../scenario/schema.js";
import {DAY_MS, isoTime, MINUTE_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {resampleValues} from "../series/resample.js";
import {missingSteps} from "../series/series.js";
import {wallClock} from "../series/time-zone.js";
import {isInputError} from "../validation/input-error.js";
import type {AdviceBasis} from "./answer.js";
import {namesFile, ViewOfFiles} from "./files.js";
import type {SurveyResult, YearPlan} from "./jobs.js";

/** Four whole weeks, less the hour that the clocks may skip. */
const LEAST_DAYS = 27.9;
/** A period that is this near to whole years is run as it is. */
const YEAR_SLACK_DAYS = 2;
const DAYS_A_YEAR = 365.25;
/** Coarser readings hide when power is used, on which every saving depends. */
const COARSEST_MINUTES = 120;
/** Where a scenario with no files and no period starts. */
const DEFAULT_START = "2026-01-01";

export async function surveyOf(scenario: Scenario, files: ScenarioFiles): Promise<SurveyResult> {
  const {timeZone, weather, ...others} = scenario;
  const hasFiles = namesFile(others);
  const columns: LoadedColumn[] = [];
  const noting = new ViewOfFiles(files, (column) => (columns.push(column), column));
  const known = hasFiles ? scenario : {...scenario, period: periodWithoutFiles(scenario)};
  const {site, warnings, pvIsHidden} = await buildSite(known, noting);
  const {grid} = site;
  const plan = planOf(grid);
  const modelsWeather = !(await weatherCovers(scenario, plan, files));
  const powers = columns.filter(({series}) => series.unit === "kW");
  const simulated = plan.knownUntil ? grid : gridOf(plan);
  const measuredDays = powers.length > 0 ? Math.min(...powers.map((column) => daysWithValues(column, simulated))) : 0;
  const kind = powers.length === 0 ? "modelled" : plan.knownUntil ? "completed" : "measured";
  const basis: AdviceBasis = {kind, start: plan.period.start, end: plan.period.end, measuredDays, sentences: []};
  const dateOf = (ms: number): string => isoTime(wallClock(timeZone).toWall(ms)).slice(0, 10);
  const span = `${dateOf(simulated.startMs)} to ${dateOf(timeAt(simulated, simulated.steps) - 1)}`;
  const sentences = [
    basisSentence(basis, span, daysOf(simulated)),
    plan.knownUntil &&
      columns.some(({series}) => series.unit === "EUR/kWh" && !covers(series.grid, gridOf(plan))) &&
      "Where the price file ends, its pattern is continued: a table week by week, and a market by modelled prices.",
    plan.knownUntil &&
      scenario.vehicles.some((vehicle) => vehicle.trips.length > 0 || takesTripsFromMeter(vehicle)) &&
      "The trips of the period are repeated through the year.",
    modelsWeather && "The weather file does not cover the year, so the weather is modelled.",
    kind === "completed" &&
      namesFile([scenario.pv, scenario.meter?.export]) &&
      !site.pvKw.some(Boolean) &&
      "The measured days show no solar power, so the home is taken to have none. If it has panels, measure a sunnier month.",
    kind === "completed" && pvIsHidden && "The size of the panels is estimated from what the meter exported."
  ].filter((sentence) => typeof sentence === "string");
  return {
    kind: "survey",
    declined: site.tariff
      ? refusalOf(scenario, plan, powers, powers.length > 0 ? measuredDays : hasFiles ? daysOf(grid) : Infinity)
      : "There is no tariff or contract, so nothing can be saved.",
    plan: {...plan, ...(modelsWeather && {modelsWeather})},
    basis: {...basis, sentences},
    firstDate: dateOf(grid.startMs),
    hasPv: site.pvKw.some(Boolean),
    currency: site.tariff?.currency ?? "EUR",
    // Advice shows no shares of self-consumption, so it has no use for the warning that they are unknown.
    warnings: warnings.filter((warning) => !warning.includes("self-consumption"))
  };
}

const daysOf = ({steps, stepMinutes}: TimeGrid): number => (steps * stepMinutes * MINUTE_MS) / DAY_MS;

export const covers = (outer: TimeGrid, inner: TimeGrid): boolean =>
  outer.startMs <= inner.startMs && timeAt(outer, outer.steps) >= timeAt(inner, inner.steps);

export function gridOf({period: {start, end, stepMinutes}}: YearPlan): TimeGrid {
  const startMs = Date.parse(start);
  return {startMs, stepMinutes, steps: Math.floor((Date.parse(end) - startMs) / (stepMinutes * MINUTE_MS) + 1e-9)};
}

function yearsOn(ms: number, years: number): number {
  const date = new Date(ms);
  return date.setUTCFullYear(date.getUTCFullYear() + years);
}

function periodWithoutFiles({period = {}, timeZone}: Scenario): Scenario["period"] {
  const {start, end} = period;
  if (end) return {...period, start: start ?? isoTime(yearsOn(parseMoment(end, timeZone, "period.end"), -1))};
  const startMs = parseMoment(start ?? DEFAULT_START, timeZone, "period.start");
  return {...period, start: isoTime(startMs), end: isoTime(yearsOn(startMs, 1))};
}

/** The last whole years of a period, or else the year that starts with it. */
function planOf(grid: TimeGrid): YearPlan {
  const [startMs, endMs] = [grid.startMs, timeAt(grid, grid.steps)];
  const periodOf = (fromMs: number, toMs: number): YearPlan["period"] => ({
    start: isoTime(fromMs),
    end: isoTime(toMs),
    stepMinutes: grid.stepMinutes
  });
  const years = Math.floor((daysOf(grid) + YEAR_SLACK_DAYS) / DAYS_A_YEAR);
  if (years === 0) return {period: periodOf(startMs, yearsOn(startMs, 1)), years: 1, knownUntil: isoTime(endMs)};
  const isWhole = daysOf(grid) - years * DAYS_A_YEAR <= YEAR_SLACK_DAYS;
  return {period: periodOf(isWhole ? startMs : yearsOn(endMs, -years), endMs), years};
}

async function weatherCovers(scenario: Scenario, {period}: YearPlan, files: ScenarioFiles): Promise<boolean> {
  if (!namesFile(scenario.weather)) return true;
  try {
    await new Modeller(scenario, gridOf({period, years: 1}), files).weather(() => {});
    return true;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** A gap that the scenario takes as 0 counts as measured: an inverter writes nothing at night. */
function daysWithValues({spec, series}: LoadedColumn, grid: TimeGrid): number {
  const isNightly = spec.gaps === "zero" && series.role === "pv";
  const missing = isNightly ? 0 : missingSteps({values: resampleValues(series.values, series.grid, grid)});
  return daysOf({...grid, steps: grid.steps - missing});
}

function refusalOf(scenario: Scenario, plan: YearPlan, powers: readonly LoadedColumn[], days: number): string | null {
  if (days < LEAST_DAYS) {
    const [count, unit] = days < 2 ? [24 * days, "hour"] : [Math.floor(days + 0.05), "day"];
    const time = `${decimal(count, Number.isInteger(count) ? 0 : 1)} ${unit}${count === 1 ? "" : "s"}`;
    return `The files and the period have only ${time} in common, which is too short to tell what a year saves. Advice needs at least 28 days, and is best with a whole year.`;
  }
  const coarse = powers.find(({series}) => series.grid.stepMinutes > COARSEST_MINUTES);
  if (coarse)
    return `${coarse.spec.file} has one value for every ${decimal(coarse.series.grid.stepMinutes / 60)} hours, which hides when the power is used. Advice needs readings by the hour or finer; or give the yearly use in place of the file.`;
  if (plan.period.stepMinutes > COARSEST_MINUTES)
    return `Steps of ${plan.period.stepMinutes} minutes hide when the power is used. Set period.stepMinutes to 60 or less.`;
  if (plan.knownUntil && namesFile(scenario.chargingSessions))
    return "The log of charging sessions covers less than a year, and its other seasons cannot be modelled. Advice needs a whole year of it, or modelled sessions.";
  return null;
}

function basisSentence({kind, measuredDays}: AdviceBasis, span: string, days: number): string {
  const measured = decimal(measuredDays);
  if (kind === "modelled")
    return "No use or solar power was measured: the year is modelled. A year of meter readings would sharpen the advice.";
  if (kind === "completed")
    return `Only ${measured} days are measured, from ${span}. The other seasons are completed from models, so the range is wider than with a whole year.`;
  const filled = days - measuredDays >= 1 ? ` Of its ${decimal(days)} days, ${measured} have readings.` : "";
  return `The advice rests on the measurements from ${span}.${filled}`;
}
