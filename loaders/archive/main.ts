// `npm run archive -- [--data DIR] [STUDY...]` runs studies in full on measured inputs, and writes data/archive.json
// and the README's tables. The entries of other studies stay as they are.
import {readFile} from "node:fs/promises";
import {join} from "node:path";
import {parseArgs} from "node:util";
import {InputError, isInputError} from "../../lib/validation/input-error.js";
import {hashOf} from "../cache.js";
import {PACKAGE_ROOT, writeAtomically} from "../files.js";
import {reproduce, runStudy} from "../reproduce.js";
import {loadSetup, STUDY_NAMES} from "../studies.js";
import {VERSION} from "../version.js";
import {ARCHIVE_PATH, ARCHIVE_VERSION, archiveText, readArchive, type ArchivedStudy} from "./format.js";
import {withResults} from "./readme.js";
import {runSlice} from "./slice.js";

const warn = (message: string): void => console.error(`warning: ${message}`);

async function archived(study: string, data?: string): Promise<ArchivedStudy> {
  const setup = await loadSetup(study, {data, size: "full", warn});
  if (!setup.measured.weather)
    throw new InputError(
      `${study}: the archive needs the publishers' files; name their folder with --data (see docs/inputs.md)`
    );
  const {inputs, claims} = await runStudy(study, setup, {progress: true, warn});
  const quick = await reproduce(study, {size: "quick", modelled: true, warn});
  return {
    study,
    sunshift: VERSION,
    node: process.version,
    date: new Date().toISOString().slice(0, 10),
    parametersSha256: hashOf(setup.parameters),
    inputs,
    slice: await runSlice(study, setup),
    quick: Object.fromEntries(quick.claims.map(({id, computed}) => [id, computed])),
    claims: claims.map(({study, reason, ...claim}) => claim)
  };
}

try {
  const {values, positionals} = parseArgs({options: {data: {type: "string"}}, allowPositionals: true});
  for (const name of positionals.length > 0 ? positionals : STUDY_NAMES) {
    const entries = [await archived(name, values.data), ...readArchive().studies];
    const studies = STUDY_NAMES.flatMap((other) => entries.find(({study}) => study === other) ?? []);
    await writeAtomically(ARCHIVE_PATH, archiveText({version: ARCHIVE_VERSION, studies}));
  }
  const readme = join(PACKAGE_ROOT, "README.md");
  await writeAtomically(readme, withResults(await readFile(readme, "utf8"), readArchive()));
} catch (error) {
  if (!isInputError(error)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
