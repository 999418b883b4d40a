// The comparisons with outside data, which the project may not ship. Each is run where its files are, or read from the archive.
import {existsSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {loadHighs} from "../../lib/solvers/highs.js";
import type {Solver} from "../../lib/solvers/solver.js";
import {PACKAGE_ROOT} from "../files.js";
import {dataFolder} from "../sources.js";
import {VERSION} from "../version.js";
import {compareHomes, HOME_FILES} from "./homes.js";
import {compareEvcc, comparePvprog, EVCC_FILES, PVPROG_FILES} from "./peers.js";
import {comparePvgis, PVGIS_FILES} from "./pvgis.js";
import {compareSolarHome, compareSydney, SYDNEY_FILES} from "./sydney.js";

export const OUTSIDE_PATH = join(PACKAGE_ROOT, "data/outside.json");
export const OUTSIDE_VERSION = 1;

export interface OutsideFolders {
  /** The publishers' files; `SUNSHIFT_DATA` or `data/raw` if left out. */
  readonly data?: string;
  /** Other projects' scenarios and results; `SUNSHIFT_BENCHMARKS` if left out. */
  readonly benchmarks?: string;
}

export interface Comparison {
  /** The version that computed the rows. */
  readonly sunshift: string;
  /** The day of the run, if the rows come from the archive. */
  readonly archived?: string;
  readonly rows: readonly object[];
}

type Compare = (folder: string, solver: Solver) => Promise<object[]>;

export async function outsideResults(folders: OutsideFolders = {}): Promise<Record<string, Comparison>> {
  const benchmarks = folders.benchmarks ?? process.env.SUNSHIFT_BENCHMARKS;
  const data = dataFolder(folders.data);
  const comparisons: [name: string, folder: string | undefined, files: string[], compare: Compare][] = [
    ["pvprog", benchmarks, PVPROG_FILES, comparePvprog],
    ["evcc", benchmarks, EVCC_FILES, compareEvcc],
    ["pvgis", data, PVGIS_FILES, comparePvgis],
    ["homes", data, HOME_FILES, compareHomes],
    ["sydney", data, SYDNEY_FILES, compareSydney],
    ["solarhome", data, SYDNEY_FILES, compareSolarHome]
  ];
  const results: Record<string, Comparison> = {};
  for (const [name, folder, files, compare] of comparisons)
    results[name] =
      folder && files.every((file) => existsSync(join(folder, file)))
        ? {sunshift: VERSION, rows: await compare(folder, await loadHighs())}
        : archivedResults()[name];
  return results;
}

export function archivedResults(): Record<string, Comparison> {
  return (JSON.parse(readFileSync(OUTSIDE_PATH, "utf8")) as {comparisons: Record<string, Comparison>}).comparisons;
}
