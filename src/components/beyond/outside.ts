// The comparisons with outside data, as `loaders/outside` made or archived them.
import {html} from "npm:htl";
import type {Row} from "../../lib/series/table.js";
import {FileAttachment} from "observablehq:stdlib";
import type {Origin} from "../archive.js";
import {colourOf, type Key} from "../palette.js";

export interface Comparison extends Origin {
  /** The day of the run, if it comes from the archive. */
  readonly archived?: string;
  readonly rows: Row[];
  /** Where the figures come from, in a sentence or two. */
  readonly source: string;
}

/** The three ways to steer, with the colours of their controllers. */
export const WAYS: Record<"rule" | "past" | "perfect", Key> = {
  rule: {label: "Simple rule", colour: colourOf("solar-charge")},
  past: {label: "From the past", colour: colourOf("predictive")},
  perfect: {label: "Perfect foresight", colour: colourOf("min-cost")}
};

const CREDITS: Record<string, string> = {
  pvprog: "Load and solar power from HTW Berlin's PVprog; the prices are ours.",
  evcc: "Test cases and schedules from evcc's optimizer.",
  pvgis: "Light, weather and yield from PVGIS, by the European Commission's Joint Research Centre.",
  homes: "Measured load and solar power. Market prices from ENTSO-E; the other prices and the battery are ours.",
  sydney: "Measured load and solar power from Ausgrid. Market prices from ENTSO-E.",
  solarhome: "Measured load and solar power from Ausgrid; the set-up is Pierre Haessig's."
};

export async function openOutside(): Promise<Record<string, Comparison>> {
  const all = (await FileAttachment("../../data/outside.json").json()) as Record<
    string,
    Pick<Comparison, "sunshift" | "archived" | "rows">
  >;
  return Object.fromEntries(
    Object.entries(all).map(([name, one]) => {
      const run = one.archived ? `Archived run of Sunshift ${one.sunshift}, ${one.archived}.` : "Computed by Sunshift.";
      const inputs = [{name: CREDITS[name], kind: "measured" as const, source: CREDITS[name]}];
      return [name, {...one, parameters: {}, inputs, source: `${run} ${CREDITS[name]}`}];
    })
  );
}

/** The note that says whether some comparisons were run for this build of the site, or come from the archive. */
export function archiveNote(...comparisons: Comparison[]): HTMLElement {
  const archived = comparisons.filter((one) => one.archived);
  const which = archived.length === comparisons.length ? "These are" : "Some of these are";
  return archived.length === 0
    ? html`<p class="provenance"><strong>Computed for this site,</strong> from the publishers' files.</p>`
    : html`<p class="provenance">
        <strong>${which} archived results,</strong> from ${archived[0].archived}. The data belongs to others, and was
        not present when this site was built.
      </p>`;
}
