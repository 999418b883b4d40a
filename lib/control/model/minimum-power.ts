import {linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import type {Run} from "../../solvers/program.js";
import type {Assembly} from "./assembly.js";
import {isEmpty, type Step, type StoreFlows} from "./step.js";

/** The pieces of a flow up to a power at which one of them ends, and those above. */
export function splitAt(assembly: Assembly, {first, end}: Run, kw: number): {under: Run; over: Run} {
  let leftKw = kw;
  let split = first;
  while (split < end && leftKw > 1e-9) leftKw -= assembly.upper[split++];
  return {under: {first, end: split}, over: {first: split, end}};
}

function splitAtMinimum(assembly: Assembly, {index, charge}: StoreFlows): {under: Run; over: Run} {
  return splitAt(assembly, charge, assembly.problem.site.stores[index].minChargeKw!);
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
  const {choices} = assembly;
  choices.fillInOrder(charge);
  choices.either(step.index, {isTempting: true, store: index}).atLower(charge);
  choices.or().atUpper(under).atLower(discharge);
  choices.or().atUpper(after).atLower(over).atLower(discharge);
  for (const slack of taperSlacks) choices.or().atLower(slack).atLower(over).atLower(discharge);
  if (step.invitesWaste) assembly.shareStep(charge, discharge);
}

/**
 * A surplus below a charger's minimum can be stored only if the grid or another store makes up the rest. This row makes
 * a program without binaries pay for that in proportion, so that it does not count on a trickle.
 */
export function addMinimumGuide(assembly: Assembly, step: Step, surplusKw: number): void {
  const {site, isGuided} = assembly.problem;
  const minimumOf = ({index}: StoreFlows): number => site.stores[index].minChargeKw ?? 0;
  const chargers =
    surplusKw > 0 ? step.stores.filter((flows) => !isEmpty(flows.charge) && minimumOf(flows) > surplusKw) : [];
  if (chargers.length === 0) return;
  assembly.hasGuides = true;
  if (!isGuided) return;
  const perKw = 1 / linkEfficiency(site.converter ?? NO_CONVERTER);
  assembly.plus(step.bought, perKw).plus(step.fuel, perKw);
  for (const flows of step.stores) if (chargers.length > 1 || flows !== chargers[0]) assembly.plusAll(flows.discharge);
  for (const flows of chargers) {
    const {under, over} = splitAtMinimum(assembly, flows);
    assembly.plusAll(under, surplusKw / minimumOf(flows) - 1).plusAll(over, -1);
  }
  assembly.atLeast(0);
}
