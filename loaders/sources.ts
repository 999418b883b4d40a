import {existsSync} from "node:fs";
import {basename, join} from "node:path";
import {z} from "zod";
import type {MeasuredInputs} from "../lib/analysis/study.js";
import {readSeries} from "../lib/readers/read.js";
import {seriesWithRole, weatherIn} from "../lib/readers/select.js";
import {check, lookUp} from "../lib/validation/check.js";
import {aboutFile, filesUnder, PACKAGE_ROOT, readBytes, readYaml, sha256} from "./files.js";

const DEFAULT_DATA_FOLDER = join("data", "raw");

const sourceSchema = z.strictObject({
  title: z.string(),
  publisher: z.string(),
  licence: z.string(),
  page: z.url(),
  file: z.string().regex(/^\w[\w.-]*$/),
  holds: z.enum(["weather", "prices"]),
  /** Among several columns of prices, the one whose name starts with one of these. */
  column: z.array(z.string()).optional(),
  /** Left out where the publisher offers no direct download. With `json`, the request is a POST. */
  download: z.strictObject({url: z.url(), json: z.unknown().optional()}).optional()
});
export type Source = z.infer<typeof sourceSchema>;

/** The list of publishers' files, by name. */
export async function loadSources(path = join(PACKAGE_ROOT, "data", "sources.yaml")): Promise<Record<string, Source>> {
  return check(z.record(z.string(), sourceSchema), await readYaml(path), path);
}

/** The folder of publishers' files: the one given, or `SUNSHIFT_DATA`, or `data/raw`. */
export function dataFolder(given?: string): string {
  return given ?? (process.env.SUNSHIFT_DATA || DEFAULT_DATA_FOLDER);
}

/** The path of a file of this name anywhere under a folder. Only the default folder may be absent. */
export async function findFile(folder: string, name: string): Promise<string | undefined> {
  if (folder === DEFAULT_DATA_FOLDER && !existsSync(folder)) return undefined;
  const found = (await filesUnder(folder)).find((path) => basename(path) === name);
  return found && join(folder, found);
}

export async function readSource({title, holds, column = [""]}: Source, bytes: Uint8Array): Promise<MeasuredInputs> {
  const reading = await readSeries(bytes, {}, {kind: "measured", source: title, sha256: sha256(bytes)});
  if (holds === "weather") return {weather: weatherIn(reading)};
  const series = reading.series.filter(({name}) => column.some((start) => name.startsWith(start)));
  const {unit, grid, values, provenance} = seriesWithRole({...reading, series}, "price");
  return {prices: [{name: "price", unit, grid, values, provenance}]};
}

/** Reads those of the named sources that are in the data folder, and says which are not. */
export async function loadMeasured(
  names: readonly string[],
  {data, warn}: {data?: string; warn?: (message: string) => void} = {}
): Promise<MeasuredInputs> {
  const sources = await loadSources();
  const folder = dataFolder(data);
  let measured: MeasuredInputs = {};
  for (const name of names) {
    const source = lookUp(sources, name, "source");
    const path = await findFile(folder, source.file);
    if (path) {
      const bytes = await readBytes(path);
      const read = await aboutFile(path, () => readSource(source, bytes));
      measured = {...measured, ...read, ...(read.prices && {prices: [...(measured.prices ?? []), ...read.prices]})};
    } else if (folder !== DEFAULT_DATA_FOLDER) {
      warn?.(`${source.file} (${source.title}) is not in ${folder}, so a modelled input takes its place`);
    }
  }
  return measured;
}
