import katex from "katex";
import MarkdownIt from "markdown-it";
import {html} from "npm:htl";
import {memoised} from "../../../lib/series/vectors.js";
import {piecesOf, type Piece} from "../code/prose.js";
import {asset} from "./assets.js";

const markdown = new MarkdownIt({html: true, linkify: true, typographer: true});

/** Holds a piece's place while the text around it is rendered. These characters are for private use. */
const placeOf = (index: number): string => `\uE000${index}\uE001`;
const PLACES = /\uE000(\d+)\uE001/;

/** The formulas' fonts are large, so they come with the first formula. */
export const addTexStyle = memoised(async (name: "tex.css") => {
  document.head.append(
    html`<style>
      ${new TextDecoder().decode(await asset(name))}
    </style>`
  );
});

export interface Prose {
  readonly element: HTMLElement;
  /** Each live value, and the element that is to show it. */
  readonly values: {piece: Piece; holder: HTMLElement}[];
}

/** Values are put in after the rendering, so text from a file can never become markup. */
export function renderProse(source: string): Prose {
  const pieces = piecesOf(source);
  const element = html`<div class="prose"></div>`;
  const text = pieces.map(({type, raw}, index) => (type === "text" ? raw : placeOf(index))).join("");
  element.innerHTML = markdown.render(text);

  const holders = pieces.map(holderOf);
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  for (const node of texts)
    node.replaceWith(...node.data.split(PLACES).map((part, index) => (index % 2 ? holders[Number(part)] : part)));

  const values = pieces.map((piece, index) => ({piece, holder: holders[index]}));
  return {element, values: values.filter(({piece}) => piece.type === "value")};
}

function holderOf({type, content}: Piece): HTMLElement {
  const holder = html`<span></span>`;
  if (type === "tex" || type === "display-tex") {
    void addTexStyle("tex.css");
    katex.render(content, holder, {displayMode: type === "display-tex", throwOnError: false});
  }
  return holder;
}

/** A live value as it stands in a sentence. */
export function inlineParts(value: unknown): (Node | string)[] {
  if (value === null || value === undefined) return [];
  if (value instanceof Node || typeof value === "string") return [value];
  if (Array.isArray(value)) return value.flatMap(inlineParts);
  return [(value as {toString(): string}).toString()];
}
