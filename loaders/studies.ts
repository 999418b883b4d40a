import {join} from "node:path";
import type {Size, Study, StudySetup} from "../lib/analysis/study.js";
import {across} from "../lib/studies/across/study.js";
import {cologne} from "../lib/studies/cologne/study.js";
import {delft} from "../lib/studies/delft/study.js";
import {twente} from "../lib/studies/twente/study.js";
import {utrecht} from "../lib/studies/utrecht/study.js";
import {check, lookUp} from "../lib/validation/check.js";
import {overlaid} from "../lib/validation/overlay.js";
import {PACKAGE_ROOT, readYaml} from "./files.js";
import {loadMeasured} from "./sources.js";

/** Each study, with the entries of `data/sources.yaml` that it uses when they are at hand. */
const STUDIES: Record<string, {study: Study; sources: string[]}> = {
  utrecht: {study: utrecht, sources: ["knmi-de-bilt"]},
  cologne: {study: cologne, sources: ["dwd-region-5"]},
  delft: {study: delft, sources: ["knmi-de-bilt", "smard-2018", "entsoe-2023"]},
  twente: {study: twente, sources: ["knmi-twenthe", "smard-2019"]},
  across: {study: across, sources: []}
};

/** Those that have a paper. */
export const STUDY_NAMES: readonly string[] = Object.keys(STUDIES).filter((name) => name !== across.name);

export function studyNamed(name: string): Study {
  return lookUp(STUDIES, name, "study").study;
}

export interface SetupOptions {
  /** How large a sample to run. `full` if left out. */
  readonly size?: Size;
  /** The folder of publishers' files; `SUNSHIFT_DATA` or `data/raw` if left out. */
  readonly data?: string;
  /** Use modelled inputs even where measured ones are at hand. False by default. */
  readonly modelled?: boolean;
  /** A JSON or YAML file whose values replace those of the study's parameter table. None by default. */
  readonly parameters?: string;
  /** Called with each warning, such as that a publisher's file is missing. By default warnings are dropped. */
  readonly warn?: (message: string) => void;
}

/** Gathers and checks what a study runs on. */
export async function loadSetup(name: string, options: SetupOptions = {}): Promise<StudySetup> {
  const {study, sources} = lookUp(STUDIES, name, "study");
  const table = join(PACKAGE_ROOT, "data", "parameters", `${name}.yaml`);
  const defaults = await withScenarios(await readYaml(table));
  const given = options.parameters ? overlaid(defaults, await readYaml(options.parameters, {})) : defaults;
  return {
    parameters: check(study.parametersSchema, given, options.parameters ?? table),
    size: options.size ?? "full",
    measured: options.modelled ? {} : await loadMeasured(sources, options)
  };
}

/** Reads in the scenario file of each site that a parameter table names. */
async function withScenarios(table: unknown): Promise<unknown> {
  const {sites = {}} = (table ?? {}) as {sites?: Record<string, {scenario: unknown}>};
  for (const site of Object.values(sites)) site.scenario = await readYaml(join(PACKAGE_ROOT, String(site.scenario)));
  return table;
}
