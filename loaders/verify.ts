import {existsSync} from "node:fs";
import {join} from "node:path";
import Papa from "papaparse";
import {z} from "zod";
import {rowsFromArrow, rowsToArrow} from "../lib/series/arrow.js";
import type {Series} from "../lib/series/series.js";
import {columnNames, toCsv, type Cell, type Row} from "../lib/series/table.js";
import {check} from "../lib/validation/check.js";
import {InputError, quote} from "../lib/validation/input-error.js";
import {checkVerifyBundle} from "./arguments.js";
import {BUNDLE_VERSION, tablesOf} from "./bundle.js";
import {filesUnder, readBytes, readYaml, sha256} from "./files.js";
import type {PoolOptions} from "./pool.js";
import {runStudy} from "./reproduce.js";
import {loadSetup, studyNamed, type SetupOptions} from "./studies.js";
import {VERSION} from "./version.js";

/** Rounding can differ between processors and versions of Node. */
const RELATIVE_TOLERANCE = 1e-9;
const MOST_CELLS_NAMED = 5;

const manifestSchema = z.object({
  version: z.literal(BUNDLE_VERSION),
  sunshift: z.string(),
  studies: z
    .array(
      z.object({
        study: z.string(),
        size: z.enum(["quick", "full"]),
        parameters: z.unknown(),
        inputs: z.array(
          z.object({name: z.string(), kind: z.string(), source: z.string(), sha256: z.string().optional()})
        )
      })
    )
    .min(1),
  files: z.record(z.string(), z.string())
});
type Manifest = z.infer<typeof manifestSchema>;

/** One way in which a bundle is not what its manifest, or a fresh run, says. */
export interface Difference {
  /** The file's path within the bundle. */
  readonly file: string;
  /** How it differs, in words. */
  readonly what: string;
}

/** The options of {@link verifyBundle}. */
export type VerifyOptions = PoolOptions & Pick<SetupOptions, "data" | "warn">;

/** Checks a bundle's files against its manifest, computes its studies afresh, and names whatever differs. */
export async function verifyBundle(folder: string, options: VerifyOptions = {}): Promise<Difference[]> {
  checkVerifyBundle({folder, options});
  const path = join(folder, "manifest.json");
  if (!existsSync(path)) throw new InputError(`${folder} is no bundle: it has no manifest.json`);
  const manifest = check(manifestSchema, await readYaml(path), path);
  const isOfOtherRelease = manifest.sunshift !== VERSION;
  if (isOfOtherRelease)
    options.warn?.(
      `the bundle was made by Sunshift ${manifest.sunshift}, and this is ${VERSION}, so differences in its figures may be corrections. Tables, columns and claims that it does not have are left aside`
    );
  // Only files that are really in the folder are read, whatever paths the manifest holds.
  const present = new Set(await filesUnder(folder));
  const differences: Difference[] = [];
  for (const [file, checksum] of Object.entries(manifest.files)) {
    if (!present.has(file)) differences.push({file, what: "it is missing"});
    else if (sha256(await readBytes(join(folder, file))) !== checksum)
      differences.push({file, what: "its checksum is not the manifest's"});
  }

  for (const entry of manifest.studies) {
    for (const [name, rows] of Object.entries(await recompute(entry, path, options))) {
      const [arrow, csv] = ["arrow", "csv"].map((extension) => `${entry.study}/${name}.${extension}`);
      for (const file of [arrow, csv].filter((one) => !isOfOtherRelease && !Object.hasOwn(manifest.files, one)))
        differences.push({file, what: "the study gives this table, and the manifest lacks it"});
      for (const file of [arrow, csv].filter((one) => present.has(one)))
        differences.push(
          ...compare(await readBytes(join(folder, file)), file, rows, isOfOtherRelease).map((what) => ({file, what}))
        );
    }
  }
  return differences;
}

/** Runs a study on the inputs that the bundle used: the same measured files, and no others. */
async function recompute(
  {study, size, parameters, inputs}: Manifest["studies"][number],
  path: string,
  options: VerifyOptions
): Promise<Record<string, Row[]>> {
  const wanted = inputs.filter(({kind}) => kind === "measured");
  const {measured} = await loadSetup(study, {...options, modelled: wanted.length === 0});
  const isWanted = ({provenance}: Series): boolean => wanted.some((input) => input.sha256 === provenance.sha256);
  const weather = measured.weather && isWanted(measured.weather.irradiance) ? measured.weather : undefined;
  const prices = measured.prices?.filter(isWanted) ?? [];
  const atHand = [weather?.irradiance, ...prices].map((series) => series?.provenance.sha256);
  const lacking = wanted.find((input) => !atHand.includes(input.sha256));
  if (lacking)
    throw new InputError(
      `${study} was run on ${quote(lacking.source)} with SHA-256 ${lacking.sha256}; name the folder that has this file with --data`
    );
  const setup = {
    size,
    parameters: check(studyNamed(study).parametersSchema, parameters, path),
    measured: {weather, prices}
  };
  return tablesOf(await runStudy(study, setup, {...options, cache: false}));
}

/** The stored table is compared with the computed one as that would be stored. `onlyStored` leaves aside what is new. */
function compare(bytes: Uint8Array, file: string, computed: Row[], onlyStored: boolean): string[] {
  const parseCsv = (text: string): Row[] =>
    Papa.parse<Row>(text, {header: true, dynamicTyping: true, skipEmptyLines: true}).data;
  const isCsv = file.endsWith(".csv");
  let ours = isCsv ? parseCsv(toCsv(computed)) : rowsFromArrow(rowsToArrow(computed));
  let stored: Row[];
  try {
    stored = isCsv ? parseCsv(new TextDecoder().decode(bytes)) : rowsFromArrow(bytes);
  } catch {
    return ["it cannot be read"];
  }
  const byId = new Map(ours.map((row) => [row.id, row]));
  if (onlyStored && byId.size === ours.length && ours.every((row) => "id" in row))
    ours = stored.map(({id}) => byId.get(id) ?? {id});
  if (stored.length !== ours.length) return [`it has ${stored.length} rows, and the study gives ${ours.length}`];
  const columns = columnNames(onlyStored ? stored : [...stored, ...ours]);
  const cells = ours.flatMap((row, index) =>
    columns
      .filter((column) => !isSame(stored[index][column], row[column]))
      .map(
        (column) =>
          `row ${index + 1}${row.id ? ` (${String(row.id)})` : ""}: ${column} is ${quote(stored[index][column])}, and the study gives ${quote(row[column])}`
      )
  );
  return cells.length > MOST_CELLS_NAMED
    ? [...cells.slice(0, MOST_CELLS_NAMED), `${cells.length - MOST_CELLS_NAMED} more cells differ`]
    : cells;
}

function isSame(a: Cell | undefined, b: Cell | undefined): boolean {
  if (Object.is(a?.valueOf(), b?.valueOf())) return true;
  return (
    typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= RELATIVE_TOLERANCE * Math.max(1, Math.abs(b))
  );
}
