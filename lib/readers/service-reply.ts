// What the clients of public data services share.
import {z} from "zod";
import {HOUR_MS, isoTime} from "../series/grid.js";
import {counted} from "./reading.js";

export interface ServiceOptions {
  /** The address that the service's paths follow, such as that of a mirror. By default, the publisher's own. */
  readonly baseUrl?: string;
  /** Makes a request. By default, the platform's `fetch`; give another to add retries or a time limit. */
  readonly fetch?: (url: string) => Promise<Response>;
}

/** A CSV file that a scenario reads as it is. */
export interface FetchedFile {
  readonly bytes: Uint8Array;
  /** Whom to name, and under which terms. It also stands in the file's first line. */
  readonly credit: string;
  /** What is missing from the period that was asked for. */
  readonly warnings: string[];
}

const errorSchema = z.union([
  z.object({reason: z.string()}).transform(({reason}) => reason),
  z.object({detail: z.string()}).transform(({detail}) => detail),
  z
    .object({detail: z.array(z.object({msg: z.string()}))})
    .transform(({detail}) => detail.map(({msg}) => msg).join("; "))
]);

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A refusal's status, with the reason that the service gives in JSON or in a line of plain text. */
export async function refusalIn(response: Response): Promise<string> {
  const text = (await response.text()).trim();
  const reason = errorSchema.safeParse(parsed(text)).data ?? (/^[^<{\n]*$/.test(text) ? text : "");
  const status = `the server answered ${response.status} ${response.statusText}`.trim();
  return reason ? `${status}: ${reason.slice(0, 200)}` : status;
}

/** Asks a service for a JSON document of a known form. */
export async function askFor<Schema extends z.ZodType>(
  schema: Schema,
  path: string,
  {baseUrl, fetch = globalThis.fetch}: ServiceOptions & {baseUrl: string}
): Promise<z.output<Schema>> {
  const response = await fetch(baseUrl.replace(/\/+$/, "") + path);
  if (!response.ok) throw new Error(await refusalIn(response));
  const text = await response.text();
  if (text.trim() === "") throw new Error("the answer is empty");
  const reply = schema.safeParse(parsed(text));
  if (!reply.success) throw new Error("the answer is not in the form that the service documents");
  return reply.data;
}

/** The start of a step in UTC, and its values. */
export type TimedRow = readonly [startMs: number, ...values: (number | null)[]];

/**
 * Rows in order of time as a file, without the empty ones at either end. It is refused if none is left, and warns if
 * they do not fill the period.
 */
export function fileOf(
  all: readonly TimedRow[],
  {headings, credit, fromMs, toMs}: {headings: string[]; credit: string; fromMs: number; toMs: number}
): FetchedFile {
  const isWhole = (row: TimedRow): boolean => !row.includes(null);
  const rows = all.slice(all.findIndex(isWhole), all.findLastIndex(isWhole) + 1);
  if (rows.length < 2) throw new Error("the service has no values for that period");

  const [firstMs] = rows[0];
  const [[beforeMs], [lastMs]] = rows.slice(-2);
  const endMs = lastMs + Math.min(HOUR_MS, lastMs - beforeMs);
  const gaps = rows.filter((row, index) => !isWhole(row) || (index > 0 && row[0] - rows[index - 1][0] > HOUR_MS));
  const warnings = [];
  if (firstMs > fromMs || endMs < toMs)
    warnings.push(`the service has values only from ${isoTime(firstMs)} to ${isoTime(endMs)}`);
  if (gaps.length > 0)
    warnings.push(
      `values are missing in ${counted(gaps.length, "place")}, first near ${isoTime(gaps[0][0])}; set "gaps" to "fill" in a scenario`
    );

  // The credit may hold a service's own words, which must stay one cell of plain text.
  const title = credit.replace(/[\s\p{Cc}",;|]+/gu, " ");
  const lines = rows.map(([startMs, ...values]) => [isoTime(startMs), ...values].join());
  const text = [`# ${title}`, ["start", ...headings].join(), ...lines, ""].join("\n");
  return {bytes: new TextEncoder().encode(text), credit, warnings};
}
