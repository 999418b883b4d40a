import {adviceRunner, adviceSoFar} from "../../lib/index.js";

/** Runs the jobs of advice up to a stage: 2 for every measure's saving, 3 for their ranges too. */
export async function adviceUpTo(lastStage, scenario, {open, results = new Map(), runner = adviceRunner({open})} = {}) {
  for (;;) {
    const {advice, jobs} = adviceSoFar(scenario, results);
    if (!(jobs[0]?.stage <= lastStage)) return advice;
    results.set(jobs[0].key, await runner.run(jobs[0]));
  }
}
