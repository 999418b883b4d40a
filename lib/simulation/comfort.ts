import {stepHours} from "../series/grid.js";
import type {Ledger} from "./ledger.js";

/** A room that is this little below its band is at the edge of it. */
const TRACE_K = 1e-6;

/** How far the rooms were below their band at the end of each step, times the step's length, in kelvin-hours. */
export function discomfortKh({roomC, heatPump, grid}: Ledger): number {
  if (!roomC || !heatPump) return 0;
  let kelvin = 0;
  for (const temperatureC of roomC) {
    const lackingK = heatPump.steer.minC - temperatureC;
    if (lackingK > TRACE_K) kelvin += lackingK;
  }
  return kelvin * stepHours(grid);
}
