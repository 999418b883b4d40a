import {svg} from "npm:htl";
import {colourOf} from "../palette.js";

/** A part of a site, in a cell of a grid. */
export interface Box {
  readonly name: string;
  readonly detail?: string;
  /** The thing whose colour it has. */
  readonly thing?: string;
  readonly column: number;
  readonly row: number;
}

/** A connection between two boxes, by name. Power can flow from the first to the second, or both ways. */
export type Wire = [from: string, to: string, way?: "both"];

/** A one-line diagram: boxes on a grid, joined by arrows. */
export function diagram(boxes: readonly Box[], wires: readonly Wire[], width: number): SVGSVGElement {
  const [columns, rows] = [
    Math.max(...boxes.map(({column}) => column)) + 1,
    Math.max(...boxes.map(({row}) => row)) + 1
  ];
  const [pitchX, pitchY] = [Math.min(250, width / columns), 88];
  const [boxWidth, boxHeight] = [pitchX * (pitchX < 150 ? 0.8 : 0.7), 52];
  const fontSize = pitchX < 150 ? 10.5 : 13;
  const centre = ({column, row}: Box): [number, number] => [(column + 0.5) * pitchX, (row + 0.5) * pitchY];

  const arrows = wires.map(([from, to, way]) => {
    const [[x1, y1], [x2, y2]] = [from, to].map((name) => centre(boxes.find((box) => box.name === name)!));
    // Each end stops just short of its box's edge.
    const inset = Math.min((boxWidth / 2 + 3) / Math.abs(x2 - x1), (boxHeight / 2 + 3) / Math.abs(y2 - y1));
    const [dx, dy] = [(x2 - x1) * inset, (y2 - y1) * inset];
    return svg`<line x1=${x1 + dx} y1=${y1 + dy} x2=${x2 - dx} y2=${y2 - dy} stroke="currentColor" stroke-width="1.3" marker-end="url(#arrow)" marker-start=${way ? "url(#arrow)" : null} />`;
  });
  const shapes = boxes.map((box) => {
    const colour = colourOf(box.thing ?? "");
    return svg`<g transform="translate(${centre(box).join()})">
      <rect x=${-boxWidth / 2} y=${-boxHeight / 2} width=${boxWidth} height=${boxHeight} rx="7" fill=${colour} fill-opacity=${box.thing ? 0.2 : 0.05} stroke=${colour} />
      <text y=${box.detail ? -3 : 4} font-weight="600">${box.name}</text>
      <text y="14" font-size=${fontSize - 1}>${box.detail}</text>
    </g>`;
  });
  const label = wires.map(([from, to, way]) => `${from} ${way ? "to and from" : "to"} ${to}`).join("; ");
  return svg`<svg width=${columns * pitchX} height=${rows * pitchY} viewBox="0 0 ${columns * pitchX} ${rows * pitchY}" role="img" aria-label=${label} font-size=${fontSize} text-anchor="middle" fill="currentColor">
    <marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="5.5" markerHeight="5.5" orient="auto-start-reverse"><path d="M0 0L8 4L0 8z" /></marker>
    ${arrows}${shapes}
  </svg>`;
}
