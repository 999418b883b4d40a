import type {Size} from "../../analysis/study.js";
import {indices} from "../../series/vectors.js";
import {thesisDesign} from "./campus.js";
import {BATTERIES, LOADS, RULES, type Design, type Parameters} from "./parameters.js";

export type Experiment = Design & {readonly experiment: string};

/** The thesis's sweeps hold the battery at this size (§4.1.1). */
export const SWEEP_BATTERY_KWH = 100;
/** The thesis does not say how far its battery sweep goes, and the knee depends on it. */
export const BATTERY_SIZES_KWH = [0, 10, 50, 100, 150, 200, 300, 400, 600, 800, 1200, 1600, 1900, 2000];
export const TERMINALS = [0, 5, 10, 20, 30, 45, 60, 90, 120, 130];
const PV_SIZES_KWP = {full: indices(8).map((step) => 375 * (step + 1)), quick: [375, 1125, 1875, 3000]};

/** PV from none to 4.5 MWp, ten batteries and four numbers of terminals: 400 designs, or 50 in a quick run. */
export function sizingGrid(parameters: Parameters, size: Size): Experiment[] {
  const base = thesisDesign(parameters, "quarter", "self-sufficiency", "S1");
  const thinned = (values: number[]): number[] => values.filter((_, index) => size === "full" || index % 2 === 0);
  return thinned([0, 30, 60, 90]).flatMap((terminals) =>
    thinned([0, 100, 250, 500, 1000, 1500, 2000, 3000, 4500, 6000]).flatMap((batteryKwh) =>
      thinned(indices(10)).map((step) => ({...base, experiment: "grid", pvKwp: 500 * step, batteryKwh, terminals}))
    )
  );
}

export function experiments(parameters: Parameters, size: Size): Experiment[] {
  const perLoad = LOADS.flatMap((load) => {
    const of = (experiment: string, changes: Partial<Design>): Experiment => ({
      ...thesisDesign(parameters, load, "self-sufficiency", "S2"),
      experiment,
      ...changes
    });
    const bare = {pvKwp: 0, batteryKwh: 0, terminals: 0};
    return [
      of("baseline", bare),
      of("baseline, retail", {...bare, contract: "retail"}),
      ...RULES.flatMap((control) => [
        ...BATTERIES.map((name) => of(name, thesisDesign(parameters, load, control, name))),
        ...PV_SIZES_KWP[size].map((pvKwp) => of("pv", {control, pvKwp, batteryKwh: SWEEP_BATTERY_KWH})),
        ...BATTERY_SIZES_KWH.map((batteryKwh) => of("battery", {control, batteryKwh}))
      ]),
      ...TERMINALS.map((terminals) => of("terminals", {terminals, batteryKwh: SWEEP_BATTERY_KWH})),

      // Beyond the thesis
      of("measured fuel cell", {fuelCellEfficiency: 0.44}),
      of("lithium", {storage: "lithium"}),
      of("electrolyser", {storage: "flow and hydrogen"}),
      ...([...RULES, "min-cost"] as const).flatMap((control) => [
        of("dispatch", {control}),
        of("dispatch, no cars", {control, terminals: 0})
      ])
    ];
  });
  return [...perLoad, ...sizingGrid(parameters, size)];
}
