// A counter that stands beside the amounts between its readings bears witness to them.
import {HOUR_MS} from "../series/grid.js";
import type {Described} from "./meaning.js";
import {unitNamed} from "./units.js";

const ROWS_COMPARED = 2000;
const MOST_COLUMNS_COMPARED = 30;
const FEWEST_RISES = 3;

/** A column whose values are the rises of a counter in the same rows. */
export interface Witnessed {
  readonly amounts: Described;
  readonly counter: Described;
  /** Whether each amount is the rise up to its row's stamp, or from it. A running sum of the amounts cannot show that. */
  readonly marks?: "start" | "end";
}

/** The pairs of a counter and its amounts among columns that share a clock. */
export function witnessesAmong(sharing: readonly Described[]): Witnessed[] {
  if (sharing.length < 2) return [];
  const {wallMs} = sharing[0].column.clock;
  const inOrder = (values: Float64Array): Float64Array => {
    const first = values.slice(0, ROWS_COMPARED);
    return wallMs[0] > wallMs[first.length - 1] ? first.reverse() : first;
  };
  const energies = sharing
    .filter(({unit}) => !unit || unitNamed(unit).becomes === "kW")
    .slice(0, MOST_COLUMNS_COMPARED)
    .map((entry) => ({entry, values: inOrder(entry.column.values)}));
  const counters = energies.filter(
    ({entry, values}) => entry.given.counter !== false && !isPower(entry) && seldomFalls(values)
  );
  const timesMs = inOrder(wallMs);
  return energies
    .filter((one) => !counters.includes(one) && one.entry.unit)
    .flatMap(({entry: amounts, values}) => {
      const pairs = counters.flatMap(({entry: counter, values: readings}) => {
        const scale = unitNamed(amounts.unit!).factor / unitNamed(counter.unit ?? amounts.unit!).factor;
        const hoursUpTo = (row: number): number => (timesMs[row] - timesMs[row - 1]) / HOUR_MS;
        const marks = sideOfRises(readings, values, (row) => scale * (isPower(amounts) ? hoursUpTo(row) : 1));
        const first = readings.findIndex(Number.isFinite);
        const isRunningSum =
          marks === "end" &&
          !isPower(amounts) &&
          Math.abs(readings[first] - scale * values[first]) <= 0.05 * readings[first];
        return marks ? {amounts, counter, marks: isRunningSum ? undefined : marks} : [];
      });
      return pairs.slice(0, 1);
    });
}

function isPower({unit}: Described): boolean {
  return unit !== undefined && !unitNamed(unit).isAmount;
}

function seldomFalls(values: Float64Array): boolean {
  const rises = values.filter((value, row) => value > values[row - 1]).length;
  const falls = values.filter((value, row) => value < values[row - 1]).length;
  return rises >= FEWEST_RISES && rises >= 10 * falls;
}

/** Under which of its two stamps each rise of a counter stands among some values, if it clearly does under one. */
function sideOfRises(
  readings: Float64Array,
  values: Float64Array,
  scaleAt: (row: number) => number
): "start" | "end" | undefined {
  let [risen, missAtStart, missAtEnd] = [0, 0, 0];
  for (let row = 1; row < readings.length; row++) {
    const rise = readings[row] - readings[row - 1];
    // A fall, or a rise from zero, may be a stray reading.
    if (!(rise >= 0) || readings[row - 1] === 0 || Number.isNaN(values[row - 1] + values[row])) continue;
    risen += rise;
    missAtStart += Math.abs(rise - scaleAt(row) * values[row - 1]);
    missAtEnd += Math.abs(rise - scaleAt(row) * values[row]);
  }
  const [less, more] = [Math.min(missAtStart, missAtEnd), Math.max(missAtStart, missAtEnd)];
  if (!(less < 0.15 * risen && less < more / 3)) return undefined;
  return missAtEnd < missAtStart ? "end" : "start";
}
