import type {Term} from "../../solvers/program.js";
import {Column, join, type Assembly, type Part, type Step} from "./assembly.js";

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
  join(step.mains, step.fuel, 1);
  assembly.pay("services", step.fuel, (hours * site.fuelCells!.eurPerKg) / site.fuelCells!.kwhPerKg);
  const terms: Term[] = [[after, 1]];
  if (step.fuel !== undefined) terms.push([step.fuel, hours]);
  if (before !== undefined) terms.push([before, -keptShare[index]]);
  assembly.equation(addedKwh[index], terms);
  return after;
}
