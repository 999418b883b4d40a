// How much power the wiring and the connection let through. The "link" is where the PV and the stores meet: the DC
// side of the converter, or the site's only bus if it has none.
import {cableLossKw, sentKw} from "../components/cable.js";
import {acKwOf, dcKwOf, NO_CONVERTER} from "../components/converter.js";
import type {SiteOutline} from "./site.js";

/** The part of the PV's output that reaches the link. */
export function linkPvKw({cables, converter = NO_CONVERTER}: SiteOutline, pvKw: number): number {
  return (pvKw - cableLossKw(cables?.pv, pvKw)) * converter.trackerEfficiency;
}

/** The PV's output of which `linkKw` reaches the link. */
export function pvOutputKw({cables, converter = NO_CONVERTER}: SiteOutline, linkKw: number): number {
  return sentKw(cables?.pv, linkKw / converter.trackerEfficiency);
}

/** What a store takes from the link to run at a power, with its cable. Both are negative for discharging. */
export function intakeKw({cables}: SiteOutline, storeKw: number): number {
  return storeKw + cableLossKw(cables?.store, storeKw);
}

/** The charging power at which a store takes `intakeKw` from the link. */
export function storeKwFor({cables}: SiteOutline, intakeKw: number): number {
  if (!cables?.store || intakeKw === Infinity) return intakeKw;
  const {lossShare, atKw} = cables.store;
  return Math.max(intakeKw / 1.5, (2 * intakeKw) / (1 + Math.sqrt(1 + (4 * lossShare * intakeKw) / atKw)));
}

/** The most that all stores together can take from the link beside a load, within the import limit and the inverter. */
export function mostIntakeKw(site: SiteOutline, loadKw: number, linkKw: number): number {
  const {connection, converter = NO_CONVERTER} = site;
  const leastOutKw = Math.max(-converter.inverterKw, loadKw - (connection?.importKw ?? Infinity));
  return linkKw - dcKwOf(converter, Math.min(converter.inverterKw, leastOutKw));
}

/** The least that all stores together must take from the link for no PV to be dropped at an export limit or the inverter. */
export function leastIntakeKw(site: SiteOutline, loadKw: number, linkKw: number, exportLimitKw: number): number {
  const {converter = NO_CONVERTER} = site;
  return linkKw - dcKwOf(converter, Math.min(converter.inverterKw, loadKw + exportLimitKw));
}

/** The load that the import limit leaves unmet when the link has `spareKw` to give. */
export function unmetLoadKw(site: SiteOutline, loadKw: number, spareKw: number): number {
  const {connection, converter = NO_CONVERTER} = site;
  const outKw = Math.min(converter.inverterKw, acKwOf(converter, spareKw));
  return Math.max(0, loadKw - outKw - (connection?.importKw ?? Infinity));
}
