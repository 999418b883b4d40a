import {z} from "zod";
import type {NamedInput, Study} from "../../analysis/study.js";
import {pointsOf, runPoint, sensitivityOf, sweepSchema, type Point, type Sweep} from "../../analysis/sweep.js";
import {controllerSchema, labelOf, type ControllerSpec} from "../../scenario/controllers.js";
import {ScenarioFiles} from "../../scenario/files.js";
import {scenarioSchema} from "../../scenario/schema.js";
import {DAY_MS} from "../../series/grid.js";
import type {Row} from "../../series/table.js";
import {groupBy, highest, indices, total} from "../../series/vectors.js";

const POINTS_A_TASK = 50;

const sizeSchema = z.strictObject({
  starts: z.array(z.iso.date()).min(1),
  days: z.int().min(1).max(366),
  morris: z.int().min(2),
  sobol: z.int().min(2)
});

/** The layout of `data/parameters/across.yaml`, with each site's scenario read from its file. */
const parametersSchema = z.strictObject({
  seed: z.int(),
  sizes: z.strictObject({full: sizeSchema, quick: sizeSchema}),
  controllers: scenarioSchema.shape.controllers,
  sites: z.record(
    z.string(),
    z.strictObject({
      scenario: scenarioSchema,
      /** The controller and the output whose sensitivity is analysed. */
      controller: controllerSchema as z.ZodType<ControllerSpec>,
      output: sweepSchema.shape.output,
      parameters: sweepSchema.shape.parameters
    })
  )
});
type Parameters = z.infer<typeof parametersSchema>;

interface Task {
  readonly site: string;
  readonly method: "comparison" | "morris" | "sobol";
  readonly start: string;
  readonly controller: ControllerSpec;
  readonly points: Point[];
}

/** Every controller on every study's site, and what each site's result is most sensitive to. It has no paper. */
export const across: Study<Parameters, Task, Row[]> = {
  name: "across",
  parametersSchema,
  prepare({parameters: {seed, sizes, controllers, sites}, size}, solver) {
    const {starts, days, ...samples} = sizes[size];
    const files = new ScenarioFiles();
    const sweepOf = (site: string, method: "morris" | "sobol"): Sweep => ({
      ...sites[site],
      method,
      samples: samples[method],
      seed
    });
    const tasks = Object.keys(sites).flatMap((site): Task[] => [
      ...controllers.flatMap((controller) =>
        starts.map((start) => ({site, method: "comparison" as const, start, controller, points: [{}]}))
      ),
      ...(["morris", "sobol"] as const).flatMap((method) => {
        const points = pointsOf(sweepOf(site, method));
        return indices(Math.ceil(points.length / POINTS_A_TASK)).map((part) => ({
          site,
          method,
          start: starts[0],
          controller: sites[site].controller,
          points: points.slice(part * POINTS_A_TASK, (part + 1) * POINTS_A_TASK)
        }));
      })
    ]);
    return {
      inputs: () =>
        ["weather", "loads", "prices", "trips"].map((name): NamedInput => ({
          name,
          kind: "modelled",
          source: "the scenario files in examples"
        })),
      series: () => ({}),
      tasks: () => tasks,
      async run({site, start, controller, points}) {
        const {scenario} = sites[site];
        const end = new Date(Date.parse(start) + days * DAY_MS).toISOString().slice(0, 10);
        const sample = {...scenario, seed, period: {...scenario.period, start, end}, controllers: [controller]};
        const rows: Row[] = [];
        for (const point of points) rows.push(...(await runPoint(sample, point, files, solver)));
        return rows;
      },
      summarise(results) {
        const rowsOf = (site: string, method: Task["method"]): Row[] =>
          results.filter((_, index) => tasks[index].site === site && tasks[index].method === method).flat();
        const bySite = (rows: (site: string) => Row[]): Row[] =>
          Object.keys(sites).flatMap((site) => rows(site).map((row) => ({site, ...row})));
        const comparison = bySite((site) => {
          const runs = groupBy(rowsOf(site, "comparison"), ({controller}) => controller);
          return controllers
            .map(labelOf)
            .map((controller) => ({controller, days: days * starts.length, ...overPeriods(runs.get(controller)!)}));
        });
        const [morris, sobol] = (["morris", "sobol"] as const).map((method) =>
          bySite((site) => sensitivityOf(sweepOf(site, method), rowsOf(site, method)))
        );
        return {tables: {comparison, morris, sobol}, claims: []};
      }
    };
  }
};

function overPeriods(rows: Row[]): Row {
  const column = (field: string): number[] => rows.map((row) => row[field] as number);
  const sum = (field: string): number => total(column(field));
  const sums = [
    "costEur",
    "operatingCostEur",
    "wearEur",
    "importKwh",
    "exportKwh",
    "unservedTripKwh",
    "storedChangeEur",
    "fallbacks"
  ];
  return {
    ...Object.fromEntries(sums.map((field) => [field, sum(field)])),
    selfConsumption: sum("selfConsumedKwh") / sum("pvKwh"),
    selfSufficiency: Math.max(0, 1 - sum("importKwh") / sum("demandKwh")),
    peakImportKw: highest(column("peakImportKw")),
    peakExportKw: highest(column("peakExportKw"))
  };
}
