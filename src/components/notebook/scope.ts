// What a notebook's cells can use, alike in the sandbox, on a saved page and in Jupyter. Saved pages import this file.
import * as Plot from "@observablehq/plot";
import type {Table} from "apache-arrow";
import * as d3 from "d3";
import {FileAttachment} from "observablehq:stdlib";
import * as ss from "simple-statistics";
import * as library from "../../lib/index.js";
import * as charts from "../../lib/plot/index.js";
import type {Row} from "../../lib/series/table.js";
import {InputError, quote} from "../../lib/validation/input-error.js";
import {openArchive, type Archive} from "../archive.js";
import * as kit from "../kit.js";
import {highs} from "../solver.js";
import {wasmAddress} from "../wasm.js";
import {STUDY_NAMES, type StudyName} from "./document.js";
import {jobsFor, type Jobs, type Watcher} from "./jobs.js";
import {show, useViewsOnPage} from "./views.js";

/** A file as Framework's `FileAttachment` and `Inputs.file` give it. */
export interface Attachment {
  readonly name: string;
  arrayBuffer(): Promise<ArrayBuffer>;
}

export interface StudyData {
  /** The study's Arrow tables, by name. */
  readonly tables: Record<string, Table>;
  /** One of the study's tables as plain objects. */
  readonly rows: (table: string) => Row[];
  /** The parameters that the tables were computed from. */
  readonly parameters: object;
}

type Kit = typeof kit;

/** The kit's names stand by themselves too, as they do in the code of the site's figures. */
export interface Scope extends StudyData, Kit {
  /** The library. Here `runScenario` runs in a worker, and finds the notebook's files by their names. */
  readonly sunshift: Pick<Jobs, "runScenario"> & typeof library;
  /** The charts of `sunshift/plot`. A cell whose value is a chart, or a list of them, draws it. */
  readonly charts: typeof charts;
  readonly show: typeof show;
  /** Long work, done in workers, with progress and Stop. */
  readonly workers: Omit<Jobs, "runScenario">;
  /** Reads a meter, price or weather file with the library's reader. Give the name of one of the notebook's files. */
  readonly readFile: (file: string | Attachment, options?: library.ReadOptions) => Promise<library.Reading>;
  /** The results of all four studies. */
  readonly studies: Record<StudyName, StudyData>;
  /** This site's figures, controls, colours and formats. */
  readonly kit: typeof kit;
  readonly Plot: typeof Plot;
  readonly d3: typeof d3;
  readonly ss: typeof ss;
}

export interface Setting {
  readonly study: StudyName;
  readonly files: readonly Attachment[];
}

/** A function for each name, so that a study is fetched only if a cell asks for it. */
export function scopeLoaders(
  setting: Setting,
  watcher?: Watcher
): {[Name in keyof Scope]: () => Scope[Name] | Promise<Scope[Name]>} {
  const bytesOf = async (file: string | Attachment): Promise<Uint8Array> =>
    new Uint8Array(await (typeof file === "string" ? fileNamed(setting.files, file) : file).arrayBuffer());
  const {runScenario, ...workers} = jobsFor({open: bytesOf, parametersOf, watcher});
  const loadHighs: typeof library.loadHighs = async () => library.loadHighs({wasmUrl: await wasmAddress()});
  const kitLoaders = Object.entries(kit).map(([name, value]) => [name, () => value]);
  return {
    ...(Object.fromEntries(kitLoaders) as {[Name in keyof Kit]: () => Kit[Name]}),
    sunshift: () => ({...library, loadHighs, loadSolver: highs, runScenario}) as Scope["sunshift"],
    charts: () => charts,
    show: () => show,
    workers: () => workers,
    readFile: () => async (file, options) => library.readSeries(await bytesOf(file), options),
    studies: async () => {
      const entries = await Promise.all(STUDY_NAMES.map(async (name) => [name, await openStudy(name)]));
      return Object.fromEntries(entries) as Scope["studies"];
    },
    tables: async () => (await openStudy(setting.study)).tables,
    rows: async () => (await openStudy(setting.study)).rows,
    parameters: () => parametersOf(setting.study),
    kit: () => kit,
    Plot: () => Plot,
    d3: () => d3,
    ss: () => ss
  };
}

/** The values of some names, for a saved notebook. A name that is not Sunshift's keeps its global value. */
export async function openScope(names: readonly string[], setting: Setting): Promise<Record<string, unknown>> {
  useViewsOnPage();
  const loaders = new Map<string, () => unknown>(Object.entries(scopeLoaders(setting)));
  const valueOf = (name: string): unknown => (loaders.has(name) ? loaders.get(name)!() : Reflect.get(globalThis, name));
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await valueOf(name)] as const)));
}

/** What a page saved by version 1 of the notebook asks for. */
export function scopeOf(study: Archive): Record<string, unknown> {
  const {sunshift} = scopeLoaders({study: study.study as StudyName, files: []});
  return {sunshift: sunshift(), Plot, d3, ss, kit, ...dataOf(study)};
}

function fileNamed(files: readonly Attachment[], path: string): Attachment {
  const file = files.find(({name}) => name === path.replace(/^\.\//, ""));
  if (file) return file;
  const present = files.length > 0 ? `it has ${files.map(({name}) => quote(name)).join(", ")}` : "drop it on the page";
  throw new InputError(`the notebook has no file ${quote(path)}; ${present}`);
}

const RESULTS: Record<StudyName, () => Promise<ArrayBuffer>> = {
  utrecht: () => FileAttachment("../../data/utrecht.zip").arrayBuffer(),
  cologne: () => FileAttachment("../../data/cologne.zip").arrayBuffer(),
  delft: () => FileAttachment("../../data/delft.zip").arrayBuffer(),
  twente: () => FileAttachment("../../data/twente.zip").arrayBuffer()
};

const opened = new Map<StudyName, Promise<StudyData>>();

function openStudy(name: StudyName): Promise<StudyData> {
  if (!opened.has(name)) opened.set(name, openArchive<object>(RESULTS[name]()).then(dataOf));
  return opened.get(name)!;
}

async function parametersOf(name: StudyName): Promise<object> {
  return (await openStudy(name)).parameters;
}

function dataOf({names, arrow, table, parameters}: Archive): StudyData {
  const rows = (name: string): Row[] => {
    if (names.includes(name)) return table(name);
    throw new InputError(`the study has no table ${quote(name)}; it has ${names.join(", ")}`);
  };
  return {tables: Object.fromEntries(names.map((name) => [name, arrow(name)])), rows, parameters};
}
