import type {Calendar} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import {scaledToEnergy, type Series} from "../series/series.js";
import {logNormalFactor, type Random} from "./random.js";
import {shapeOn, type WeekShape} from "./shape.js";

/** How households use electricity: the average of many, and how far one strays from it. */
export interface HouseholdModel {
  readonly fittedTo: string;
  /** Mean load of many households, relative to its yearly mean. */
  readonly shape: WeekShape;
  /** Load that is always on, as a share of the yearly mean. */
  readonly standbyShare: number;
  /** The share of the other load that comes in runs of large appliances. */
  readonly applianceShare: number;
  /** Deviation of the logarithm of a day's activity. */
  readonly dailySpread: number;
}

/** Assumed, not fitted: typical ratings and heating times. `weight` is how often each runs. */
const APPLIANCES = [
  {name: "kettle or microwave", powerKw: 1.6, minutes: 4, weight: 10},
  {name: "hob, iron or vacuum cleaner", powerKw: 1.2, minutes: 20, weight: 4},
  {name: "oven", powerKw: 1.8, minutes: 40, weight: 1},
  {name: "washing machine or dishwasher", powerKw: 2, minutes: 25, weight: 3},
  {name: "dryer", powerKw: 1.8, minutes: 70, weight: 0.5}
];
const WEIGHTS = APPLIANCES.map(({weight}) => weight);
const MEAN_RUN_KWH =
  APPLIANCES.reduce((sum, {powerKw, minutes, weight}) => sum + (weight * powerKw * minutes) / 60, 0) /
  WEIGHTS.reduce((sum, weight) => sum + weight);

/** Assumed: how much earlier or later than the average one household lives. */
const HABIT_SPREAD_HOURS = 0.5;

export interface HouseholdOptions {
  readonly model: HouseholdModel;
  readonly yearlyKwh: number;
  readonly random: Random;
}

/**
 * The load of one household: standby, lights and electronics that follow the average pattern, and appliance runs
 * that start at random at a rate that follows it too. It is scaled to the pattern's energy, so a whole year gives
 * `yearlyKwh`.
 */
export function modelHousehold(calendar: Calendar, {model, yearlyKwh, random}: HouseholdOptions): Series {
  const {grid, days} = calendar;
  const hours = stepHours(grid);
  const meanKw = yearlyKwh / (365.25 * 24);
  const shape = shapeOn(calendar, model.shape, {delayHours: random.normal(0, HABIT_SPREAD_HOURS)});
  const values = new Float64Array(grid.steps);
  const drawWait = (): number => -Math.log(1 - random.uniform());

  let expectedKwh = 0;
  let runsUntilNext = drawWait();
  for (const day of days) {
    const activity = logNormalFactor(random.normal(), model.dailySpread);
    for (let step = day.from; step < day.to; step++) {
      expectedKwh += meanKw * shape[step] * hours;
      const activeKw = meanKw * Math.max(0, shape[step] - model.standbyShare) * activity;
      values[step] += meanKw * model.standbyShare + (1 - model.applianceShare) * activeKw;
      runsUntilNext -= (model.applianceShare * activeKw * hours) / MEAN_RUN_KWH;
      for (; runsUntilNext < 0; runsUntilNext += drawWait()) {
        const {powerKw, minutes} = APPLIANCES[random.weighted(WEIGHTS)];
        const length = minutes / grid.stepMinutes;
        // Centring the run on its drawn moment keeps the average pattern from drifting late.
        addRun(values, step + random.uniform() - length / 2, length, powerKw);
      }
    }
  }
  const isWholeYear = days.length === 365 || days.length === 366;
  return {
    name: "household",
    unit: "kW",
    grid,
    values: scaledToEnergy(values, grid, isWholeYear ? yearlyKwh : expectedKwh),
    provenance: {kind: "modelled", source: `generator fitted to ${model.fittedTo}`}
  };
}

function addRun(values: Float64Array, start: number, length: number, powerKw: number): void {
  const end = Math.min(start + length, values.length);
  for (let step = Math.max(0, Math.floor(start)); step < end; step++) {
    values[step] += powerKw * (Math.min(end, step + 1) - Math.max(start, step));
  }
}
