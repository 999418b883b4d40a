import type * as Plot from "@observablehq/plot";
import {html} from "npm:htl";
import {drawPanel} from "../lib/plot/panel.js";
import type {Row} from "../lib/series/table.js";
import {describeInputs, type Origin} from "./archive.js";
import {button, shareLink} from "./buttons.js";
import {figurePrefix} from "./contents.js";
import {dataTable} from "./data-table.js";
import {pngOf, save, stampedArrow, stampedCsv, stampOf, standaloneSvg} from "./downloads.js";
import {unbroken} from "./format.js";
import {linkedAnchor, linkToNotebook, linkToView} from "./link.js";
import {keyOf, type Key} from "./palette.js";

export {NARROW} from "../lib/plot/chart.js";
export {describePicture} from "../lib/plot/panel.js";

/** Plot options, a ready element, or several of these one under another. */
export type Chart = Plot.PlotOptions | Element | Chart[];

export interface FigureOptions {
  /** The anchor, and the name of its downloads. Links depend on it, so it never changes. */
  readonly id: string;
  /** What to take away from the figure. */
  readonly title: string;
  /** What is shown, and in which units. */
  readonly units: string;
  readonly origin: Origin;
  /** Said in place of the origin's inputs, as for figures taken from a paper. */
  readonly source?: string;
  /** The data to download. */
  readonly rows: readonly Row[] | (() => readonly Row[]);
  readonly legend?: readonly (string | Key)[];
  readonly chart: Chart | ((width: number) => Chart);
}

/** A numbered figure with its title, source, downloads, code and a link that restores the view. */
export function figure(options: FigureOptions): HTMLElement {
  const {id, title, units, origin, chart} = options;
  const legend = (options.legend ?? []).map(keyOf);
  const source = options.source ?? `Computed by Sunshift. ${describeInputs(origin)}`;
  const body = html`<div class="figure-body"></div>`;
  const element = html`<figure class="figure" id=${id}>
    <figcaption>
      <a class="figure-number" href="#${id}">Figure</a>
      <strong>${unbroken(title)}</strong><span class="units">${units}</span>
    </figcaption>
    ${legendOf(legend)} ${body}
    <footer><span>${source}</span></footer>
  </figure>`;
  element.querySelector("footer")!.append(actions(element, body, {...options, legend, source}));

  let drawnWidth = 0;
  const draw = (width: number): void => {
    if (width === 0 || width === drawnWidth) return;
    drawnWidth = width;
    body.replaceChildren(...render(typeof chart === "function" ? chart(width) : chart, width, title));
  };
  // Drawing at once, rather than when the element has a size, keeps the page from jumping as a slider moves.
  draw(document.querySelector("main")!.clientWidth);
  const observer = new ResizeObserver(() =>
    body.isConnected ? requestAnimationFrame(() => draw(body.clientWidth)) : observer.disconnect()
  );
  observer.observe(body);
  requestAnimationFrame(arrange);
  return element;
}

export function swatch(colour: string): HTMLElement {
  return html`<span class="swatch" style=${{background: colour}}></span>`;
}

export function legendOf(keys: readonly (string | Key)[]): HTMLElement {
  return html`<div class="legend">
    ${keys.map(keyOf).map(({label, colour}) => html`<span>${swatch(colour)}${label}</span>`)}
  </div>`;
}

function render(chart: Chart, width: number, title: string): Element[] {
  if (Array.isArray(chart)) return chart.flatMap((part) => render(part, width, title));
  return [chart instanceof Element ? chart : drawPanel(chart, {width, document, label: title})];
}

function actions(
  element: HTMLElement,
  body: HTMLElement,
  options: FigureOptions & {legend: Key[]; source: string}
): HTMLElement {
  const {id, title, units, source, legend, origin} = options;
  const number = (): string => element.querySelector(".figure-number")!.textContent;
  const stamp = (): Record<string, string> => stampOf(origin, number(), linkToView(id));
  const rows = (): readonly Row[] => (typeof options.rows === "function" ? options.rows() : options.rows);
  const name = `sunshift-${origin.study ? `${origin.study}-` : ""}${id}`;
  const picture = (): string =>
    standaloneSvg({heading: `${number()}. ${title}`, notes: [units, source], legend, body, stamp: stamp()});
  const table = (): HTMLElement => dataTable(rows(), {label: title, name, csv: (shown) => stampedCsv(shown, stamp())});
  const handlers: Record<string, (element: HTMLElement) => unknown> = {
    PNG: async () => save(`${name}.png`, await pngOf(picture()), "image/png"),
    SVG: () => save(`${name}.svg`, picture(), "image/svg+xml"),
    CSV: () => save(`${name}.csv`, stampedCsv(rows(), stamp()), "text/csv"),
    Arrow: () => save(`${name}.arrow`, stampedArrow(rows(), stamp()))
  };
  const onPage: typeof handlers = {
    Link: (element) => shareLink(linkToView(id), element),
    Code: (toggle) =>
      (toggle.ariaExpanded = String(element.closest(".observablehq--block")?.classList.toggle("show-code"))),
    "Open in the notebook": () => location.assign(linkToNotebook(id))
  };
  const buttons = (all: typeof handlers): HTMLElement[] =>
    Object.entries(all).map(([label, handle]) => button(label, handle));
  // A notebook hides the buttons that need a page of the site.
  const pageButtons = buttons(onPage);
  for (const one of pageButtons) one.toggleAttribute("data-on-page");
  return html`<span>${tableToggle(element, table)}${buttons(handlers)}${pageButtons}</span>`;
}

/** The ids of the figures whose table is open. A figure is made anew when a control moves, and keeps its table. */
const withTable = new Set<string>();

function tableToggle(figure: HTMLElement, makeTable: () => HTMLElement): HTMLElement {
  const toggle = button("Table", () => {
    if (!withTable.delete(figure.id)) withTable.add(figure.id);
    update();
  });
  const update = (): void => {
    toggle.ariaExpanded = String(withTable.has(figure.id));
    if (withTable.has(figure.id)) figure.append(makeTable());
    else figure.querySelector(".data-table")?.remove();
  };
  update();
  return toggle;
}

let readerHasMoved = false;
for (const type of ["wheel", "pointerdown", "keydown"])
  addEventListener(type, () => (readerHasMoved = true), {once: true});

/** Figures arrive in any order, after the browser has looked for the anchor. So each arrival numbers them and looks again. */
function arrange(): void {
  const prefix = figurePrefix(location.pathname);
  document
    .querySelectorAll(".figure-number")
    .forEach((label, index) => (label.textContent = `Figure ${prefix}${index + 1}`));
  if (!readerHasMoved) document.getElementById(linkedAnchor())?.scrollIntoView();
}
