import {z} from "zod";
import {calendarOf} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import {highest} from "../series/vectors.js";
import type {Controller, Observation, Policy, SetPoints} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";
import type {Solver} from "../solvers/solver.js";
import {checkOptions} from "../validation/check.js";
import {PlannedVisits} from "./car-park/planned.js";
import {checkedForecaster, foreseenVisits, type Forecaster} from "./forecast.js";
import {followHeatPlan} from "./heating.js";
import {keepPv} from "./keep-pv.js";
import {meansSchema} from "./means.js";
import {selfConsumptionGoal} from "./model/self-consumption.js";
import {MovingHorizon, type HorizonPlan} from "./planning/horizon.js";
import {MovingOutlook} from "./planning/moving-outlook.js";
import {progressReporter, type ProgressOptions} from "./progress.js";
import {guardedSolarRule} from "./solar-rule.js";
import {withStandby} from "./standby.js";
import {TripGuard} from "./trip-guard.js";

/** Planned power below this is a solver's rounding. */
const TRACE_KW = 1e-3;

export const solarPlanSettingsSchema = z.strictObject({
  /** `printed` is equation 29 of the thesis, which rewards charging from the grid only to discharge. `corrected` by default. */
  objective: z
    .enum(["corrected", "printed"])
    .default("corrected")
    .describe(
      "What the plan maximises. printed is equation 29 of van der Kam (2013), which rewards charging from the grid only to discharge."
    ),
  /** Among equally good plans, store and discharge early (the default), or keep the grid's power flat. */
  ties: z
    .enum(["early", "flat"])
    .default("early")
    .describe("Among equally good plans, store and discharge early, or keep the grid's power flat."),
  /** How many local days each plan covers. Only its first day is carried out. 2 by default. */
  horizonDays: z
    .int()
    .min(1)
    .max(14)
    .default(2)
    .describe("How many local days each plan covers. Only its first day is carried out.")
});

/** The options of {@link solarPlan}. */
export interface SolarPlanOptions extends z.input<typeof solarPlanSettingsSchema>, ProgressOptions {
  /** Solves every plan. The one from `loadSolver()` is the fastest. */
  readonly solver: Solver;
  /** Asked at every midnight, for the days that the plan covers. */
  readonly forecast: Forecaster;
}

const optionsSchema = solarPlanSettingsSchema.extend(meansSchema.shape);

/**
 * Plans for the highest self-consumption with a linear program (van der Kam 2013, §2.4.3). It plans at every
 * midnight and carries the day out as planned, whatever the weather does. It departs from the plan only where a trip
 * would otherwise be missed, or PV be dropped while a store has room. If a plan fails, the charging rule takes its day.
 */
export function solarPlan(options: SolarPlanOptions): Controller {
  const settings = checkOptions(optionsSchema, options, "solar-plan");
  return {name: "solar-plan", start: (site) => startPlanning(site, settings)};
}

function startPlanning(site: SiteOutline, settings: z.output<typeof optionsSchema>): Policy {
  const {grid, timeZone, stores} = site;
  const {solver, horizonDays, objective} = settings;
  const {days} = calendarOf(grid, timeZone);
  // Money plays no part in this goal, so neither do the parts that only earn or cost it.
  const physical = {...site, tariff: undefined, reserve: undefined, fuelCells: undefined};
  const problem = {
    site: physical,
    goal: selfConsumptionGoal(settings),
    hours: stepHours(grid),
    detail: "coarse"
  } as const;
  const forecast = withStandby(site, checkedForecaster(settings.forecast, "solar-plan"));
  const outlooks = new MovingOutlook(physical, 1);
  const visitors = new PlannedVisits(site, foreseenVisits(settings.forecast));
  const planner = new MovingHorizon(solver);
  const guard = new TripGuard(site);
  const safeRule = guardedSolarRule(site, guard);
  const report = progressReporter(settings);
  let today = -1;
  let planned: HorizonPlan | undefined;

  function plan(now: Observation): void {
    report?.(now.step / grid.steps);
    const {to} = days[Math.min(today + horizonDays, days.length) - 1];
    const expected = forecast(now.step, to);
    guard.foresee(highest(expected.loadKw));
    guard.observe(now);
    const outlook = outlooks.at(
      now,
      expected,
      stores.map((_, index) => guard.requiredKwh(index, to))
    );
    // The printed objective charges and discharges at once. The plant nets the two, as the thesis must have.
    const firmSteps = objective === "printed" ? 0 : days[today].to - now.step;
    planned = planner.plan(
      {...problem, outlook: {...outlook, visits: visitors.ahead(now, to - now.step)}},
      {first: now.step, firmSteps, timeLimitSeconds: Infinity}
    );
    // Only a run in which a plan failed has something to report.
    if (!planned) policy.report = () => planner.report(site);
  }

  function follow({plan: {storeKw}}: HorizonPlan, now: Observation, setPoints: SetPoints): void {
    storeKw.forEach((plannedKw, index) => {
      const kw = plannedKw[now.step - days[today].from];
      setPoints.storeKw[index] = kw > TRACE_KW ? Math.max(kw, stores[index].minChargeKw ?? 0) : kw;
    });
    keepPv(site, now, setPoints.storeKw);
    guard.protect(now, setPoints);
  }

  const policy: Policy = {
    decide(now, setPoints) {
      if (stores.length === 0 && !site.carPark && !site.heatPump) return;
      if (now.step === days[today + 1]?.from) {
        today++;
        plan(now);
      } else guard.observe(now);
      guard.watch(now);
      const at = now.step - days[today].from;
      const heated = followHeatPlan(site, now, setPoints, planned?.plan.heat, {at});
      const loaded = visitors.steer(heated, setPoints, {plan: planned?.plan, at}, false);
      if (planned) follow(planned, loaded, setPoints);
      else safeRule(loaded, setPoints);
      visitors.fit(heated, setPoints);
    }
  };
  return policy;
}
