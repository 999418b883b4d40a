import {existsSync} from "node:fs";
import {extname, join} from "node:path";
import {sensitivityOf} from "../../lib/analysis/sweep.js";
import {rowsToArrow} from "../../lib/series/arrow.js";
import {toCsv, type Row} from "../../lib/series/table.js";
import {indices} from "../../lib/series/vectors.js";
import {InputError, quote} from "../../lib/validation/input-error.js";
import {filesUnder, writeAtomically} from "../files.js";
import {forEachOnPool, type PoolOptions} from "../pool.js";
import {VERSION} from "../version.js";
import {openJournal, readJournal} from "./journal.js";
import type {Plan} from "./plan.js";

/** Shard `index` of `count`, from 1, takes every `count`-th point. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

const JOURNAL_NAME = /^shard-\d+-of-(\d+)\.jsonl$/;

export function checkOutput(out: string): void {
  if (![".csv", ".arrow", ".parquet"].includes(extname(out)))
    throw new InputError(`--out is ${quote(out)}; allowed: a file that ends in .csv, .arrow or .parquet`);
}

/** The rows of each finished point, from all journals of an output, and into how many shards the work was cut. */
async function finished(plan: Plan, out: string): Promise<{rows: Map<number, Row[]>; shards: number}> {
  const folder = `${out}.parts`;
  const names = existsSync(folder) ? (await filesUnder(folder)).filter((name) => JOURNAL_NAME.test(name)) : [];
  const rows = new Map<number, Row[]>();
  for (const name of names)
    for (const entry of (await readJournal(join(folder, name), plan)).entries) rows.set(entry.point, entry.rows);
  return {rows, shards: Math.max(0, ...names.map((name) => Number(JOURNAL_NAME.exec(name)![1])))};
}

/** Runs the points of a shard that no journal has yet, and writes each down as it ends. */
export async function runShard(
  plan: Plan,
  out: string,
  {index, count}: Shard,
  options: PoolOptions
): Promise<{computed: number; resumed: number}> {
  const {points, scenario, scenarioPath} = plan;
  const {rows} = await finished(plan, out);
  const add = await openJournal(join(`${out}.parts`, `shard-${index}-of-${count}.jsonl`), plan);
  const own = indices(points.length).filter((point) => point % count === index - 1);
  const left = own.filter((point) => !rows.has(point));
  await forEachOnPool(
    {
      label: "sweep",
      module: new URL("worker.js", import.meta.url),
      setup: {scenario, scenarioPath},
      tasks: left.map((point) => points[point])
    },
    options,
    (result: Row[], task) => add({point: left[task], rows: result})
  );
  return {computed: left.length, resumed: own.length - left.length};
}

async function encoded(table: Row[], extension: string, stamp: Record<string, string>): Promise<string | Uint8Array> {
  if (extension === ".parquet") return (await import("../../lib/series/parquet.js")).rowsToParquet(table, stamp);
  return extension === ".csv" ? toCsv(table) : rowsToArrow(table, stamp);
}

/** Joins the journals into the output, and any sensitivity indices into a file beside it. */
export async function mergeShards(plan: Plan, out: string): Promise<{files: string[]; sensitivity: Row[]}> {
  const {points, sweep, fingerprint, code} = plan;
  const {rows, shards} = await finished(plan, out);
  if (shards === 0) throw new InputError(`there is nothing to merge: ${out}.parts holds no shard`);
  const missing = indices(points.length).filter((point) => !rows.has(point));
  if (missing.length > 0) {
    const names = [...new Set(missing.map((point) => (point % shards) + 1))].sort((a, b) => a - b);
    throw new InputError(
      `${missing.length} of ${points.length} points are missing; run these shards: ${names.map((index) => `${index}/${shards}`).join(", ")}`
    );
  }
  const all = indices(points.length).flatMap((point) => rows.get(point)!.map((row) => ({point, ...row})));
  const write = async (path: string, table: Row[]): Promise<string> => {
    const stamp = {sunshift: VERSION, seed: String(sweep.seed), fingerprint, code};
    await writeAtomically(path, await encoded(table, extname(path), stamp));
    return path;
  };
  const files = [await write(out, all)];
  const sensitivity = sensitivityOf(sweep, all);
  if (sensitivity.length > 0) files.push(await write(out.replace(/\.\w+$/, ".indices$&"), sensitivity));
  return {files, sensitivity};
}
