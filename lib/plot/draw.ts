import {z} from "zod";
import {checkOptions} from "../validation/check.js";
import {refuse} from "../validation/columns.js";
import {InputError} from "../validation/input-error.js";
import {DEFAULT_WIDTH, type Chart} from "./chart.js";
import {BACKGROUND, declarationsOf, FOREGROUND, type Theme} from "./colours.js";
import {elementMaker} from "./elements.js";
import {uniqueKeys, type Key} from "./keys.js";
import {drawPanel, type PanelOptions} from "./panel.js";
import {serialise} from "./serialise.js";
import {FONT_FAMILY, legendBlock, pictureBlock, sheetOf, textBlock, type Block} from "./sheet.js";

/** The options of {@link plot} and {@link toSvg}. */
export interface DrawOptions {
  /** In pixels, and at least 220. Default: the first chart's `width`, or else 640. */
  width?: number;
  /** Colours for a light or a dark background, or `auto` to follow the page. Default: `auto`; for `toSvg`, `light`. */
  theme?: Theme | "auto";
  /** What the charts show, for readers who cannot see them. Default: the first chart's `title`, or else `Chart`. */
  label?: string;
  /** Whether to draw the charts' legend above them. Default: true. */
  legend?: boolean;
  /** Where the elements are made. Default: the page in a browser, and a new document in Node. */
  document?: Document;
}

/** In pixels. A container that is hidden or being laid out has less, and the picture then shrinks to fit it. */
const LEAST_WIDTH = 220;

const optionsSchema = z.strictObject({
  width: z.number().min(0).optional(),
  theme: z.enum(["light", "dark", "auto"]).optional(),
  label: z.string().optional(),
  legend: z.boolean().default(true),
  document: z.custom<Document>((value) => typeof value === "object", "a DOM document").optional()
});

interface Drawing extends PanelOptions {
  readonly charts: readonly Chart[];
  readonly keys: readonly Key[];
  readonly theme: DrawOptions["theme"];
}

function drawingOf(given: Chart | readonly Chart[], options: DrawOptions, caller: string): Drawing {
  const {width, theme, label, legend, document: owner} = checkOptions(optionsSchema, options, caller);
  const charts = [given].flat();
  if (charts.length === 0 || !charts.every((chart) => Array.isArray(chart?.marks)))
    refuse(`${caller}: chart`, given, "options for Plot with a list of marks, as powerChart gives, or a list of those");
  const page = owner ?? (globalThis as {document?: Document}).document;
  if (!page) throw new InputError(`${caller}: there is no page to draw in here; give the option document`);
  const {title} = charts[0];
  return {
    charts,
    keys: legend ? uniqueKeys(charts.flatMap(({keys = []}) => keys)) : [],
    theme,
    width: Math.max(LEAST_WIDTH, width ?? charts[0].width ?? DEFAULT_WIDTH),
    label: label ?? (typeof title === "string" ? title : "Chart"),
    document: page
  };
}

/** Draws a chart, or several one under another, as a `<figure>` with one legend. Values show under the pointer. */
export function plot(chart: Chart | readonly Chart[], options: DrawOptions = {}): HTMLElement {
  const drawing = drawingOf(chart, options, "plot");
  const {charts, keys, width, theme = "auto"} = drawing;
  const figure = drawing.document.createElement("figure");
  const colours = theme === "auto" ? "" : `${declarationsOf(theme)} color: ${FOREGROUND}; background: ${BACKGROUND};`;
  figure.setAttribute("style", `margin: 0; max-width: ${width}px; font-family: ${FONT_FAMILY}; ${colours}`);
  if (keys.length > 0) {
    const make = elementMaker(drawing.document);
    const {elements, height} = legendBlock(make, keys, width);
    const look = {fill: "currentColor", style: "display: block; max-width: 100%; height: auto"};
    figure.append(make("svg", {width, height, viewBox: `0 0 ${width} ${height}`, ...look}, ...elements));
  }
  figure.append(...charts.map((panel) => drawPanel(panel, drawing)));
  return figure;
}

/** Draws a chart, or several one under another, as the text of one SVG file that needs no style sheet or script. */
export function toSvg(chart: Chart | readonly Chart[], options: DrawOptions = {}): string {
  const drawing = drawingOf(chart, options, "toSvg");
  const {charts, keys, width, label, theme = "light"} = drawing;
  const make = elementMaker(drawing.document);
  const words = (text: unknown, size: number, weight?: number): Block =>
    textBlock(make, typeof text === "string" ? text : "", width, size, weight);
  const blocks = charts.flatMap(({title, subtitle, caption, ...panel}, index) => [
    words(title, 16, 600),
    words(subtitle, 12),
    legendBlock(make, index === 0 ? keys : [], width),
    pictureBlock(drawPanel({...panel, figure: false}, drawing)),
    words(caption, 11)
  ]);
  const sheet = sheetOf(make, blocks, width, 0);
  sheet.setAttribute("role", "img");
  sheet.setAttribute("aria-label", options.label ?? charts[0].ariaLabel ?? label);
  return serialise(sheet, theme === "auto" ? undefined : theme);
}
