import type * as Plot from "@observablehq/plot";
import {greatest, pairs, range} from "d3";
import {BACKGROUND} from "./colours.js";
import {elementMaker} from "./elements.js";

type Spot = readonly [x: number, y: number];

export interface LabelledLine {
  readonly label: string;
  readonly colour: string;
  /** In the data's own units, from left to right. */
  readonly spots: readonly Spot[];
}

interface Box {
  readonly left: number;
  readonly right: number;
  readonly middle: number;
}

const LETTER_WIDTH = 6.4;
const HALF_HEIGHT = 7;
/** A label is kept this near to its own line, and more room than `AMPLE` to others is of no further use. */
const GAP = 3;
const AMPLE = 22;
const PLACES = 12;

/** The lowest and the highest pixel of a line between two others across. */
function extentOf(path: readonly Spot[], left: number, right: number): [top: number, bottom: number] {
  const heights = pairs(path).flatMap(([[x1, y1], [x2, y2]]) =>
    x2 < left || x1 > right
      ? []
      : [Math.max(left, x1), Math.min(right, x2)].map((x) => y1 + ((y2 - y1) * (x - x1)) / (x2 - x1 || 1))
  );
  return [Math.min(...heights), Math.max(...heights)];
}

/** A mark that writes each line's name just above or below it, where the other lines and names leave most room. */
export function lineLabels(lines: readonly LabelledLine[]): Plot.RenderFunction {
  return (_index, {x, y}, _values, {width, height, marginLeft, marginRight, marginTop, marginBottom}, context) => {
    const paths = lines.map(({spots}) =>
      spots
        .map(([across, up]): Spot => [Number(x!(across)), Number(y!(up))])
        .filter((spot) => spot.every(Number.isFinite))
    );
    const placed: Box[] = [];
    const roomOf = ({left, right, middle}: Box, own: number): number => {
      const fromLines = paths.map((path, line) => {
        const [top, bottom] = line === own ? [Infinity, -Infinity] : extentOf(path, left, right);
        return Math.max(top - middle, middle - bottom) - HALF_HEIGHT;
      });
      // Covering another name, or leaving the plot, is far worse than touching a line.
      const isClear = placed.every(
        (box) => box.right < left || box.left > right || Math.abs(box.middle - middle) >= 2 * HALF_HEIGHT
      );
      const isInside = middle > marginTop - HALF_HEIGHT && middle < height - marginBottom - HALF_HEIGHT;
      return Math.min(AMPLE, ...fromLines) - (isClear && isInside ? 0 : 1000);
    };

    const make = elementMaker(context.document);
    const halo = {"paint-order": "stroke", stroke: BACKGROUND, "stroke-width": 3};
    const group = make("g", {"text-anchor": "start", "font-weight": 600, "pointer-events": "none", ...halo});
    lines.forEach(({label, colour}, line) => {
      const labelWidth = LETTER_WIDTH * label.length;
      const spareWidth = Math.max(0, width - marginLeft - marginRight - labelWidth - 8);
      const candidates = range(PLACES, -1, -1).flatMap((place) => {
        const left = marginLeft + 4 + (spareWidth * place) / PLACES;
        const [top, bottom] = extentOf(paths[line], left, left + labelWidth);
        if (!Number.isFinite(top)) return [];
        return [top - GAP - HALF_HEIGHT, bottom + GAP + HALF_HEIGHT].map((middle) => {
          const box = {left, right: left + labelWidth, middle};
          // Beside a steep stretch, most of a name is far from its line.
          return {box, score: roomOf(box, line) - 0.25 * (bottom - top)};
        });
      });
      const best = greatest(candidates, ({score}) => score);
      // A line with no free place keeps its entry in the legend.
      if (!best || best.score < -500) return;
      placed.push(best.box);
      group.append(make("text", {x: best.box.left, y: best.box.middle, dy: "0.35em", fill: colour}, label));
    });
    return group;
  };
}
