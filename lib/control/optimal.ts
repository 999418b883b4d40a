import {z} from "zod";
import {stepHours} from "../series/grid.js";
import type {Controller, PlanReport, Policy} from "../simulation/controller.js";
import type {Ledger} from "../simulation/ledger.js";
import type {SiteOutline} from "../simulation/site.js";
import {withInteriorPoint} from "../solvers/auto.js";
import type {Solver} from "../solvers/solver.js";
import {checkOptions} from "../validation/check.js";
import {InputError} from "../validation/input-error.js";
import {nonNegative} from "../validation/quantities.js";
import {PlannedVisits} from "./car-park/planned.js";
import {follower} from "./follow.js";
import {checkedForecaster, foreseenVisits, type Forecast, type Forecaster} from "./forecast.js";
import {followHeatPlan} from "./heating.js";
import {meansSchema, solverSchema} from "./means.js";
import {ignoredParts} from "./model/assemble.js";
import {moneyGoal, type Goal, type MoneyGoalOptions} from "./model/goals.js";
import type {Detail} from "./model/problem.js";
import {pastKnowledgeOf} from "./past/forecast.js";
import {periodOutlook} from "./planning/outlook.js";
import {planPeriod} from "./planning/period.js";
import {Search} from "./planning/search.js";
import {UNPROVEN, verdictOn} from "./planning/verdict.js";
import {replanning} from "./predictive.js";
import {progressReporter, type ProgressOptions} from "./progress.js";
import {planSingleStore, wasFollowed} from "./single-store/plan.js";
import {solarCharge} from "./solar-rule.js";
import {withStandby} from "./standby.js";

export const optimalSettingsSchema = z.strictObject({
  /** Among equally good schedules, keep the stores fullest (`early`, the default) or emptiest (`late`). */
  ties: z
    .enum(["early", "late"])
    .default("early")
    .describe(
      "Among equally good schedules that move and drop the least energy, keep the stores fullest (early) or emptiest (late)."
    ),
  /** If false, stores discharge only into the site's own deficit. True by default. */
  storesMayExport: z.boolean().default(true).describe("If false, stores discharge only into the site's own deficit."),
  /** No effort is spent on an import peak below this, in kW. 0 by default. */
  importFloorKw: nonNegative.default(0).describe("No effort is spent on an import peak below this, in kW."),
  /** No effort is spent on an export peak below this, in kW. 0 by default. */
  exportFloorKw: nonNegative.default(0).describe("No effort is spent on an export peak below this, in kW."),
  /** The last resort: after this, the best schedule so far is taken and the result says so. 300 by default. */
  timeLimitSeconds: z
    .number()
    .gt(0)
    .max(86_400)
    .default(300)
    .describe(
      "The last resort, since searches are bounded by work. After it, the best schedule so far is taken, and the result says so."
    )
});

const optionsSchema = optimalSettingsSchema
  .extend({
    ...meansSchema.shape,
    solver: solverSchema.nullish().transform((solver) => solver ?? undefined),
    alwaysUseSolver: z.boolean().default(false)
  })
  .refine(({solver, alwaysUseSolver}) => solver !== undefined || !alwaysUseSolver, {
    path: ["solver"],
    message: "a solver, which alwaysUseSolver needs"
  });

/** The options of the controllers that plan a whole period at once, such as {@link minCost}. */
export interface OptimalOptions extends z.input<typeof optimalSettingsSchema>, ProgressOptions {
  /**
   * Asked once, for the whole period. With `perfectForesight`, the result is the bound for any controller. With
   * `pastForecast`, the goal is instead pursued plan after plan, as `predictive` pursues its own.
   */
  readonly forecast: Forecaster;
  /**
   * The general solver, as from {@link loadHighs}. It takes small programs and those with binaries, and stands in if
   * the interior-point method stalls. If left out, "either … or" choices are only rounded.
   */
  readonly solver?: Solver;
  /**
   * Use that solver for everything, in place of the single-store algorithm and the interior-point method. False by
   * default.
   */
  readonly alwaysUseSolver?: boolean;
}

/**
 * The lowest electricity bill. Hydrogen and wear are not on that bill, so they count only among equal bills or not at
 * all.
 *
 * @example
 * const {site} = await loadSite({
 *   version: 1,
 *   period: {start: "2024-06-01", end: "2024-06-02"},
 *   load: 1,
 *   tariff: {buy: {timeOfUse: [{from: "00:00", to: "06:00", price: 0.1}], otherwise: 0.3}},
 *   batteries: [{capacityKwh: 6, chargeKw: 3, initialSoc: 0, chargeEfficiency: 1, dischargeEfficiency: 1}]
 * });
 * const ledger = simulate(site, minCost({forecast: perfectForesight(site), solver: await loadSolver()}));
 * // The battery fills at night, so 12 kWh cost €0.10 each and 12 kWh cost €0.30.
 * indicators(ledger).costEur; // 4.80
 */
export function minCost(options: OptimalOptions): Controller {
  return optimal("min-cost", {cost: "bill"}, options);
}

/** The lowest operating cost: the bill, the PV's cost, wear and hydrogen, less reserve income and compensation. */
export function minOperatingCost(options: OptimalOptions): Controller {
  return optimal("min-operating-cost", {cost: "operating"}, options);
}

/** The lowest import peak, and then the lowest bill. */
export function minPeak(options: OptimalOptions): Controller {
  return optimal("min-peak", {cost: "bill", peaks: ["import"]}, options);
}

/** The lowest export peak, and then the lowest bill. */
export function minExportPeak(options: OptimalOptions): Controller {
  return optimal("min-export-peak", {cost: "bill", peaks: ["export"]}, options);
}

/** The lowest import peak, then the lowest export peak, and then the lowest bill. */
export function minBothPeaks(options: OptimalOptions): Controller {
  return optimal("min-both-peaks", {cost: "bill", peaks: ["import", "export"]}, options);
}

/** The lowest emissions of what is imported, and then the lowest bill. The site must have `gridGramsPerKwh`. */
export function minEmissions(options: OptimalOptions): Controller {
  const controller = optimal("min-emissions", {cost: "bill", minimisesEmissions: true}, options);
  return {
    ...controller,
    start(site) {
      if (site.gridGramsPerKwh) return controller.start(site);
      throw new InputError("min-emissions needs the grid's intensity: give gridGramsPerKwh, as a number or a file");
    }
  };
}

type Settings = z.output<typeof optionsSchema>;

function optimal(
  name: string,
  aim: Pick<MoneyGoalOptions, "cost" | "peaks" | "minimisesEmissions">,
  options: OptimalOptions
): Controller {
  const settings = checkOptions(optionsSchema, options, name);
  const peakFloorsKw = {import: settings.importFloorKw, export: settings.exportFloorKw};
  if (pastKnowledgeOf(settings.forecast)) {
    const {forecast, solver, alwaysUseSolver, storesMayExport, timeLimitSeconds, onProgress, signal} = settings;
    const means = {forecast, solver: alwaysUseSolver ? solver! : withInteriorPoint(solver), onProgress, signal};
    const limits = {alwaysUseSolver, timeLimitSeconds: Math.min(3600, timeLimitSeconds)};
    return replanning(name, {...aim, peakFloorsKw, storesMayExport}, {...means, ...limits});
  }
  const goal = moneyGoal({...settings, ...aim, peakFloorsKw, isStrict: true});
  return {
    name,
    start(site) {
      settings.signal?.throwIfAborted();
      const expected = withStandby(site, checkedForecaster(settings.forecast, name))(0, site.grid.steps);
      const search = new Search(settings.timeLimitSeconds, progressReporter(settings));
      return (
        (!settings.alwaysUseSolver && sweptPolicy(site, expected, goal, settings, search)) ||
        solvedPolicy(site, expected, goal, settings, search)
      );
    }
  };
}

/** The single-store algorithm is exact, so its plan is optimal if the plant did just what it says. */
function sweptPolicy(
  site: SiteOutline,
  expected: Forecast,
  goal: Goal,
  {ties}: Settings,
  search: Search
): Policy | undefined {
  const schedule = planSingleStore(site, expected, goal, {ties, goesOn: (share) => search.goesOn(share)});
  if (!schedule) return undefined;
  const ignored = ignoredParts(site);
  const follow = follower(site, schedule, {expected, isSound: ignored.length === 0, slips: false});
  return {
    decide: follow.decide,
    report(ledger) {
      const optimal = ignored.length === 0 && follow.wasForeseen() && wasFollowed(schedule, ledger);
      return {
        method: "single-store",
        ignored,
        ...(optimal ? {optimal, gapEur: 0, gapKw: goal.peaks.length > 0 ? 0 : null} : UNPROVEN)
      };
    }
  };
}

function solvedPolicy(site: SiteOutline, expected: Forecast, goal: Goal, settings: Settings, search: Search): Policy {
  const {solver, alwaysUseSolver} = settings;
  const linear = alwaysUseSolver ? solver! : withInteriorPoint(solver);
  const visitors = new PlannedVisits(site, foreseenVisits(settings.forecast));
  const outlook = {...periodOutlook(site, expected), visits: visitors.all()};
  const problem = {site, outlook, goal, hours: stepHours(site.grid), detail: detailFor(site, linear)};
  const planned = planPeriod(problem, {linear, mixed: solver?.name === "interior" ? undefined : solver, search});
  const ignored = ignoredParts(site);
  const about = {ignored, ...(search.stalled && {stalled: true}), ...(search.timedOut && {timedOut: true})};
  if (!planned)
    return {...solarCharge().start(site), report: () => ({method: linear.name, ...about, ...UNPROVEN, fallbacks: 1})};

  const {plan, proof, method, isWhole, slips, tripsKwh} = planned;
  const leastKwh = proof?.shortfallsKwh.trips ?? 0;
  const follow = follower(site, plan, {
    expected,
    isSound: isWhole && ignored.length === 0 && tripsKwh <= leastKwh + 1e-3,
    slips
  });
  const report = (ledger: Ledger): PlanReport => {
    const isJudged = proof && ignored.length === 0 && follow.wasForeseen() && visitors.wereForeseen;
    return {
      method,
      ...about,
      ...(isJudged ? verdictOn(ledger, {goal, outlook, proof, plannedKwh: plan.energyKwh}) : UNPROVEN)
    };
  };
  const withSteeredLoads: Policy["decide"] = (seen, setPoints) => {
    const now = followHeatPlan(site, seen, setPoints, plan.heat, {at: seen.step});
    visitors.steer(now, setPoints, {plan, at: now.step}, isWhole && follow.wasForeseen());
    follow.decide(now, setPoints);
    visitors.fit(now, setPoints);
  };
  return {decide: site.carPark || site.heatPump ? withSteeredLoads : follow.decide, report};
}

/** Small programs can afford many straight pieces for each curve. */
function detailFor({grid, stores}: SiteOutline, {name}: Solver): Detail {
  const size = grid.steps * Math.max(1, stores.length);
  return name === "js" || size > 6000 ? "coarse" : size > 400 ? "medium" : "fine";
}
