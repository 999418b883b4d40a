import {operatingCost} from "../../analysis/operating-cost.js";
import {perfectForesight} from "../../control/forecast.js";
import {predictive} from "../../control/predictive.js";
import {simulate} from "../../simulation/plant.js";
import type {Solver} from "../../solvers/solver.js";
import {buildingFor, inQuarterHours} from "./building.js";
import type {Inputs} from "./inputs.js";

const FINE_SEGMENTS = 40;

/**
 * A day's cost by the exact equations, planned with the usual few straight pieces for wear and with very many. The
 * future is known and the plan always runs to midnight, so nothing else differs.
 */
export function linearisation(
  inputs: Inputs,
  date: string,
  solver: Solver
): {date: string; usualEur: number; fineEur: number; fineSegments: number; excess: number} {
  const site = inQuarterHours(buildingFor(inputs, "predictive", {}, {start: date, days: 1}).site);
  const options = {solver, forecast: perfectForesight(site), horizonHours: 25, replanMinutes: 120, realTime: false};
  const [usualEur, fineEur] = [undefined, FINE_SEGMENTS].map(
    (wearSegments) => operatingCost(simulate(site, predictive({...options, wearSegments}))).totalEur
  );
  return {date, usualEur, fineEur, fineSegments: FINE_SEGMENTS, excess: (usualEur - fineEur) / Math.abs(fineEur)};
}
