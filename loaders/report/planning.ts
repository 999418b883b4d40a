import {money} from "../../lib/analysis/figures.js";
import type {Result} from "../../lib/analysis/run-scenario.js";

/** How a controller planned and how good its plan is known to be, or nothing for a rule. */
export function plannedBy(result: Result, currency?: string): string {
  return result.method ? `${result.method}, ${result.plans ? `${result.plans} plans` : proofOf(result, currency)}` : "";
}

function proofOf({optimal, gapEur}: Result, currency?: string): string {
  return optimal ? "optimal" : gapEur ? `within ${money(Math.ceil(100 * gapEur) / 100, currency, 2)}` : "not proven";
}
