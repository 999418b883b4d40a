// What all charts share: their type, and how a caller's options join a chart's own.
import * as Plot from "@observablehq/plot";
import {extent} from "d3";
import type {Key} from "./keys.js";
import {shortened} from "./text.js";

/** Options for Observable Plot. Draw them with `plot` or `toSvg`, or with `Plot.plot`, which leaves out the legend. */
export interface Chart extends Plot.PlotOptions {
  /** The entries of the legend. Default: none. */
  keys?: readonly Key[];
}

/**
 * Every chart takes Plot's options, such as `height` in pixels. `marks` are drawn over the chart's own, `x` and `y` are
 * merged into its scales, and any other option replaces the chart's.
 */
export interface ChartOptions extends Chart {
  /** Written above the chart's top left corner. Default: what the chart shows, if its axes do not say so. */
  caption?: string;
}

/** In pixels, as in Plot. */
export const DEFAULT_WIDTH = 640;

/** In pixels. They are the same for all charts, so that those set one under another line up. */
export const [MARGIN_LEFT, MARGIN_RIGHT] = [48, 24];

/** Below this width in pixels, charts stack what they would set side by side. */
export const NARROW = 600;

/** A chart with the caller's options laid over it. A caller's own caption is bold. */
export function composed(own: ChartOptions, given: ChartOptions): Chart {
  const overrides = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const {caption, ...chart} = {...own, ...overrides};
  return {
    marginLeft: MARGIN_LEFT,
    marginRight: MARGIN_RIGHT,
    marginTop: caption ? 30 : 6,
    ...chart,
    x: {...own.x, ...given.x},
    y: {...own.y, ...given.y},
    marks: [own.marks, given.marks, caption ? captionMark(caption, given.caption ? 600 : 400) : null]
  };
}

function captionMark(caption: string, fontWeight: number): Plot.Markish {
  return Plot.text([caption], {frameAnchor: "top-left", facet: "super", dy: -18, fontWeight, render: withinFrame});
}

/** For a text mark that starts at the left of the frame: cuts what would pass the right edge of the picture. */
export const withinFrame: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
  const room = dimensions.width - dimensions.marginLeft;
  const text = (values.text as string[]).map((whole) => shortened(whole, room));
  return next!(index, scales, {...values, text} as unknown as Plot.ChannelValues, dimensions, context);
};

/** A sentence in place of a chart that has nothing to show. */
export function emptyChart(sentence: string): Chart {
  return {height: 30, margin: 0, marks: [Plot.text([sentence], {frameAnchor: "left"})]};
}

/** Whether two ends of a scale differ by no more than rounding. Plot gives such a scale one tick with many decimals. */
export function isFlat(low: number, high: number): boolean {
  return Math.abs(high - low) <= 1e-9 * Math.max(1, Math.abs(low));
}

/** Options for a scale that holds zero and is never a single point. Marks that a caller adds may still widen it. */
export function fromZero(values: Iterable<number>): Plot.ScaleOptions {
  const [least = 0, most = 0] = extent(values);
  return isFlat(Math.min(0, least), Math.max(0, most)) ? {domain: [0, 1]} : {zero: true};
}
