import {stepHours, type TimeGrid} from "./grid.js";
import {scaled, total} from "./vectors.js";

/** The units in which Sunshift holds series. Readers convert a file's own units to these. */
export type Unit = "kW" | "kW/kWp" | "EUR/kWh" | "W/m²" | "°C" | "m/s" | "g/kWh";

/** Where an input came from. Modelled inputs come from a generator, measured ones from a publisher's or user's file. */
export interface Provenance {
  /** Whether the values come from a generator or from a file. */
  readonly kind: "modelled" | "measured";
  /** The generator, publisher or file, in words. */
  readonly source: string;
  /** SHA-256 of the file that was read. Left out where there was no file. */
  readonly sha256?: string;
}

/** The mean of one quantity over each step of a grid. A missing step is `NaN`. */
export interface Series {
  /** What the quantity is called. */
  readonly name: string;
  /** The unit of the values. */
  readonly unit: Unit;
  /** The steps that the values belong to. */
  readonly grid: TimeGrid;
  /** One value for each step, in the series' unit. */
  readonly values: Float64Array;
  /** Where the values came from. */
  readonly provenance: Provenance;
}

/** Series on one grid that describe the weather at one place. */
export interface Weather {
  /** Global irradiance on a horizontal plane, W/m². */
  readonly irradiance: Series;
  /** Air temperature, °C. */
  readonly temperature: Series;
  /** Wind speed at 10 m, m/s. */
  readonly wind: Series;
}

/** The energy of a power column, in kWh. */
export function energyKwh(powerKw: ArrayLike<number>, grid: TimeGrid): number {
  return total(powerKw) * stepHours(grid);
}

/** A power column scaled so that it adds up to a given energy. */
export function scaledToEnergy(powerKw: ArrayLike<number>, grid: TimeGrid, targetKwh: number): Float64Array {
  const presentKwh = energyKwh(powerKw, grid);
  return scaled(powerKw, presentKwh > 0 ? targetKwh / presentKwh : 0);
}

export function missingSteps({values}: Pick<Series, "values">): number {
  let count = 0;
  for (let step = 0; step < values.length; step++) if (Number.isNaN(values[step])) count++;
  return count;
}

/** Bundles three columns as weather. */
export function weatherOf(
  grid: TimeGrid,
  columns: Record<keyof Weather, Float64Array>,
  provenance: Provenance
): Weather {
  return {
    irradiance: {name: "irradiance", unit: "W/m²", grid, values: columns.irradiance, provenance},
    temperature: {name: "temperature", unit: "°C", grid, values: columns.temperature, provenance},
    wind: {name: "wind", unit: "m/s", grid, values: columns.wind, provenance}
  };
}
