// Where the solve of a horizon that has moved on starts from.
import type {LinearProgram} from "../../solvers/program.js";
import type {Solution, Start} from "../../solvers/solver.js";

/** Pairs each variable and row with its like in an earlier program, which began `shift` steps sooner. */
export function startFrom(earlier: LinearProgram, solution: Solution, program: LinearProgram, shift: number): Start {
  const [now, before] = [program.layout!, earlier.layout!];
  return {
    solution,
    variableFrom: paired(now.firstVariable, program.cost.length, before.firstVariable, earlier.cost.length, shift),
    rowFrom: paired(now.firstRow, program.rowLower.length, before.firstRow, earlier.rowLower.length, shift)
  };
}

/**
 * Steps are paired if they have equally many variables, or rows. A horizon ends much as it did before, so each new step
 * at the end is paired with the step that was as far from the end.
 */
function paired(
  firsts: Int32Array,
  count: number,
  earlierFirsts: Int32Array,
  earlierCount: number,
  shift: number
): Int32Array {
  const from = new Int32Array(count).fill(-1);
  const pairRange = (start: number, end: number, earlierStart: number, earlierEnd: number): void => {
    if (end - start !== earlierEnd - earlierStart) return;
    for (let at = start; at < end; at++) from[at] = earlierStart + at - start;
  };
  const pairStep = (step: number, like: number): void =>
    pairRange(firsts[step], firsts[step + 1], earlierFirsts[like], earlierFirsts[like + 1]);
  const [steps, earlierSteps] = [firsts.length - 1, earlierFirsts.length - 1];

  pairRange(0, firsts[0], 0, earlierFirsts[0]);
  for (let step = 0; step < steps && step + shift < earlierSteps; step++) pairStep(step, step + shift);
  for (let step = steps - 1, like = earlierSteps - 1; step >= 0 && like >= 0 && from[firsts[step]] < 0; step--, like--)
    pairStep(step, like);
  pairRange(firsts[steps], count, earlierFirsts[earlierSteps], earlierCount);
  return from;
}
