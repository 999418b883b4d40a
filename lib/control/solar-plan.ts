import {z} from "zod";
import {tripsWithin} from "../components/store.js";
import {calendarOf} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import type {Controller, Observation, Policy} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";
import {solveOnce, type Solver} from "../solvers/solver.js";
import {check} from "../validation/check.js";
import type {Forecaster} from "./forecast.js";
import {solarProgram} from "./solar-program.js";
import {reachableRequirements, tripGuard} from "./trip-guard.js";

export const solarPlanSettingsSchema = z.strictObject({
  objective: z.enum(["corrected", "printed"]).default("corrected"),
  ties: z.enum(["early", "flat"]).default("early"),
  /** How many local days each plan covers. Only its first day is carried out. */
  horizonDays: z.int().min(1).max(14).default(2)
});

export interface SolarPlanOptions extends z.input<typeof solarPlanSettingsSchema> {
  readonly solver: Solver;
  readonly forecast: Forecaster;
}

/**
 * Plans for the highest self-consumption with a linear program (van der Kam 2013, §2.4.3). It plans at every
 * midnight and carries the day out as planned, whatever the weather does. It departs from the plan only where a trip
 * would otherwise be missed, as when a battery charges more slowly than the plan assumed.
 */
export function solarPlan({solver, forecast, ...options}: SolarPlanOptions): Controller {
  const settings = check(solarPlanSettingsSchema, options, "solar-plan");
  return {name: "solar-plan", start: (outline) => startPlanning(outline, {solver, forecast, ...settings})};
}

function startPlanning(outline: SiteOutline, options: Required<SolarPlanOptions>): Policy {
  const {grid, timeZone, stores} = outline;
  const {solver, forecast, horizonDays, objective, ties} = options;
  const hours = stepHours(grid);
  const {days} = calendarOf(grid, timeZone);
  const requiredKwh = reachableRequirements(outline);
  const guard = tripGuard(outline);
  let today = -1;
  let plannedKw: Float64Array[] = [];

  function plan({step: from, stores: readings}: Observation): Float64Array[] {
    const {to} = days[Math.min(today + horizonDays, days.length) - 1];
    const presentStores = stores.map((store, index) => ({
      ...store,
      initialSoc: readings[index].energyKwh / store.capacityKwh,
      // A trip that leaves in this step has already taken its energy.
      trips: tripsWithin(store.trips, from, to).map((trip) => (trip.leaveStep === 0 ? {...trip, energyKwh: 0} : trip))
    }));
    const endKwh = requiredKwh.map((required) => required[to]);
    const problem = solarProgram(presentStores, forecast(from, to), {hours, endKwh, objective, ties});
    const {status, values} = solveOnce(solver, problem.program);
    if (status !== "optimal")
      throw new Error(`solar-plan: the ${solver.name} solver ended as ${status} on ${days[today].date}`);
    return problem.storeKw(values);
  }

  return {
    decide(now, {storeKw}) {
      if (stores.length === 0) return;
      if (now.step === days[today + 1]?.from) {
        today++;
        plannedKw = plan(now);
      }
      plannedKw.forEach((kw, store) => (storeKw[store] = kw[now.step - days[today].from]));
      guard(now, storeKw);
    }
  };
}
