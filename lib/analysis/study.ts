import type {z} from "zod";
import type {WeatherRecord} from "../readers/select.js";
import {withGapsFilled} from "../series/gaps.js";
import type {TimeGrid} from "../series/grid.js";
import {resample} from "../series/resample.js";
import {missingSteps, type Provenance, type Series} from "../series/series.js";
import type {Row} from "../series/table.js";
import type {Solver} from "../solvers/solver.js";
import type {JudgedClaim} from "./claims.js";

/** `full` is the paper's own sample size. `quick` takes fewer draws or weeks. */
export type Size = "quick" | "full";

/** What was read from publishers' files. A study models whatever is absent. */
export interface MeasuredInputs {
  readonly weather?: WeatherRecord;
  /** One series for each source. */
  readonly prices?: readonly Series[];
}

/** The measured prices that cover a grid most nearly without gaps, if any do for all but a day. */
export function pricesCovering({prices = []}: MeasuredInputs, grid: TimeGrid): Series | undefined {
  const [best] = prices.map((series) => resample(series, grid)).sort((a, b) => missingSteps(a) - missingSteps(b));
  return best && missingSteps(best) * grid.stepMinutes <= 1440
    ? {...best, values: withGapsFilled(best.values, grid)}
    : undefined;
}

/** Everything that a study's results depend on, besides code. It is plain data, so it can be hashed and sent to workers. */
export interface StudySetup<Parameters = unknown> {
  readonly parameters: Parameters;
  readonly size: Size;
  readonly measured: MeasuredInputs;
}

/** One of a study's inputs, and where it came from. */
export interface NamedInput extends Provenance {
  /** What the study calls it. */
  readonly name: string;
}

/** What a study has to show. */
export interface Findings {
  /** The study's results as tables, by name. */
  readonly tables: Record<string, Row[]>;
  /** The paper's figures, each with ours and a verdict. */
  readonly claims: JudgedClaim[];
}

/**
 * A paper's experiments, cut into tasks that can run in any order on any worker.
 * Tasks and their results must survive structured cloning.
 */
export interface Study<Parameters = unknown, Task = unknown, Result = unknown> {
  readonly name: string;
  readonly parametersSchema: z.ZodType<Parameters>;
  /** Called once on each worker, and once where the results come together. */
  prepare(setup: StudySetup<Parameters>, solver: Solver): PreparedStudy<Task, Result>;
}

export interface PreparedStudy<Task, Result> {
  /** Each input, and whether it is measured or modelled. */
  inputs(): NamedInput[];
  /** The input series, as the Arrow files to write: each entry is one file, on one grid. */
  series(): Record<string, Series[]>;
  /** The longest should come first, so that no worker is left with one at the end. */
  tasks(): Task[];
  run(task: Task): Result | Promise<Result>;
  /** Gets one result for each task, in the order of the tasks. */
  summarise(results: Result[]): Findings;
}
