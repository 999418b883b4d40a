import {expose} from "comlink";
import {casesAndOutcome, compareForesight, savedByDay, type ForesightRuns} from "../../lib/analysis/foresight.js";
import type {Result} from "../../lib/analysis/run-scenario.js";
import type {BuiltSite} from "../../lib/scenario/build.js";
import {parseScenario, type ScenarioInput} from "../../lib/scenario/schema.js";
import {calendarOf, stepAtHour} from "../../lib/series/calendar.js";
import {sliceGrid, type TimeGrid} from "../../lib/series/grid.js";
import {sliceLedger, type Ledger} from "../../lib/simulation/ledger.js";
import {highs} from "../solver.js";
import {siteOf} from "./site.js";

type Kind = "rule" | "past" | "perfect";

interface Year {
  readonly inputs: BuiltSite["inputs"];
  readonly results: Record<Kind, Result>;
  readonly share: number | null;
  readonly saved: Record<"past" | "perfect", ReturnType<typeof savedByDay>>;
}

interface Days extends ReturnType<typeof casesAndOutcome> {
  /** The steps of the cases. */
  readonly grid: TimeGrid;
  readonly ledgers: Record<Kind, Ledger>;
}

/** The latest year, from which days are cut. */
let latest: {key: string; year: Promise<{built: BuiltSite; runs: ForesightRuns}>} | undefined;

function runsOf(scenario: ScenarioInput): Promise<{built: BuiltSite; runs: ForesightRuns}> {
  const key = JSON.stringify(scenario);
  if (latest?.key !== key) {
    const ready = Promise.all([siteOf(parseScenario(scenario)), highs()]);
    latest = {key, year: ready.then(([built, solver]) => ({built, runs: compareForesight(built, solver)}))};
  }
  return latest.year;
}

const api = {
  async year(scenario: ScenarioInput): Promise<Year> {
    const {built, runs} = await runsOf(scenario);
    const {rule, past, perfect, share} = runs;
    return {
      inputs: built.inputs,
      results: {rule: rule.result, past: past.result, perfect: perfect.result},
      share,
      saved: {past: savedByDay(past.ledger, rule.ledger), perfect: savedByDay(perfect.ledger, rule.ledger)}
    };
  },

  /** Two days of each run from `date`, and the forecast that is made at `hour` on the first for the rest of them. */
  async days(scenario: ScenarioInput, date: string, hour: number): Promise<Days> {
    const {built, runs} = await runsOf(scenario);
    const {grid, timeZone} = built.site;
    const calendar = calendarOf(grid, timeZone);
    const first = calendar.days.findIndex((day) => day.date === date);
    const [today, tomorrow] = calendar.days.slice(first);
    const now = stepAtHour(calendar, today, hour);
    const cut = (kind: Kind): Ledger => sliceLedger(runs[kind].ledger, today.from, tomorrow.to);
    return {
      ...casesAndOutcome(built.site, now, tomorrow.to),
      grid: sliceGrid(grid, now, tomorrow.to),
      ledgers: {rule: cut("rule"), past: cut("past"), perfect: cut("perfect")}
    };
  }
};
export type Api = typeof api;

expose(api);
