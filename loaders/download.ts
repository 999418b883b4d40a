import {join} from "node:path";
import {setTimeout as sleep} from "node:timers/promises";
import {refusalIn} from "../lib/readers/service-reply.js";
import {MOST_BYTES} from "../lib/readers/text.js";
import {isInputError, messageOf} from "../lib/validation/input-error.js";
import {writeAtomically} from "./files.js";
import {readSource, type Source} from "./sources.js";
import {VERSION} from "./version.js";

/** A server that asks for a longer wait than this is left alone. */
const LONGEST_WAIT_SECONDS = 120;
/** After "too many requests" with no word on how long to wait. The services count requests by the minute. */
const LIMIT_WAIT_SECONDS = 60;

export interface DownloadOptions {
  /** For one attempt, from the request to the last byte. Default 120. */
  readonly timeoutSeconds?: number;
  /** Further attempts after a time-out, a broken connection or a server error. Default 3. */
  readonly retries?: number;
  /** The wait before the first retry. It doubles each time. Default 1. */
  readonly backoffSeconds?: number;
  /** The shortest wait before a retry that the service allows. Default 0. */
  readonly leastWaitSeconds?: number;
  readonly warn?: (message: string) => void;
}

/** Why an attempt failed, and how long to wait at least. A wait without end means that another would fail too. */
interface Failure {
  readonly reason: string;
  readonly waitSeconds: number;
}

/** As `fetch`, but it tries again after a passing failure, and gives only a successful answer that has arrived whole. */
export async function fetchPatiently(url: string, options: DownloadOptions, json?: unknown): Promise<Response> {
  const {timeoutSeconds = 120, retries = 3, backoffSeconds = 1, leastWaitSeconds = 0, warn} = options;
  for (let attempt = 0; ; attempt++) {
    const outcome = await attemptFetch(url, json, timeoutSeconds);
    if (outcome instanceof Response) return outcome;
    if (attempt >= retries || outcome.waitSeconds > LONGEST_WAIT_SECONDS) throw new Error(outcome.reason);
    const waitSeconds = Math.max(outcome.waitSeconds, leastWaitSeconds, backoffSeconds * 2 ** attempt);
    warn?.(`${outcome.reason}; trying again in ${Math.ceil(waitSeconds)} s`);
    await sleep(1000 * waitSeconds);
  }
}

async function attemptFetch(url: string, json: unknown, timeoutSeconds: number): Promise<Response | Failure> {
  const headers = {"user-agent": `sunshift/${VERSION}`};
  try {
    const response = await fetch(url, {
      signal: AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000)),
      headers,
      ...(json !== undefined && {
        method: "POST",
        headers: {...headers, "content-type": "application/json"},
        body: JSON.stringify(json)
      })
    });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      if (size > MOST_BYTES) return {reason: `the answer is larger than ${MOST_BYTES / 1e6} MB`, waitSeconds: Infinity};
      chunks.push(chunk);
    }
    const whole = new Response(size > 0 ? Buffer.concat(chunks) : null, response);
    return whole.ok ? whole : await failureIn(whole);
  } catch (error) {
    return {reason: reasonOf(error, timeoutSeconds), waitSeconds: 0};
  }
}

async function failureIn(response: Response): Promise<Failure> {
  const {status, headers} = response;
  const reason = await refusalIn(response);
  const mayPass = status >= 500 || status === 408 || status === 429;
  // Open-Meteo names the limit that was passed.
  if (!mayPass || (status === 429 && /hourly|daily|monthly/i.test(reason))) return {reason, waitSeconds: Infinity};
  const asked = headers.get("retry-after") ?? "";
  const askedSeconds = /^\d+$/.test(asked) ? Number(asked) : Math.ceil((Date.parse(asked) - Date.now()) / 1000);
  if (askedSeconds > 0)
    return {reason: `${reason} (it asks for a wait of ${askedSeconds} s)`, waitSeconds: askedSeconds};
  return {reason, waitSeconds: status === 429 && Number.isNaN(askedSeconds) ? LIMIT_WAIT_SECONDS : 0};
}

function reasonOf(error: unknown, timeoutSeconds: number): string {
  if (error instanceof Error && error.name === "TimeoutError") return `no whole answer within ${timeoutSeconds} s`;
  return messageOf((error as Error).cause ?? error) || messageOf(error);
}

/**
 * Downloads a source into a folder and returns the file's path. The file appears only once it has arrived whole and
 * its reader has accepted it, so neither half a file nor an error page can pass for data.
 */
export async function download(source: Source, folder: string, options: DownloadOptions = {}): Promise<string> {
  const {title, download: request} = source;
  if (!request)
    throw new Error(`${title} has no direct download; get it from ${source.page} and save it as ${source.file}`);
  const warn = (message: string): void => options.warn?.(`${title}: ${message}`);
  let bytes: Uint8Array;
  try {
    const response = await fetchPatiently(request.url, {...options, warn}, request.json);
    bytes = new Uint8Array(await response.arrayBuffer());
    await readSource(source, bytes);
  } catch (error) {
    const reason = isInputError(error) ? `the answer is not the expected file (${error.message})` : messageOf(error);
    throw new Error(`could not download ${title} from ${request.url}: ${reason}`, {cause: error});
  }
  const path = join(folder, source.file);
  await writeAtomically(path, bytes);
  return path;
}
