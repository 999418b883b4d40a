import type {LinearProgram} from "../program.js";
import type {Presolved} from "./presolve.js";

/** A variable is wide if it is in the rows of more steps than this. Each row of no step counts as a step. */
export const MOST_NARROW_STEPS = 24;

/** Each step has these ranks. Its inequalities come before the equalities of the step before, which they may touch. */
const RANKS_A_STEP = 4;
const RANK = {inequality: 0, equality: 5, wideVariable: 6, rowOfNoStep: 7};

/** The order in which the normal equations are eliminated. A node is a row, or a variable that is wide. */
export interface Ordering {
  /** For each node, its row, or `~variable`. */
  readonly nodes: Int32Array;
  /** The nodes that are variables. */
  readonly wideNodes: readonly number[];
  /** The nodes that are rows of no step with only an upper bound, such as those that hold an earlier goal. */
  readonly capNodes: readonly number[];
  /** For each variable, the number of rows left that hold it. It is 0 for a fixed variable. */
  readonly entryCounts: Int32Array;
}

/** Where each variable occurs. Steps are counted from 1, and 0 is for a variable that is in no step's rows. */
interface Spans {
  readonly entryCounts: Int32Array;
  readonly lastStep: Int32Array;
  readonly wide: Set<number>;
}

/**
 * Orders the nodes by time, so that eliminating one touches only the next step or two. What belongs to no step comes
 * just after the last step that it touches.
 */
export function orderByTime(program: LinearProgram, presolved: Presolved): Ordering {
  const {rows} = presolved;
  const stepOf = stepsOfRows(program, rows);
  const spans = spansOf(program, presolved, stepOf);
  const finalStep = program.layout?.firstRow.length ?? program.rowLower.length;
  const wide = [...spans.wide];
  const wideRanks = wide.map((variable) => RANKS_A_STEP * (spans.lastStep[variable] || finalStep) + RANK.wideVariable);
  const {ranks, caps} = ranksOfRows(program, rows, stepOf, spans, finalStep);

  const next = firstPlaces([ranks, Int32Array.from(wideRanks)], RANKS_A_STEP * (finalStep + 2));
  const nodes = new Int32Array(rows.length + wide.length);
  placeRows(rows, ranks, next, nodes);
  const wideNodes = wideRanks.map((rank) => next[rank]++);
  wide.forEach((variable, index) => (nodes[wideNodes[index]] = ~variable));
  const capNodes = caps.map((index) => nodes.lastIndexOf(rows[index], next[ranks[index]] - 1));
  return {nodes, wideNodes, capNodes, entryCounts: spans.entryCounts};
}

/** The step of each row that is left, or 0. Without a layout each row counts as a step. */
function stepsOfRows({layout}: LinearProgram, rows: Int32Array): Int32Array {
  if (!layout) return rows.map((row) => row + 1);
  const {firstRow} = layout;
  const stepOf = new Int32Array(rows.length);
  for (let index = 0, step = 0; index < rows.length; index++) {
    while (step < firstRow.length && rows[index] >= firstRow[step]) step++;
    stepOf[index] = step < firstRow.length ? step : 0;
  }
  return stepOf;
}

function spansOf(program: LinearProgram, {lower, upper, rows}: Presolved, stepOf: Int32Array): Spans {
  const {rowStarts, columns, coefficients} = program;
  const [entryCounts, lastStep] = [new Int32Array(lower.length), new Int32Array(lower.length)];
  const stepCounts = new Uint8Array(lower.length);
  const wide = new Set<number>();
  for (let index = 0; index < rows.length; index++) {
    const step = stepOf[index];
    for (let entry = rowStarts[rows[index]], end = rowStarts[rows[index] + 1]; entry < end; entry++) {
      const variable = columns[entry];
      if (lower[variable] === upper[variable] || coefficients[entry] === 0) continue;
      entryCounts[variable]++;
      const isNewStep = step === 0 || step !== lastStep[variable];
      if (isNewStep && ++stepCounts[variable] > MOST_NARROW_STEPS) wide.add(variable);
      if (step > 0) lastStep[variable] = step;
    }
  }
  return {entryCounts, lastStep, wide};
}

/** A row that has only wide variables has no pivot before theirs, and so is ranked as if it belonged to no step. */
function ranksOfRows(
  {rowStarts, columns, rowLower, rowUpper}: LinearProgram,
  rows: Int32Array,
  stepOf: Int32Array,
  {entryCounts, lastStep, wide}: Spans,
  finalStep: number
): {ranks: Int32Array; caps: number[]} {
  const ranks = new Int32Array(rows.length);
  const caps: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const isEquality = rowLower[row] === rowUpper[row];
    const end = rowStarts[row + 1];
    let narrow = rowStarts[row];
    if (isEquality && wide.size > 0)
      while (narrow < end && (entryCounts[columns[narrow]] === 0 || wide.has(columns[narrow]))) narrow++;
    if (stepOf[index] > 0 && narrow < end) {
      ranks[index] = RANKS_A_STEP * stepOf[index] + (isEquality ? RANK.equality : RANK.inequality);
      continue;
    }
    const variables = columns.subarray(rowStarts[row], end);
    const last = latestOf(variables, lastStep) || finalStep;
    for (let at = 0; at < variables.length; at++) lastStep[variables[at]] ||= last;
    ranks[index] = RANKS_A_STEP * last + RANK.rowOfNoStep;
    if (rowLower[row] === -Infinity) caps.push(index);
  }
  return {ranks, caps};
}

function latestOf(variables: Int32Array, lastStep: Int32Array): number {
  let last = 0;
  for (let at = 0; at < variables.length; at++) last = Math.max(last, lastStep[variables[at]]);
  return last;
}

/** For each rank, the place of the first item that has it. */
function firstPlaces(lists: readonly Int32Array[], rankCount: number): Int32Array {
  const places = new Int32Array(rankCount + 1);
  for (const ranks of lists) for (let at = 0; at < ranks.length; at++) places[ranks[at] + 1]++;
  for (let rank = 1; rank <= rankCount; rank++) places[rank] += places[rank - 1];
  return places;
}

function placeRows(rows: Int32Array, ranks: Int32Array, next: Int32Array, nodes: Int32Array): void {
  for (let index = 0; index < rows.length; index++) nodes[next[ranks[index]]++] = rows[index];
}
