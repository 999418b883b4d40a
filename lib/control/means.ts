// The options of planning controllers that are code and not settings.
import {z} from "zod";
import type {Solver} from "../solvers/solver.js";
import {functionSchema} from "../validation/arguments.js";
import type {Forecaster} from "./forecast.js";
import {progressSchema} from "./progress.js";

export const solverSchema = z.custom<Solver>(
  (value) => typeof (value as Partial<Solver> | null)?.open === "function",
  "a solver, as from `await loadSolver()`"
);

export const meansSchema = progressSchema.extend({
  forecast: functionSchema<Forecaster>("a forecaster, such as perfectForesight(site)"),
  solver: solverSchema
});
