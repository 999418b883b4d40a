// Runs the jobs of advice. This is the only part of it that simulates.
import {z} from "zod";
import {runController, type Run, type ScenarioOptions} from "../analysis/run-scenario.js";
import type {BuiltSite} from "../scenario/build.js";
import {ScenarioFiles, type OpenFile} from "../scenario/files.js";
import {added} from "../series/vectors.js";
import type {Ledger} from "../simulation/ledger.js";
import type {Site} from "../simulation/site.js";
import {loadHighs} from "../solvers/highs.js";
import type {Solver} from "../solvers/solver.js";
import {functionSchema} from "../validation/arguments.js";
import {check, checkOptions} from "../validation/check.js";
import {InputError} from "../validation/input-error.js";
import {keyOf, type AdviceJob, type JobResult, type Task, type Variation} from "./jobs.js";
import {summaryOf, type Simulation} from "./summary.js";
import {surveyOf} from "./survey.js";
import {SiteYears} from "./year.js";

/** Does the work that {@link adviceSoFar} asks for. It reads each file once, so make a new one when a file changes. */
export interface AdviceRunner {
  /** Runs a job. Keep its result under the job's `key`. */
  run(job: AdviceJob): Promise<JobResult>;
  /** Runs a simulation's job, and gives its ledger, as for a chart. */
  ledger(job: AdviceJob): Promise<Ledger>;
}

export const runnerOptionsSchema = z.object({
  open: functionSchema<OpenFile>("a function from a path to the file's bytes").optional(),
  wasmUrl: z.string().optional()
});

const jobSchema = z.object({task: z.object({site: z.object({})})});

/** Makes a runner for the jobs of advice, such as one for each worker. */
export function adviceRunner(options: Pick<ScenarioOptions, "open" | "wasmUrl"> = {}): AdviceRunner {
  const {open, wasmUrl} = checkOptions(runnerOptionsSchema, options, "adviceRunner");
  const files = new ScenarioFiles(open);
  let last: {key: string; years: SiteYears} | undefined;
  let solver: Promise<Solver> | undefined;

  const taskOf = (job: AdviceJob): Task => (check(jobSchema, job, "job"), job.task as Task);

  async function simulated({site, run}: Task): Promise<Simulation> {
    if (!run) throw new InputError("job is the survey of the files, which has no ledger; allowed: a simulation's job");
    const key = keyOf([site, run.plan]);
    if (last?.key !== key) last = {key, years: new SiteYears(site, run.plan, files)};
    const [built, backEnd] = await Promise.all([last.years.build(run.variation), (solver ??= loadHighs({wasmUrl}))]);
    return {...runVariation(built, run.variation, backEnd), contract: built.contract};
  }

  return {
    async run(job) {
      const task = taskOf(job);
      if (!task.run) return surveyOf(task.site, files);
      const boughtIndex = task.run.variation.battery ? task.site.batteries.length : undefined;
      return summaryOf(await simulated(task), {years: task.run.plan.years, boughtIndex});
    },
    ledger: async (job) => (await simulated(taskOf(job))).run.ledger
  };
}

/**
 * A part that is not steered runs first under no control. What it adds to the site's draw then becomes a fixed load,
 * around which the controller steers the rest.
 */
function runVariation(built: BuiltSite, {controller, unsteered = []}: Variation, solver: Solver): Simulation {
  const runOf = (site: Site, spec = controller): Run => runController({...built, site}, spec, solver);
  const {site} = built;
  const rest: Site = {
    ...site,
    ...(unsteered.includes("cars") && {stores: site.stores.filter(({kind}) => kind === "battery"), carPark: undefined}),
    ...(unsteered.includes("heat-pump") && {heatPump: undefined, outsideC: undefined})
  };
  // With nothing to steer every controller gives the same, and this one gives it soonest.
  if (!hasChoices(rest)) return {run: runOf(site, "uncontrolled")};
  if (unsteered.length === 0) return {run: runOf(site)};
  const folded = runOf(site, "uncontrolled");
  const [withKw, withoutKw] = [folded, runOf(rest, "uncontrolled")].map(({ledger}) => drawKw(ledger));
  const partKw = withKw.map((kw, step) => Math.max(0, kw - withoutKw[step]));
  return {run: runOf({...rest, loadKw: added(site.loadKw, partKw)}), folded};
}

function hasChoices({stores, carPark, heatPump, connection, fuelCells, reserve}: Site): boolean {
  return stores.length > 0 || [carPark, heatPump, connection?.curtailPv, fuelCells, reserve].some(Boolean);
}

/** What a site would have drawn from the grid if no PV had been dropped. */
function drawKw({importKw, exportKw, curtailedKw}: Ledger): Float64Array {
  return importKw.map((kw, step) => kw - exportKw[step] - curtailedKw[step]);
}
