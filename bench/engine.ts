import {indicators} from "../lib/analysis/indicators.js";
import {perfectForesight} from "../lib/control/forecast.js";
import {minCost, minPeak, type OptimalOptions} from "../lib/control/optimal.js";
import {indices} from "../lib/series/vectors.js";
import {outlineOf, type Site} from "../lib/simulation/site.js";
import {simulate} from "../lib/simulation/plant.js";
import type {Ledger} from "../lib/simulation/ledger.js";
import {loadHighs} from "../lib/solvers/highs.js";
import {medianMs, pairedMs, type Measurement, type Suite} from "./harness.js";
import {household} from "./household.js";

async function timedRun(
  site: Site,
  make: typeof minCost,
  options: Partial<OptimalOptions>
): Promise<{ledger: Ledger; ms: number}> {
  let ledger!: Ledger;
  const ms = await medianMs(
    () => (ledger = simulate(site, make({forecast: perfectForesight(site), ...options}))),
    1,
    0
  );
  return {ledger, ms};
}

/** A controller does its planning when it starts, so that is what is timed: from the site to the schedule. */
function plan(site: Site, make: typeof minCost): void {
  make({forecast: perfectForesight(site)}).start(outlineOf(site));
}

export const singleStore: Suite = async () => {
  const [year, decade, solver] = [household(1), household(10), await loadHighs()];
  const measurements: Measurement[] = [];
  for (const [goal, make, target] of [
    ["cost", minCost, 200],
    ["peak", minPeak, 100]
  ] as const) {
    // One year is run ten times, so that both sides of a round take as long and meet as much garbage collection.
    const {firstMs, ratio} = await pairedMs(
      () => indices(10).forEach(() => plan(year, make)),
      () => plan(decade, make),
      15
    );
    const yearMs = firstMs / 10;
    const general = await timedRun(year, make, {solver, alwaysUseSolver: true, timeLimitSeconds: 3600});
    const differenceEur =
      indicators(general.ledger).costEur - indicators((await timedRun(year, make, {})).ledger).costEur;
    measurements.push(
      {what: `Household year, least ${goal}: single-store algorithm`, value: yearMs, unit: "ms"},
      {what: "  HiGHS", value: general.ms, unit: "ms"},
      {
        what: "  the single-store algorithm is faster by",
        value: general.ms / yearMs,
        unit: "×",
        target: `at least ${target}`
      },
      {what: "  the two bills differ by", value: 100 * Math.abs(differenceEur), unit: "cent"},
      {what: "  ten years over one", value: 10 * ratio, unit: "×", target: "at most 12"}
    );
  }
  return measurements;
};
