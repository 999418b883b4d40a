import * as Plot from "@observablehq/plot";
import {indices} from "../series/vectors.js";
import {composed, fromZero, type Chart, type ChartOptions} from "./chart.js";
import {checkRows} from "./checks.js";
import {distinctKeys, type Key} from "./keys.js";

/** The values of one curve, each of which lasts equally long. */
export interface DurationSeries {
  /** A controller or a flow such as `min-cost` or `pv`, any other name, or a key of your own. */
  readonly key: string | Key;
  /** In any order, such as a ledger's `importKw`. Missing ones, which are `NaN`, are left out. */
  readonly values: ArrayLike<number>;
}

/** The options of {@link durationChart}. */
export interface DurationOptions extends ChartOptions {
  /** The quantity and its unit, written above the chart. Default: `kW`. */
  label?: string;
}

interface Curve extends Key {
  readonly spots: [percent: number, value: number][];
}

/** About one for each pixel. The curve only falls, so what lies between two of them cannot stand out. */
const MOST_SPOTS = 600;

function curvesOf(series: readonly DurationSeries[], caller: string): Curve[] {
  checkRows(series, `${caller}: series`, {key: "key", values: "numbers"});
  return distinctKeys(series.map(({key}) => key)).map((key, index) => {
    const sorted = Float64Array.from(series[index].values).filter(Number.isFinite).sort().reverse();
    const count = Math.min(sorted.length, MOST_SPOTS);
    const ranks = indices(count).map((spot) => Math.round((spot * (sorted.length - 1)) / Math.max(1, count - 1)));
    const spots = ranks.map((rank): [number, number] => [(100 * rank) / sorted.length, sorted[rank]]);
    return {...key, spots: count > 0 ? [...spots, [100, sorted.at(-1)!]] : []};
  });
}

function linesOf(curves: readonly Curve[]): Plot.Markish {
  return curves.map(({spots, colour}) =>
    Plot.line(spots, {stroke: colour, strokeWidth: 2, curve: spots.length > MOST_SPOTS ? "linear" : "step-after"})
  );
}

/** The curves of `durationChart`. `x` is the share of the time from 0 to 100%, and `y` is the value. */
export function durationMark(series: readonly DurationSeries[]): Plot.Markish {
  return linesOf(curvesOf(series, "durationMark"));
}

/** Values sorted from high to low: a curve shows for what share of the time each level is reached or passed. */
export function durationChart(
  series: readonly DurationSeries[],
  {label = "kW", ...options}: DurationOptions = {}
): Chart {
  const curves = curvesOf(series, "durationChart");
  const values = curves.flatMap(({spots}) => spots.map(([, value]) => value));
  const chart: ChartOptions = {
    height: 280,
    marginBottom: 42,
    caption: label,
    keys: curves.map(({label, colour}) => ({label, colour})),
    x: {domain: [0, 100], label: "Share of the time, %", labelArrow: "none", ticks: 5, insetLeft: 3},
    y: {...fromZero(values), label: null, grid: true, nice: true, ticks: 5},
    marks: [Plot.ruleY([0], {strokeOpacity: 0.4}), linesOf(curves)]
  };
  return composed(chart, options);
}
