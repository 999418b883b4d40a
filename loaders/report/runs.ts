import type {Result, ScenarioOutcome} from "../../lib/analysis/run-scenario.js";
import {distinctKeys, type Key} from "../../lib/plot/keys.js";
import type {Ledger} from "../../lib/simulation/ledger.js";
import {html, type Markup} from "./markup.js";

/** One controller in a report, with a colour that no other there has. */
export interface ShownRun {
  readonly key: Key;
  readonly result: Result;
  readonly ledger: Ledger;
}

export function runsOf({results, ledgers}: ScenarioOutcome): ShownRun[] {
  const keys = distinctKeys(results.map(({controller}) => controller));
  const isShared = ({label}: Key): boolean => keys.filter((other) => other.label === label).length > 1;
  return keys.map((key, index) => ({
    key: isShared(key) ? {...key, label: `${key.label} (${index + 1})`} : key,
    result: results[index],
    ledger: ledgers[index]
  }));
}

export const swatch = ({colour}: Key): Markup => html`<span class="swatch" style="background: ${colour}"></span>`;

/** A controller's colour and name, and then its name in the scenario if that is another. */
export function nameOf({key, result}: ShownRun): Markup {
  const inScenario =
    key.label.toLowerCase() !== result.controller.toLowerCase() && html` <code>${result.controller}</code>`;
  return html`${swatch(key)}${key.label}${inScenario}`;
}

export const hasPv = (runs: readonly ShownRun[]): boolean => runs[0].result.pvKwh > 0;
export const hasCosts = (runs: readonly ShownRun[]): boolean =>
  runs.some(({result}) => result.costEur !== 0 || result.operatingCostEur !== 0);
/** Whether there is more to pay or earn than the electricity bill. */
export const hasOtherCosts = (runs: readonly ShownRun[]): boolean =>
  runs.some(({result}) => result.costEur !== result.operatingCostEur);
