import {join} from "node:path";
import {recordOf} from "../lib/analysis/claims.js";
import {rowsToArrow} from "../lib/series/arrow.js";
import {toCsv, type Row} from "../lib/series/table.js";
import {sha256, writeAtomically} from "./files.js";
import type {Report} from "./reproduce.js";
import {VERSION} from "./version.js";

export const BUNDLE_VERSION = 1;

/** What every table of a report says about its origin, as Arrow metadata. */
export function stampOf({study, size, parameters, inputs}: Report): Record<string, string> {
  return {
    sunshift: VERSION,
    study,
    size,
    seed: String((parameters as {seed: number}).seed),
    inputs: JSON.stringify(inputs)
  };
}

/** All tables of a report, the claims and the inputs among them. */
export function tablesOf({tables, claims, inputs}: Report): Record<string, Row[]> {
  return {
    ...tables,
    claims: claims.map(recordOf),
    inputs: inputs.map(({sha256 = null, ...input}) => ({...input, sha256}))
  };
}

/** Writes each report's tables as CSV and Arrow, and last a manifest that lists them. */
export async function writeBundle(folder: string, reports: readonly Report[]): Promise<void> {
  const files: Record<string, string> = {};
  for (const report of reports) {
    for (const [name, rows] of Object.entries(tablesOf(report))) {
      for (const [extension, content] of Object.entries({
        csv: toCsv(rows),
        arrow: rowsToArrow(rows, stampOf(report))
      })) {
        const path = `${report.study}/${name}.${extension}`;
        await writeAtomically(join(folder, path), content);
        files[path] = sha256(content);
      }
    }
  }
  const studies = reports.map(({study, size, parameters, inputs}) => ({study, size, parameters, inputs}));
  await writeAtomically(
    join(folder, "manifest.json"),
    `${JSON.stringify({version: BUNDLE_VERSION, sunshift: VERSION, studies, files}, null, 2)}\n`
  );
}
