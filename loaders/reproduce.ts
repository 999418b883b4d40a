import type {Findings, NamedInput, Size, StudySetup} from "../lib/analysis/study.js";
import {loadSolver} from "../lib/solvers/load.js";
import {checkReproduce} from "./arguments.js";
import {cached, codeHash} from "./cache.js";
import {mapOnPool, type PoolOptions} from "./pool.js";
import {loadSetup, studyNamed, type SetupOptions} from "./studies.js";

/** A study's findings, and what they were computed from. */
export interface Report extends Findings {
  /** The study's name. */
  readonly study: string;
  /** How large a sample was run. */
  readonly size: Size;
  /** The study's parameter table, with any changes that were given. */
  readonly parameters: unknown;
  /** The input series, and whether each was measured or modelled. */
  readonly inputs: NamedInput[];
}

/** The options of {@link reproduce}. */
export interface ReproduceOptions extends SetupOptions, PoolOptions {
  /** Set to false to compute afresh and store nothing. True by default. */
  readonly cache?: boolean;
}

/**
 * Runs a study on the worker pool, or takes its result from the cache.
 *
 * @param name `utrecht`, `cologne`, `delft`, `twente` or `across`.
 * @example
 * const {claims} = await reproduce("utrecht", {size: "quick", modelled: true});
 * claims[0].study; // "utrecht"
 */
export async function reproduce(name: string, options: ReproduceOptions = {}): Promise<Report> {
  checkReproduce({options});
  return runStudy(name, await loadSetup(name, options), options);
}

export async function runStudy(name: string, setup: StudySetup, options: ReproduceOptions): Promise<Report> {
  const compute = async (): Promise<Report> => {
    const prepared = studyNamed(name).prepare(setup, await loadSolver());
    const module = new URL("study-worker.js", import.meta.url);
    const results = await mapOnPool(
      {label: `${name} (${setup.size})`, module, setup: {name, setup}, tasks: prepared.tasks()},
      options
    );
    return {
      study: name,
      size: setup.size,
      parameters: setup.parameters,
      inputs: prepared.inputs(),
      ...prepared.summarise(results)
    };
  };
  return options.cache === false ? compute() : cached(name, [await codeHash(name), setup], compute, options.warn);
}
