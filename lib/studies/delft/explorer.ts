import {z} from "zod";
import type {Plan} from "../../control/model/problem.js";
import type {Ledger} from "../../simulation/ledger.js";
import {simulate} from "../../simulation/plant.js";
import {outlineOf, sliceSite} from "../../simulation/site.js";
import type {Solver} from "../../solvers/solver.js";
import {check} from "../../validation/check.js";
import {nonNegative} from "../../validation/quantities.js";
import {accountOf, type Account} from "./accounts.js";
import {caseFor, type RunOptions} from "./building.js";
import type {Inputs} from "./inputs.js";
import {CASES, dateSchema} from "./parameters.js";

const requestSchema = z.strictObject({
  date: dateSchema,
  which: z.enum(CASES),
  prices: z.enum(["scaled", "shifted"]).optional(),
  batteryEurPerKwh: nonNegative.optional(),
  errorFactor: z.number().min(0).max(4).optional(),
  horizonHours: z.number().min(1).max(48).optional(),
  feedInLimit: z.boolean().optional()
});
export type DayRequest = z.infer<typeof requestSchema>;

export interface DayRun {
  readonly ledger: Ledger;
  readonly account: Account;
  /** Each plan with the minute at which it was made and the PV that it expected. */
  readonly plans: (Plan & {readonly minute: number; readonly pvKw: Float64Array})[];
}

/** One day from the study's starting charges. Its plans see the days after it, as they do in the study. */
export function exploreDay(inputs: Inputs, request: DayRequest, solver: Solver): DayRun {
  const {date, which, ...variant} = check(requestSchema, request, "request");
  const {from, to} = inputs.calendar.days.find((day) => day.date === date)!;
  const plans: DayRun["plans"] = [];
  const onPlan: RunOptions["onPlan"] = (minute, plan, {pvKw}) => void plans.push({...plan, minute, pvKw: pvKw.slice()});
  const {site, controller} = caseFor(inputs, which, variant, {start: date, days: 3}, {solver, onPlan});
  const ledger = simulate(sliceSite(site, 0, to - from), {
    ...controller,
    start: () => controller.start(outlineOf(site))
  });
  return {ledger, account: accountOf(ledger, inputs.parameters.commute.departureKwh), plans};
}
