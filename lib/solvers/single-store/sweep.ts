import {Pool} from "./pool.js";
import type {StoreProblem} from "./problem.js";

/** Among equally cheap schedules, `early` keeps the store as full as it can, and `late` as empty. */
export type Ties = "early" | "late";

/**
 * The cheapest change of stored energy in each step, for a feasible problem whose steps are all convex.
 *
 * Every step starts at its lowest change and offers its segments to one pool, sorted by price. When the lowest
 * reachable level falls under the floor, the cheapest segments are accepted; when the highest passes the capacity,
 * the dearest are dropped. The pool never holds more than a store's worth of energy, so time is linear in the steps.
 * It uses up the problem's `lengthKwh`.
 */
export function sweep(problem: StoreProblem, ties: Ties): Float64Array {
  const changeKwh = problem.lowestKwh.slice();
  const pool = new Pool(problem, changeKwh, ties === "early");
  passSteps(problem, pool);
  pool.acceptGains();
  return changeKwh;
}

function passSteps(problem: StoreProblem, pool: Pool): void {
  const {steps, capacityKwh, floorKwh, drainKwh, lowestKwh, firstSegment, lengthKwh} = problem;
  let lowKwh = problem.initialKwh;
  let highKwh = lowKwh;
  for (let step = 0; step < steps; step++) {
    const shiftKwh = lowestKwh[step] - drainKwh[step];
    lowKwh += shiftKwh;
    highKwh += shiftKwh;
    for (let segment = firstSegment[step], end = firstSegment[step + 1]; segment < end; segment++) {
      if (lengthKwh[segment] === 0) continue;
      highKwh += lengthKwh[segment];
      pool.offer(segment, step);
    }
    const leastKwh = floorKwh[step];
    if (lowKwh < leastKwh) {
      pool.accept(leastKwh - lowKwh);
      lowKwh = leastKwh;
    }
    if (highKwh > capacityKwh) {
      pool.drop(highKwh - capacityKwh);
      highKwh = capacityKwh;
    }
  }
}
