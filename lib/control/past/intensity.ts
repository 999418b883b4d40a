import {stepHours} from "../../series/grid.js";
import {tabulate} from "../../series/vectors.js";
import type {SiteOutline} from "../../simulation/site.js";
import {coarsened} from "../planning/outlook.js";

/**
 * The grid's intensity in the steps `[from, to)`, as far as the past tells it, in steps that are `stride` of the site's
 * long. Each time of day is expected to repeat its latest value. One that has not come yet takes the present value.
 */
export function expectedIntensity(
  {grid, gridGramsPerKwh}: SiteOutline,
  {from, to, stride}: {from: number; to: number; stride: number}
): Float64Array | undefined {
  if (!gridGramsPerKwh) return undefined;
  const day = Math.max(1, Math.round(24 / stepHours(grid)));
  const latestOf = (ahead: number): number =>
    gridGramsPerKwh[from + ahead - day * Math.ceil(ahead / day)] ?? gridGramsPerKwh[from];
  return coarsened(tabulate(to - from, latestOf), stride);
}
