import * as Plot from "@observablehq/plot";
import {html} from "npm:htl";
import {type JudgedClaim} from "../../lib/analysis/claims.js";
import {formatFigure} from "../../lib/analysis/figures.js";
import type {Driver} from "../../lib/profiles/drivers.js";
import {rowId} from "../../lib/studies/cologne/claims.js";
import {ROWS} from "../../lib/studies/cologne/published.js";
import {STATISTICS} from "../../lib/studies/cologne/tables.js";
import {NARROW} from "../figure.js";
import {decimal} from "../format.js";
import type {Key} from "../palette.js";
import {table} from "../tables.js";

export const OUTING_KEYS: Key[] = [
  {label: "Work or education", colour: "var(--car-1)"},
  {label: "Other outings", colour: "var(--car-2)"}
];

export function describeDriver({age, gender, status}: Driver): string {
  return `${gender === "male" ? "Man" : "Woman"}, ${age}, ${status}`;
}

/** When each driver's car is away from home, over the week. */
export function timelines(drivers: readonly (Driver & {number: number})[], width: number): Plot.PlotOptions {
  const name = (driver: (typeof drivers)[number]): string =>
    width < NARROW ? `${driver.number}` : `${driver.number}. ${describeDriver(driver)}`;
  const outings = drivers.flatMap((driver) => driver.week.map((outing) => ({...outing, name: name(driver)})));
  type Shown = (typeof outings)[number];
  return {
    height: 50 + 22 * drivers.length,
    marginLeft: width < NARROW ? 34 : 200,
    marginTop: 6,
    x: {
      domain: [0, 7],
      ticks: [0, 1, 2, 3, 4, 5, 6].map((day) => day + 0.5),
      tickFormat: (day: number) => "Mon Tue Wed Thu Fri Sat Sun".split(" ")[day - 0.5],
      tickSize: 0,
      label: null
    },
    y: {domain: drivers.map(name), label: null, tickSize: 0},
    marks: [
      Plot.gridX([0, 1, 2, 3, 4, 5, 6, 7], {strokeOpacity: 0.2}),
      Plot.barX(outings, {
        x1: ({from}: Shown) => from / 96,
        x2: ({to}: Shown) => Math.min(7, to / 96),
        y: "name",
        fill: ({purpose}: Shown) => OUTING_KEYS[purpose === "work" || purpose === "education" ? 0 : 1].colour,
        title: ({purpose, km, from, to}: Shown) => `${purpose}: ${decimal(km)} km, ${(to - from) / 4} h`,
        tip: true
      })
    ]
  };
}

/** The paper's tables, each cell with our figure over the published one, and under each row the evidence. */
export function tableClaims(claims: readonly JudgedClaim[], source: string): HTMLElement {
  const rows = ROWS.filter(([name]) => `Table ${name}` === source).map((row) =>
    STATISTICS.map((statistic) => claims.find(({id}) => id === `${rowId(row)}-${statistic}`)!)
  );
  const cell = ({computed, published, unit, verdict, reason}: JudgedClaim): HTMLElement =>
    html`<span title=${reason} style="white-space: nowrap"
      ><span class="verdict ${verdict}">${verdict === "reproduced" ? "✓" : "≠"} ${formatFigure(computed!, unit)}</span
      ><br /><small>paper ${formatFigure(published, unit)}</small></span
    >`;
  // Rows that share a first sentence of evidence give it once.
  const evidence = rows.map((row) => row[5].reason.replace(/^.*?(tolerance|higher|lower)\. /, "").split(/(?<=\.) /));
  const fresh = (index: number): string =>
    evidence[index]
      .filter((sentence, at) => at > 0 || evidence[index].length === 1 || sentence !== evidence[index - 1]?.[0])
      .join(" ");
  const subject = ([{statement}]: JudgedClaim[]): string => statement.replace(/: \w+$/, "");
  const headings = ["Lowest", "5%", "Median", "95%", "Highest", "Mean", "Standard deviation"];
  return html`<div>
    ${table(rows, {[source]: subject, ...Object.fromEntries(headings.map((heading, index) => [heading, (row: JudgedClaim[]) => cell(row[index])]))})}
    <ul class="provenance" style="padding-left: 1.8rem">
      ${rows.map((row, index) => html`<li><strong>${subject(row)}.</strong> ${fresh(index)}</li>`)}
    </ul>
  </div>`;
}
