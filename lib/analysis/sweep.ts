import {z} from "zod";
import {buildSite} from "../scenario/build.js";
import type {ScenarioFiles} from "../scenario/files.js";
import {parseScenario} from "../scenario/schema.js";
import type {Cell, Row} from "../series/table.js";
import {groupBy, indices} from "../series/vectors.js";
import type {Solver} from "../solvers/solver.js";
import {InputError, isInputError, quote} from "../validation/input-error.js";
import {runController} from "./run-scenario.js";
import {latinHypercube, morrisDesign, morrisIndices, sobolDesign, sobolIndices} from "./sensitivity.js";

const MOST_POINTS = 1_000_000;

/** The fields of a result whose sensitivity can be asked for. */
const OUTPUTS = [
  "costEur",
  "operatingCostEur",
  "wearEur",
  "importKwh",
  "exportKwh",
  "curtailedKwh",
  "selfConsumption",
  "selfSufficiency",
  "peakImportKw",
  "peakExportKw",
  "unservedTripKwh"
] as const;

const rangeSchema = z.strictObject({
  from: z.number(),
  to: z.number(),
  steps: z.int().min(2).max(10_000).default(5).describe("How many values a grid takes."),
  whole: z.boolean().default(false).describe("Round to whole numbers.")
});

/** What to vary in a scenario, and how. */
export const sweepSchema = z.strictObject({
  method: z.enum(["grid", "sample", "morris", "sobol"]).default("grid"),
  samples: z
    .int()
    .min(2)
    .max(MOST_POINTS)
    .default(64)
    .describe("Points of a sample, paths for Morris, blocks for Sobol."),
  seed: z.int().default(1),
  output: z.enum(OUTPUTS).default("operatingCostEur").describe("What Morris and Sobol explain."),
  /** By path, such as `batteries.0.capacityKwh`. */
  parameters: z
    .record(z.string(), z.union([z.array(z.union([z.number(), z.string(), z.boolean()])).min(1), rangeSchema]))
    .refine((parameters) => Object.keys(parameters).length > 0, "at least one parameter")
});
export type Sweep = z.output<typeof sweepSchema>;
type Values = Sweep["parameters"][string];

/** The value of each parameter, by its path. */
export type Point = Record<string, number | string | boolean>;

/** Every point of a sweep, in an order that never changes. */
export function pointsOf(sweep: Sweep): Point[] {
  const entries = Object.entries(sweep.parameters);
  return unitPoints(sweep).map((shares) =>
    Object.fromEntries(entries.map(([path, values], index) => [path, valueAt(values, shares[index])]))
  );
}

function unitPoints({method, samples, seed, parameters}: Sweep): number[][] {
  const lengths = Object.values(parameters).map((values) => (Array.isArray(values) ? values.length : values.steps));
  const count =
    method === "grid"
      ? lengths.reduce((a, b) => a * b)
      : samples * {sample: 1, morris: lengths.length + 1, sobol: lengths.length + 2}[method];
  if (count > MOST_POINTS) throw new InputError(`the sweep has ${count} points; allowed: up to ${MOST_POINTS}`);
  if (method !== "grid")
    return {sample: latinHypercube, morris: morrisDesign, sobol: sobolDesign}[method](lengths.length, samples, seed);
  return lengths.reduce(
    (points: number[][], length) =>
      points.flatMap((point) => indices(length).map((step) => [...point, step && step / (length - 1)])),
    [[]]
  );
}

function indexAt({length}: unknown[], share: number): number {
  return Math.min(length - 1, Math.floor(share * length));
}

/** The points as they are really run. A list has nothing between its values, so a step in it may be a longer one. */
function reachedPoints(sweep: Sweep): number[][] {
  const all = Object.values(sweep.parameters);
  return unitPoints(sweep).map((shares) =>
    all.map((values, index) =>
      Array.isArray(values) && values.length > 1 ? indexAt(values, shares[index]) / (values.length - 1) : shares[index]
    )
  );
}

function valueAt(values: Values, share: number): Point[string] {
  if (Array.isArray(values)) return values[indexAt(values, share)];
  const value = values.from + share * (values.to - values.from);
  return values.whole ? Math.round(value) : Number(value.toPrecision(12));
}

/** A copy of a scenario with a point's values in it. */
export function withPoint(scenario: unknown, point: Point): unknown {
  const copy = structuredClone(scenario);
  for (const [path, value] of Object.entries(point)) {
    const keys = path.replace(/\[(\d+)\]/g, ".$1").split(".");
    const isObject = (node: unknown): node is Record<string, unknown> => typeof node === "object" && node !== null;
    const parent = keys
      .slice(0, -1)
      .reduce((node, key) => (isObject(node) && Object.hasOwn(node, key) ? node[key] : undefined), copy);
    if (
      !isObject(parent) ||
      keys.at(-1) === "__proto__" ||
      (Array.isArray(parent) && !Object.hasOwn(parent, keys.at(-1)!))
    )
      throw new InputError(`parameter ${quote(path)} leads nowhere: the scenario has no such part`);
    parent[keys.at(-1)!] = value;
  }
  return copy;
}

/** Runs a scenario at one point: a row for each of its controllers. */
export async function runPoint(scenario: unknown, point: Point, files: ScenarioFiles, solver: Solver): Promise<Row[]> {
  try {
    const varied = parseScenario(withPoint(scenario, point));
    const built = await buildSite(varied, files);
    return varied.controllers.map((spec) => {
      const {unservedTrips, missedDepartures, ...result} = runController(built, spec, solver).result;
      return {...point, ...result};
    });
  } catch (error) {
    throw isInputError(error) ? new InputError(`at ${JSON.stringify(point)}: ${error.message}`) : error;
  }
}

/** Morris's or Sobol's indices for each controller and parameter, from all rows in the order of the points. */
export function sensitivityOf(sweep: Sweep, rows: readonly Row[]): Row[] {
  const {method, output, seed} = sweep;
  if (method !== "morris" && method !== "sobol") return [];
  const paths = Object.keys(sweep.parameters);
  return [...groupBy(rows, (row) => row.controller)].flatMap(([controller, own]) => {
    const outputs = own.map((row) => row[output]);
    if (!outputs.every((value) => typeof value === "number"))
      throw new InputError(`${output} is not known for this scenario`);
    const figures: Record<string, Cell>[] =
      method === "morris"
        ? morrisIndices(reachedPoints(sweep), outputs, seed).map(({size, ...rest}) => ({
            size: size.value,
            sizeLow: size.low,
            sizeHigh: size.high,
            ...rest
          }))
        : sobolIndices(paths.length, outputs, seed).map(({first, total}) => ({
            first: first.value,
            firstLow: first.low,
            firstHigh: first.high,
            total: total.value,
            totalLow: total.low,
            totalHigh: total.high
          }));
    return figures.map((figure, index) => ({controller, output, parameter: paths[index], ...figure}));
  });
}
