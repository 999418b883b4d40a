// From the draws to verdicts, experiments and tables.
import {claimsFrom, judge, recordOf, type Finding, type JudgedClaim} from "../../analysis/claims.js";
import {estimateMean, findingOf} from "../../analysis/estimate.js";
import type {Experiment} from "../../analysis/explanations.js";
import type {Row} from "../../series/table.js";
import {average} from "../../series/vectors.js";
import {CHECKS, type Draw} from "./draws.js";
import type {Inputs} from "./inputs.js";
import {LOADS, type Parameters} from "./parameters.js";
import {PRINTED, readingsFor, rereadings} from "./readings.js";
import {RESULT_CHECKS} from "./result-claims.js";
import type {Runner} from "./runner.js";
import {trialOf, type Trial} from "./trial.js";

const MODELLED_PRICES =
  "Modelled prices have the mean and the spread of 2019, but not its extremes or its skew. It takes measured prices to judge this claim.";

const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b));

/** A claim's figure in each draw that has one. */
function drawn(draws: readonly Draw[], reading: string, claim: string): number[] {
  return draws.flatMap(({figures}) => figures[reading][claim] ?? []);
}

/** The claims on the printed reading: the mean of the draws, with an interval for each figure that can move with them. */
export function judgedClaims(draws: readonly Draw[], printed: Trial, arePricesMeasured: boolean): JudgedClaim[] {
  return CHECKS.map(({row, evidence, needsMeasuredPrices}) => {
    const [claim] = claimsFrom([row]);
    const values = drawn(draws, PRINTED, claim.id);
    const isFixed = claim.kind === "input" && values.every((value) => isSame(value, values[0]));
    const finding: Finding = isFixed ? {computed: values[0] ?? null} : findingOf(estimateMean(values));
    return judge("twente", claim, {
      ...finding,
      tooSmall: needsMeasuredPrices && !arePricesMeasured ? MODELLED_PRICES : undefined,
      evidence: evidence?.(printed) || undefined
    });
  });
}

/** Each experiment's mean over the draws, for the claims whose figure it moves in the same draws. */
export function experimentsFrom(parameters: Parameters, draws: readonly Draw[]): Experiment[] {
  return rereadings(parameters).map((rereading) => {
    const {id, after = PRINTED} = rereading;
    const moved = CHECKS.flatMap(({row: [claim]}) => {
      const [values, before] = [drawn(draws, id, claim), drawn(draws, after, claim)];
      return values.every((value, draw) => isSame(value, before[draw])) ? [] : [[claim, average(values)] as const];
    });
    return {...rereading, computed: Object.fromEntries(moved)};
  });
}

/** Each quantity of each design, as the mean of the draws and the half-width of its 95% interval. */
export function designRows(draws: readonly Draw[]): Row[] {
  return draws[0].designs.flatMap(({quantities, ...design}, index) =>
    Object.keys(quantities).map((quantity) => ({
      ...design,
      quantity,
      ...estimateMean(draws.map(({designs}) => designs[index].quantities[quantity]))
    }))
  );
}

/** The results under each reading of the load alone, in one draw. */
export function claimsByLoad(inputs: Inputs, run: Runner): Row[] {
  const printed = readingsFor(inputs.parameters)[PRINTED];
  const trials = LOADS.map((load) => trialOf(inputs, run, {...printed, load}));
  return RESULT_CHECKS.flatMap(({row, figure}) =>
    trials.flatMap((trial) => {
      const [[claim], {load}, computed] = [claimsFrom([row]), trial.reading, figure(trial)];
      const calibrated =
        (load === "balanced" && claim.id === "table-4.1-a2") || (load === "even" && claim.id === "table-4.1-a3");
      return computed === null ? [] : {...recordOf(judge("twente", {...claim, calibrated}, {computed})), load};
    })
  );
}
