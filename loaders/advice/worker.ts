import type {AdviceJob, JobResult} from "../../lib/advice/jobs.js";
import {adviceRunner} from "../../lib/advice/runner.js";
import {openBeside} from "../scenario.js";

export default function prepare(scenarioPath: string): (job: AdviceJob) => Promise<JobResult> {
  const runner = adviceRunner({open: openBeside(scenarioPath)});
  return (job) => runner.run(job);
}
