import {html, svg} from "npm:htl";
import {rowsToArrow} from "../lib/series/arrow.js";
import {toCsv, type Row} from "../lib/series/table.js";
import type {Origin} from "./archive.js";
import type {Key} from "./palette.js";

export function save(name: string, content: string | Uint8Array, type = "application/octet-stream"): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], {type}));
  html<HTMLAnchorElement>`<a href=${href} download=${name}></a>`.click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** What identifies a download: the version, the seed, each input with its checksum, and the link to the view. */
export function stampOf(
  {sunshift, size, parameters, inputs}: Origin,
  figure: string,
  link: string
): Record<string, string> {
  const described = inputs.map(({name, kind, sha256}) => `${name}: ${kind}${sha256 ? `, sha256 ${sha256}` : ""}`);
  return {
    sunshift,
    figure,
    size: size ?? "live",
    seed: String(parameters.seed ?? "none"),
    inputs: described.join("; "),
    link
  };
}

/** The stamp stands in extra columns of the first row, so that the file stays a plain table. */
export function stampedCsv(rows: readonly Row[], stamp: Record<string, string>): string {
  const columns = Object.fromEntries(Object.entries(stamp).map(([name, value]) => [`stamp.${name}`, value]));
  return toCsv([{...rows[0], ...columns}, ...rows.slice(1)]);
}

export const stampedArrow = rowsToArrow;

export interface Drawing {
  readonly heading: string;
  readonly notes: string[];
  readonly legend: readonly Key[];
  readonly body: HTMLElement;
  readonly stamp: Record<string, string>;
}

/** A figure as one self-contained SVG, in the colours that the reader sees. */
export function standaloneSvg({heading, notes, legend, body, stamp}: Drawing): string {
  const MARGIN = 16;
  const width = body.clientWidth;
  const parts: SVGElement[] = [];
  let y = MARGIN;
  const write = (text: string, size: number, weight = 400): void => {
    const perLine = Math.floor(width / (0.56 * size));
    for (const line of text.match(new RegExp(`\\S.{0,${perLine}}(?=\\s|$)|\\S{1,${perLine}}`, "g")) ?? []) {
      parts.push(svg`<text y=${(y += 1.35 * size)} font-size=${size} font-weight=${weight}>${line}</text>`);
    }
  };

  write(heading, 16, 600);
  write(notes[0], 12);
  let x = Infinity;
  for (const {label, colour} of legend) {
    const length = 28 + 7 * label.length;
    if (x + length > width) [x, y] = [0, y + 20];
    parts.push(
      svg`<g transform="translate(${x},${y})"><rect y="-10" width="11" height="11" fill=${colour} /><text x="16" font-size="12">${label}</text></g>`
    );
    x += length;
  }
  y += 12;
  const frame = body.getBoundingClientRect();
  for (const chart of body.querySelectorAll("svg")) {
    const {left, top, width, height} = chart.getBoundingClientRect();
    const copy = chart.cloneNode(true) as SVGElement;
    const place = {x: left - frame.left, y: y + top - frame.top, width, height, overflow: "visible"};
    for (const [name, value] of Object.entries(place)) copy.setAttribute(name, String(value));
    parts.push(copy);
  }
  y += frame.height + 4;
  for (const note of [...notes.slice(1), `Sunshift ${stamp.sunshift}, seed ${stamp.seed}.`]) write(note, 11);

  const style = getComputedStyle(body);
  const [outerWidth, outerHeight] = [width + 2 * MARGIN, Math.ceil(y + MARGIN)];
  const picture = svg`<svg width=${outerWidth} height=${outerHeight} viewBox="0 0 ${outerWidth} ${outerHeight}" font-family="Inter, Helvetica, Arial, sans-serif" color=${style.color} fill="currentColor">
    <metadata>${JSON.stringify(stamp)}</metadata>
    <rect width="100%" height="100%" fill="var(--theme-background)" />
    <g transform="translate(${MARGIN},0)">${parts}</g>
  </svg>`;
  return new XMLSerializer()
    .serializeToString(picture)
    .replace(
      /var\((--[\w-]+)\)/g,
      (whole, name: string) => style.getPropertyValue(name).replaceAll('"', "'").trim() || whole
    );
}
