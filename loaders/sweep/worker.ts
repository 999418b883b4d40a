import {runPoint, type Point} from "../../lib/analysis/sweep.js";
import {ScenarioFiles} from "../../lib/scenario/files.js";
import type {Row} from "../../lib/series/table.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {openBeside} from "../scenario.js";
import type {Plan} from "./plan.js";

export default async function prepare({
  scenario,
  scenarioPath
}: Pick<Plan, "scenario" | "scenarioPath">): Promise<(point: Point) => Promise<Row[]>> {
  const [files, solver] = [new ScenarioFiles(openBeside(scenarioPath)), await loadHighs()];
  return (point) => runPoint(scenario, point, files, solver);
}
