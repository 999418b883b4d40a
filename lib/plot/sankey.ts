import type * as Plot from "@observablehq/plot";
import {sankey, sankeyLinkHorizontal} from "d3-sankey";
import {decimal} from "../analysis/figures.js";
import type {Flow} from "../analysis/flows.js";
import {composed, DEFAULT_WIDTH, emptyChart, NARROW, type Chart, type ChartOptions} from "./chart.js";
import {checkRows} from "./checks.js";
import {BACKGROUND} from "./colours.js";
import {elementMaker} from "./elements.js";
import {colourOf, labelOf} from "./keys.js";

function carrying(flows: readonly Flow[], caller: string): Flow[] {
  checkRows(flows, `${caller}: flows`, {from: "text", to: "text", kwh: "number"});
  return flows.filter(({kwh}) => kwh > 0);
}

/** Writes energies in one unit, which suits the largest flow. */
function amountFormat(flows: readonly Flow[]): (kwh: number) => string {
  return flows.some(({kwh}) => kwh > 1e5)
    ? (kwh) => `${decimal(kwh / 1000, kwh < 1e4 ? 1 : 0)} MWh`
    : (kwh) => `${decimal(kwh, kwh < 10 ? 1 : 0)} kWh`;
}

function describe({from, to, kwh}: Flow, amount: (kwh: number) => string): string {
  return `${labelOf(from)} → ${labelOf(to)}: ${amount(kwh)}`;
}

/** The bands and places of `sankeyChart`. They fill the frame, and use no scale. */
export function sankeyMark(flows: readonly Flow[]): Plot.Markish {
  const shown = carrying(flows, "sankeyMark");
  if (shown.length === 0) return null;
  const amount = amountFormat(shown);
  return (_index, _scales, _values, dimensions, context) => {
    const {width, height, marginLeft, marginRight, marginTop, marginBottom} = dimensions;
    const make = elementMaker(context.document);
    const isNarrow = width < NARROW;
    const {nodes, links} = sankey<{id: string}, Flow>()
      .nodeId(({id}) => id)
      .nodeWidth(12)
      .nodePadding(isNarrow ? 44 : 20)
      .extent([
        [marginLeft, marginTop],
        [width - marginRight, height - marginBottom]
      ])({
      nodes: [...new Set(shown.flatMap(({from, to}) => [from, to]))].map((id) => ({id})),
      links: shown.map((flow) => ({...flow, source: flow.from, target: flow.to, value: flow.kwh}))
    });
    const bands = links.map((link) =>
      make(
        "path",
        {d: sankeyLinkHorizontal()(link)!, stroke: colourOf(link.from), "stroke-width": Math.max(0.6, link.width!)},
        make("title", {}, describe(link, amount))
      )
    );
    const places = nodes.map(({id, x0 = 0, x1 = 0, y0 = 0, y1 = 0}) =>
      make("rect", {x: x0, y: y0, width: x1 - x0, height: Math.max(1, y1 - y0), fill: colourOf(id)})
    );
    const names = nodes.map(({id, value = 0, x0 = 0, x1 = 0, y0 = 0, y1 = 0}) => {
      const isLast = x1 > 0.8 * width;
      const x = isLast ? x0 - 6 : x1 + 6;
      return make(
        "text",
        {x, y: (y0 + y1) / 2 + (isNarrow ? -2 : 4), "text-anchor": isLast ? "end" : "start"},
        make("tspan", {"font-weight": 600}, labelOf(id)),
        make("tspan", isNarrow ? {x, dy: 12} : {dx: 5}, amount(value))
      );
    });
    const halo = {stroke: BACKGROUND, "stroke-opacity": 0.7, "stroke-width": 3, "paint-order": "stroke"};
    return make(
      "g",
      {},
      make("g", {fill: "none", "stroke-opacity": 0.4}, ...bands),
      ...places,
      make("g", {"font-size": isNarrow ? 10.5 : 12, ...halo}, ...names)
    );
  };
}

/** The result of `energyFlows` as bands, as wide as the energy that they carry and in the colour of where they start. */
export function sankeyChart(flows: readonly Flow[], options: ChartOptions = {}): Chart {
  const shown = carrying(flows, "sankeyChart");
  if (shown.length === 0) return emptyChart("No energy flows.");
  const amount = amountFormat(shown);
  const chart: ChartOptions = {
    height: (options.width ?? DEFAULT_WIDTH) < NARROW ? 460 : 380,
    marginTop: options.caption ? 34 : 12,
    marginRight: 0,
    marginBottom: 16,
    marginLeft: 0,
    ariaLabel: shown.map((flow) => describe(flow, amount)).join("; "),
    marks: [sankeyMark(shown)]
  };
  return composed(chart, options);
}
