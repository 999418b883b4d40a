import {html} from "npm:htl";
import {table} from "../tables.js";
import {SHORTCUTS} from "./sheet/keys.js";

const NAMES: Record<string, string> = {
  sunshift: "The library: scenarios, controllers, the plant and the indicators. Its runScenario runs in a worker.",
  "charts, Plot": "The charts of sunshift/plot, and Observable Plot itself.",
  "workers.sweep, .study, .run": "Run a sweep, a whole study or a function of yours in workers.",
  'readFile("meter.csv")': "The series in one of the notebook's files, as the library's reader finds them.",
  'FileAttachment("meter.csv")': "The same file as it is, with .csv(), .json(), .text() and .arrow().",
  studies: 'All four studies, as in studies.delft.rows("daily"). Each has tables, rows and parameters.',
  "tables, rows, parameters": "Those of this notebook's own study: Arrow tables, plain rows and the parameters.",
  kit: "This site's figures, controls, colours and formats. Its names, such as figure, also work alone.",
  "d3, ss, Arrow": "D3, simple-statistics and Apache Arrow.",
  "display, view, Inputs, html, tex, width": "As on any Observable Framework page."
};

/** What a notebook's cells can use, and its keys. */
export function notebookGuide(): HTMLElement {
  const names = table(Object.entries(NAMES), {
    Name: ([name]) => html`<code>${name}</code>`,
    "What it is": ([, what]) => what
  });
  const shortcuts = table(SHORTCUTS, {
    Keys: ({keys}) => html`<kbd>${keys.join(" or ").replaceAll("Arrow", "")}</kbd>`,
    "What they do": ({does}) => does
  });
  return html`<div class="notebook-guide">
    <details>
      <summary>What the cells can use</summary>
      ${names}
    </details>
    <details>
      <summary>Keys, as in Jupyter</summary>
      ${shortcuts}
    </details>
  </div>`;
}
