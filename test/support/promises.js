// Every kind of controller, and how to compare their service, for tests of what must hold for all.
import * as sunshift from "../../lib/index.js";
import {total} from "../../lib/series/vectors.js";

const {indicators, perfectForesight, realisticForecast} = sunshift;
export const solver = await sunshift.loadSolver();

const knowing = (make, options) => (site) => make({solver, forecast: perfectForesight(site), ...options});
const guessing = (make) => (site) => make({solver, forecast: realisticForecast(site)});
export const RULES = {
  "solar-charge": () => sunshift.solarCharge(),
  "solar-v2g": () => sunshift.solarV2g(),
  "cheapest-hours": () => sunshift.cheapestHours(),
  "self-sufficiency": sunshift.selfSufficiencyRule,
  "price-based": sunshift.priceRule
};
export const REPLANNERS = {
  "solar-plan": knowing(sunshift.solarPlan),
  "solar-plan on a realistic forecast": guessing(sunshift.solarPlan),
  "predictive with foresight": knowing(sunshift.predictive, {planMinutes: 1}),
  "predictive on a realistic forecast": guessing(sunshift.predictive),
  "predictive with a short horizon": knowing(sunshift.predictive, {horizonHours: 1})
};
export const OPTIMISERS = {
  "min-cost": knowing(sunshift.minCost),
  "min-operating-cost": knowing(sunshift.minOperatingCost),
  "min-peak": knowing(sunshift.minPeak),
  "min-export-peak": knowing(sunshift.minExportPeak),
  "min-both-peaks": knowing(sunshift.minBothPeaks)
};

/** Trip energy and load that were not served, and what the stores lacked of their minimum, departure and target charges. */
export function shortfalls({stores}, ledger) {
  const lacking = stores.map(({minSoc, departureSoc = 0, capacityKwh, trips, targets = []}, index) =>
    total(
      ledger.stores[index].energyKwh.map((kwh, step) => {
        const leavesNext = trips.some(({leaveStep}) => leaveStep === step + 1);
        const targetSoc = targets.find((target) => target.step === step + 1)?.soc ?? 0;
        return Math.max(0, Math.max(minSoc, targetSoc, leavesNext ? departureSoc : 0) * capacityKwh - kwh);
      })
    )
  );
  const {unservedTripKwh, unservedLoadKwh} = indicators(ledger);
  return [unservedTripKwh, unservedLoadKwh, total(lacking)];
}
