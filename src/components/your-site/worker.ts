import {expose} from "comlink";
import {energyFlows, type Flow} from "../../lib/analysis/flows.js";
import {runController, type Run} from "../../lib/analysis/run-scenario.js";
import {readSeries} from "../../lib/readers/read.js";
import {Question, type Reading, type ReadOptions} from "../../lib/readers/reading.js";
import {summaryOf, type Summary} from "../../lib/readers/summary.js";
import {buildSite, type BuiltSite} from "../../lib/scenario/build.js";
import type {ControllerSpec} from "../../lib/scenario/controllers.js";
import {ScenarioFiles} from "../../lib/scenario/files.js";
import {parseScenario} from "../../lib/scenario/schema.js";
import {withStep} from "../../lib/series/grid.js";
import {resample} from "../../lib/series/resample.js";
import type {Series} from "../../lib/series/series.js";
import {messageOf} from "../../lib/validation/input-error.js";
import {highs} from "../solver.js";
import {exampleFiles} from "./example.js";

/** What a file holds, or why that is not known yet. */
export interface Inspection extends Pick<Reading, "unitless" | "notes" | "warnings" | "tables"> {
  readonly series: (Summary & {readonly hourly: Series})[];
  readonly typicalYear?: boolean;
  readonly question?: Pick<Question, "doubt" | "option" | "choices" | "column">;
  readonly problem?: string;
}

let files: ScenarioFiles;
let built: BuiltSite;

const api = {
  example: exampleFiles,
  async inspect(bytes: Uint8Array, options: ReadOptions): Promise<Inspection> {
    try {
      const {series, unitless, notes, warnings, tables, typicalYear} = await readSeries(bytes, options);
      const shown = series.map((one) => {
        const {parts, ...whole} = one;
        return {...summaryOf(one), hourly: resample(whole, withStep(one.grid, 60))};
      });
      return {series: shown, unitless, notes, warnings, tables, typicalYear};
    } catch (error) {
      const nothing = {series: [], unitless: [], notes: [], warnings: [], tables: []};
      if (!(error instanceof Question)) return {...nothing, problem: messageOf(error)};
      const {doubt, option, choices, column} = error;
      return {...nothing, question: {doubt, option, choices, column}};
    }
  },
  useFiles: (byPath: Record<string, Uint8Array>): void => void (files = new ScenarioFiles((path) => byPath[path])),
  /** Builds the site that the next runs use. */
  async build(scenario: unknown): Promise<Pick<BuiltSite, "warnings" | "inputs">> {
    built = await buildSite(parseScenario(scenario, "the settings"), files);
    return {warnings: built.warnings, inputs: built.inputs};
  },
  /** `tell` is called with the share that is done. Each call is a message to the page, so it gets only whole per cents. */
  async run(controller: ControllerSpec, tell?: (share: number) => unknown): Promise<Run & {flows: Flow[]}> {
    let toldShare = 0;
    const onProgress = (share: number): void => void (share > toldShare + 0.01 && tell?.((toldShare = share)));
    const run = runController(built, controller, await highs(), {onProgress});
    return {...run, flows: energyFlows(run.ledger)};
  },
  /** As `run`, without the ledger. */
  result: async (controller: ControllerSpec): Promise<Run["result"]> =>
    runController(built, controller, await highs()).result
};
export type Api = typeof api;

expose(api);
