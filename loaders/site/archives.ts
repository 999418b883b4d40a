// What the entries in src/data write to standard output: zips of Arrow files, each with an about.json.
import {strToU8, zipSync} from "fflate";
import {standingOf} from "../../lib/analysis/explanations.js";
import type {Size} from "../../lib/analysis/study.js";
import {rowsToArrow, seriesToArrow} from "../../lib/series/arrow.js";
import type {Series} from "../../lib/series/series.js";
import type {Row} from "../../lib/series/table.js";
import {loadSolver} from "../../lib/solvers/load.js";
import {lookUp} from "../../lib/validation/check.js";
import {isInputError} from "../../lib/validation/input-error.js";
import {readArchive, recordsOf} from "../archive/format.js";
import {stampOf, tablesOf} from "../bundle.js";
import {reproduce} from "../reproduce.js";
import {loadSetup, studyNamed} from "../studies.js";
import {VERSION} from "../version.js";

export interface Archive {
  readonly about: object;
  readonly files: Record<string, Uint8Array>;
}

export const warn = (message: string): void => console.error(`warning: ${message}`);

export function siteSize(): Size {
  return lookUp({quick: "quick", full: "full"} as const, process.env.SUNSHIFT_SIZE ?? "quick", "SUNSHIFT_SIZE");
}

/** Writes an archive to standard output. A fault in a parameter table is reported without a stack trace. */
export async function emit(archive: Promise<Archive>): Promise<void> {
  try {
    const {about, files} = await archive;
    const entries = {...files, "about.json": strToU8(JSON.stringify({sunshift: VERSION, ...about}))};
    // A fixed date keeps the file's hash, and so its address, the same from build to build.
    process.stdout.write(zipSync(entries, {mtime: "2000-01-01T12:00:00"}));
  } catch (error) {
    if (!isInputError(error)) throw error;
    console.error(error.message);
    process.exitCode = 2;
  }
}

export function seriesArchive(about: object, groups: Record<string, Series[]>): Archive {
  const files = Object.entries(groups).map(
    ([name, group]) => [`${name}.arrow`, seriesToArrow(group, {sunshift: VERSION})] as const
  );
  return {about, files: Object.fromEntries(files)};
}

/** A study's input series. They take a moment, so a page's live figures need not wait for the study. */
export async function inputsOf(study: string): Promise<Archive> {
  const setup = await loadSetup(study, {warn});
  const prepared = studyNamed(study).prepare(setup, await loadSolver());
  return seriesArchive({study, parameters: setup.parameters, inputs: prepared.inputs()}, prepared.series());
}

/** A study's tables and claims. */
export async function resultsOf(study: string): Promise<Archive> {
  const report = await reproduce(study, {size: siteSize(), progress: true, warn});
  const {size, parameters, inputs} = report;
  const tables = tablesOf(report);
  if (size === "quick") tables.claims = withArchived(study, tables.claims);
  const files = Object.entries(tables).map(
    ([name, rows]) => [`${name}.arrow`, rowsToArrow(rows, stampOf(report))] as const
  );
  return {about: {study, size, parameters, inputs}, files: Object.fromEntries(files)};
}

/** A quick run is too small to cite, so its claims are shown beside those of the archived full run. */
function withArchived(study: string, claims: Row[]): Row[] {
  const archived = readArchive()
    .studies.filter((entry) => entry.study === study)
    .flatMap(recordsOf);
  return claims.map((claim) => {
    const full = archived.find(({id}) => id === claim.id);
    return {
      ...claim,
      archivedComputed: full?.computed ?? null,
      archivedVerdict: full?.verdict ?? null,
      archivedStanding: full ? standingOf(full) : null
    };
  });
}
