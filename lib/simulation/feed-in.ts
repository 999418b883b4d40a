// The grid operator's limits on export, and what it pays for them.
import {acKwOf, NO_CONVERTER} from "../components/converter.js";
import type {SiteOutline} from "./site.js";

/** The grid operator's limit on export during the steps `[fromStep, toStep)`. */
export interface FeedInLimit {
  /** The number of the first step under the limit. */
  readonly fromStep: number;
  /** The number of the step after the last. */
  readonly toStep: number;
  /** The most that may be fed in meanwhile, in kW. */
  readonly exportKw: number;
  /** The PV that could have been sold but for this limit is paid for at the selling price. */
  readonly compensated: boolean;
}

/** The most that may be exported in a step. With `unpaidOnly`, the limits that are compensated are left aside. */
export function exportLimitKw({connection, feedInLimits}: SiteOutline, step: number, unpaidOnly = false): number {
  let limitKw = connection?.exportKw ?? Infinity;
  if (feedInLimits)
    for (const {fromStep, toStep, exportKw, compensated} of feedInLimits)
      if (step >= fromStep && step < toStep && !(unpaidOnly && compensated)) limitKw = Math.min(limitKw, exportKw);
  return limitKw;
}

/**
 * The export that compensated limits prevent, given the PV that the link has to spare after charging. What the
 * inverter or an unpaid limit would have stopped anyway does not count, nor what a controller drops of its own accord.
 */
export function compensatedKw(
  {converter = NO_CONVERTER}: SiteOutline,
  {spareKw, loadKw, limitKw, unpaidLimitKw}: Record<"spareKw" | "loadKw" | "limitKw" | "unpaidLimitKw", number>
): number {
  const saleableKw = Math.min(converter.inverterKw, acKwOf(converter, spareKw)) - loadKw;
  return Math.max(0, Math.min(saleableKw, unpaidLimitKw) - limitKw);
}
