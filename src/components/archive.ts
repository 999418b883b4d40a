import {tableFromIPC, type Table} from "apache-arrow";
import {strFromU8, unzipSync} from "fflate";
import {html} from "npm:htl";
import type {NamedInput, Size} from "../lib/analysis/study.js";
import {rowsFromArrow, seriesFromArrow} from "../lib/series/arrow.js";
import type {Series} from "../lib/series/series.js";
import type {Row} from "../lib/series/table.js";
import {memoised} from "../lib/series/vectors.js";

/** What a figure was computed from. It goes into every download. */
export interface Origin {
  readonly sunshift: string;
  readonly study?: string;
  readonly size?: Size;
  readonly parameters: {readonly seed?: number};
  readonly inputs: readonly NamedInput[];
}

/** A loader's output: Arrow files by name. */
export interface Archive<Parameters = object> extends Origin {
  readonly parameters: Parameters & Origin["parameters"];
  readonly names: readonly string[];
  table: (name: string) => Row[];
  arrow: (name: string) => Table;
  /** The series of one file, by their names. */
  series: (name: string) => Record<string, Series>;
}

export async function openArchive<Parameters>(zip: Promise<ArrayBuffer>): Promise<Archive<Parameters>> {
  const {"about.json": about, ...files} = unzipSync(new Uint8Array(await zip));
  // Arrow wants its buffers aligned, which a fresh copy is.
  const bytesOf = (name: string): Uint8Array => files[`${name}.arrow`].slice();
  return {
    ...(JSON.parse(strFromU8(about)) as Origin & {parameters: Parameters}),
    names: Object.keys(files).map((name) => name.replace(/\.arrow$/, "")),
    table: memoised((name: string) => rowsFromArrow(bytesOf(name))),
    arrow: (name) => tableFromIPC(bytesOf(name)),
    series: memoised((name: string) =>
      Object.fromEntries(seriesFromArrow(bytesOf(name)).map((series) => [series.name, series]))
    )
  };
}

/** Which inputs were measured and which modelled, in a sentence or two. */
export function describeInputs({inputs}: Pick<Origin, "inputs">): string {
  return (["measured", "modelled"] as const)
    .flatMap((kind) => {
      const names = new Set(inputs.filter((input) => input.kind === kind).map(({name}) => name));
      return names.size > 0 ? `M${kind.slice(1)}: ${[...names].join(", ")}.` : [];
    })
    .join(" ");
}

/** The note at the top of a page that says what its numbers rest on. */
export function provenance(origin: Origin): HTMLElement {
  const sizes = {
    quick: html`<strong>Quick run,</strong> with fewer draws or weeks than a full one; do not cite these figures. `,
    full: html`<strong>Full run.</strong> `
  };
  return html`<p class="provenance">${origin.size && sizes[origin.size]}${describeInputs(origin)}</p>`;
}

/** The rows whose fields have the given values. A list stands for any of its values. */
export function where<Item extends Row>(rows: readonly Item[], wanted: Record<string, unknown>): Item[] {
  const tests = Object.entries(wanted).map(([field, value]) => ({field, values: [value].flat()}));
  return rows.filter((row) => tests.every(({field, values}) => values.includes(row[field])));
}

/** The first such row. It is an error if there is none, so that a page never shows a figure from nowhere. */
export function pick<Item extends Row>(rows: readonly Item[], wanted: Record<string, unknown>): Item {
  const [row] = where(rows, wanted);
  if (!row) throw new Error(`no row has ${JSON.stringify(wanted)}`);
  return row;
}
