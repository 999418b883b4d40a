import {knee, panelsForBalance} from "../../analysis/sizing.js";
import {monthsOf} from "../../series/calendar.js";
import {stepHours} from "../../series/grid.js";
import {total} from "../../series/vectors.js";
import {thesisDesign} from "./campus.js";
import {BATTERY_SIZES_KWH, SWEEP_BATTERY_KWH, TERMINALS} from "./experiments.js";
import type {Inputs} from "./inputs.js";
import {isWinter} from "./outcome.js";
import type {Battery, Load, Rule} from "./parameters.js";
import type {Runner, Simulated} from "./runner.js";

/** The thesis picks S1 by eye, as a battery that is well used. We ask for this share of the smallest one's cycles. */
const WELL_USED = 0.9;

/** The sizes that the thesis's methods give for one reading of the load. Arrays are in panels, batteries in kWh. */
export type Sizes = Record<"A1" | "A2" | "A3" | "terminals" | `${Battery} ${Rule}`, number>;

/** A knee is where the tangents at a curve's two ends meet, so it takes only two points at each end. */
function kneeOf(sizes: readonly number[], runAt: (size: number) => Simulated): number {
  const ends = [...sizes.slice(0, 2), ...sizes.slice(-2)];
  return knee(
    ends,
    ends.map((size) => runAt(size).selfSufficiency)
  );
}

/** The largest battery that is well used. A larger battery cycles less often, so it is found by halving. */
function wellUsedKwh(runAt: (kwh: number) => Simulated): number {
  const sizes = BATTERY_SIZES_KWH.filter((kwh) => kwh > 0);
  const cycles = (index: number): number => runAt(sizes[index]).storedKwh / sizes[index];
  let [wellUsed, tooLarge] = [0, sizes.length];
  while (tooLarge - wellUsed > 1) {
    const middle = Math.floor((wellUsed + tooLarge) / 2);
    if (cycles(middle) >= WELL_USED * cycles(0)) wellUsed = middle;
    else tooLarge = middle;
  }
  return sizes[wellUsed];
}

/** Each battery holds `batteryFactor` times the size by which it is named. */
export function sizesFor(inputs: Inputs, run: Runner, load: Load, batteryFactor = 1): Sizes {
  const {calendar, parameters, pvKwPerKwp} = inputs;
  const {totalKw, electricityKw} = inputs.load(load);
  const panels = (loadKw: Float64Array, isWanted: (month: number) => boolean = () => true): number => {
    const months = monthsOf(calendar).filter(({month}) => isWanted(month));
    const kwh = (kw: Float64Array): number =>
      stepHours(calendar.grid) * total(months.map(({from, to}) => total(kw.subarray(from, to))));
    return panelsForBalance(kwh(loadKw), parameters.pv.panelKwp * kwh(pvKwPerKwp));
  };
  const withBattery = (rule: Rule) => (kwh: number) =>
    run({...thesisDesign(parameters, load, rule, "S2"), batteryKwh: batteryFactor * kwh});
  // The cars work by day and the battery by night, so the battery's size does not move the cars' knee.
  const withTerminals = (terminals: number): Simulated =>
    run({...thesisDesign(parameters, load, "self-sufficiency", "S2"), batteryKwh: SWEEP_BATTERY_KWH, terminals});
  return {
    A1: panels(totalKw, isWinter),
    A2: panels(totalKw),
    A3: panels(electricityKw),
    terminals: kneeOf(TERMINALS, withTerminals),
    "S1 self-sufficiency": wellUsedKwh(withBattery("self-sufficiency")),
    "S1 price-based": wellUsedKwh(withBattery("price-based")),
    "S2 self-sufficiency": kneeOf(BATTERY_SIZES_KWH, withBattery("self-sufficiency")),
    "S2 price-based": kneeOf(BATTERY_SIZES_KWH, withBattery("price-based"))
  };
}
