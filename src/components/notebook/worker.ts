import {expose} from "comlink";
import type {Findings, NamedInput, PreparedStudy, Study, StudySetup} from "../../lib/analysis/study.js";
import {runPoint, type Point} from "../../lib/analysis/sweep.js";
import * as library from "../../lib/index.js";
import {ScenarioFiles, type OpenFile} from "../../lib/scenario/files.js";
import type {Row} from "../../lib/series/table.js";
import {cologne} from "../../lib/studies/cologne/study.js";
import {delft} from "../../lib/studies/delft/study.js";
import {twente} from "../../lib/studies/twente/study.js";
import {utrecht} from "../../lib/studies/utrecht/study.js";
import {check} from "../../lib/validation/check.js";
import {highs} from "../solver.js";
import {wasmAddress} from "../wasm.js";
import {CHECK_LOOP} from "./code/compile.js";
import type {StudyName} from "./document.js";

const STUDIES: Record<StudyName, Study> = {utrecht, cologne, delft, twente};

export interface StudyRequest extends StudySetup {
  readonly name: StudyName;
}

/** A worker gets many tasks of one job in a row, so it keeps what the last job had to set up. */
let last: {job: string; value: unknown} | undefined;

function sharedBy<Value>(job: string, setUp: () => Value): Value {
  if (last?.job !== job) last = {job, value: setUp()};
  return last.value as Value;
}

function prepared(request: StudyRequest): Promise<PreparedStudy<unknown, unknown>> {
  return sharedBy(JSON.stringify(request), async () => {
    const study = STUDIES[request.name];
    const parameters = check(study.parametersSchema, request.parameters, "the study's parameters");
    return study.prepare({...request, parameters}, await highs());
  });
}

const api = {
  /** Each report of progress is a message, so `tell` gets only whole per cents. */
  async scenario(
    document: unknown,
    options: library.ScenarioOptions,
    open: OpenFile,
    tell: (share: number) => unknown
  ): Promise<library.ScenarioOutcome> {
    let toldShare = -1;
    const onProgress = (share: number): void => {
      if (share >= toldShare + 0.01) tell((toldShare = share));
    };
    return library.runScenario(document, {wasmUrl: await wasmAddress(), ...options, open, onProgress});
  },
  async points(job: string, scenario: unknown, points: Point[], open: OpenFile): Promise<Row[]> {
    const files = sharedBy(job, () => new ScenarioFiles(open));
    const rows: Row[] = [];
    for (const point of points) rows.push(...(await runPoint(scenario, point, files, await highs())));
    return rows;
  },
  studyTasks: async (request: StudyRequest): Promise<unknown[]> => (await prepared(request)).tasks(),
  studyTask: async (request: StudyRequest, task: unknown): Promise<unknown> => (await prepared(request)).run(task),
  async studyFindings(request: StudyRequest, results: unknown[]): Promise<Findings & {inputs: NamedInput[]}> {
    const study = await prepared(request);
    return {...study.summarise(results), inputs: study.inputs()};
  },
  /** Calls a function of a cell, given as its source. Its loops need no check here, as Stop ends the worker. */
  async call(source: string, values: unknown[]): Promise<unknown> {
    const wasmUrl = await wasmAddress();
    const sunshift: typeof library = {
      ...library,
      loadHighs: () => library.loadHighs({wasmUrl}),
      loadSolver: highs,
      runScenario: (document, options) => library.runScenario(document, {wasmUrl, ...options})
    };
    type Work = (...values: unknown[]) => unknown;
    const define = (0, eval)(`(sunshift, ${CHECK_LOOP}) => (${source})`) as (...names: unknown[]) => Work;
    return define(sunshift, () => {})(...values);
  }
};
export type Api = typeof api;

expose(api);
