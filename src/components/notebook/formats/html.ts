// A notebook as one page to read, with the outputs that it shows now. The page runs no code and fetches nothing.
import {html} from "npm:htl";
import type {Notebook} from "../document.js";
import type {Snapshot} from "../messages.js";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; form-action 'none'";

export function toHtml({name, cells}: Notebook, snapshots: (Snapshot | undefined)[], css: string): string {
  const page = document.implementation.createHTMLDocument(name);
  page.documentElement.lang = "en-GB";
  page.head.prepend(
    html`<meta charset="utf-8" />`,
    html`<meta http-equiv="Content-Security-Policy" content=${POLICY} />`,
    html`<meta name="viewport" content="width=device-width, initial-scale=1" />`
  );
  page.head.append(Object.assign(page.createElement("style"), {textContent: css}));
  page.body.append(html`<main id="observablehq-main" class="saved-notebook"></main>`);
  const main = page.querySelector("main")!;
  cells.forEach(({kind, source, folded}, index) => {
    const code = html`<pre><code>${source}</code></pre>`;
    const snapshot = snapshots[index];
    if (kind !== "md" || !snapshot)
      main.append(
        html`<details open=${!folded || !snapshot}>
          <summary>Code</summary>
          ${code}
        </details>`
      );
    if (snapshot) main.append(inertOutput(page, snapshot.html));
  });
  return `<!doctype html>\n${page.documentElement.outerHTML}\n`;
}

/** The markup comes from the cells' code. It is parsed in a document that has no window, so nothing in it loads. */
function inertOutput(page: Document, markup: string): HTMLElement {
  const output = Object.assign(page.createElement("div"), {className: "cell-output", innerHTML: markup});
  for (const element of output.querySelectorAll("script, meta, base, link, iframe, object, embed, button"))
    element.remove();
  return output;
}
