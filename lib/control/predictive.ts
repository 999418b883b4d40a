import {z} from "zod";
import {ownRefund} from "../components/netting.js";
import {average, highest} from "../series/vectors.js";
import type {Controller, Observation, Policy} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";
import type {Solver} from "../solvers/solver.js";
import {functionSchema} from "../validation/arguments.js";
import {checkOptions} from "../validation/check.js";
import {PlannedVisits} from "./car-park/planned.js";
import {checkedForecaster, foreseenVisits, isPerfect, type Forecast, type Forecaster} from "./forecast.js";
import {followHeatPlan, heatShifter, plannedHeatKw, withThermostat} from "./heating.js";
import {meansSchema} from "./means.js";
import {ignoredParts} from "./model/assemble.js";
import {finalKwh} from "./model/duties.js";
import {moneyGoal, type Goal, type MoneyGoalOptions} from "./model/goals.js";
import type {Outlook, Plan, Problem} from "./model/problem.js";
import {pastKnowledgeOf} from "./past/forecast.js";
import {Hedge, toBandKw} from "./past/hedge.js";
import {expectedIntensity} from "./past/intensity.js";
import {MovingHorizon, type HorizonPlan} from "./planning/horizon.js";
import {MeterMemory} from "./planning/meter-memory.js";
import {MovingOutlook} from "./planning/moving-outlook.js";
import {coarsened} from "./planning/outlook.js";
import {progressReporter, type ProgressOptions} from "./progress.js";
import {realTimeRule, type Order} from "./real-time.js";
import {guardedSolarRule} from "./solar-rule.js";
import {withStandby} from "./standby.js";
import {TripGuard} from "./trip-guard.js";
import {canSteerByValues, valuePolicy} from "./values/policy.js";

const minutes = z.number().min(1).max(44_640);

export const predictiveSettingsSchema = z.strictObject({
  /** How far each plan looks ahead, in hours. 24 by default; with a forecast from the past, 36 to 84. */
  horizonHours: z
    .number()
    .min(1)
    .max(744)
    .optional()
    .describe("How far each plan looks ahead, in hours. 24 by default; with a forecast from the past, 36 to 84."),
  /** The plan's step in minutes, rounded to whole steps of the site. 15 by default; with a forecast from the past, 60. */
  planMinutes: z
    .number()
    .min(1)
    .max(1440)
    .optional()
    .describe(
      "The plan's step in minutes, rounded to whole steps of the site. 15 by default; with a forecast from the past, 60."
    ),
  /** The minutes between two plans. 15 by default; with a forecast from the past, 60 to 240. */
  replanMinutes: minutes
    .optional()
    .describe("The minutes between two plans. 15 by default; with a forecast from the past, 60 to 240."),
  /** How often a new forecast arrives. 60 by default. */
  forecastMinutes: minutes.default(60).describe("How often a new forecast arrives."),
  /** If false, the grid takes every forecast error. True by default. */
  realTime: z.boolean().default(true).describe("If false, the grid takes every forecast error."),
  /** Whether to offer reserve, on a site that has a market for it. True by default. */
  reserve: z.boolean().default(true).describe("Whether to offer reserve, on a site that has a market for it."),
  /** Straight pieces for the wear of each direction. By default from 1 to 8, by how steeply wear rises with power. */
  wearSegments: z
    .int()
    .min(1)
    .max(100)
    .optional()
    .describe(
      "Straight pieces for the wear of each direction. By default, one for every 10% that wear for each kWh rises up to full power, and one more."
    ),
  /** For one plan. If it fails or takes longer, a safe rule steers until the next. 30 by default. */
  timeLimitSeconds: z
    .number()
    .gt(0)
    .max(3600)
    .default(30)
    .describe("For one plan. If it fails or takes longer, a safe rule steers until the next.")
});

/** The options of {@link predictive}. */
export interface PredictiveOptions extends z.input<typeof predictiveSettingsSchema>, ProgressOptions {
  /** Solves every plan. The one from `loadSolver()` is the fastest. */
  readonly solver: Solver;
  /** Asked for each horizon. Under net metering it is also asked, once a week, for the rest of the netting year. */
  readonly forecast: Forecaster;
  /** Called with every plan, what it was based on, and the site's step at which it starts. None by default. */
  readonly onPlan?: (step: number, plan: Plan, outlook: Outlook) => void;
  /** With a forecast from the past, use the solver even where the value of stored energy can steer. False by default. */
  readonly alwaysUseSolver?: boolean;
}

const optionsSchema = predictiveSettingsSchema.extend({
  ...meansSchema.shape,
  onPlan: functionSchema<PredictiveOptions["onPlan"]>().nullish(),
  alwaysUseSolver: z.boolean().default(false)
});

type Timing = Record<"horizonHours" | "planMinutes" | "replanMinutes", number>;
type Settings = z.output<typeof optionsSchema> & Timing;

/**
 * How far and how often to plan, unless the options say. Finer plans gain little on a forecast from the past. The
 * worth of stored energy keeps longer than a schedule does, and a car holds enough to wait days for sun.
 */
const TIMINGS = {
  usual: {horizonHours: 24, planMinutes: 15, replanMinutes: 15},
  past: {horizonHours: 36, planMinutes: 60, replanMinutes: 60},
  values: {horizonHours: 36, planMinutes: 60, replanMinutes: 120},
  carValues: {horizonHours: 84, planMinutes: 60, replanMinutes: 240}
} satisfies Record<string, Timing>;

/**
 * The two-stage controller of Vermeer, Chandra Mouli and Bauer (2020). It plans for the least operating cost, plans
 * again from the real state as time moves on, and between plans assigns forecast errors by a rule. Prices are taken
 * as known over the horizon, except with `pastForecast`. With that it allows for being wrong: where it can, it
 * values the stored energy over many cases of the future, and needs no solver.
 *
 * @example
 * const {site} = await loadSite({
 *   version: 1,
 *   period: {start: "2024-06-01", end: "2024-06-02", stepMinutes: 60},
 *   load: 1,
 *   tariff: {buy: {timeOfUse: [{from: "00:00", to: "06:00", price: 0.1}], otherwise: 0.3}},
 *   batteries: [{capacityKwh: 6, chargeKw: 3}]
 * });
 * const controller = predictive({forecast: realisticForecast(site), solver: await loadSolver(), replanMinutes: 120});
 * simulate(site, controller).plan.plans; // 12
 */
export function predictive(options: PredictiveOptions): Controller {
  return replanning("predictive", {cost: "operating"}, options);
}

/** A controller that pursues an aim over a horizon that moves on. */
export function replanning(
  name: string,
  aim: Omit<MoneyGoalOptions, "isStrict">,
  options: PredictiveOptions
): Controller {
  const given = checkOptions(optionsSchema, options, name);
  const goal = moneyGoal({...aim, offersReserve: given.reserve, isStrict: false});
  const past = pastKnowledgeOf(given.forecast);
  const mayUseValues = given.realTime && !given.alwaysUseSolver && !given.onPlan;
  const timed = (timing: Timing): Settings => ({
    ...given,
    horizonHours: given.horizonHours ?? timing.horizonHours,
    planMinutes: given.planMinutes ?? timing.planMinutes,
    replanMinutes: given.replanMinutes ?? timing.replanMinutes
  });
  return {
    name,
    start(site) {
      if (!past) return start(site, goal, timed(TIMINGS.usual));
      if (!mayUseValues || !canSteerByValues(site, goal)) return start(site, goal, timed(TIMINGS.past));
      const hasCar = site.stores.some(({kind}) => kind === "vehicle");
      return valuePolicy(site, goal, past, timed(hasCar ? TIMINGS.carValues : TIMINGS.values));
    }
  };
}

function start(site: SiteOutline, goal: Goal, settings: Settings): Policy {
  const {stepMinutes, steps} = site.grid;
  const {solver, timeLimitSeconds, wearSegments, onPlan} = settings;
  const stride = Math.max(1, Math.round(settings.planMinutes / stepMinutes));
  const inPlanSteps = (span: number): number => Math.max(1, Math.round(span / (stride * stepMinutes)));
  const count = Math.ceil(steps / stride);
  const horizon = Math.min(inPlanSteps(60 * settings.horizonHours), count);
  const replanEvery = Math.min(horizon, inPlanSteps(settings.replanMinutes));
  const hours = (stride * stepMinutes) / 60;
  const past = pastKnowledgeOf(settings.forecast);
  const hedge = past && new Hedge(goal, past.prices, stride, hours);
  const detail = solver.name === "js" ? "coarse" : "medium";
  // Only then does a plan say what will really happen.
  const isExact = isPerfect(settings.forecast) && stride === 1 && ignoredParts(site).length === 0;

  const forecast = withStandby(site, checkedForecaster(settings.forecast, "predictive"));
  const forecastFor = keptForecasts(forecast, {stride, steps, keptSteps: inPlanSteps(settings.forecastMinutes)});
  const outlooks = new MovingOutlook(site, stride);
  const meter = new MeterMemory(site, outlooks, withThermostat(site, forecast), stride, past?.prices);
  const visitors = new PlannedVisits(site, foreseenVisits(settings.forecast), stride);
  const shiftHeat = site.heatPump && heatShifter(site.heatPump);
  const planner = new MovingHorizon(solver);
  const guard = new TripGuard(site);
  const follow = realTimeRule(site, guard, settings.realTime && !isExact);
  const safeRule = guardedSolarRule(site, guard);
  const report = progressReporter(settings);
  let current: ({first: number; last: number; outlook: Outlook} & Partial<HorizonPlan>) | undefined;
  let order: Order | undefined;

  function replan(now: Observation): void {
    report?.(now.step / steps);
    const first = now.step / stride;
    const last = Math.min(count, first + horizon);
    const expected = forecastFor(first, last);
    guard.foresee(highest(expected.loadKw));
    guard.observe(now);
    const endKwh = site.stores.map((store, index) =>
      Math.max(finalKwh(store), guard.requiredKwh(index, Math.min(steps, last * stride)))
    );
    const prices = hedge?.pricesFor(now.step, Math.min(steps, last * stride));
    const intensity = past && {
      gridGramsPerKwh: expectedIntensity(site, {from: now.step, to: Math.min(steps, last * stride), stride})
    };
    const visits = visitors.ahead(now, last - first);
    const outlook = {
      ...outlooks.at(now, expected, endKwh),
      ...meter.termsFor(first, last),
      ...prices,
      ...intensity,
      visits
    };
    const firmSteps = isExact && guard.isCrowded ? horizon : replanEvery;
    const problem: Problem = {site, outlook, goal: hedge?.goal ?? goal, hours, detail, wearSegments};
    const next = planner.plan(problem, {first, firmSteps, timeLimitSeconds});
    if (next) onPlan?.(now.step, next.plan, outlook);
    // A sound plan may have left the cars behind the guard's schedule, so only another sound one cuts it short.
    const isCommitted =
      isExact && guard.isCrowded && current?.isSound && current.last >= Math.min(count, first + replanEvery);
    if (!next || next.isSound || !isCommitted) current = {first, last, outlook, ...next};
  }

  return {
    decide(now, setPoints) {
      meter.record(now);
      hedge?.record(now);
      if (now.step % (stride * replanEvery) === 0) replan(now);
      else guard.observe(now);
      const {first, plan, outlook, isSound} = current!;
      if (now.step % stride === 0) {
        const step = now.step / stride - first;
        order = plan && orderOf(site, plan, outlook, step, inPlanSteps(1440));
        if (order && hedge) order = hedge.withBand(order, plan!, step);
      }
      guard.watch(now, isExact && isSound);
      const at = Math.floor(now.step / stride) - first;
      const heated = followHeatPlan(site, now, setPoints, plan?.heat, {at, stepsLeft: stride - (now.step % stride)});
      let loaded = visitors.steer(heated, setPoints, {plan, at}, isExact);
      // Errors of a forecast from the past go to the visiting cars, then to the stores, and then to the heat pump.
      const banded = settings.realTime && order?.band ? order : undefined;
      if (banded) loaded = visitors.shift(heated, setPoints, toBandKw(banded, loaded, banded.storeKw));
      if (order) follow(loaded, order, setPoints);
      else safeRule(loaded, setPoints);
      if (banded) shiftHeat?.(now, setPoints.heatKw!, toBandKw(banded, loaded, setPoints.storeKw));
      visitors.fit(heated, setPoints);
    },
    report: () => planner.report(site)
  };
}

/** Returns a function that gives the forecast for the plan's steps `[first, last)`. A new one arrives every `keptSteps`. */
function keptForecasts(
  forecast: Forecaster,
  {stride, steps, keptSteps}: {stride: number; steps: number; keptSteps: number}
): (first: number, last: number) => Forecast {
  let issued: (Forecast & {first: number}) | undefined;
  return (first, last) => {
    if (!issued || first >= issued.first + keptSteps) {
      const {loadKw, pvKw, outsideC} = forecast(first * stride, Math.min(steps, (last + keptSteps - 1) * stride));
      issued = {
        first,
        loadKw: coarsened(loadKw, stride),
        pvKw: coarsened(pvKw, stride),
        outsideC: outsideC && coarsened(outsideC, stride)
      };
    }
    const [from, to] = [first - issued.first, last - issued.first];
    return {
      loadKw: issued.loadKw.subarray(from, to),
      pvKw: issued.pvKw.subarray(from, to),
      outsideC: issued.outsideC?.subarray(from, to)
    };
  };
}

function orderOf(site: SiteOutline, plan: Plan, outlook: Outlook, step: number, stepsADay: number): Order {
  const keepsPv = storingIsFree(site, outlook);
  const droppedKw = keepsPv || plan.curtailKw[step] < 1e-4 ? 0 : plan.curtailKw[step];
  const month = outlook.months?.find(({to}) => step < to);
  const accounts = outlook.nettingYears?.find(({to}) => step < to)?.accounts;
  const refund = accounts?.reduce((eur, account) => eur + (account.share?.[step] ?? 1) * ownRefund(account), 0);
  return {
    storeKw: plan.storeKw.map((kw) => kw[step]),
    fuelCellKw: plan.fuelCellKw?.[step] ?? 0,
    dropsPv: droppedKw > 0,
    holdsExport:
      droppedKw > 0 && [0, -outlook.exportLimitKw[step]].some((kw) => Math.abs(plan.gridKw[step] - kw) < 1e-4),
    keepsPv,
    upKw: plan.upKw[step],
    downKw: plan.downKw[step],
    loadKw: outlook.loadKw[step] + (plan.carPark?.kw[step] ?? 0) + plannedHeatKw(plan.heat, step),
    pvKw: outlook.pvKw[step] - droppedKw,
    meanPrice: average(outlook.buy.subarray(step, step + stepsADay)),
    peakKw: month
      ? Math.max(month.paidKw, site.tariff!.peakFloorKw ?? 0, highest(plan.gridKw.subarray(step, month.to)))
      : Infinity,
    isNetted: refund !== undefined && outlook.sell[step] + refund >= outlook.buy[step] - 1e-9
  };
}

/** Whether taking PV into a store can cost nothing: no wear, no income lost, and no negative price to keep room for. */
function storingIsFree({stores, pvCost, reserve}: SiteOutline, outlook: Outlook): boolean {
  if (pvCost || reserve || stores.some(({ageing}) => ageing)) return false;
  const {buy, sell, exportLimitKw, unpaidExportLimitKw = exportLimitKw} = outlook;
  return buy.every((price, step) => price >= 0 && sell[step] >= 0 && unpaidExportLimitKw[step] === exportLimitKw[step]);
}
