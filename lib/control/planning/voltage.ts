import {tabulate} from "../../series/vectors.js";
import type {Outlook, Plan} from "../model/problem.js";

/**
 * An outlook in which each store is expected to be as full as in an earlier plan, which began `shift` steps sooner.
 * That sets the cell voltage for wear. Steps beyond the earlier plan are like its last.
 */
export function withExpectedCharge(outlook: Outlook, earlier: Plan, shift: number): Outlook {
  const stores = outlook.stores.map((store, index) => {
    const levels = earlier.energyKwh[index];
    const levelAt = (step: number): number =>
      step < 0 ? store.energyKwh : levels[Math.min(levels.length - 1, step + shift)];
    return {
      ...store,
      soc: tabulate(outlook.loadKw.length, (step) => (levelAt(step - 1) + levelAt(step)) / 2 / store.capacityKwh)
    };
  });
  return {...outlook, stores};
}
