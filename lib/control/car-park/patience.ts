// How long visiting cars can be kept waiting, when nobody knows who will come next.
import {lastMomentKw, stepsPluggedIn} from "../../components/car-park.js";
import {acKwOf, NO_CONVERTER} from "../../components/converter.js";
import {stepHours} from "../../series/grid.js";
import type {Observation} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import {linkPvKw} from "../../simulation/wiring.js";
import {byLaxity, sumOf, type Sharing, type Steering} from "./steering.js";

/** Cars that wait count on this share of the connection's spare power. The rest is kept for those who come later. */
const COUNTED_ON = 0.5;

/** Keeps visiting cars from waiting too long. By itself it lets them wait for the sun. */
export class Patience implements Steering {
  readonly sharing: Sharing;
  private readonly hours: number;
  /** The import limit, less what the site's own cars may need. */
  private readonly importKw: number;
  private highestLoadKw = 0;

  constructor(private readonly site: SiteOutline) {
    const ownCarsKw = sumOf(site.stores.map(({kind, chargeKw}) => (kind === "vehicle" ? chargeKw : 0)));
    this.sharing = byLaxity(site);
    this.hours = stepHours(site.grid);
    this.importKw = (site.connection?.importKw ?? Infinity) - ownCarsKw;
  }

  /** The cars take the PV's surplus, and draw from the grid only when they must. Call this in every step. */
  wish(now: Observation, visitKw: number[]): void {
    this.highestLoadKw = Math.max(this.highestLoadKw, now.loadKw);
    if (visitKw.length === 0) return;
    const {converter = NO_CONVERTER} = this.site;
    const sunKw = Math.min(converter.inverterKw, acKwOf(converter, linkPvKw(this.site, now.pvKw))) - now.loadKw;
    this.raise(now, visitKw.fill(0), Math.max(sunKw, this.jointLastMomentKw(now)));
  }

  /** Raises each set-point to what its car must have now. Then the most urgent get more, up to `wantedKw` in all. */
  raise(now: Observation, visitKw: number[], wantedKw = 0): void {
    const visits = now.visits!;
    visits.forEach((visit, at) => {
      visitKw[at] = Math.min(visit.limitKw, Math.max(visitKw[at], lastMomentKw(visit, now.step, this.hours)));
    });
    const moreKw = wantedKw - sumOf(visitKw);
    if (moreKw <= 0) return;
    const headroomKw = visits.map(({limitKw}, at) => limitKw - visitKw[at]);
    this.sharing(moreKw, now, headroomKw).forEach((kw, at) => (visitKw[at] += kw));
  }

  /** The least that the cars must draw together now, for the power that they count on to meet every departure. */
  jointLastMomentKw({step, visits = []}: Observation): number {
    const laterKw = COUNTED_ON * Math.max(0, this.importKw - this.highestLoadKw);
    if (laterKw === Infinity) return 0;
    let leastKw = 0;
    for (const {leaveStep} of visits) {
      const deadline = Math.max(leaveStep, step + 1);
      let dueKw = 0;
      for (const visit of visits)
        dueKw += Math.max(0, visit.neededKwh / this.hours - visit.chargeKw * stepsPluggedIn(visit, deadline));
      leastKw = Math.max(leastKw, dueKw - laterKw * (deadline - step - 1));
    }
    return leastKw;
  }
}
