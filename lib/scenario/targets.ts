import type {ChargeTarget} from "../components/store.js";
import {isoTime, MINUTE_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {parseMoment} from "./moments.js";

/** A store's targets on the site's steps. One that falls within a step is due at its start. */
export function targetsOf(
  targets: readonly {by: string; soc: number}[],
  field: string,
  {grid, timeZone}: {grid: TimeGrid; timeZone: string},
  warn: (message: string) => void
): ChargeTarget[] {
  return targets.flatMap(({by, soc}, index) => {
    const name = `${field}.targets[${index}].by`;
    const step = Math.floor((parseMoment(by, timeZone, name) - grid.startMs) / (grid.stepMinutes * MINUTE_MS) + 1e-9);
    if (step >= 1 && step <= grid.steps) return {step, soc};
    warn(`${name} is not from ${isoTime(timeAt(grid, 1))} to ${isoTime(timeAt(grid, grid.steps))}, and is left out`);
    return [];
  });
}
