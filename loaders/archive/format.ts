// The archive: the claims of each study's full run on measured inputs, kept in the repository with what they rest on.
import {existsSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {recordOf, type ClaimRecord, type JudgedClaim} from "../../lib/analysis/claims.js";
import type {NamedInput} from "../../lib/analysis/study.js";
import {InputError} from "../../lib/validation/input-error.js";
import {PACKAGE_ROOT} from "../files.js";

export const ARCHIVE_VERSION = 1;
export const ARCHIVE_PATH = join(PACKAGE_ROOT, "data", "archive.json");

export interface ArchivedStudy {
  readonly study: string;
  /** The version of Sunshift and of Node that made it, and the day. */
  readonly sunshift: string;
  readonly node: string;
  readonly date: string;
  readonly parametersSha256: string;
  readonly inputs: readonly NamedInput[];
  /** For noticing that the code has drifted: some of the run's tasks, and the figures of a quick run on modelled inputs. */
  readonly slice: Record<string, number>;
  readonly quick: Record<string, number | null>;
  readonly claims: readonly Omit<JudgedClaim, "study" | "reason">[];
}

export interface ResultsArchive {
  readonly version: typeof ARCHIVE_VERSION;
  readonly studies: readonly ArchivedStudy[];
}

/** The archive as it stands; one with no studies if there is none yet. */
export function readArchive(path = ARCHIVE_PATH): ResultsArchive {
  if (!existsSync(path)) return {version: ARCHIVE_VERSION, studies: []};
  const archive = JSON.parse(readFileSync(path, "utf8")) as ResultsArchive;
  if (archive.version !== ARCHIVE_VERSION)
    throw new InputError(`${path}: version is ${String(archive.version)}; allowed: ${String(ARCHIVE_VERSION)}`);
  return archive;
}

/** A study's archived claims as flat records. The archive keeps no reasons, so those are empty. */
export function recordsOf({study, claims}: ArchivedStudy): ClaimRecord[] {
  return claims.map((claim) => recordOf({...claim, study, reason: ""}));
}

/** JSON with one claim to a line, and figures to eight digits, so that a change is easy to read. */
export function archiveText({version, studies}: ResultsArchive): string {
  const json = (value: unknown): string =>
    JSON.stringify(value, (_, part: unknown) => (typeof part === "number" ? Number(part.toPrecision(8)) : part));
  const studyText = ({claims, ...manifest}: ArchivedStudy): string => {
    const fields = Object.entries(manifest).map(([name, value]) => `${json(name)}: ${json(value)}`);
    return `{${fields.join(",\n")},\n"claims": [\n${claims.map(json).join(",\n")}\n]}`;
  };
  return `{"version": ${version}, "studies": [\n${studies.map(studyText).join(",\n")}\n]}\n`;
}
