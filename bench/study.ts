import {loadSolver} from "../lib/solvers/load.js";
import {mapOnPool} from "../loaders/pool.js";
import {loadSetup, studyNamed} from "../loaders/studies.js";

/** Runs some of a study's tasks at full size, on modelled inputs and two workers. */
export async function runPart<Task>(name: string, isWanted: (task: Task) => boolean): Promise<void> {
  const setup = await loadSetup(name, {modelled: true});
  const tasks = (
    studyNamed(name)
      .prepare(setup, await loadSolver())
      .tasks() as Task[]
  ).filter(isWanted);
  const module = new URL("../loaders/study-worker.js", import.meta.url);
  await mapOnPool({label: name, module, setup: {name, setup}, tasks}, {workers: 2});
}
