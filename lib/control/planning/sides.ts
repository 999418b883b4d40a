import {total} from "../../series/vectors.js";
import type {Model} from "../model/assemble.js";
import type {Pin} from "../model/choices.js";

/** A store's first two sides. On the first it does not charge; on the second it does not discharge. */
const [OFF, ON] = [0, 1];
const OFF_AND_ON = 0b11;

/** The side that each choice of a model has been given so far. Solutions must have their pieces in order. */
export class Sides {
  /** −1 for a choice that is still free. */
  private readonly taken: Int8Array;
  /** A bit for each side that was taken and then broken. */
  private readonly failed: Int32Array;

  /**
   * With `alternates`, two flows that share the time of several steps get those steps by turns. Otherwise each step
   * goes to the larger flow.
   */
  constructor(
    private readonly model: Model,
    private readonly alternates = false
  ) {
    this.taken = new Int8Array(model.choices.count).fill(-1);
    this.failed = new Int32Array(model.choices.count);
  }

  pins(): Pin[] {
    const pins: Pin[] = [];
    this.taken.forEach((side, choice) => side >= 0 && pins.push(...this.model.choices.pinsOf(choice, side)));
    return pins;
  }

  /** Holds the tempting choices, any `others`, and those that have a side, on the side that a solution is nearest to. */
  follow(values: Float64Array, others: readonly number[] = []): void {
    for (const choice of others) this.taken[choice] = 0;
    const {isTempting} = this.model.choices;
    for (let choice = 0; choice < this.taken.length; choice++)
      if (isTempting[choice] || this.taken[choice] >= 0) this.taken[choice] = this.nearest(choice, values);
  }

  /**
   * Gives a side to each broken choice, and holds the tempting ones where they are, lest a break only move there. A
   * choice that breaks the side which it was given gets another.
   */
  mend(values: Float64Array, broken: readonly number[]): void {
    const {choices} = this.model;
    const given = this.taken.slice();
    this.follow(values);
    const freshChargers = broken.filter((choice) => given[choice] < 0 && this.minimumKw(choice) > 0);
    for (const choice of broken) {
      // Other stores may only be making up for a charger's trickle, so they wait until the chargers are settled.
      if (freshChargers.length > 0 && !choices.isTempting[choice]) continue;
      if (given[choice] >= 0) this.failed[choice] |= 1 << given[choice];
      if (this.failed[choice] === 2 ** choices.sideCount(choice) - 1) this.failed[choice] = 0;
      // A charger that runs below its minimum to fill the car is the last resort.
      const lastResorts =
        choices.store[choice] >= 0 && (this.failed[choice] & OFF_AND_ON) !== OFF_AND_ON ? ~OFF_AND_ON : 0;
      this.taken[choice] = this.nearest(choice, values, this.failed[choice] | lastResorts);
    }
    if (this.alternates)
      this.alternate(
        values,
        broken.filter((choice) => given[choice] < 0)
      );
    /** For each store, the power that rounding has added so far, less what it has taken away. */
    const addedKw = this.model.problem.site.stores.map(() => 0);
    freshChargers.forEach((choice, at) => {
      if (choices.step[choice] !== choices.step[freshChargers[at - 1]]) this.takeTurns(choice, values, addedKw);
    });
  }

  private alternate(values: Float64Array, fresh: readonly number[]): void {
    const {choices, program} = this.model;
    /** For each store, and under −1 for the rest: the time that the first flow is still owed, in steps. */
    const owed = new Map<number, number>();
    for (const choice of fresh) {
      if (!choices.isTempting[choice] || choices.sideCount(choice) > 2) continue;
      const share = (owed.get(choices.store[choice]) ?? 0) + choices.firstShare(choice, program, values);
      this.taken[choice] = share > 0.5 ? ON : OFF;
      owed.set(choices.store[choice], share > 0.5 ? share - 1 : share);
    }
  }

  /**
   * Switches the chargers of one step on or off, so that together they draw about what they did. Those that earlier
   * steps have left furthest behind go first, so each stays near the energy that the solution had for it.
   */
  private takeTurns(member: number, values: Float64Array, addedKw: number[]): void {
    const {choices, program, problem} = this.model;
    const step = choices.step[member];
    const chargers: {choice: number; store: number; kw: number; minimumKw: number; givenKw: number}[] = [];
    while (choices.step[member - 1] === step) member--;
    for (let choice = member; choices.step[choice] === step; choice++) {
      const [store, minimumKw] = [choices.store[choice], this.minimumKw(choice)];
      const kw = minimumKw > 0 ? choices.distance(choice, OFF, program, values) : 0;
      // One that discharges as well is better served by its nearest side.
      const isPlain = kw > 1e-6 && choices.distance(choice, ON, program, values) <= Math.max(0, minimumKw - kw) + 1e-6;
      if (isPlain) chargers.push({choice, store, kw, minimumKw, givenKw: 0});
    }
    chargers.sort((a, b) => b.kw - addedKw[b.store] - (a.kw - addedKw[a.store]));
    const drawnKw = total(chargers.map(({kw}) => kw));
    const owedKw = drawnKw - total(chargers.map(({store}) => addedKw[store]));
    const roomKw = Math.max(drawnKw, this.model.roomKw(step));
    let [leastKw, mostKw] = [0, 0];
    for (const charger of chargers) {
      const {choice, store, minimumKw} = charger;
      const fits = leastKw + minimumKw <= drawnKw + 1e-6;
      const isNeeded = mostKw < drawnKw && owedKw - mostKw > minimumKw / 2 && leastKw + minimumKw <= roomKw;
      this.taken[choice] = fits || isNeeded ? ON : OFF;
      if (!fits && !isNeeded) continue;
      leastKw += charger.givenKw = minimumKw;
      mostKw += problem.site.stores[store].chargeKw;
    }
    let spareKw = Math.max(0, drawnKw - leastKw);
    for (const {store, kw, givenKw} of chargers) {
      const extraKw = givenKw > 0 ? Math.min(spareKw, problem.site.stores[store].chargeKw - givenKw) : 0;
      spareKw -= extraKw;
      addedKw[store] += givenKw + extraKw - kw;
    }
  }

  private minimumKw(choice: number): number {
    return this.model.problem.site.stores[this.model.choices.store[choice]]?.minChargeKw ?? 0;
  }

  /** The side that a solution is nearest to, of those whose bit is not in `barred`. The first wins a tie. */
  private nearest(choice: number, values: Float64Array, barred = 0): number {
    const {choices, program} = this.model;
    let [best, least] = [0, Infinity];
    for (let side = 0; side < choices.sideCount(choice); side++) {
      const distance = barred & (1 << side) ? Infinity : choices.distance(choice, side, program, values);
      if (distance < least - 1e-7) [best, least] = [side, distance];
    }
    return best;
  }
}
