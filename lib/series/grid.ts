import {z} from "zod";

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

/** Evenly spaced intervals in UTC. A step's stamp marks its start. */
export interface TimeGrid {
  /** Start of the first step, in milliseconds since 1970 UTC. */
  readonly startMs: number;
  /** The length of a step, in minutes. */
  readonly stepMinutes: number;
  /** The number of steps. */
  readonly steps: number;
}

export const timeGridSchema = z.strictObject({
  startMs: z.number().min(-8e15).max(8e15),
  stepMinutes: z.number().gt(0).max(1440),
  steps: z.int().min(1)
});

export function stepHours(grid: TimeGrid): number {
  return grid.stepMinutes / 60;
}

/** Start of a step. `timeAt(grid, grid.steps)` is the end of the grid. */
export function timeAt(grid: TimeGrid, step: number): number {
  return grid.startMs + step * grid.stepMinutes * MINUTE_MS;
}

/** The position of an instant on the grid, in steps. It is fractional between stamps. */
export function stepAt(grid: TimeGrid, timeMs: number): number {
  return (timeMs - grid.startMs) / (grid.stepMinutes * MINUTE_MS);
}

/** The steps `[from, to)` of a grid. */
export function sliceGrid(grid: TimeGrid, from: number, to: number): TimeGrid {
  return {startMs: timeAt(grid, from), stepMinutes: grid.stepMinutes, steps: to - from};
}

/** The same period in steps of another length. A last step that would not be whole is left out. */
export function withStep(grid: TimeGrid, stepMinutes: number): TimeGrid {
  return {startMs: grid.startMs, stepMinutes, steps: Math.floor((grid.steps * grid.stepMinutes) / stepMinutes + 1e-9)};
}

/** An instant as ISO 8601 in UTC, to the second. */
export function isoTime(timeMs: number): string {
  return new Date(timeMs).toISOString().replace(".000Z", "Z");
}
