import {Column, type Assembly, type Part} from "./assembly.js";
import type {Step} from "./step.js";

/** Parked fuel-cell cars, whose tanks count as one pool. */
export const fuelCells: Part = {
  covers: ["fuelCells"],
  isOn: (site) => site.fuelCells !== undefined,
  open(assembly) {
    if (!assembly.problem.outlook.fuelCells) return {};
    const output = new Column(assembly.steps);
    let pool: number | undefined;
    return {
      addFlows(step) {
        pool = addHydrogenBalance(assembly, step, pool);
        output.set(step, step.fuel);
      },
      read: (values, {fuelCellKw}) => output.addTo(fuelCellKw!, values)
    };
  }
};

/** Returns the variable for the hydrogen that is left after the step, if there can be any. */
function addHydrogenBalance(assembly: Assembly, step: Step, before: number | undefined): number | undefined {
  const {site, outlook, hours} = assembly.problem;
  const {limitKw, keptShare, addedKwh} = outlook.fuelCells!;
  const {index} = step;
  const mostKwh = addedKwh[index] + (before === undefined ? 0 : keptShare[index] * assembly.upper[before]);
  const after = assembly.flow(mostKwh);
  if (after === undefined) return undefined;
  step.fuel = assembly.flow(Math.min(limitKw[index], mostKwh / hours));
  step.mains.join(step.fuel, 1);
  assembly.pay("services", step.fuel, (hours * site.fuelCells!.eurPerKg) / site.fuelCells!.kwhPerKg);
  assembly.plus(after).plus(step.fuel, hours).plus(before, -keptShare[index]).equals(addedKwh[index]);
  return after;
}
