// Checks of the arguments of `sunshift/node`.
import {z} from "zod";
import {SOLVER_NAMES} from "../lib/analysis/run-scenario.js";
import {progressSchema} from "../lib/control/progress.js";
import {argumentCheck, callback} from "../lib/validation/arguments.js";

const MOST_WORKERS = 1024;

const path = z.custom<string>((value) => typeof value === "string" && !value.includes("\0"), "a path, as text");

const verifyOptions = z.object({
  data: path.nullish(),
  workers: z.int().min(1).max(MOST_WORKERS).optional(),
  progress: z.boolean().nullish(),
  warn: callback.nullish()
});

export const checkVerifyBundle = argumentCheck("verifyBundle", {folder: path, options: verifyOptions});

export const checkReproduce = argumentCheck("reproduce", {
  options: verifyOptions.extend({
    size: z.enum(["quick", "full"]).nullish(),
    modelled: z.boolean().nullish(),
    parameters: path.nullish(),
    cache: z.boolean().nullish()
  })
});

export const checkRunScenarioFile = argumentCheck("runScenarioFile", {
  path,
  options: progressSchema.extend({solver: z.enum(SOLVER_NAMES).optional()})
});
