import {euro} from "../../lib/analysis/figures.js";
import type {Result} from "../../lib/analysis/run-scenario.js";

/** How a controller planned and how good its plan is known to be, or nothing for a rule. */
export function plannedBy(result: Result): string {
  return result.method ? `${result.method}, ${result.plans ? `${result.plans} plans` : proofOf(result)}` : "";
}

function proofOf({optimal, gapEur}: Result): string {
  return optimal ? "optimal" : gapEur ? `within ${euro(Math.ceil(100 * gapEur) / 100, 2)}` : "not proven";
}
