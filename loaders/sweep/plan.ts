import {dirname, resolve} from "node:path";
import {z} from "zod";
import {pointsOf, sweepSchema, withPoint, type Point, type Sweep} from "../../lib/analysis/sweep.js";
import {parseScenario, scenarioSchema} from "../../lib/scenario/schema.js";
import {check} from "../../lib/validation/check.js";
import {hashOf} from "../cache.js";
import {aboutFile, readYaml, sha256} from "../files.js";
import {openBeside} from "../scenario.js";
import {VERSION} from "../version.js";
import {sweepCodeHash} from "./code-hash.js";

const planSchema = sweepSchema.extend({
  version: z.literal(1),
  scenario: z.string().min(1).describe("A path relative to the plan."),
  controllers: scenarioSchema.shape.controllers.unwrap().optional().describe("In place of the scenario's.")
});

export interface Plan {
  readonly sweep: Sweep;
  readonly scenarioPath: string;
  readonly scenario: unknown;
  readonly points: Point[];
  /** Changes with the plan, the scenario, its files and Sunshift's version, so that unlike results are never mixed. */
  readonly fingerprint: string;
  /** Changes with the code that computes a point, also within one version. */
  readonly code: string;
}

export async function loadPlan(path: string): Promise<Plan> {
  const {version, scenario: file, controllers, ...sweep} = check(planSchema, await readYaml(path), path);
  const scenarioPath = resolve(dirname(path), file);
  const scenario = {...parseScenario(await readYaml(scenarioPath), scenarioPath), ...(controllers && {controllers})};
  const points = await aboutFile(path, () => pointsOf(sweep));
  await aboutFile(path, () => parseScenario(withPoint(scenario, points[0])));

  const named = Object.entries(sweep.parameters).flatMap(([key, values]) =>
    key.endsWith(".file") && Array.isArray(values) ? values : []
  );
  const files = new Set([...filesIn(scenario), ...named.map(String)]);
  const checksums = await Promise.all([...files].map(async (name) => sha256(await openBeside(scenarioPath)(name))));
  const fingerprint = hashOf([VERSION, sweep, scenario, checksums]);
  return {sweep, scenarioPath, scenario, points, fingerprint, code: await sweepCodeHash()};
}

function filesIn(node: unknown): string[] {
  if (typeof node !== "object" || node === null) return [];
  return Object.entries(node).flatMap(([key, value]) => (key === "file" ? String(value) : filesIn(value)));
}
