import {html} from "npm:htl";
import {elementMaker} from "../lib/plot/elements.js";
import {serialise} from "../lib/plot/serialise.js";
import {legendBlock, pictureBlock, sheetOf, textBlock} from "../lib/plot/sheet.js";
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
export function standaloneSvg({heading, notes: [units, ...sources], legend, body, stamp}: Drawing): string {
  const make = elementMaker(document);
  const frame = body.getBoundingClientRect();
  const width = Math.round(frame.width);
  const pictures = [...body.querySelectorAll("svg:not(svg svg)")].flatMap((picture) => {
    const {left, top, width, height} = picture.getBoundingClientRect();
    const copy = picture.cloneNode(true) as SVGElement;
    const place = {x: left - frame.left, y: top - frame.top, width, height};
    for (const [name, value] of Object.entries(place)) copy.setAttribute(name, String(value));
    copy.style.removeProperty("font-family");
    return pictureBlock(copy).elements;
  });
  const footnotes = [...sources, `Sunshift ${stamp.sunshift}, seed ${stamp.seed}.`];
  const blocks = [
    textBlock(make, heading, width, 16, 600),
    textBlock(make, units, width, 12),
    legendBlock(make, legend, width),
    {elements: pictures, height: frame.height + 8},
    ...footnotes.map((note) => textBlock(make, note, width, 11))
  ];
  const sheet = sheetOf(make, blocks, width, 16);
  sheet.prepend(make("metadata", {}, JSON.stringify(stamp)));
  return serialise(sheet, matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
}

/** Pixels in a PNG for each on the screen, which is enough for print. */
const PNG_SCALE = 3;

/** A self-contained SVG as the bytes of a PNG. */
export async function pngOf(svg: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.naturalWidth, PNG_SCALE * image.naturalHeight);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await canvas.convertToBlob({type: "image/png"});
  return new Uint8Array(await png.arrayBuffer());
}
