import * as Inputs from "npm:@observablehq/inputs";
import {html} from "npm:htl";
import {Runtime} from "observablehq:runtime";
import {messageOf} from "../../lib/validation/input-error.js";
import type {Archive} from "../archive.js";
import {button, fileButton, shareLink} from "../buttons.js";
import {save} from "../downloads.js";
import {readStored, store} from "../storage.js";
import {Cell} from "./cell.js";
import {fromFragment, fromJson, fromPage, toFragment, toJson, toPage} from "./formats.js";
import {scopeOf} from "./scope.js";

/** How long code must leave the page responsive to count as having ended. */
const SURVIVAL_MS = 300;

/**
 * Cells that the reader edits, kept in this browser. Cells from a link or a file are only shown until the reader lets
 * them run, and do not replace the kept ones until then.
 */
export function notebook(study: Archive, starters: readonly string[], invalidation?: Promise<unknown>): HTMLElement {
  const scope = scopeOf(study);
  const builtins = {...scope, Inputs, html, width: document.querySelector("main")!.clientWidth};
  const runtime = new Runtime(Object.fromEntries(Object.entries(builtins).map(([name, value]) => [name, () => value])));
  void invalidation?.then(() => runtime.dispose());
  const module = runtime.module();
  const [KEPT, EARLIER, RUNNING] = ["", " earlier", " running"].map((suffix) => `notebook ${study.study}${suffix}`);
  const [list, notice] = [html`<div></div>`, html`<div class="notice" role="status"></div>`];
  let cells: Cell[] = [];
  let mayRun = false;

  const codes = (): string[] => cells.map(({code}) => code);
  const tell = (...parts: (string | Node)[]): void => notice.replaceChildren(...parts);
  const keep = (): void => {
    if (mayRun && !store(KEPT, toJson(codes())))
      tell("This browser will not keep your edits. Download the notebook to save it.");
  };

  /** An endless loop would hang every later visit too, so a run leaves a mark until the page has outlived it. */
  function run(some: readonly Cell[]): void {
    if (!mayRun) return;
    store(RUNNING, "1");
    for (const cell of some) cell.run();
    requestAnimationFrame(() => setTimeout(() => store(RUNNING), SURVIVAL_MS));
  }

  function add(code: string, after?: Cell): Cell {
    const cell = new Cell(code, module, {onType: keep, onPause: (edited) => run([edited])}, (self) => [
      button("Add a cell below", () => (add("", self).focus(), keep())),
      button("Remove", () => {
        if (mayRun) store(EARLIER, toJson(codes()));
        cells = cells.filter((other) => other !== self);
        self.remove();
        if (cells.length === 0) add("");
        keep();
      })
    ]);
    cells.splice(after ? cells.indexOf(after) + 1 : cells.length, 0, cell);
    if (after) after.element.after(cell.element);
    else list.append(cell.element);
    return cell;
  }

  function show(shown: readonly string[], trusted: boolean): void {
    for (const cell of cells.splice(0)) cell.remove();
    mayRun = trusted;
    for (const code of shown.length > 0 ? shown : [""]) add(code);
    tell();
    run(cells);
  }

  /** Makes some cells the kept ones, and leaves those that they replace for Undo. */
  function adopt(adopted: readonly string[]): void {
    store(EARLIER, readStored(KEPT) ?? toJson(starters));
    history.replaceState(null, "", location.pathname);
    show(adopted, true);
    keep();
  }

  const stored = (name: string): readonly string[] => fromJson(readStored(name) ?? toJson(starters));

  function hold(held: readonly string[], reason: string, refusal: () => void): void {
    show(held, false);
    tell(
      `${reason} Read it first: it can do anything that this site can, and read the files that you gave to Your site. `,
      button("Run this code", () => adopt(codes())),
      button("Discard it", refusal)
    );
  }

  const holdForeign = (held: readonly string[], origin: string): void =>
    hold(
      held,
      `This code came from ${origin} and has not run.`,
      () => (history.replaceState(null, "", location.pathname), showKept())
    );

  function showKept(): void {
    if (!readStored(RUNNING)) return show(stored(KEPT), true);
    show(stored(KEPT), false);
    tell(
      "The last run of this notebook did not end, so it has not been started. ",
      button("Run this code", () => adopt(codes()))
    );
  }

  function attempt(what: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (cells.length === 0) show(starters, false);
      notice.prepend(html`<p>${what} cannot be opened: ${messageOf(error)}.</p>`);
    }
  }

  const openLink = (): void =>
    attempt("The link", () => {
      const linked = fromFragment(location.hash.slice(1));
      if (linked && toJson(linked) !== readStored(KEPT)) holdForeign(linked, "a link");
    });
  attempt("The kept notebook", showKept);
  openLink();
  addEventListener("hashchange", openLink);

  return html`<div class="notebook">
    <div class="actions">
      ${button("Download as a page", () => save(`my-${study.study}-notebook.md`, toPage(codes(), study.study!, Object.keys(scope)), "text/markdown"))}
      ${fileButton("Open a downloaded page", ([file]) => file?.text().then((text) => attempt(file.name, () => holdForeign(fromPage(text), "a file"))))}
      ${button("Copy a link", (element) => shareLink(new URL(`#${toFragment(codes())}`, location.href).href, element))}
      ${button("Reset", () => adopt(starters))}
      ${button("Undo reset or removal", () => attempt("The earlier notebook", () => readStored(EARLIER) && adopt(stored(EARLIER))))}
    </div>
    ${notice}${list}
  </div>`;
}
