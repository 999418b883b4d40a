import {z} from "zod";
import {dcKwOf, NO_CONVERTER} from "../components/converter.js";
import {powerForKw} from "../components/store.js";
import {stepHours} from "../series/grid.js";
import {clamp} from "../series/vectors.js";
import type {Controller, Observation, Policy} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";
import {checkOptions} from "../validation/check.js";
import {Patience} from "./car-park/patience.js";
import {withCarPark} from "./car-park/steering.js";
import {withSurplusHeating} from "./heating.js";
import {keepPv} from "./keep-pv.js";
import {shareOnce, shareOut} from "./sharing.js";
import {TripGuard} from "./trip-guard.js";
import {needsOf, printedNeedsOf, urgency} from "./urgency.js";

export const solarRuleOptionsSchema = z.strictObject({
  /** How strongly an urgent car is favoured. The default, 2, is the thesis's. */
  urgencyExponent: z
    .number()
    .min(0)
    .max(10)
    .default(2)
    .describe(
      "The exponent that sets how strongly an urgent car is favoured. The default is that of van der Kam (2013)."
    ),
  /** `printed` follows equation 2 of the thesis, which starts charging too late and can leave a trip short. `corrected` by default. */
  ramp: z
    .enum(["corrected", "printed"])
    .default("corrected")
    .describe(
      "When a car starts to use the grid. printed follows equation 2 of van der Kam (2013), which starts too late and can leave a trip short."
    ),
  /** `printed` follows equations 6 and 9 of the thesis: a share that a car cannot take is not passed on. `corrected` by default. */
  sharing: z
    .enum(["corrected", "printed"])
    .default("corrected")
    .describe(
      "How cars share a surplus or a deficit. printed follows equations 6 and 9 of van der Kam (2013): a share that a car cannot take is not passed on."
    )
});
/** The options of {@link solarCharge} and {@link solarV2g}. */
export type SolarRuleOptions = z.input<typeof solarRuleOptionsSchema>;

/**
 * Real-time charging (van der Kam 2013, §2.4.1). Stores share the PV surplus by urgency. A car draws from the grid
 * only at the last moment, and only what its trips need; behind a small connection that moment comes sooner. Stationary batteries also cover a deficit.
 */
export function solarCharge(options: SolarRuleOptions = {}): Controller {
  return solarRule("solar-charge", false, options);
}

/**
 * Real-time charging and discharging (van der Kam 2013, §2.4.2). As {@link solarCharge}, and cars cover a deficit with
 * the energy that their trips do not need, the least urgent giving most.
 */
export function solarV2g(options: SolarRuleOptions = {}): Controller {
  return solarRule("solar-v2g", true, options);
}

function solarRule(name: string, carsDischarge: boolean, options: SolarRuleOptions): Controller {
  const settings = checkOptions(solarRuleOptionsSchema, options, name);
  return {
    name,
    start: (site) => ({
      decide: withCarPark(site, new Patience(site), storesOnSurplus(site, {...settings, carsDischarge}))
    })
  };
}

/** The rule for a site's own stores, with a guard of its own. By default it is that of `solarCharge`. */
export function storesOnSurplus(
  site: SiteOutline,
  settings?: Parameters<typeof guardedSolarRule>[2]
): Policy["decide"] {
  const guard = new TripGuard(site);
  const decide = withSurplusHeating(site, guardedSolarRule(site, guard, settings));
  return (now, setPoints) => {
    guard.observe(now);
    guard.watch(now);
    decide(now, setPoints);
  };
}

/** The rule itself, for a guard that has already watched the step. By default it is that of `solarCharge`. */
export function guardedSolarRule(
  site: SiteOutline,
  guard: TripGuard,
  {carsDischarge, ...settings} = {...solarRuleOptionsSchema.parse({}), carsDischarge: false}
): Policy["decide"] {
  const {grid, stores, converter = NO_CONVERTER} = site;
  const hours = stepHours(grid);
  const count = stores.length;
  const mostKw = -dcKwOf(converter, -converter.inverterKw);
  const hasPrintedRamp = settings.ramp === "printed";
  const needs = stores.map((store) =>
    (hasPrintedRamp ? printedNeedsOf : needsOf)(
      {...store, chargeKw: Math.min(store.chargeKw, mostKw)},
      grid.steps,
      hours
    )
  );
  const isPrinted = settings.sharing === "printed";
  const share = isPrinted ? shareOnce : shareOut;
  const [weights, limits, shares] = [0, 1, 2].map(() => new Float64Array(count));
  /** The power below which a store would miss a trip. */
  const {leastKw} = guard;

  /** Sets `weights`, the urgencies as shares of 1. The printed ramp takes the place of the guard's. */
  function assess({step, stores: readings}: Observation): void {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const {energyKwh, present, chargeLimitKw, dischargeLimitKw} = readings[i];
      const {requiredKwh, nextDeparture, rateKw} = needs[i];
      if (hasPrintedRamp) {
        const neededKw = powerForKw(stores[i], requiredKwh[step + 1] - energyKwh, hours);
        const runKw = neededKw > 1e-9 ? Math.max(neededKw, stores[i].minChargeKw ?? 0) : neededKw;
        leastKw[i] = clamp(runKw, -dischargeLimitKw, chargeLimitKw);
      }
      const departure = nextDeparture[step];
      const hoursNeeded = departure < 0 || rateKw === 0 ? 0 : (requiredKwh[departure] - energyKwh) / rateKw;
      sum += weights[i] = present ? urgency((departure - step) * hours, hoursNeeded, settings.urgencyExponent) : 0;
    }
    for (let i = 0; i < count; i++) weights[i] /= sum || 1;
  }

  function charge(surplusKw: number, {stores: readings}: Observation, storeKw: Float64Array): void {
    for (let i = 0; i < count; i++) limits[i] = readings[i].chargeLimitKw - storeKw[i];
    for (;;) {
      share(surplusKw, weights, limits, shares);
      // A charger that cannot run at its share stays off, the least urgent first, and the others share again.
      let dropped = -1;
      for (let i = 0; i < count; i++) {
        const tooLow = shares[i] > 0 && shares[i] < limits[i] && storeKw[i] + shares[i] < (stores[i].minChargeKw ?? 0);
        if (tooLow && (dropped < 0 || weights[i] <= weights[dropped])) dropped = i;
      }
      if (dropped < 0) break;
      limits[dropped] = 0;
    }
    for (let i = 0; i < count; i++) storeKw[i] += shares[i];
  }

  function discharge(deficitKw: number, storeKw: Float64Array): void {
    for (let i = 0; i < count; i++) {
      // A car that may not use the grid cannot count on charging at the last moment, so it keeps what it has.
      const gives = stores[i].kind === "battery" || (carsDischarge && !stores[i].noGridCharging);
      limits[i] = gives ? Math.max(0, -leastKw[i]) : 0;
      weights[i] = count === 1 ? 1 : (1 - weights[i]) / (count - 1);
    }
    share(deficitKw, weights, limits, shares);
    for (let i = 0; i < count; i++) storeKw[i] -= shares[i];
  }

  return (now, setPoints) => {
    const {storeKw} = setPoints;
    assess(now);
    let forTripsKw = 0;
    for (let i = 0; i < count; i++) forTripsKw += storeKw[i] = Math.max(0, leastKw[i]);
    if (now.surplusKw < 0) {
      // Only the site's own load is covered: charging one store from another would pay the losses twice.
      discharge(-now.surplusKw, storeKw);
    } else if (isPrinted) {
      charge(now.surplusKw, now, storeKw.fill(0));
      for (let i = 0; i < count; i++) storeKw[i] = Math.max(storeKw[i], leastKw[i]);
    } else if (now.surplusKw > forTripsKw) {
      charge(now.surplusKw - forTripsKw, now, storeKw);
    }
    keepPv(site, now, storeKw);
    guard.protect(now, setPoints);
  };
}
