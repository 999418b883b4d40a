import * as Plot from "@observablehq/plot";
import {max, min, quantile, range, scaleQuantize} from "d3";
import {decimal} from "../analysis/figures.js";
import {calendarOf, type Day} from "../series/calendar.js";
import {DAY_MS, stepHours, timeGridSchema, type TimeGrid} from "../series/grid.js";
import {wallClock} from "../series/time-zone.js";
import {check} from "../validation/check.js";
import {checkLength} from "../validation/columns.js";
import {composed, emptyChart, isFlat, withinFrame, type Chart, type ChartOptions} from "./chart.js";
import {elementMaker} from "./elements.js";
import {colourOf, type Key} from "./keys.js";
import {dayScale, HOUR_AXIS} from "./time.js";

/** Values on a time grid: a `Series`, or a ledger's grid with one of its columns. */
export interface HeatMapSeries {
  /** The steps that the values belong to. */
  readonly grid: TimeGrid;
  /** One for each step. A missing one is `NaN`. */
  readonly values: ArrayLike<number>;
  /** Written in the key. Default: none. */
  readonly unit?: string;
}

/** The options of {@link heatMapMark}. */
export interface HeatMapMarkOptions {
  /** The IANA zone whose days and hours are shown. Default: `UTC`. */
  timeZone?: string;
  /** The flow whose colour is shaded, such as `pv` or `import`, or a key of your own. Default: `load`. */
  key?: string | Key;
  /** The values of the lightest and the darkest shade, in the series' unit. Default: those between which 99% lie. */
  domain?: readonly [low: number, high: number];
}

/** The options of {@link heatMapChart}. */
export interface HeatMapOptions extends ChartOptions, HeatMapMarkOptions {}

interface Cells {
  readonly days: readonly Day[];
  /** The mean of each hour, day after day. */
  readonly means: Float64Array;
  readonly low: number;
  readonly high: number;
}

const HOURS = 24;
/** Shades that let the page show through suit it in light, in dark and on paper. */
const OPACITIES = range(20).map((shade) => (shade + 1) / 20);

function cellsOf(series: HeatMapSeries, {timeZone = "UTC", domain}: HeatMapMarkOptions, caller: string): Cells {
  const grid = check(timeGridSchema, series?.grid, `${caller}: series.grid`);
  checkLength(`${caller}: series.values`, series.values, grid.steps);
  const {days, hour} = calendarOf(grid, timeZone);
  const [sums, weights] = [0, 1].map(() => new Float64Array(HOURS * days.length));
  days.forEach(({from, to}, day) => {
    for (let step = from; step < to; step++) {
      // Counted in hours since the first midnight. A step adds to each hour that it overlaps.
      const start = HOURS * day + hour[step];
      const end = Math.min(start + stepHours(grid), sums.length);
      for (let cell = Math.floor(start + 1e-9); cell < end - 1e-9; cell++) {
        const overlap = Math.min(end, cell + 1) - Math.max(start, cell);
        sums[cell] += overlap * series.values[step];
        weights[cell] += overlap;
      }
    }
  });
  const means = sums.map((sum, cell) => sum / weights[cell]);
  const [low, high] = domain ?? usualRange(means);
  return {days, means, low, high};
}

/** All but the extremes, which would leave the rest pale. If the rest are all equal, the extremes are what matters. */
function usualRange(means: Float64Array): [low: number, high: number] {
  const [low, high] = [0.005, 0.995].map((share) => quantile(means, share) ?? NaN);
  return isFlat(low, high) ? [min(means)!, max(means)!] : [low, high];
}

/** For each shade, a path through the hours that have it. It counts days across and hours up. */
function pathsOf({days, means, low, high}: Cells): Map<number, string> {
  const shadeOf = scaleQuantize([low, high], OPACITIES).unknown(0);
  const ofEqualValues = low === 0 ? OPACITIES[0] : 0.5;
  const opacities = means.map((mean) => (isFlat(low, high) && !Number.isNaN(mean) ? ofEqualValues : shadeOf(mean)));
  const paths = new Map<number, string>();
  for (let day = 0; day < days.length; day++) {
    const column = opacities.subarray(HOURS * day, HOURS * (day + 1));
    for (let from = 0, to = 0; from < HOURS; from = to) {
      const opacity = column[from];
      while (column[to] === opacity) to++;
      if (opacity > 0) paths.set(opacity, `${paths.get(opacity) ?? ""}M${day} ${from}v${to - from}`);
    }
  }
  return paths;
}

/** The midnights before the first day and after the last. */
function midnightsOf({days}: Cells, timeZone = "UTC"): [start: Date, end: Date] {
  const clock = wallClock(timeZone);
  const first = Date.parse(days[0].date);
  return [new Date(clock.toInstant(first)), new Date(clock.toInstant(first + days.length * DAY_MS))];
}

/** Plot's raster mark needs a canvas, which Node lacks, and cannot follow a change of theme. So the cells are paths. */
function shadedCells(cells: Cells, {timeZone, key = "load"}: HeatMapMarkOptions): Plot.Markish {
  const [start, end] = midnightsOf(cells, timeZone);
  const render: Plot.RenderFunction = (_index, {x, y}, _values, _dimensions, context) => {
    const make = elementMaker(context.document);
    const [left, right, bottom, top] = [x!(start), x!(end), y!(0), y!(HOURS)].map(Number);
    const dayWidth = (right - left) / cells.days.length;
    const transform = `translate(${left + dayWidth / 2},${bottom}) scale(${dayWidth},${(top - bottom) / HOURS})`;
    const paths = [...pathsOf(cells)].map(([opacity, d]) => make("path", {d, "stroke-opacity": opacity}));
    return make("g", {transform, fill: "none", stroke: colourOf(key), "shape-rendering": "crispEdges"}, ...paths);
  };
  // The rectangle is not drawn. It tells Plot what the scales must hold.
  return Plot.rect([0], {x1: start, x2: end, y1: 0, y2: HOURS, render});
}

/** The shades and their range, above the chart. */
function shadeKey({means, low, high}: Cells, fill: string, unit = ""): Plot.RenderFunction {
  const spread = high - low || Math.abs(high) || 1;
  const shown = (value: number): string => decimal(value, spread > 20 ? 0 : spread > 2 ? 1 : spread > 0.05 ? 2 : 4);
  const beyond = max(means)! > high && shown(max(means)!) !== shown(high) ? " and above" : "";
  const units = unit.replace("EUR/kWh", "euros a kWh");
  const words = isFlat(low, high)
    ? `Always ${shown(low)} ${units}`
    : `${shown(low)} to ${shown(high)} ${units}${beyond}`;
  const shades = isFlat(low, high) ? [] : OPACITIES;
  return (_index, _scales, _values, {marginLeft, marginTop}, context) => {
    const make = elementMaker(context.document);
    return make(
      "g",
      {transform: `translate(${marginLeft},${marginTop - 20})`},
      ...shades.map((opacity, shade) =>
        make("rect", {x: 4 * shade, width: 4, height: 12, fill, "fill-opacity": opacity})
      ),
      make("text", {x: shades.length && 4 * shades.length + 8, y: 10.5, "text-anchor": "start"}, words)
    );
  };
}

/** The cells of `heatMapChart`. `x` is time, and `y` is the hour of the day from 0 to 24. */
export function heatMapMark(series: HeatMapSeries, options: HeatMapMarkOptions = {}): Plot.Markish {
  return shadedCells(cellsOf(series, options, "heatMapMark"), options);
}

/** A series with the days across and the hours of the day upwards, in shades of one colour. Gaps stay blank. */
export function heatMapChart(
  series: HeatMapSeries,
  {timeZone = "UTC", key = "load", domain, caption, ...options}: HeatMapOptions = {}
): Chart {
  const cells = cellsOf(series, {timeZone, domain}, "heatMapChart");
  if (cells.means.every(Number.isNaN)) return emptyChart("This series has no values.");
  const chart: ChartOptions = {
    height: caption ? 266 : 246,
    marginTop: caption ? 46 : 26,
    x: dayScale(midnightsOf(cells, timeZone), timeZone, options.width),
    y: HOUR_AXIS,
    marks: [
      shadedCells(cells, {timeZone, key}),
      shadeKey(cells, colourOf(key), series.unit),
      caption ? Plot.text([caption], {frameAnchor: "top-left", dy: -40, fontWeight: 600, render: withinFrame}) : null
    ]
  };
  return composed(chart, options);
}
