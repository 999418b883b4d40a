import {createHash, randomUUID} from "node:crypto";
import {existsSync} from "node:fs";
import {mkdir, readdir, readFile, rename, rm, writeFile} from "node:fs/promises";
import {dirname, join, relative, sep} from "node:path";
import {fileURLToPath} from "node:url";
import {decodeText} from "../lib/readers/text.js";
import {InputError, isInputError, messageOf} from "../lib/validation/input-error.js";

/** The folder that holds `lib` and `loaders`: the checkout, or `build` in an installed package. */
export const CODE_ROOT = fileURLToPath(new URL("..", import.meta.url));
/** The folder that holds package.json and `data`. */
export const PACKAGE_ROOT = existsSync(join(CODE_ROOT, "package.json")) ? CODE_ROOT : dirname(CODE_ROOT);

const REASONS: Record<string, string> = {
  ENOENT: "it does not exist",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "part of the path is a file, not a folder",
  EACCES: "permission is denied",
  ENAMETOOLONG: "the name is too long",
  EROFS: "the disk is read-only",
  ERR_FS_FILE_TOO_LARGE: "it is too large"
};

/** Turns a file-system error that the user can mend into an input error. */
function explained(error: unknown, action: string, path: string): unknown {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ""];
  return reason ? new InputError(`cannot ${action} ${path}: ${reason}`) : error;
}

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw explained(error, "read", path);
  }
}

/** Reads YAML, and so JSON too. A file with nothing in it gives `whenEmpty`, and is refused without that. */
export async function readYaml(path: string, whenEmpty?: unknown): Promise<unknown> {
  const text = decodeText(await readBytes(path));
  const document = parseJson(text) ?? (await parseYaml(withPlainSpacing(text), path)) ?? whenEmpty;
  if (document === undefined) throw new InputError(`${path} is empty, or holds only comments`);
  return document;
}

async function parseYaml(text: string, path: string): Promise<unknown> {
  const {default: yaml} = await import("yaml");
  try {
    return yaml.parse(text, {logLevel: "error"});
  } catch (error) {
    throw new InputError(`${path} is neither JSON nor YAML: ${messageOf(error).split("\n")[0].replace(/:$/, "")}`);
  }
}

/**
 * Text from a web page or an old editor has line ends and spaces that YAML does not take for such. Spaces are mended
 * only at the ends of a line and beside YAML's punctuation, so that one inside a file's name stays as it is.
 */
function withPlainSpacing(text: string): string {
  const lines = text.replace(/[\u200b\u2060\ufeff]/g, "").replace(/\r+\n?/g, "\n");
  return lines.replace(/\p{Zs}+/gu, (spaces, at: number) => {
    const [before = "\n", after = "\n"] = [lines[at - 1], lines[at + spaces.length]];
    return /[\n:,[{-]/.test(before) || /[\n:,\]}#]/.test(after) ? " ".repeat(spaces.length) : spaces;
  });
}

/** JSON's own parser is far faster. What it refuses, and a key that occurs twice, are left for YAML's to explain. */
function parseJson(text: string): unknown {
  const colonsIn = (json: string): number => json.split(":").length;
  try {
    const value: unknown = JSON.parse(text);
    return colonsIn(JSON.stringify(value)) === colonsIn(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a reader, and puts the file's path before any complaint of it. */
export async function aboutFile<Value>(path: string, read: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** Makes a folder and its parents. */
export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, {recursive: true});
  } catch (error) {
    throw explained(error, "make the folder", path);
  }
}

/** Writes beside the target and renames, so that the target is at all times either whole or as it was. */
export async function writeAtomically(path: string, content: Uint8Array | Iterable<string>): Promise<void> {
  await makeFolder(dirname(path));
  const draft = `${path}.${randomUUID()}.part`;
  try {
    await writeFile(draft, content, {flush: true});
    await rename(draft, path);
  } catch (error) {
    await rm(draft, {force: true});
    throw explained(error, "write", path);
  }
}

/** All files under a folder, as sorted relative paths with forward slashes. */
export async function filesUnder(folder: string): Promise<string[]> {
  try {
    const entries = await readdir(folder, {recursive: true, withFileTypes: true});
    return entries
      .filter((entry) => !entry.isDirectory())
      .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
      .sort();
  } catch (error) {
    throw explained(error, "list", folder);
  }
}

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}
