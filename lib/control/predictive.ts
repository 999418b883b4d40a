import {z} from "zod";
import {cellCurrent, cycleFadePerHour} from "../components/ageing.js";
import type {Store} from "../components/store.js";
import {average, clamp} from "../series/vectors.js";
import type {Controller, Observation, Policy} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";
import type {Solver} from "../solvers/solver.js";
import {check} from "../validation/check.js";
import type {Forecaster} from "./forecast.js";
import {ignoredParts} from "./ignored-parts.js";
import {MovingHorizon, type Outlook, type Plan} from "./predictive/horizon.js";
import {outlookMaker} from "./predictive/outlook.js";
import {realTimeRule, type Order} from "./predictive/real-time.js";
import {solarCharge} from "./solar-rule.js";

const PLANNED_PARTS = [
  "the converter",
  "the operator's feed-in limits",
  "the charging taper",
  "the discharging taper",
  "battery ageing"
] as const;

const minutes = z.number().min(1).max(44_640);

export const predictiveSettingsSchema = z.strictObject({
  horizonHours: z.number().min(1).max(744).default(24),
  planMinutes: z
    .number()
    .min(1)
    .max(1440)
    .default(15)
    .describe("The plan's step. It is rounded to whole steps of the site."),
  replanMinutes: minutes.default(15),
  forecastMinutes: minutes.default(60).describe("How often a new forecast arrives."),
  realTime: z.boolean().default(true).describe("If false, the grid takes every forecast error."),
  reserve: z.boolean().default(true).describe("Whether to offer reserve, on a site that has a market for it."),
  wearSegments: z
    .int()
    .min(1)
    .max(100)
    .optional()
    .describe(
      "Straight pieces for the wear of each direction. By default, one for every 10% that wear for each kWh rises up to full power, and one more."
    ),
  timeLimitSeconds: z
    .number()
    .gt(0)
    .max(3600)
    .default(30)
    .describe("For one plan. If it fails or takes longer, a safe rule steers until the next.")
});

export interface PredictiveOptions extends z.input<typeof predictiveSettingsSchema> {
  readonly solver: Solver;
  readonly forecast: Forecaster;
  /** Called with every plan, what it was based on, and the site's step at which it starts. */
  readonly onPlan?: (step: number, plan: Plan, outlook: Outlook) => void;
}

/**
 * The two-stage controller of Vermeer, Chandra Mouli and Bauer (2020). It plans for the least cost of grid energy, PV
 * and battery wear less reserve income, plans again from the real state as time moves on, and between plans assigns
 * forecast errors by a rule. Prices are taken as known over the horizon.
 */
export function predictive({solver, forecast, onPlan, ...options}: PredictiveOptions): Controller {
  const settings = check(predictiveSettingsSchema, options, "predictive");
  return {name: "predictive", start: (site) => start(site, settings, {solver, forecast, onPlan})};
}

function segmentsFor({ageing, capacityKwh, chargeKw, dischargeKw}: Store): number {
  if (!ageing) return 1;
  const amperes = cellCurrent(ageing, capacityKwh, Math.max(chargeKw, dischargeKw), 0.5);
  const rise = cycleFadePerHour(amperes) / (100 * cycleFadePerHour(amperes / 100)) - 1;
  return clamp(1 + Math.round(10 * rise) || 1, 1, 8);
}

function start(
  site: SiteOutline,
  settings: z.output<typeof predictiveSettingsSchema>,
  {solver, forecast, onPlan}: PredictiveOptions
): Policy {
  const {stepMinutes} = site.grid;
  const stride = Math.max(1, Math.round(settings.planMinutes / stepMinutes));
  const inPlanSteps = (span: number): number => Math.max(1, Math.round(span / (stride * stepMinutes)));
  const horizon = Math.min(inPlanSteps(60 * settings.horizonHours), Math.ceil(site.grid.steps / stride));
  const replanEvery = Math.min(horizon, inPlanSteps(settings.replanMinutes));
  const outlookAt = outlookMaker(site, forecast, {
    stride,
    horizon,
    forecastEvery: inPlanSteps(settings.forecastMinutes)
  });
  const segments = site.stores.map((store) => settings.wearSegments ?? segmentsFor(store));
  const sellsReserve = settings.reserve && site.reserve !== undefined;
  const planner = new MovingHorizon(
    {site, slotCount: horizon + 1, hours: (stride * stepMinutes) / 60, segments, sellsReserve},
    solver
  );
  const follow = realTimeRule(site, settings.realTime);
  const safeRule = solarCharge().start(site);
  const counts = {plans: 0, fallbacks: 0};
  let current: {outlook: Outlook; plan?: Plan};
  let order: Order | undefined;

  function replan(now: Observation): void {
    const outlook = outlookAt(now);
    current = {outlook, plan: planner.plan(now.step / stride, outlook, settings.timeLimitSeconds)};
    counts.plans++;
    if (current.plan) onPlan?.(now.step, current.plan, outlook);
    else counts.fallbacks++;
  }

  return {
    decide(now, setPoints) {
      if (now.step % (stride * replanEvery) === 0) replan(now);
      if (now.step % stride === 0)
        order =
          current.plan && orderOf(current.plan, current.outlook, (now.step / stride) % replanEvery, inPlanSteps(1440));
      if (order) follow(now, order, setPoints);
      else safeRule.decide(now, setPoints);
    },
    report: () => ({
      method: solver.name,
      optimal: false,
      gapEur: null,
      gapKw: null,
      ignored: ignoredParts(site, PLANNED_PARTS),
      ...counts
    }),
    finish: () => planner.dispose()
  };
}

function orderOf(plan: Plan, outlook: Outlook, step: number, stepsADay: number): Order {
  const pvKw = outlook.pvKw[step] - plan.curtailKw[step];
  return {
    storeKw: plan.storeKw.map((kw) => kw[step]),
    mostPvKw: plan.curtailKw[step] > 1e-6 ? pvKw : Infinity,
    upKw: plan.upKw[step],
    downKw: plan.downKw[step],
    loadKw: outlook.loadKw[step],
    pvKw,
    meanPrice: average(outlook.buy.subarray(step, step + stepsADay))
  };
}
