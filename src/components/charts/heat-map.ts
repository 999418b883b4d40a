import * as Plot from "@observablehq/plot";
import {interpolateNumber, max, quantile, quantize, scaleLinear} from "d3";
import {svg} from "npm:htl";
import {calendarOf} from "../../lib/series/calendar.js";
import {withStep} from "../../lib/series/grid.js";
import {resampleValues} from "../../lib/series/resample.js";
import type {Series} from "../../lib/series/series.js";
import {decimal} from "../format.js";
import {colourOf} from "../palette.js";
import {timeAxis} from "./time.js";

/** Shades that let the page show through suit it in light, in dark and on paper. */
const OPACITIES: [number, number] = [0.06, 1];

/** A series with the days across and the hours of the day upwards, in shades of one thing's colour. Gaps stay blank. */
export function heatMap(
  series: Pick<Series, "grid" | "values"> & {unit: string},
  timeZone: string,
  thing: string,
  width: number
): Plot.PlotOptions {
  const grid = withStep(series.grid, 60);
  const values = resampleValues(series.values, series.grid, grid);
  const {days, hour} = calendarOf(grid, timeZone);
  const cells = new Float64Array(24 * days.length).fill(NaN);
  days.forEach(({from, to}, day) => {
    for (let step = from; step < to; step++) cells[Math.floor(hour[step]) * days.length + day] = values[step];
  });
  const {x, at} = timeAxis(grid, timeZone, width);
  const [low, high] = [0.005, 0.995].map((share) => quantile(values, share) ?? 0);
  const hue = getComputedStyle(document.body).getPropertyValue(colourOf(thing).slice(4, -1)).trim() || "grey";
  const opacityOf = scaleLinear([low, high], OPACITIES).clamp(true).unknown(0);
  const digits = high - low > 20 ? 0 : high - low > 2 ? 1 : 2;
  const unit = series.unit.replace("EUR/kWh", "euros a kWh");
  const beyond = decimal(max(values) ?? high, digits) === decimal(high, digits) ? "" : " and above";
  return {
    height: 246,
    marginTop: 26,
    x,
    y: {domain: [0, 24], ticks: [0, 6, 12, 18, 24], tickFormat: (clock: number) => `${clock}:00`, label: null},
    opacity: {type: "identity"},
    marks: [
      Plot.raster(cells, {
        width: days.length,
        height: 24,
        x1: +at(0),
        x2: +at(grid.steps),
        y1: 0,
        y2: 24,
        fill: hue,
        fillOpacity: (value: number) => opacityOf(value),
        imageRendering: "pixelated"
      }),
      colourKey(hue, `${decimal(low, digits)} to ${decimal(high, digits)} ${unit}${beyond}`)
    ]
  };
}

/** The shades and their range, above the chart. Plot's own legend would lie outside the picture that is downloaded. */
function colourKey(fill: string, range: string): Plot.Markish {
  return (_index, _scales, _values, {marginLeft}) =>
    svg`<g transform="translate(${marginLeft}, 4)">
      ${quantize(interpolateNumber(...OPACITIES), 12).map((opacity, index) => svg`<rect x=${8 * index} width="8" height="12" fill=${fill} fill-opacity=${opacity} />`)}
      <text x="104" y="10.5" text-anchor="start">${range}</text>
    </g>`;
}
