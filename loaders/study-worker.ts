import type {StudySetup} from "../lib/analysis/study.js";
import {loadHighs} from "../lib/solvers/highs.js";
import {studyNamed} from "./studies.js";

export default async function prepare({
  name,
  setup
}: {
  name: string;
  setup: StudySetup;
}): Promise<(task: unknown) => unknown> {
  const prepared = studyNamed(name).prepare(setup, await loadHighs());
  return (task) => prepared.run(task);
}
