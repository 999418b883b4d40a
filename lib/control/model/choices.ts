// A linear program cannot say "either … or". Where the plant can, as in "a store charges or discharges", the model
// lists a choice. A solution that keeps to one side of every choice is one that the plant can carry out.
import {doubled, type LinearProgram, type Run} from "../../solvers/program.js";

/** A variable held at one of its bounds: its index for the lower bound, and the complement of that for the upper. */
export type Pin = number;

export const isAtUpper = (pin: Pin): boolean => pin < 0;
export const variableOf = (pin: Pin): number => (pin < 0 ? ~pin : pin);

/** A solution this near to a side, in kW or kWh, keeps to it. */
const TRACE = 1e-6;

export interface ChoiceOptions {
  /** Prices or goals reward breaking this choice, so a solution that is stopped from doing so nearby may do it here. */
  readonly isTempting?: boolean;
  /** The distance to the first side counts this many times when the nearest side is sought. 1 by default. */
  readonly bias?: number;
  /** The index of a store that does not charge on the first side, and does not discharge on the second. */
  readonly store?: number;
}

const PLAIN: ChoiceOptions = {};

/** All choices of a program. They are kept in flat arrays, since a year has tens of thousands. */
export class Choices {
  count = 0;
  /** These three have one value for each choice, once `close` has been called. */
  step: Int32Array;
  isTempting: Uint8Array;
  /** −1 for a choice that is not about a store's direction. */
  store: Int32Array;
  private bias: Float64Array;
  private firstSide: Int32Array;
  private sides = 0;
  private firstPin: Int32Array;
  private pinCount = 0;
  private pins: Int32Array;

  /** The first variable and the number of each run of pieces whose order matters to a choice. */
  private readonly runs: number[] = [];

  /** `room` is a guess of the number of variables. */
  constructor(room: number) {
    const choices = Math.ceil(room / 8) + 2;
    this.step = new Int32Array(choices);
    this.isTempting = new Uint8Array(choices);
    this.store = new Int32Array(choices);
    this.bias = new Float64Array(choices);
    this.firstSide = new Int32Array(choices);
    this.firstPin = new Int32Array(2 * choices);
    this.pins = new Int32Array(room + 1);
  }

  /**
   * Opens a choice: in a step, all pins of at least one side must hold. Its first side follows, and `or` starts the
   * next, as in `choices.either(step).atLower(bought).or().atLower(sold)`.
   */
  either(step: number, {isTempting = false, bias = 1, store = -1}: ChoiceOptions = PLAIN): this {
    const choice = this.count++;
    if (this.count === this.step.length) this.growChoices();
    this.step[choice] = step;
    this.isTempting[choice] = Number(isTempting);
    this.bias[choice] = bias;
    this.store[choice] = store;
    return this.or();
  }

  or(): this {
    this.firstSide[this.count] = ++this.sides;
    if (this.sides === this.firstPin.length) this.firstPin = doubled(this.firstPin);
    this.firstPin[this.sides] = this.pinCount;
    return this;
  }

  /** Holds a variable or a run of them, if there is one, at its lower bound on the open side. */
  atLower(variables: number | Run | undefined): this {
    return this.pin(variables, 0);
  }

  atUpper(variables: number | Run | undefined): this {
    return this.pin(variables, ~0);
  }

  private pin(variables: number | Run | undefined, flip: number): this {
    if (variables === undefined) return this;
    const first = typeof variables === "number" ? variables : variables.first;
    const end = typeof variables === "number" ? variables + 1 : variables.end;
    while (this.pinCount + end - first > this.pins.length) this.pins = doubled(this.pins);
    const {pins} = this;
    let count = this.pinCount;
    for (let variable = first; variable < end; variable++) pins[count++] = variable ^ flip;
    this.firstPin[this.sides] = this.pinCount = count;
    return this;
  }

  private growChoices(): void {
    this.step = doubled(this.step);
    this.isTempting = doubled(this.isTempting);
    this.store = doubled(this.store);
    this.bias = doubled(this.bias);
    this.firstSide = doubled(this.firstSide);
  }

  /** Call this after the last choice. */
  close(): void {
    this.step = this.step.subarray(0, this.count);
    this.isTempting = this.isTempting.subarray(0, this.count);
    this.store = this.store.subarray(0, this.count);
  }

  /** Says that some variables are pieces of one flow, which a pin expects to be filled in order. */
  fillInOrder({first, end}: Run): void {
    if (end - first > 1) this.runs.push(first, end - first);
  }

  /** A solution with such pieces filled in order. A solver need not do that where they cost the same. */
  inOrder({upper}: Bounds, values: Float64Array): Float64Array {
    const {runs} = this;
    const ordered = runs.length > 0 ? values.slice() : values;
    for (let run = 0; run < runs.length; run += 2) {
      const first = runs[run];
      const end = first + runs[run + 1];
      let leftKw = 0;
      for (let piece = first; piece < end; piece++) leftKw += values[piece];
      for (let piece = first; piece < end; piece++) leftKw -= ordered[piece] = Math.min(upper[piece], leftKw);
    }
    return ordered;
  }

  sideCount(choice: number): number {
    return this.firstSide[choice + 1] - this.firstSide[choice];
  }

  pinsOf(choice: number, side: number): Pin[] {
    const at = this.firstSide[choice] + side;
    const pins: Pin[] = [];
    for (let entry = this.firstPin[at]; entry < this.firstPin[at + 1]; entry++) pins.push(this.pins[entry]);
    return pins;
  }

  /** How far a solution, with its pieces in order, is from keeping to a side. */
  distance(choice: number, side: number, {lower, upper}: Bounds, values: Float64Array): number {
    const at = this.firstSide[choice] + side;
    let sum = 0;
    for (let entry = this.firstPin[at]; entry < this.firstPin[at + 1]; entry++) {
      const pin = this.pins[entry];
      sum += pin < 0 ? upper[~pin] - values[~pin] : values[pin] - lower[pin];
    }
    return side === 0 ? sum * this.bias[choice] : sum;
  }

  /** For a choice between two flows that share a step's time, the share in which a solution runs the first. */
  firstShare(choice: number, {lower, upper}: Bounds, values: Float64Array): number {
    const [first, second] = [0, 1].map((side) => {
      const variables = this.pinsOf(choice, side).map(variableOf);
      const mostKw = variables.reduce((kw, variable) => kw + upper[variable] - lower[variable], 0);
      return this.distance(choice, side, {lower, upper}, values) / mostKw;
    });
    return first / (first + second);
  }

  /** The choices of which a solution keeps to no side, in order of time. */
  brokenBy(bounds: Bounds, solution: Float64Array, trace = TRACE): number[] {
    const values = this.inOrder(bounds, solution);
    const broken: number[] = [];
    for (let choice = 0; choice < this.count; choice++) {
      let side = this.sideCount(choice) - 1;
      while (side >= 0 && this.distance(choice, side, bounds, values) > trace) side--;
      if (side < 0) broken.push(choice);
    }
    return broken;
  }
}

export type Bounds = Pick<LinearProgram, "lower" | "upper">;
