// A goal's aims as one weighted sum, for when there is no time to minimise them in turn.
import type {Model} from "../model/assemble.js";
import {SHORTFALLS} from "../model/goals.js";

/** Relative to the dearest kW of the cost: a kW against a pin, and the least grave shortfall. */
const PIN_WEIGHT = 4;
const SHORTFALL_WEIGHT = 10;
/** Each shortfall weighs this many times the next, which is more than any round trip loses. */
const GRAVER_BY = 3;
/** A kW of peak weighs as much as the dearest kW in this many steps, and the first peak ten times that. */
const PEAK_STEPS = 200;

/** The most that a kW for one step costs or earns, and at least a euro for each kWh. */
function dearestKw(cost: Float64Array, hours: number): number {
  let most = hours;
  for (let variable = 0; variable < cost.length; variable++)
    if (Math.abs(cost[variable]) > most) most = Math.abs(cost[variable]);
  return most;
}

/** Adds the model's shortfalls to a cost, so heavily that they nearly always come first. Returns the weight for a pin. */
export function weighShortfalls({aims, problem: {hours}}: Model, cost: Float64Array): number {
  const unit = dearestKw(cost, hours);
  for (const {kind, terms} of aims) {
    if (kind === "peak") continue;
    const perKwh = (SHORTFALL_WEIGHT * unit * GRAVER_BY ** (SHORTFALLS.length - 1 - SHORTFALLS.indexOf(kind))) / hours;
    for (const [variable, kwh] of terms) cost[variable] += perKwh * kwh;
  }
  return PIN_WEIGHT * unit;
}

/** Shortfalls, peaks and cost in one, and the weight for a pin, which lies between the shortfalls' and the peaks'. */
export function weighedCost(model: Model): {cost: Float64Array; pinWeight: number} {
  const cost = model.program.cost.slice();
  const peaks = model.aims.filter(({kind}) => kind === "peak");
  const unit = peaks.length > 0 ? dearestKw(cost, model.problem.hours) : 0;
  peaks.forEach(({terms: [[peak]]}, index) => (cost[peak] += PEAK_STEPS * unit * 10 ** (peaks.length - 1 - index)));
  return {cost, pinWeight: weighShortfalls(model, cost)};
}
