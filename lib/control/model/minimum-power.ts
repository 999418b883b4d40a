import {linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import {sumOf} from "../../solvers/program.js";
import {existing, type Assembly, type Step, type StoreFlows} from "./assembly.js";
import {atLower, atUpper} from "./choices.js";

/** The pieces of a charger's power up to its minimum, and those above. */
function splitAtMinimum(assembly: Assembly, {index, charge}: StoreFlows): {under: number[]; over: number[]} {
  let leftKw = assembly.problem.site.stores[index].minChargeKw!;
  let count = 0;
  while (count < charge.length && leftKw > 1e-9) leftKw -= assembly.upper[charge[count++]];
  return {under: charge.slice(0, count), over: charge.slice(count)};
}

/**
 * A charger is off, or runs at its minimum or more. It runs at less only when that is all the battery can take:
 * because it is then full, or because a line of its taper has no slack left.
 */
export function addMinimumPower(
  assembly: Assembly,
  step: Step,
  flows: StoreFlows,
  taperSlacks: readonly number[]
): void {
  const {charge, discharge, after, index} = flows;
  const {under, over} = splitAtMinimum(assembly, flows);
  const notDischarging = discharge.map(atLower);
  const atLimit = [atUpper(after), ...taperSlacks.map(atLower)];
  assembly.choices.fillInOrder(charge);
  assembly.choices.add(
    step.index,
    [
      charge.map(atLower),
      [...under.map(atUpper), ...notDischarging],
      ...atLimit.map((pin) => [pin, ...over.map(atLower), ...notDischarging])
    ],
    {isTempting: true, store: index}
  );
  if (step.invitesWaste && discharge.length > 0) assembly.shareStep(charge, discharge);
}

/**
 * A surplus below a charger's minimum can be stored only if the grid or another store makes up the rest. This row makes
 * a program without binaries pay for that in proportion, so that it does not count on a trickle.
 */
export function addMinimumGuide(assembly: Assembly, step: Step, surplusKw: number): void {
  const {site, isGuided} = assembly.problem;
  const minimumOf = ({index}: StoreFlows): number => site.stores[index].minChargeKw ?? 0;
  const chargers =
    surplusKw > 0 ? step.stores.filter((flows) => flows.charge.length > 0 && minimumOf(flows) > surplusKw) : [];
  if (chargers.length === 0) return;
  assembly.hasGuides = true;
  if (!isGuided) return;
  const helpers = chargers.length > 1 ? step.stores : step.stores.filter((flows) => flows !== chargers[0]);
  assembly.row(0, Infinity, [
    ...sumOf(existing(step.bought, step.fuel), 1 / linkEfficiency(site.converter ?? NO_CONVERTER)),
    ...sumOf(helpers.flatMap(({discharge}) => discharge)),
    ...chargers.flatMap((flows) => {
      const {under, over} = splitAtMinimum(assembly, flows);
      return [...sumOf(under, surplusKw / minimumOf(flows) - 1), ...sumOf(over, -1)];
    })
  ]);
}
