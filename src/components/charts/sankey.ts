import {sankey, sankeyLinkHorizontal} from "d3-sankey";
import {svg} from "npm:htl";
import type {Flow} from "../../lib/analysis/flows.js";
import {NARROW} from "../figure.js";
import {decimal} from "../format.js";
import {colourOf, labelOf} from "../palette.js";

/** Bands as wide as the energy that they carry, in the colour of where they start. */
export function sankeyChart(flows: readonly Flow[], width: number): SVGSVGElement {
  const isNarrow = width < NARROW;
  const height = isNarrow ? 460 : 380;
  const most = Math.max(0, ...flows.map(({kwh}) => kwh));
  if (most === 0)
    return svg`<svg width=${width} height="30"><text y="20" fill="currentColor">No energy flows.</text></svg>`;
  const amount = (kwh = 0): string =>
    most > 1e5 ? `${decimal(kwh / 1000, kwh < 1e4 ? 1 : 0)} MWh` : `${decimal(kwh, kwh < 10 ? 1 : 0)} kWh`;
  const {nodes, links} = sankey<{id: string}, {from: string; to: string}>()
    .nodeId(({id}) => id)
    .nodeWidth(12)
    .nodePadding(isNarrow ? 44 : 20)
    .extent([
      [0, 12],
      [width, height - 16]
    ])({
    nodes: [...new Set(flows.flatMap(({from, to}) => [from, to]))].map((id) => ({id})),
    links: flows.map(({from, to, kwh}) => ({from, to, source: from, target: to, value: kwh}))
  });
  const describe = ({from, to, value}: (typeof links)[number]): string =>
    `${labelOf(from)} → ${labelOf(to)}: ${amount(value)}`;
  const bands = links.map(
    (link) =>
      svg`<path d=${sankeyLinkHorizontal()(link)} fill="none" stroke=${colourOf(link.from)} stroke-opacity="0.4" stroke-width=${Math.max(0.6, link.width!)}><title>${describe(link)}</title></path>`
  );
  const places = nodes.map(({id, value, x0 = 0, x1 = 0, y0 = 0, y1 = 0}) => {
    const isLast = x1 > 0.8 * width;
    const x = isLast ? x0 - 6 : x1 + 6;
    return svg`<rect x=${x0} y=${y0} width=${x1 - x0} height=${Math.max(1, y1 - y0)} fill=${colourOf(id)} />
      <text x=${x} y=${(y0 + y1) / 2 + (isNarrow ? -2 : 4)} text-anchor=${isLast ? "end" : "start"} stroke="var(--theme-background)" stroke-opacity="0.7" stroke-width="3" paint-order="stroke"><tspan font-weight="600">${labelOf(id)}</tspan><tspan ${isNarrow ? {x, dy: 12} : {dx: 5}}>${amount(value)}</tspan></text>`;
  });
  return svg`<svg width=${width} height=${height} viewBox="0 0 ${width} ${height}" role="img" aria-label=${links.map(describe).join("; ")} font-size=${isNarrow ? 10.5 : 12} fill="currentColor">${bands}${places}</svg>`;
}
