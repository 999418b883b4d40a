// Runs scenarios of modelled inputs in a worker, for the pages on devices.
import {html} from "npm:htl";
import type {Result} from "../../lib/analysis/run-scenario.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import {DAY_MS} from "../../lib/series/grid.js";
import {button} from "../buttons.js";
import {save} from "../downloads.js";
import {startWorker, type Remote} from "../remote.js";
import type {Api} from "./scenario-worker.js";

/** Every page's site is in Utrecht. */
export const IN_UTRECHT = {
  version: 1,
  timeZone: "Europe/Amsterdam",
  location: {latitude: 52.1, longitude: 5.2}
} as const;

export const YEAR = {start: "2023-01-01", end: "2024-01-01"};

/** The second full week of a month of that year, from Monday. January is 0. */
export function weekIn(month: number): {start: string; end: string} {
  const eighth = new Date(Date.UTC(2023, month, 8));
  const mondayMs = eighth.getTime() + ((8 - eighth.getUTCDay()) % 7) * DAY_MS;
  const [start, end] = [mondayMs, mondayMs + 7 * DAY_MS].map((ms) => new Date(ms).toISOString().slice(0, 10));
  return {start, end};
}

export interface Scenarios extends Pick<Remote<Api>, "run"> {
  /** The results of one scenario after another. It stops early once `outdated` resolves, as a cell's invalidation does. */
  resultsOf(scenarios: readonly ScenarioInput[], outdated: Promise<unknown>): Promise<Result[][]>;
}

export function startScenarios(until: Promise<unknown>): Scenarios {
  const {run, results} = startWorker<Api>(import.meta.resolve("./scenario-worker.js"), ["run", "results"], until);
  return {
    run,
    async resultsOf(scenarios, outdated) {
      let isOutdated = false;
      void outdated.then(() => (isOutdated = true));
      const all: Result[][] = [];
      for (const scenario of scenarios) if (!isOutdated) all.push(await results(scenario));
      return all;
    }
  };
}

/** A button that saves a scenario as a file for `sunshift simulate`. */
export function scenarioButton(name: string, scenario: ScenarioInput): HTMLElement {
  const saveIt = (): void => save(name, `${JSON.stringify(scenario, null, 2)}\n`, "application/json");
  return html`<span class="actions">${button(`Save ${name}`, saveIt)}</span>`;
}
