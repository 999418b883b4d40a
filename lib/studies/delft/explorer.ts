import {z} from "zod";
import type {Plan} from "../../control/predictive/horizon.js";
import {sliceLedger, type Ledger} from "../../simulation/ledger.js";
import type {Solver} from "../../solvers/solver.js";
import {check} from "../../validation/check.js";
import {nonNegative} from "../../validation/quantities.js";
import {accountOf, type Account} from "./accounts.js";
import {runCase} from "./building.js";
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

/** One day from the study's starting charges. The next day is run too, so that the evening's plans can see past midnight. */
export function exploreDay(inputs: Inputs, request: DayRequest, solver: Solver): DayRun {
  const {date, which, ...variant} = check(requestSchema, request, "request");
  const {from, to} = inputs.calendar.days.find((day) => day.date === date)!;
  const plans: DayRun["plans"] = [];
  const both = runCase(
    inputs,
    which,
    variant,
    {start: date, days: 2},
    {
      solver,
      onPlan: (minute, plan, {pvKw}) => void (minute < to - from && plans.push({...plan, minute, pvKw: pvKw.slice()}))
    }
  );
  const ledger = sliceLedger(both, 0, to - from);
  return {ledger, account: accountOf(ledger, inputs.parameters.commute.departureKwh), plans};
}
