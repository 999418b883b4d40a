import * as Plot from "@observablehq/plot";
import {max, min, sum} from "d3";
import {presenceOf} from "../components/store.js";
import {added, indices, scaled} from "../series/vectors.js";
import type {Ledger} from "../simulation/ledger.js";
import {checkLedger} from "../validation/ledger.js";
import {composed, emptyChart, type Chart, type ChartOptions} from "./chart.js";
import {storeGroups, uniqueKeys, type StoreGroup} from "./keys.js";
import {spansOf, type ResolutionOptions, type Spans} from "./spans.js";
import {stairs, timeScale} from "./time.js";

/** The options of {@link chargeChart}. */
export interface ChargeOptions extends ChartOptions, ResolutionOptions {}

/** A group's energy as a percentage of its capacity: at the start, and then at the end of each step. */
function levelsOf({stores}: StoreGroup): Float64Array {
  const [first, ...others] = stores.map(({initialKwh, energyKwh}) => {
    const levelsKwh = new Float64Array(energyKwh.length + 1).fill(initialKwh);
    levelsKwh.set(energyKwh, 1);
    return levelsKwh;
  });
  return scaled(added(first, ...others), 100 / sum(stores, ({capacityKwh}) => capacityKwh));
}

/** The cars of a car park have no known state of charge. */
const groupsOf = ({stores}: Ledger): StoreGroup[] => storeGroups(stores).filter((group) => !group.stores[0].sessions);

const travels = ({stores}: StoreGroup): boolean => stores.length === 1 && stores[0].trips.length > 0;

function stepLines(group: StoreGroup, {count, at}: Spans): Plot.Markish {
  const levels = levelsOf(group);
  const line = {x: at, stroke: group.colour, strokeWidth: 2};
  if (!travels(group)) return Plot.line(indices(count + 1), {...line, y: levels});
  const {present} = presenceOf(group.stores[0].trips, count);
  const atHome = levels.map((level, step) => (present[step] || present[step - 1] ? level : NaN));
  return Plot.marks(
    Plot.line(indices(count + 1), {...line, y: levels, strokeDasharray: "0.5 4"}),
    Plot.line(indices(count + 1), {...line, y: atHome})
  );
}

function meanWithRange(group: StoreGroup, {count, at, gather}: Spans): Plot.Markish {
  const levels = levelsOf(group).subarray(1);
  const [y1, y2] = [min<number>, max<number>].map((extreme) => {
    const extremes = gather(levels, (values) => extreme(values)!);
    return (span: number) => extremes[Math.min(span, count - 1)];
  });
  return Plot.marks(
    Plot.areaY(indices(count + 1), {x: at, y1, y2, fill: group.colour, fillOpacity: 0.18, curve: "step-after"}),
    stairs(gather(levels), at, {stroke: group.colour})
  );
}

/** The lines of `chargeChart`. `x` is time, and `y` is the state of charge from 0 to 100%. */
export function chargeMark(ledger: Ledger, {by}: ResolutionOptions = {}): Plot.Markish {
  checkLedger(ledger, "chargeMark");
  const spans = spansOf(ledger, by);
  return groupsOf(ledger).map((group) => (spans.by === "step" ? stepLines : meanWithRange)(group, spans));
}

/**
 * Each store's state of charge, dotted while a car is away. A trip's energy is taken as the car leaves. Means over
 * longer spans have a band from the lowest to the highest charge. More than five cars, or three batteries, are one line.
 */
export function chargeChart(ledger: Ledger, {by, ...options}: ChargeOptions = {}): Chart {
  checkLedger(ledger, "chargeChart");
  const groups = groupsOf(ledger);
  if (groups.length === 0) return emptyChart("This site has no car or battery.");
  const {note} = spansOf(ledger, by);
  const awayNote = groups.some(travels) ? "; dotted while away" : "";
  const chart: ChartOptions = {
    height: 180,
    caption: `State of charge, %${note ? `${note} and range` : awayNote}`,
    keys: uniqueKeys(groups),
    x: timeScale(ledger.grid, ledger.timeZone, options.width),
    y: {domain: [0, 100], label: null, grid: true, ticks: 4},
    marks: [chargeMark(ledger, {by})]
  };
  return composed(chart, options);
}
