import type {Calendar} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import {scaledToEnergy, type Series} from "../series/series.js";
import {logNormalFactor, persistentNoise, type Random} from "./random.js";
import {shapeOn, type WeekShape} from "./shape.js";

/** How a workplace uses electricity: its average pattern, and slow random departures from it. */
export interface BuildingModel {
  readonly fittedTo: string;
  /** Mean load relative to its yearly mean. */
  readonly shape: WeekShape;
  /** Deviation of the logarithm of load over the pattern. */
  readonly spread: number;
  /** Correlation of that ratio from one hour to the next. */
  readonly hourlyPersistence: number;
}

export interface BuildingOptions {
  readonly model: BuildingModel;
  /** Energy over the whole calendar. */
  readonly totalKwh: number;
  readonly random: Random;
  /** Local dates on which the building is closed. */
  readonly holidays?: ReadonlySet<string>;
}

/** The load of an office or a campus. */
export function modelBuilding(calendar: Calendar, {model, totalKwh, random, holidays}: BuildingOptions): Series {
  const {grid} = calendar;
  const noise = persistentNoise(random, model.hourlyPersistence ** stepHours(grid));
  const values = shapeOn(calendar, model.shape, {holidays}).map(
    (mean) => mean * logNormalFactor(noise(), model.spread)
  );
  return {
    name: "building",
    unit: "kW",
    grid,
    values: scaledToEnergy(values, grid, totalKwh),
    provenance: {kind: "modelled", source: `generator fitted to ${model.fittedTo}`}
  };
}
