import type {LinearProgram} from "../program.js";
import {fleetOf, ROLE, type Fleet} from "./fleet-order.js";
import type {Presolved} from "./presolve.js";
import type {Arena} from "./arena.js";
import type {Workspace} from "./wasm/workspace.js";

/** A variable is wide if it is in the rows of more steps than this. Each row of no step counts as a step. */
export const MOST_NARROW_STEPS = 24;

/** Each step has these ranks. Its inequalities come before the equalities of the step before, which they may touch. */
const RANKS_A_STEP = 4;
const RANK = {inequality: 0, equality: 5, wideVariable: 6, rowOfNoStep: 7};
/** Those four, by what is left when they are divided by the ranks of a step. */
const KINDS = [RANK.inequality, RANK.equality, RANK.wideVariable, RANK.rowOfNoStep];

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
export function orderByTime(program: LinearProgram, presolved: Presolved, {lasting, scratch}: Workspace): Ordering {
  const {rows} = presolved;
  const stepOf = stepsOfRows(program, rows, scratch);
  const spans = spansOf(program, presolved, stepOf, scratch);
  const finalStep = program.layout?.firstRow.length ?? program.rowLower.length;
  const wide = [...spans.wide];
  const wideRanks = Int32Array.from(
    wide,
    (variable) => RANKS_A_STEP * (spans.lastStep[variable] || finalStep) + RANK.wideVariable
  );
  const {ranks, caps} = ranksOfRows(program, rows, stepOf, spans, finalStep);

  const fleet = fleetOf(program, rows, stepOf, spans.lastStep, scratch);
  if (fleet) rankInBlocks(fleet, ranks, wideRanks);

  const next = firstPlaces([ranks, wideRanks], RANKS_A_STEP * (finalStep + 2 + (fleet?.blockSteps ?? 0)));
  const nodes = lasting.ints(rows.length + wide.length);
  placeRows(rows, ranks, next, nodes);
  const wideNodes = Array.from(wideRanks, (rank) => next[rank]++);
  wide.forEach((variable, index) => (nodes[wideNodes[index]] = ~variable));
  const capNodes = caps.map((index) => nodes.lastIndexOf(rows[index], next[ranks[index]] - 1));
  return {nodes, wideNodes, capNodes, entryCounts: spans.entryCounts};
}

/** The step of each row that is left, or 0. Without a layout each row counts as a step. */
function stepsOfRows({layout}: LinearProgram, rows: Int32Array, scratch: Arena): Int32Array {
  if (!layout) return rows.map((row) => row + 1);
  const {firstRow} = layout;
  const stepOf = scratch.ints(rows.length);
  for (let index = 0, step = 0; index < rows.length; index++) {
    while (step < firstRow.length && rows[index] >= firstRow[step]) step++;
    stepOf[index] = step < firstRow.length ? step : 0;
  }
  return stepOf;
}

function spansOf(program: LinearProgram, {lower, upper, rows}: Presolved, stepOf: Int32Array, scratch: Arena): Spans {
  const {rowStarts, columns, coefficients} = program;
  const [entryCounts, lastStep] = [scratch.ints(lower.length), scratch.ints(lower.length)];
  const stepCounts = scratch.ints(lower.length);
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

/**
 * Moves the ranks to the ends of blocks. A block's limits and inner balances come before the last balances of the block
 * before it. Its shared rows come just before its own last balances.
 */
function rankInBlocks({roles, blockSteps}: Fleet, ranks: Int32Array, wideRanks: Int32Array): void {
  const atEnd = (step: number, rank: number): number => RANKS_A_STEP * blockSteps * Math.ceil(step / blockSteps) + rank;
  const block = RANKS_A_STEP * blockSteps;
  wideRanks.set(wideRanks.map((rank) => atEnd((rank - RANK.wideVariable) / RANKS_A_STEP, RANK.wideVariable)));
  for (let index = 0; index < ranks.length; index++) {
    const kind = KINDS[ranks[index] % RANKS_A_STEP];
    const step = (ranks[index] - kind) / RANKS_A_STEP;
    if (kind === RANK.rowOfNoStep) ranks[index] = atEnd(step, kind);
    else if (roles[index] === ROLE.shared) ranks[index] = atEnd(step, RANK.equality - 1);
    else if (roles[index] === ROLE.limit) ranks[index] = atEnd(step, 0) - block;
    else if (step % blockSteps !== 0) ranks[index] = atEnd(step, 1) - block;
  }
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
