// One chart as one picture, with the faults mended that show only once Plot has chosen its scales.
import * as Plot from "@observablehq/plot";
import {groups, pairs} from "d3";
import {isFlat, MARGIN_LEFT, MARGIN_RIGHT, type Chart} from "./chart.js";
import {BACKGROUND} from "./colours.js";
import {FONT_SIZE, textWidth} from "./text.js";

const PIXELS_FOR_A_TICK = 60;
const GAP_BETWEEN_TICKS = 6;

export interface PanelOptions {
  readonly width: number;
  readonly document: Document;
  /** Read out in place of the picture, unless the chart has an `ariaLabel`. */
  readonly label: string;
}

type Picture = ReturnType<typeof Plot.plot>;

export function drawPanel(chart: Chart, {width, document: owner, label}: PanelOptions): Picture {
  const {margin, x} = chart;
  const {marginLeft = margin ?? MARGIN_LEFT, marginRight = margin ?? MARGIN_RIGHT, marginBottom = margin ?? 36} = chart;
  const mostTicks = (width - marginLeft - marginRight) / PIXELS_FOR_A_TICK;
  const options: Plot.PlotOptions = {
    height: 280,
    ...chart,
    width,
    document: owner,
    marginLeft,
    marginRight,
    marginBottom,
    x: typeof x?.ticks === "number" ? {...x, ticks: Math.min(x.ticks, Math.max(2, mostTicks))} : x
  };
  const draft = Plot.plot(options);
  const widened = widenedScales(draft, options);
  const picture = Object.keys(widened).length > 0 ? Plot.plot({...options, ...widened}) : draft;

  // With a title or a legend of its own, Plot puts the picture last in a figure.
  const svg =
    picture.localName === "svg" ? picture : [...picture.children].findLast((part) => part.localName === "svg")!;
  svg.setAttribute("font-size", String(FONT_SIZE));
  svg.removeAttribute("font-family");
  (svg as SVGElement).style.setProperty("--plot-background", BACKGROUND);
  if (picture.scale("x")?.bandwidth === undefined) thinTickLabels(svg);
  describePicture(svg, chart.ariaLabel ?? label);
  return picture;
}

/** The scales on which all values are equal, each made to start at zero. */
function widenedScales(picture: Picture, options: Plot.PlotOptions): Pick<Plot.PlotOptions, "x" | "y"> {
  const entries = (["x", "y"] as const).flatMap((name) => {
    const scale = picture.scale(name);
    if (scale?.type !== "linear") return [];
    const [low, high] = scale.domain as number[];
    if (!isFlat(low, high)) return [];
    const domain = isFlat(0, low) ? [0, 1] : [Math.min(0, low), Math.max(0, low)];
    return [[name, {nice: true, ...options[name], domain}] as const];
  });
  return Object.fromEntries(entries);
}

/** Where the labels under an axis would touch, keeps every second, third or later one, and always that of zero. */
function thinTickLabels(svg: Element): void {
  const all = [...svg.querySelectorAll('[aria-label="x-axis tick label"] text')];
  for (const [, elements] of groups(all, (element) => element.parentNode)) {
    if (elements.some((element) => element.getAttribute("transform")?.includes("rotate"))) continue;
    const labels = elements.map((element) => ({
      element,
      x: Number(/translate\(([^,]+)/.exec(element.getAttribute("transform") ?? "")?.[1]),
      // A label of several lines has a child for each.
      width: Math.max(0, ...[...element.childNodes].map((line) => textWidth(line.textContent ?? "")))
    }));
    const zero = Math.max(
      0,
      elements.findIndex(({textContent}) => /^\D?0(\.0+)?\D?$/.test(textContent))
    );
    const every = (stride: number): typeof labels => labels.filter((_, index) => (index - zero) % stride === 0);
    const touch = (kept: typeof labels): boolean =>
      pairs(kept).some(([one, next]) => Math.abs(next.x - one.x) < (one.width + next.width) / 2 + GAP_BETWEEN_TICKS);
    let stride = 1;
    while (touch(every(stride))) stride++;
    const kept = every(stride);
    for (const label of labels) if (!kept.includes(label)) label.element.remove();
  }
}

/** A picture is described as a whole; Plot's labels on plain groups are not valid ARIA. */
export function describePicture(picture: Element, label: string): void {
  for (const group of picture.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  picture.setAttribute("role", "img");
  picture.setAttribute("aria-label", label);
}
