// A journal is a file of JSON lines: a header, then each finished point. Lines are only ever added.
import {appendFileSync, existsSync} from "node:fs";
import {readFile, truncate} from "node:fs/promises";
import type {Row} from "../../lib/series/table.js";
import {InputError} from "../../lib/validation/input-error.js";
import {writeAtomically} from "../files.js";
import type {Plan} from "./plan.js";

const JOURNAL_VERSION = 1;

/** What a journal's results came from. Results are mixed only where both hashes agree. */
export type Origin = Pick<Plan, "fingerprint" | "code">;

export interface Entry {
  readonly point: number;
  readonly rows: Row[];
}

/** The whole lines of a journal, and their length in bytes. A kill may have left part of one more. */
export async function readJournal(
  path: string,
  {fingerprint, code}: Origin
): Promise<{entries: Entry[]; bytes: number}> {
  const content = await readFile(path);
  const bytes = content.lastIndexOf("\n") + 1;
  const [header, ...entries] = content
    .toString("utf8", 0, bytes)
    .split("\n")
    .map((line) => {
      try {
        return JSON.parse(line) as Partial<Entry & Origin & {version: number}>;
      } catch {
        // A damaged line's point counts as not done.
        return undefined;
      }
    });
  if (header?.version !== JOURNAL_VERSION || header.fingerprint !== fingerprint)
    throw new InputError(
      `${path} holds results of another plan, scenario, input file or version of Sunshift; choose another --out, or remove its folder`
    );
  if (header.code !== code)
    throw new InputError(
      `${path} was computed by other code: Sunshift's files or its packages differ from those that began it; go back to that code, choose another --out, or remove its folder`
    );
  return {
    entries: entries.filter((entry): entry is Entry => Number.isInteger(entry?.point) && Array.isArray(entry?.rows)),
    bytes
  };
}

/** Opens a journal, new or old, and returns the function that adds an entry. */
export async function openJournal(path: string, {fingerprint, code}: Origin): Promise<(entry: Entry) => void> {
  if (existsSync(path)) await truncate(path, (await readJournal(path, {fingerprint, code})).bytes);
  else await writeAtomically(path, `${JSON.stringify({version: JOURNAL_VERSION, fingerprint, code})}\n`);
  return (entry) => appendFileSync(path, `${JSON.stringify(entry)}\n`);
}
