// What every way of steering a car park has in common: it goes first, and the rest of the site sees it as load.
import {laxityHours} from "../../components/car-park.js";
import {acKwOf, dcKwOf, NO_CONVERTER} from "../../components/converter.js";
import {stepHours} from "../../series/grid.js";
import {clamp} from "../../series/vectors.js";
import type {Observation, Policy, SetPoints, VisitReading} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import {CAR_PARK_TURN, turnOrder} from "../../simulation/turns.js";
import {intakeKw, linkPvKw} from "../../simulation/wiring.js";
import {shareInTurn, shareOut} from "../sharing.js";

/** Set-points that exceed the room by less than this are a solver's rounding, which the plant trims. */
const TRACE_KW = 1e-4;

/** Divides some power among the cars that are present, giving none more than its limit. */
export type Sharing = (kw: number, now: Observation, limitsKw: readonly number[]) => Float64Array;

/** The same power for all. What a car cannot take passes to the others. */
export const equally: Sharing = (kw, _, limitsKw) => {
  const shares = new Float64Array(limitsKw.length);
  shareOut(kw, new Float64Array(limitsKw.length), limitsKw, shares);
  return shares;
};

/** The car that leaves first gets all that it can take, then the next. */
export const byDeparture: Sharing = inOrderOf(({leaveStep}) => leaveStep);

/** The car that can least afford to wait gets all that it can take, then the next. */
export function byLaxity({grid}: SiteOutline): Sharing {
  const hours = stepHours(grid);
  return inOrderOf((visit, step) => laxityHours(visit, step, hours));
}

function inOrderOf(rankOf: (visit: VisitReading, step: number) => number): Sharing {
  return (kw, {step, visits}, limitsKw) => {
    const ranks = visits!.map((visit) => rankOf(visit, step));
    return shareInTurn(kw, ranks, limitsKw);
  };
}

/** How a controller treats the visiting cars. */
export interface Steering {
  /** Lowers their set-points, which start at full power, to what it wants for them. All charge at once without it. */
  readonly wish?: (now: Observation, visitKw: number[]) => void;
  /** Divides what there is, if the connection has too little for that. */
  readonly sharing: Sharing;
}

/**
 * Adds a car park to a rule that knows nothing of it. The rule sees what the visitors want as part of the load, so a
 * battery may help to feed them. They then share what the connection has left. A site without one gets the rule itself.
 */
export function withCarPark(site: SiteOutline, steering: Steering, decide: Policy["decide"]): Policy["decide"] {
  if (!site.carPark) return decide;
  const fit = visitorFit(site, steering.sharing);
  return (now, setPoints) => {
    steering.wish?.(now, setPoints.visitKw!);
    decide(withVisitorsAsLoad(site, now, setPoints), setPoints);
    fit(now, setPoints);
  };
}

/** The present as it looks if the set-points of the visiting cars count as load. */
export function withVisitorsAsLoad(site: SiteOutline, now: Observation, {visitKw = []}: SetPoints): Observation {
  if (visitKw.length === 0) return now;
  const loadKw = now.loadKw + sumOf(visitKw);
  return {...now, loadKw, surplusKw: linkPvKw(site, now.pvKw) - dcKwOf(site.converter ?? NO_CONVERTER, loadKw)};
}

/** Cuts the set-points of the visiting cars, once all the others are known. */
export type VisitorFit = (now: Observation, setPoints: SetPoints) => void;

/**
 * Fits the visiting cars into what the import limit leaves. As in the plant, only the site's own cars that lack energy
 * for a trip go before them. Other stores charge with what the visitors leave.
 */
export function visitorFit(site: SiteOutline, sharing: Sharing): VisitorFit {
  const importKw = site.connection?.importKw;
  if (!site.carPark || importKw === undefined) return () => undefined;
  const turns = turnOrder(site);
  return (now, setPoints) => {
    const {visitKw = []} = setPoints;
    const roomKw = (storeKw: Float64Array): number =>
      Math.max(0, importKw + ownSupplyKw(site, now, {...setPoints, storeKw}) - now.loadKw);
    const wishedKw = sumOf(visitKw) - TRACE_KW;
    if (wishedKw <= roomKw(setPoints.storeKw)) return;
    const order = turns(now.step, now.stores);
    const after = order.slice(order.indexOf(CAR_PARK_TURN));
    const leftKw = roomKw(setPoints.storeKw.map((kw, store) => (after.includes(store) ? Math.min(0, kw) : kw)));
    if (wishedKw > leftKw) sharing(leftKw, now, visitKw).forEach((kw, at) => (visitKw[at] = kw));
  };
}

/** What the PV, the stores and the fuel cells bring to the AC side at their set-points. Negative if they draw from it. */
function ownSupplyKw(site: SiteOutline, now: Observation, {storeKw, fuelCellKw}: SetPoints): number {
  const {converter = NO_CONVERTER} = site;
  let spareKw = linkPvKw(site, now.pvKw);
  now.stores.forEach(({chargeLimitKw, dischargeLimitKw}, index) => {
    spareKw -= intakeKw(site, clamp(storeKw[index], -dischargeLimitKw, chargeLimitKw));
  });
  const feedKw = clamp(acKwOf(converter, spareKw), -converter.inverterKw, converter.inverterKw);
  return feedKw + Math.min(fuelCellKw, now.fuelCellLimitKw);
}

export function sumOf(powersKw: readonly number[]): number {
  return powersKw.reduce((sum, kw) => sum + kw, 0);
}
