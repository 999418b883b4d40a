import {z} from "zod";
import {highest} from "../series/vectors.js";
import {billOf} from "../simulation/bill.js";
import type {Controller, PlanReport, Policy} from "../simulation/controller.js";
import type {Ledger} from "../simulation/ledger.js";

import type {Solver} from "../solvers/solver.js";
import {check} from "../validation/check.js";
import {InputError} from "../validation/input-error.js";
import {nonNegative} from "../validation/quantities.js";
import type {Forecaster} from "./forecast.js";
import {ignoredParts} from "./ignored-parts.js";
import {planGenerally, type GeneralPlan} from "./optimal/general.js";
import type {Direction, Problem} from "./optimal/problem.js";
import {planSingleStore} from "./optimal/single-store.js";
import {tripGuard} from "./trip-guard.js";

export const optimalSettingsSchema = z.strictObject({
  ties: z
    .enum(["early", "late"])
    .default("early")
    .describe(
      "Among equally good schedules that move the least energy, keep the stores fullest (early) or emptiest (late)."
    ),
  storesMayExport: z.boolean().default(true).describe("If false, stores discharge only into the site's own deficit."),
  importFloorKw: nonNegative.default(0).describe("No effort is spent on an import peak below this."),
  timeLimitSeconds: z
    .number()
    .gt(0)
    .max(86_400)
    .default(40)
    .describe("For the general solver. After it, the best schedule so far is reported with its gap.")
});

export interface OptimalOptions extends z.input<typeof optimalSettingsSchema> {
  /** Asked once, for the whole period. With `perfectForesight`, the result is the bound for any controller. */
  readonly forecast: Forecaster;
  /** The general solver, for sites that the single-store algorithm cannot plan exactly. */
  readonly solver?: Solver;
  /** Use the general solver in any case. */
  readonly alwaysUseSolver?: boolean;
}

/** The lowest bill. */
export function minCost(options: OptimalOptions): Controller {
  return optimal("min-cost", [], options);
}

/** The lowest import peak, and then the lowest bill. */
export function minPeak(options: OptimalOptions): Controller {
  return optimal("min-peak", ["import"], options);
}

/** The lowest export peak, and then the lowest bill. */
export function minExportPeak(options: OptimalOptions): Controller {
  return optimal("min-export-peak", ["export"], options);
}

/** The lowest import peak, then the lowest export peak, and then the lowest bill. */
export function minBothPeaks(options: OptimalOptions): Controller {
  return optimal("min-both-peaks", ["import", "export"], options);
}

function optimal(
  name: string,
  peaks: Direction[],
  {forecast, solver, alwaysUseSolver, ...options}: OptimalOptions
): Controller {
  const {ties, storesMayExport, importFloorKw, timeLimitSeconds} = check(optimalSettingsSchema, options, name);
  return {
    name,
    start(outline): Policy {
      const {steps} = outline.grid;
      const tariff = outline.tariff ?? {buy: new Float64Array(steps), sell: new Float64Array(steps)};
      const site = {...outline, ...forecast(0, steps), tariff};
      const problem: Problem = {site, peaks, ties, storesMayExport, peakFloorsKw: {import: importFloorKw, export: 0}};
      const exact = alwaysUseSolver ? undefined : planSingleStore(problem);
      if (!exact && !solver)
        throw new InputError(`${name}: this site needs a general solver; pass one from loadHighs()`);
      const general = exact ? undefined : planGenerally(problem, solver!, timeLimitSeconds);
      const {storeKw: plannedKw, curtailKw} = exact ?? general!;
      const ignored = ignoredParts(outline, ["net metering", "the peak charge"]);
      const isFollowable = ignored.length === 0 && (general?.isProven ?? true);
      const guard = isFollowable ? undefined : tripGuard(outline);
      return {
        decide(now, setPoints) {
          for (let store = 0; store < plannedKw.length; store++) setPoints.storeKw[store] = plannedKw[store][now.step];
          setPoints.curtailKw = curtailKw[now.step];
          guard?.(now, setPoints.storeKw);
        },
        report: (ledger) => ({
          method: general ? solver!.name : "single-store",
          optimal: isFollowable,
          ignored,
          ...gapsOf(ledger, peaks, ignored, general)
        })
      };
    }
  };
}

function gapsOf(
  ledger: Ledger,
  [direction]: Direction[],
  ignored: string[],
  plan?: GeneralPlan
): Pick<PlanReport, "gapEur" | "gapKw"> {
  if (ignored.length > 0) return {gapEur: null, gapKw: null};
  if (!plan || plan.isProven) return {gapEur: 0, gapKw: direction ? 0 : null};
  return {
    gapEur: plan.boundEur > -Infinity ? Math.max(0, billOf(ledger).totalEur - plan.boundEur) : null,
    gapKw: direction ? Math.max(0, highest(ledger[`${direction}Kw`]) - Math.max(0, plan.peakBoundsKw[0])) : null
  };
}
