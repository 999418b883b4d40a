import {MINUTE_MS} from "../../series/grid.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {Edges} from "../past/record.js";

/** Until the next plan, slots are this short, or one of the site's steps. */
const NEAR_MINUTES = 15;
/** From each of these hours ahead, slots are twice as long as before. */
const DOUBLING_HOURS = [12, 30];

export interface SlotOptions {
  readonly horizonHours: number;
  /** The length of a slot from the next plan on, until slots start to grow. */
  readonly planMinutes: number;
}

/**
 * Returns a function that cuts the horizon from `now` into slots: short ones up to `next`, the step of the next plan,
 * and longer ones the further ahead they lie. A slot also ends wherever a car leaves or is back, and where a charge is due.
 */
export function slotCutter(
  {grid, stores}: SiteOutline,
  {horizonHours, planMinutes}: SlotOptions
): (now: number, next: number) => Edges {
  const inSteps = (minutes: number): number => Math.max(1, Math.round(minutes / grid.stepMinutes));
  const [nearSteps, planSteps] = [inSteps(Math.min(NEAR_MINUTES, planMinutes)), inSteps(planMinutes)];
  const doublings = DOUBLING_HOURS.map((hours) => inSteps(60 * hours));
  // Slots end on the full hour, as prices do.
  const stepsBefore = Math.round(grid.startMs / (grid.stepMinutes * MINUTE_MS));
  const nextMultiple = (step: number, length: number): number =>
    (Math.floor((step + stepsBefore) / length) + 1) * length - stepsBefore;

  const nextEvent = new Int32Array(grid.steps).fill(grid.steps);
  const events = stores.flatMap(({trips, targets = []}) => [
    ...trips.flatMap(({leaveStep, backStep}) => [leaveStep, backStep]),
    ...targets.map(({step}) => step)
  ]);
  for (const step of events) if (step > 0 && step < grid.steps) nextEvent[step - 1] = step;
  for (let step = grid.steps - 2; step >= 0; step--) nextEvent[step] = Math.min(nextEvent[step], nextEvent[step + 1]);

  return (now, next) => {
    const end = Math.min(grid.steps, Math.max(next, now + inSteps(60 * horizonHours)));
    const edges = [now];
    for (let step = now, length = planSteps, doubled = 0; step < end; edges.push(step)) {
      for (; step - now >= doublings[doubled]; doubled++) length *= 2;
      const slotEnd = step < next ? Math.min(next, nextMultiple(step, nearSteps)) : nextMultiple(step, length);
      step = Math.min(slotEnd, nextEvent[step], end);
    }
    return edges;
  };
}
