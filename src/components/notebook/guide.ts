import {html} from "npm:htl";
import type {Archive} from "../archive.js";
import {table} from "../tables.js";

/** What a notebook's cells can use. */
export function scopeGuide({names}: Archive): HTMLElement {
  const entries: Record<string, string> = {
    "tables.claims": `The study's Arrow tables: ${names.join(", ")}.`,
    'rows("claims")': "One of them as plain objects.",
    parameters: "The parameter table that they were computed from.",
    sunshift: "The library: scenarios, controllers, the plant and the indicators.",
    "Plot, d3, ss": "Observable Plot, D3 and simple-statistics.",
    kit: "This site's own charts, colours and formats.",
    "display, view, Inputs, html, width": "As on any Observable Framework page."
  };
  return table(Object.entries(entries), {
    Name: ([name]) => html`<code>${name}</code>`,
    "What it is": ([, what]) => what
  });
}
