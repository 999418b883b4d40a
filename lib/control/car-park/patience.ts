// How long visiting cars can be kept waiting for the sun, when nobody knows who will come next.
import {lastMomentKw, stepsPluggedIn} from "../../components/car-park.js";
import {acKwOf, NO_CONVERTER} from "../../components/converter.js";
import {stepHours} from "../../series/grid.js";
import type {Observation} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import {linkPvKw} from "../../simulation/wiring.js";
import {byLaxity, sumOf, type Steering} from "./steering.js";

/** Cars that wait count on this share of the connection's spare power. The rest is kept for those who come later. */
const COUNTED_ON = 1 / 3;

/** Visiting cars take the PV's surplus, the most urgent first, and draw from the grid only when they must. */
export function onSurplus(site: SiteOutline): Steering {
  const {converter = NO_CONVERTER} = site;
  const hours = stepHours(site.grid);
  const importKw = site.connection?.importKw ?? Infinity;
  const ownCarsKw = sumOf(site.stores.map(({kind, chargeKw}) => (kind === "vehicle" ? chargeKw : 0)));
  const sharing = byLaxity(site);
  let highestLoadKw = 0;
  return {
    sharing,
    wish(now, visitKw) {
      highestLoadKw = Math.max(highestLoadKw, now.loadKw);
      if (visitKw.length === 0) return;
      const sunKw = Math.min(converter.inverterKw, acKwOf(converter, linkPvKw(site, now.pvKw))) - now.loadKw;
      const laterKw = COUNTED_ON * Math.max(0, importKw - highestLoadKw - ownCarsKw);
      const wantedKw = Math.max(sunKw, laterKw < Infinity ? jointLastMomentKw(now, laterKw, hours) : 0);

      const leastKw = now.visits!.map((visit) => Math.min(visit.limitKw, lastMomentKw(visit, now.step, hours)));
      const headroomKw = visitKw.map((kw, at) => kw - leastKw[at]);
      const extraKw = sharing(Math.max(0, wantedKw - sumOf(leastKw)), now, headroomKw);
      leastKw.forEach((kw, at) => (visitKw[at] = kw + extraKw[at]));
    }
  };
}

/** The least that the cars must draw together now, so that by each departure `laterKw` can deliver all that is due. */
function jointLastMomentKw({step, visits = []}: Observation, laterKw: number, hours: number): number {
  let leastKw = 0;
  for (const {leaveStep} of visits) {
    const deadline = Math.max(leaveStep, step + 1);
    let dueKw = 0;
    for (const visit of visits)
      dueKw += Math.max(0, visit.neededKwh / hours - visit.chargeKw * stepsPluggedIn(visit, deadline));
    leastKw = Math.max(leastKw, dueKw - laterKw * (deadline - step - 1));
  }
  return leastKw;
}
