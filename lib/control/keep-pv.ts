import {clamp} from "../series/vectors.js";
import type {Observation} from "../simulation/controller.js";
import {exportLimitKw} from "../simulation/feed-in.js";
import type {SiteOutline} from "../simulation/site.js";
import {intakeKw, leastIntakeKw, linkPvKw, storeKwFor} from "../simulation/wiring.js";

/** Raises set-points so that the stores take, as far as they can, the PV that the inverter or an export limit would drop. */
export function keepPv(site: SiteOutline, now: Observation, storeKw: Float64Array): void {
  let overKw = leastIntakeKw(site, now.loadKw, linkPvKw(site, now.pvKw), exportLimitKw(site, now.step));
  if (overKw <= 0) return;
  // With PV to spare, no store discharges.
  now.stores.forEach(({chargeLimitKw}, index) => {
    const kw = clamp(storeKw[index], 0, chargeLimitKw);
    storeKw[index] = kw < Math.min(chargeLimitKw, site.stores[index].minChargeKw ?? 0) - 1e-6 ? 0 : kw;
    overKw -= intakeKw(site, storeKw[index]);
  });
  now.stores.forEach(({chargeLimitKw}, index) => {
    if (overKw <= 1e-9) return;
    const takenKw = intakeKw(site, storeKw[index]);
    const kw = Math.min(chargeLimitKw, storeKwFor(site, takenKw + overKw));
    if (kw < Math.min(chargeLimitKw, site.stores[index].minChargeKw ?? 0)) return;
    overKw -= intakeKw(site, (storeKw[index] = kw)) - takenKw;
  });
}
