import {z} from "zod";
import {earliestDeparture, equalShare, leastLaxity, sharingRuleOptionsSchema} from "../control/car-park/rules.js";
import {cheapestHours, cheapestHoursOptionsSchema} from "../control/cheapest/rule.js";
import {perfectForesight, type Forecaster} from "../control/forecast.js";
import {priceRule, selfSufficiencyRule} from "../control/night-rule.js";
import {
  minBothPeaks,
  minCost,
  minEmissions,
  minExportPeak,
  minOperatingCost,
  minPeak,
  optimalSettingsSchema
} from "../control/optimal.js";
import {pastForecast} from "../control/past/forecast.js";
import {predictive, predictiveSettingsSchema} from "../control/predictive.js";
import type {ProgressOptions} from "../control/progress.js";
import {forecastErrorsSchema, realisticForecast} from "../control/realistic-forecast.js";
import {solarPlan, solarPlanSettingsSchema} from "../control/solar-plan.js";
import {solarCharge, solarRuleOptionsSchema, solarV2g} from "../control/solar-rule.js";
import {uncontrolled, uncontrolledOptionsSchema} from "../control/uncontrolled.js";
import type {Controller} from "../simulation/controller.js";
import type {Site} from "../simulation/site.js";
import {withInteriorPoint} from "../solvers/auto.js";
import type {Solver} from "../solvers/solver.js";

/** What a controller may be built with. */
export interface Means extends ProgressOptions {
  readonly site: Site;
  readonly solver: Solver;
  readonly alwaysUseSolver: boolean;
}

interface Kind {
  readonly options: z.ZodObject;
  readonly make: (options: object, means: Means) => Controller;
}

function kind<Schema extends z.ZodObject>(
  options: Schema,
  make: (options: z.output<Schema>, means: Means) => Controller
): Kind {
  return {options, make: (given, means) => make(options.parse(given), means)};
}

const optimiserForecastSchema = z
  .enum(["perfect", "past"])
  .default("perfect")
  .describe("The true future, for one plan of the whole period; or forecasts from the past, for a plan that moves on.");

const optimiser = (make: typeof minCost): Kind =>
  kind(optimalSettingsSchema.extend({forecast: optimiserForecastSchema}), (options, {site, ...means}) =>
    make({...options, ...means, forecast: forecasterOf(options.forecast, site)})
  );

const forecastSchema = z
  .union([z.enum(["perfect", "realistic", "past"]), forecastErrorsSchema])
  .describe("The true future; that with usual errors; forecasts from the past alone; or the future with these errors.");

function forecasterOf(spec: z.output<typeof forecastSchema>, site: Site): Forecaster {
  if (spec === "perfect") return perfectForesight(site);
  if (spec === "past") return pastForecast(site);
  return realisticForecast(site, spec === "realistic" ? {} : spec);
}

/** What a controller that plans again and again needs beside its settings. */
function forReplanning(
  spec: z.output<typeof forecastSchema>,
  {site, solver, alwaysUseSolver, ...progress}: Means
): ProgressOptions & {solver: Solver; forecast: Forecaster} {
  return {
    ...progress,
    solver: alwaysUseSolver ? solver : withInteriorPoint(solver),
    forecast: forecasterOf(spec, site)
  };
}

/** The controllers that a scenario can name, each with its options. */
export const CONTROLLER_KINDS: Record<string, Kind> = {
  uncontrolled: kind(uncontrolledOptionsSchema, uncontrolled),
  "solar-charge": kind(solarRuleOptionsSchema, solarCharge),
  "solar-v2g": kind(solarRuleOptionsSchema, solarV2g),
  "cheapest-hours": kind(cheapestHoursOptionsSchema, cheapestHours),
  "solar-plan": kind(solarPlanSettingsSchema.extend({forecast: forecastSchema.default("perfect")}), (options, means) =>
    solarPlan({...options, ...forReplanning(options.forecast, means)})
  ),
  predictive: kind(predictiveSettingsSchema.extend({forecast: forecastSchema.default("realistic")}), (options, means) =>
    predictive({...options, ...forReplanning(options.forecast, means), alwaysUseSolver: means.alwaysUseSolver})
  ),
  "self-sufficiency": kind(z.strictObject({}), selfSufficiencyRule),
  "price-based": kind(z.strictObject({}), priceRule),
  "min-cost": optimiser(minCost),
  "min-operating-cost": optimiser(minOperatingCost),
  "min-peak": optimiser(minPeak),
  "min-export-peak": optimiser(minExportPeak),
  "min-both-peaks": optimiser(minBothPeaks),
  "min-emissions": optimiser(minEmissions),
  "equal-share": kind(sharingRuleOptionsSchema, equalShare),
  "earliest-departure": kind(sharingRuleOptionsSchema, earliestDeparture),
  "least-laxity": kind(sharingRuleOptionsSchema, leastLaxity)
};

const label = z
  .string()
  .min(1)
  .max(80)
  .optional()
  .describe("Its name in the results. By default, the controller's name.");
const [first, ...rest] = Object.entries(CONTROLLER_KINDS).map(([name, {options}]) =>
  options.extend({name: z.literal(name).describe("Which controller it is."), label})
);

/** A controller's name, or an object with its name and options. */
export const controllerSchema = z.union([
  z.enum(Object.keys(CONTROLLER_KINDS)),
  z.discriminatedUnion("name", [first, ...rest])
]);
/** A controller as a scenario gives it: its name, or an object with that name and the controller's options. */
export type ControllerSpec =
  | string
  | {
      /** Which controller it is. */
      readonly name: string;
      /** Its name in the results. By default, the controller's name. */
      readonly label?: string;
    };

export function labelOf(spec: ControllerSpec): string {
  return typeof spec === "string" ? spec : (spec.label ?? spec.name);
}

export function buildController(spec: ControllerSpec, means: Means): Controller {
  const {name, label, ...options} = typeof spec === "string" ? {name: spec, label: undefined} : spec;

  return {...CONTROLLER_KINDS[name].make(options, means), name: label ?? name};
}
