// The goal of van der Kam (2013), equations 11 to 17 and 29: store as much PV as possible.
import {highest} from "../../series/vectors.js";
import {intakeKw} from "../../simulation/wiring.js";
import type {Term} from "../../solvers/program.js";
import type {Assembly, Part} from "./assembly.js";
import {mostSteeredKw} from "./load.js";
import type {Step} from "./step.js";
import {NO_FLOORS, weights, type Goal} from "./goals.js";
import {surplusKw} from "./problem.js";

/** The worth of 1 kW of stored PV against 1 kW from the grid: the k of equation 29. */
export const SOLAR_WEIGHT = 100;
/** Small enough never to outweigh energy, large enough for a solver to see. */
const TIE_WEIGHT = 1e-2;
/** Grid energy costs this much more than discharging saves, so that doing both at once is never a tie. */
const IDLENESS = 1e-3;

export interface SelfConsumptionOptions {
  /**
   * `corrected` stores as much PV as it can and then imports as little as it can. `printed` is equation 29, which
   * pays as much for discharging as for storing PV, and so charges from the grid only to discharge.
   */
  readonly objective: "corrected" | "printed";
  /**
   * Among equally good plans, `early` stores and discharges as early, and draws from the grid as late, as it can,
   * as the real-time rules do. `flat` takes the one whose grid power strays least from its mean.
   */
  readonly ties: "early" | "flat";
}

/** The highest self-consumption, with no regard for money. Stores give only what the site's own deficit needs. */
export function selfConsumptionGoal({objective, ties}: SelfConsumptionOptions): Goal {
  const worth: Part = {
    covers: [],
    isOn: () => true,
    open: (assembly) => ({addRows: (step) => addSolarWorth(assembly, step, {objective, ties})})
  };
  return {
    costs: weights({converted: IDLENESS / 2, dropped: IDLENESS}),
    ties: weights({}),
    peaks: [],
    peakFloorsKw: NO_FLOORS,
    storesMayExport: false,
    offersReserve: false,
    invitesWaste: false,
    isStrict: false,
    parts: ties === "flat" ? [worth, flatness] : [worth]
  };
}

/** Equations 16 and 29. While there is a surplus all charging earns the worth of PV, and what goes beyond it pays that back. */
function addSolarWorth(assembly: Assembly, step: Step, {objective, ties}: SelfConsumptionOptions): void {
  const {problem, steps} = assembly;
  const sunKw = surplusKw(problem, step.index);
  const count = Math.max(1, problem.site.stores.length);
  const earliness = ties === "early" ? (TIE_WEIGHT * (steps - step.index)) / steps : 0;
  for (const {index, charge, discharge} of step.stores) {
    // Each store has its own weight, which breaks ties between stores.
    const own = earliness * (1 + index / count);
    const {cost} = assembly;
    for (let piece = charge.first; piece < charge.end; piece++)
      cost[piece] += sunKw > 0 ? -SOLAR_WEIGHT - own : 1 + IDLENESS + own;
    for (let piece = discharge.first; piece < discharge.end; piece++)
      cost[piece] -= (objective === "printed" ? SOLAR_WEIGHT : 1) + own;
  }
  // A steered load counts as a store that only charges. It goes before the stores, which would lose some of the energy.
  for (const {first, end} of step.loads)
    assembly.cost.fill(sunKw > 0 ? -SOLAR_WEIGHT - 2 * TIE_WEIGHT - earliness : 1 + IDLENESS, first, end);
  const mostKw = step.stores.reduce(
    (kw, {index}) => kw + intakeKw(problem.site, problem.site.stores[index].chargeKw),
    step.loads.reduce((kw, run) => kw + assembly.mostOf(run), 0)
  );
  if (sunKw <= 0 || mostKw <= sunKw) return;
  const fromGrid = assembly.variable(0, mostKw - sunKw, SOLAR_WEIGHT + 1 + IDLENESS + earliness * (3 - 1 / count));
  step.writeCharging(1);
  step.writeLoads(1);
  assembly.plus(fromGrid, -1).atMost(sunKw);
}

/** A small cost on the distance of grid power from its mean: the numerator of equation 34. */
const flatness: Part = {
  covers: [],
  isOn: () => true,
  open(assembly) {
    const {site, outlook} = assembly.problem;
    const storesKw = site.stores.reduce((kw, {chargeKw, dischargeKw}) => kw + chargeKw + dischargeKw, 0);
    const steeredKw = storesKw + highest(mostSteeredKw(assembly.problem) ?? [0]);
    const mostKw = outlook.loadKw.reduce((most, kw, step) => Math.max(most, kw + outlook.pvKw[step]), 0) + steeredKw;
    const mean = assembly.variable(-mostKw, mostKw);
    const departures: Term[] = [];
    return {
      addRows(step) {
        const departure: Term[] = [
          [assembly.variable(0, 2 * mostKw, TIE_WEIGHT), -1],
          [assembly.variable(0, 2 * mostKw, TIE_WEIGHT), 1]
        ];
        step.writeIntake(1);
        step.writeLoads(1);
        assembly.plus(mean, -1).equation(surplusKw(assembly.problem, step.index), departure);
        departures.push(...departure);
      },
      close: () => void assembly.equation(0, departures)
    };
  }
};
