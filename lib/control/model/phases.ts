import type {PhaseGap} from "../../components/phases.js";
import type {Assembly} from "./assembly.js";
import {splitAt} from "./minimum-power.js";
import type {Step, StoreFlows} from "./step.js";

/**
 * A charger runs on one phase or on three. It runs in the gap between them only when that is all the battery can take:
 * because it is then full, or because a line of its taper has no slack left.
 */
export function addPhaseChoice(
  assembly: Assembly,
  step: Step,
  {charge, after}: StoreFlows,
  {fromKw, toKw}: PhaseGap,
  taperSlacks: readonly number[]
): void {
  const {choices} = assembly;
  choices.either(step.index, {isTempting: true}).atLower(splitAt(assembly, charge, fromKw).over);
  choices.or().atUpper(splitAt(assembly, charge, toKw).under);
  choices.or().atUpper(after);
  for (const slack of taperSlacks) choices.or().atLower(slack);
}
