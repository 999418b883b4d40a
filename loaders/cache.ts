import {createHash} from "node:crypto";
import {existsSync} from "node:fs";
import {readFile} from "node:fs/promises";
import {homedir} from "node:os";
import {join} from "node:path";
import {deserialize, serialize} from "node:v8";
import {messageOf} from "../lib/validation/input-error.js";
import {CODE_ROOT, filesUnder, PACKAGE_ROOT, sha256, writeAtomically} from "./files.js";

/** `SUNSHIFT_CACHE`, else `.cache` in a checkout, else the user's cache folder. */
export function cacheFolder(): string {
  if (process.env.SUNSHIFT_CACHE) return process.env.SUNSHIFT_CACHE;
  if (CODE_ROOT === PACKAGE_ROOT) return join(PACKAGE_ROOT, ".cache");
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "sunshift");
}

/** A hash of plain data, typed arrays included. */
export function hashOf(value: unknown): string {
  const digestColumns = (_: string, part: unknown): unknown =>
    ArrayBuffer.isView(part) ? sha256(new Uint8Array(part.buffer, part.byteOffset, part.byteLength)) : part;
  return sha256(JSON.stringify(value, digestColumns));
}

/** A hash of the code that a study's results depend on: the library without the other studies, and the packages. */
export async function codeHash(study?: string): Promise<string> {
  const library = join(CODE_ROOT, "lib");
  const files = (await filesUnder(library)).filter(
    (file) => !/^studies\/.*\//.test(file) || file.startsWith(`studies/${study}/`)
  );
  const manifest = ["package-lock.json", "package.json"].map((file) => join(PACKAGE_ROOT, file)).find(existsSync)!;
  const hash = createHash("sha256").update(await readFile(manifest));
  for (const file of files) hash.update(`${file}\0`).update(await readFile(join(library, file)));
  return hash.digest("hex");
}

/**
 * Returns the value stored under a key, or computes and stores it. An entry that is damaged is computed again, and
 * a cache that cannot be written costs only a warning.
 */
export async function cached<Value>(
  name: string,
  key: unknown,
  compute: () => Promise<Value>,
  warn?: (message: string) => void
): Promise<Value> {
  const path = join(cacheFolder(), `${name}-${hashOf(key).slice(0, 32)}.bin`);
  const stored = await readEntry(path);
  if (stored) return stored.value as Value;
  const value = await compute();
  const body = serialize(value);
  await writeAtomically(path, Buffer.concat([Buffer.from(sha256(body)), body])).catch((error) =>
    warn?.(`the result was not cached: ${messageOf(error)}`)
  );
  return value;
}

/** An entry is the 64 hexadecimal digits of its body's SHA-256, then the body. */
async function readEntry(path: string): Promise<{value: unknown} | undefined> {
  try {
    const bytes = await readFile(path);
    const body = bytes.subarray(64);
    return bytes.toString("latin1", 0, 64) === sha256(body) ? {value: deserialize(body)} : undefined;
  } catch {
    return undefined;
  }
}
