import type {NormalEquations} from "./normal-equations.js";
import {MOST_SPARSE_ENTRIES} from "./ordering.js";
import {reachOf, type CentralPath} from "./path.js";
import {ENDLESS, type StandardForm} from "./standard-form.js";

/** A solution's rows hold to this. */
export const ROW_TOLERANCE = 1e-7;
/** Projection stops once the rows hold to this. */
const ROW_AIM = 1e-10;
/** An unknown that ends this near a bound is put on it. */
const DUST = 2e-9;
const MOST_PROJECTIONS = 4;

/** Unknowns within their bounds that satisfy the rows. */
export interface Finished {
  readonly unknowns: Float64Array;
  /** By weak duality, no solution is cheaper than this one by more. */
  readonly gap: number;
}

/**
 * Turns an iterate into a solution. Each unknown whose multiplier is more than `stiffness` times its distance goes to
 * its bound, and the others make up for it by weighted least squares. The equations must be factored at the iterate.
 * Returns nothing if the rows cannot be made to hold.
 */
export function finish(
  form: StandardForm,
  equations: NormalEquations,
  path: CentralPath,
  stiffness: number
): Finished | undefined {
  const {range} = form;
  const {x, s, z, w, y} = path.point;
  const unknowns = new Float64Array(x.length);
  for (let unknown = 0; unknown < x.length; unknown++) {
    if (x[unknown] < s[unknown]) unknowns[unknown] = z[unknown] > stiffness * x[unknown] ? 0 : x[unknown];
    else unknowns[unknown] = range[unknown] - (w[unknown] > stiffness * s[unknown] ? 0 : s[unknown]);
  }
  const residual = new Float64Array(y.length);
  let missed = project(form, equations, path.weight, unknowns, new Float64Array(y.length), residual);
  for (let round = 0, before = Infinity; round < MOST_PROJECTIONS && missed > ROW_AIM && missed < before; round++) {
    const correction = residual.slice();
    equations.solve(correction);
    before = round === 0 ? Infinity : missed / 2;
    missed = project(form, equations, path.weight, unknowns, correction, residual);
  }
  if (!(missed <= ROW_TOLERANCE)) return undefined;

  let gap = 0;
  for (let unknown = 0; unknown < x.length; unknown++) {
    const reduced = path.reducedCost[unknown];
    const most = range[unknown] === ENDLESS ? reachOf(unknowns[unknown]) : range[unknown];
    gap += reduced * (reduced > 0 ? unknowns[unknown] : unknowns[unknown] - most);
  }
  for (let node = 0; node < y.length; node++) gap -= y[node] * residual[node];
  return {unknowns, gap};
}

/** Moves the unknowns by `W Aᵀ correction` within their bounds. Writes what each row misses, and returns the most. */
function project(
  {range, target, firstUnknown, firstEntry, entryNodes, entryValues}: StandardForm,
  equations: NormalEquations,
  weight: Float64Array,
  unknowns: Float64Array,
  correction: Float64Array,
  residual: Float64Array
): number {
  residual.set(target);
  for (let column = 0; column + 1 < firstEntry.length; column++) {
    let push = 0;
    if (firstEntry[column + 1] - firstEntry[column] > MOST_SPARSE_ENTRIES)
      push = equations.wideProduct(column, correction);
    else
      for (let entry = firstEntry[column]; entry < firstEntry[column + 1]; entry++)
        push += entryValues[entry] * correction[entryNodes[entry]];
    let sum = 0;
    for (let unknown = firstUnknown[column]; unknown < firstUnknown[column + 1]; unknown++) {
      const value = unknowns[unknown] + weight[unknown] * push;
      sum += unknowns[unknown] = value < DUST ? 0 : value > range[unknown] - DUST ? range[unknown] : value;
    }
    for (let entry = firstEntry[column]; entry < firstEntry[column + 1]; entry++)
      residual[entryNodes[entry]] -= entryValues[entry] * sum;
  }
  let missed = 0;
  for (let node = 0; node < residual.length; node++) missed = Math.max(missed, Math.abs(residual[node]));
  return missed;
}

/** Whether the rows, added up with these multipliers, ask for more than any unknowns within their bounds can give. */
export function provesInfeasible(form: StandardForm, multipliers: Float64Array): boolean {
  const {range, target, firstUnknown, firstEntry, entryNodes, entryValues} = form;
  let shortfall = 0;
  for (let node = 0; node < target.length; node++)
    shortfall += multipliers[node] * target[node] - ROW_TOLERANCE * Math.abs(multipliers[node]);
  for (let column = 0; column + 1 < firstEntry.length; column++) {
    let gives = 0;
    for (let entry = firstEntry[column]; entry < firstEntry[column + 1]; entry++)
      gives += entryValues[entry] * multipliers[entryNodes[entry]];
    for (let unknown = firstUnknown[column]; gives > 0 && unknown < firstUnknown[column + 1]; unknown++)
      shortfall -= gives * range[unknown];
  }
  return shortfall > 0;
}
