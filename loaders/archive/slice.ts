import type {StudySetup} from "../../lib/analysis/study.js";
import {loadSolver} from "../../lib/solvers/load.js";
import {studyNamed} from "../studies.js";

/** Where in a study's list the tasks of the slice stand. The longest tasks come first, so these are short. */
const PLACES = [0.3, 0.5, 0.7, 0.9, 1];

/** The sum of the sizes of all numbers in some data. Nearly any change to a result moves it. */
function magnitudeOf(data: unknown): number {
  if (typeof data === "number") return Number.isFinite(data) ? Math.abs(data) : 0;
  if (typeof data !== "object" || data === null) return 0;
  return Object.values(data).reduce((sum: number, part) => sum + magnitudeOf(part), 0);
}

/** Runs a few of a study's tasks, and sums each up in one number, under its place in the list. */
export async function runSlice(study: string, setup: StudySetup): Promise<Record<string, number>> {
  const prepared = studyNamed(study).prepare(setup, await loadSolver());
  const tasks = prepared.tasks();
  const slice: Record<string, number> = {};
  for (const place of PLACES) {
    const index = Math.round(place * (tasks.length - 1));
    slice[`task ${index + 1} of ${tasks.length}`] = magnitudeOf(await prepared.run(tasks[index]));
  }
  return slice;
}
