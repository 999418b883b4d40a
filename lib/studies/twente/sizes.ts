import {knee, panelsForBalance} from "../../analysis/sizing.js";
import {monthsOf} from "../../series/calendar.js";
import {stepHours} from "../../series/grid.js";
import {total} from "../../series/vectors.js";
import type {Experiment} from "./experiments.js";
import type {Inputs} from "./inputs.js";
import {isWinter, type Outcome} from "./outcome.js";
import type {Load, Rule} from "./parameters.js";

export type Run = Experiment & Outcome;

/** The thesis picks S1 by eye, as a battery that is well used. We ask for this share of the smallest one's cycles. */
const WELL_USED = 0.9;

/** The sizes that the thesis's methods give for one reading of the load. Arrays are in panels, batteries in kWh. */
export type Sizes = Record<"A1" | "A2" | "A3" | "terminals" | `${"S1" | "S2"} ${Rule}`, number>;

export function sizesFor(inputs: Inputs, load: Load, runs: readonly Run[]): Sizes {
  const {calendar, parameters, pvKwPerKwp} = inputs;
  const {totalKw, electricityKw} = inputs.load(load);
  const panels = (loadKw: Float64Array, isWanted: (month: number) => boolean = () => true): number => {
    const months = monthsOf(calendar).filter(({month}) => isWanted(month));
    const kwh = (kw: Float64Array): number =>
      stepHours(calendar.grid) * total(months.map(({from, to}) => total(kw.subarray(from, to))));
    return panelsForBalance(kwh(loadKw), parameters.pv.panelKwp * kwh(pvKwPerKwp));
  };
  const sweep = (experiment: string, control: Rule): Run[] =>
    runs.filter((run) => run.load === load && run.experiment === experiment && run.control === control);
  const kneeOf = (curve: Run[], size: "batteryKwh" | "terminals"): number =>
    knee(
      curve.map((run) => run[size]),
      curve.map(({selfSufficiency}) => selfSufficiency)
    );
  const wellUsed = (control: Rule): number => {
    const curve = sweep("battery", control).filter(({batteryKwh}) => batteryKwh > 0);
    const cycles = ({storedKwh, batteryKwh}: Run): number => storedKwh / batteryKwh;
    return curve.findLast((run) => cycles(run) >= WELL_USED * cycles(curve[0]))!.batteryKwh;
  };
  return {
    A1: panels(totalKw, isWinter),
    A2: panels(totalKw),
    A3: panels(electricityKw),
    terminals: kneeOf(sweep("terminals", "self-sufficiency"), "terminals"),
    "S1 self-sufficiency": wellUsed("self-sufficiency"),
    "S1 price-based": wellUsed("price-based"),
    "S2 self-sufficiency": kneeOf(sweep("battery", "self-sufficiency"), "batteryKwh"),
    "S2 price-based": kneeOf(sweep("battery", "price-based"), "batteryKwh")
  };
}
