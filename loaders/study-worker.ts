import type {StudySetup} from "../lib/analysis/study.js";
import {loadSolver} from "../lib/solvers/load.js";
import {studyNamed} from "./studies.js";

export default async function prepare({
  name,
  setup
}: {
  name: string;
  setup: StudySetup;
}): Promise<(task: unknown) => unknown> {
  const prepared = studyNamed(name).prepare(setup, await loadSolver());
  return (task) => prepared.run(task);
}
