import {join} from "node:path";
import {setTimeout as sleep} from "node:timers/promises";
import {MOST_BYTES} from "../lib/readers/text.js";
import {isInputError, messageOf} from "../lib/validation/input-error.js";
import {writeAtomically} from "./files.js";
import {readSource, type Source} from "./sources.js";

export interface DownloadOptions {
  /** For one attempt, from the request to the last byte. */
  readonly timeoutSeconds?: number;
  /** Further attempts after a time-out, a broken connection or a server error. */
  readonly retries?: number;
  /** The wait before the first retry. It doubles each time. */
  readonly backoffSeconds?: number;
  readonly warn?: (message: string) => void;
}

/** A failure that another attempt would only repeat. */
class Refusal extends Error {}

/**
 * Downloads a source into a folder and returns the file's path. The file appears only once it has arrived whole and
 * its reader has accepted it, so neither half a file nor an error page can pass for data.
 */
export async function download(source: Source, folder: string, options: DownloadOptions = {}): Promise<string> {
  const {timeoutSeconds = 120, retries = 3, backoffSeconds = 1, warn} = options;
  const request = source.download;
  if (!request)
    throw new Error(`${source.title} has no direct download; get it from ${source.page} and save it as ${source.file}`);
  let bytes: Uint8Array | undefined;
  for (let attempt = 0; !bytes; attempt++) {
    try {
      bytes = await attemptDownload(source, request, timeoutSeconds);
    } catch (error) {
      const reason = reasonOf(error, timeoutSeconds);
      if (error instanceof Refusal || attempt >= retries) {
        throw new Error(`could not download ${source.title} from ${request.url}: ${reason}`, {cause: error});
      }
      warn?.(`${source.title}: ${reason}; trying again`);
      await sleep(1000 * backoffSeconds * 2 ** attempt);
    }
  }
  const path = join(folder, source.file);
  await writeAtomically(path, bytes);
  return path;
}

async function attemptDownload(
  source: Source,
  {url, json}: NonNullable<Source["download"]>,
  timeoutSeconds: number
): Promise<Uint8Array> {
  const response = await fetch(url, {
    signal: AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000)),
    ...(json !== undefined && {
      method: "POST",
      headers: {"content-type": "application/json"},
      body: JSON.stringify(json)
    })
  });
  if (!response.ok) {
    await response.body?.cancel();
    const mayPass = response.status >= 500 || response.status === 408 || response.status === 429;
    throw new (mayPass ? Error : Refusal)(`the server answered ${response.status} ${response.statusText}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > MOST_BYTES) throw new Refusal(`the answer is larger than ${MOST_BYTES / 1e6} MB`);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  try {
    await readSource(source, bytes);
  } catch (error) {
    throw isInputError(error) ? new Refusal(`the answer is not the expected file (${error.message})`) : error;
  }
  return bytes;
}

function reasonOf(error: unknown, timeoutSeconds: number): string {
  if (error instanceof Error && error.name === "TimeoutError") return `no whole answer within ${timeoutSeconds} s`;
  return messageOf((error as Error).cause ?? error) || messageOf(error);
}
