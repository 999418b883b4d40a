// The usual rules of load management. Cars charge at once, and a rule says who gives way when there is too little.
import {z} from "zod";
import type {Controller} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import {checkOptions} from "../../validation/check.js";
import {nonNegative} from "../../validation/quantities.js";
import {storesOnSurplus} from "../solar-rule.js";
import {byDeparture, byLaxity, equally, sumOf, withCarPark, type Sharing, type Steering} from "./steering.js";

/** The options of `equalShare`, `earliestDeparture` and `leastLaxity`. */
export interface SharingRuleOptions {
  /** The most that the car park may draw in all, in kW. By default, whatever the site's import limit leaves. */
  readonly limitKw?: number;
}

export const sharingRuleOptionsSchema = z.strictObject({
  limitKw: nonNegative
    .optional()
    .describe("The most that the car park may draw in all. By default, whatever the site's import limit leaves.")
});

/** Visiting cars share the available power equally. The site's own stores follow `solarCharge`. */
export function equalShare(options: SharingRuleOptions = {}): Controller {
  return sharingRule("equal-share", () => equally, options);
}

/** The visiting car that leaves first is served first. The site's own stores follow `solarCharge`. */
export function earliestDeparture(options: SharingRuleOptions = {}): Controller {
  return sharingRule("earliest-departure", () => byDeparture, options);
}

/**
 * The visiting car with the least laxity is served first. Laxity is the time to its departure, less the time that it
 * needs at full power. The site's own stores follow `solarCharge`.
 */
export function leastLaxity(options: SharingRuleOptions = {}): Controller {
  return sharingRule("least-laxity", byLaxity, options);
}

function sharingRule(name: string, sharingOn: (site: SiteOutline) => Sharing, options: SharingRuleOptions): Controller {
  const {limitKw = Infinity} = checkOptions(sharingRuleOptionsSchema, options, name);
  return {
    name,
    start(site) {
      const sharing = sharingOn(site);
      const wish: Steering["wish"] = (now, visitKw) => {
        if (sumOf(visitKw) > limitKw) sharing(limitKw, now, visitKw).forEach((kw, at) => (visitKw[at] = kw));
      };
      return {decide: withCarPark(site, {wish, sharing}, storesOnSurplus(site))};
    }
  };
}
