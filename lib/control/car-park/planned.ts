// A car park under a controller that plans: which sessions a plan counts on, and how it is carried out.
import {mostKw, stepsPluggedIn, type Visit} from "../../components/car-park.js";
import {stepHours} from "../../series/grid.js";
import {clamp} from "../../series/vectors.js";
import type {Observation, SetPoints} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {Plan, VisitOutlook} from "../model/problem.js";
import {Patience} from "./patience.js";
import {sumOf, visitorFit, withVisitorsAsLoad, type VisitorFit} from "./steering.js";

/** What a kWh that an expected car misses weighs against a kWh that a real one misses. */
const EXPECTED_WEIGHT = 0.5;
/** A session that lacks less than this needs no plan. */
const TRACE_KWH = 1e-6;

/** Where the present step lies in a plan. */
export interface PlanPosition {
  readonly plan?: Plan;
  /** The plan's step. */
  readonly at: number;
}

/** The visiting cars of a site, as a planner sees them. On a site without a car park it changes nothing. */
export class PlannedVisits {
  /** Whether every car that has come so far was in the plan. */
  wereForeseen = true;
  /** Call this once all other set-points are known. If there is too little for the visitors, the most urgent get it. */
  readonly fit: VisitorFit;
  private readonly hours: number;
  private readonly rule: Patience;
  /** The sessions so far, each as it was on arrival. */
  private readonly seen: Visit[] = [];

  /**
   * `foreseen` holds all sessions, for a controller with perfect foresight alone. A step of a plan is `stride` of the
   * site's steps long.
   */
  constructor(
    private readonly site: SiteOutline,
    private readonly foreseen: readonly Visit[] | undefined,
    private readonly stride = 1
  ) {
    this.hours = stepHours(site.grid);
    this.rule = new Patience(site);
    this.fit = visitorFit(site, this.rule.sharing);
  }

  /** The sessions of a plan that starts with the site's step `from`, given the cars that are present in that step. */
  ahead({step: from, visits = []}: Observation, planSteps: number): VisitOutlook[] | undefined {
    if (!this.site.carPark) return undefined;
    const to = Math.min(this.site.grid.steps, from + planSteps * this.stride);
    const coming = this.foreseen ? arrivingIn(this.foreseen, from + 1, to) : this.expected(from + 1, to);
    return this.inPlan([...visits, ...coming], from, to);
  }

  /** The sessions of one plan for the whole period. */
  all(): VisitOutlook[] | undefined {
    return this.site.carPark && this.inPlan(this.foreseen ?? [], 0, this.site.grid.steps);
  }

  /** Without foresight, the cars of a week ago are expected again. In the first week, those of yesterday are. */
  private expected(from: number, to: number): (Visit & {weight: number})[] {
    const day = 24 / this.hours;
    const lag = from > 7 * day ? 7 * day : day;
    const expected = [];
    for (let shift = lag; shift < to - from + lag; shift += lag) {
      for (const visit of arrivingIn(this.seen, from - lag, Math.min(from, to - shift))) {
        const [arriveStep, leaveStep] = [visit.arriveStep + shift, visit.leaveStep + shift];
        expected.push({...visit, id: -1 - expected.length, arriveStep, leaveStep, weight: EXPECTED_WEIGHT});
      }
    }
    return expected;
  }

  /** Counts the stays in the plan's steps. One that outlasts the plan must get its share of the energy within it. */
  private inPlan(visits: readonly (Visit & {weight?: number})[], from: number, to: number): VisitOutlook[] {
    return visits
      .map(({weight = 1, ...visit}) => ({
        id: visit.id,
        arriveStep: Math.max(0, visit.arriveStep - from) / this.stride,
        leaveStep: (Math.min(to, visit.leaveStep) - from) / this.stride,
        neededKwh: visit.neededKwh * (stepsPluggedIn(visit, from, to) / stepsPluggedIn(visit, from)),
        chargeKw: visit.chargeKw,
        weight
      }))
      .filter(({neededKwh}) => neededKwh > TRACE_KWH);
  }

  /**
   * Sets the visitors' set-points, and returns the present with those counted as load. Call it in every step. A car
   * that the plan lacks follows the solar rule. Unless the plan `isExact`, no car waits beyond its last moment.
   * Without foresight, the cars together wait no longer than that rule would let them.
   */
  steer(now: Observation, setPoints: SetPoints, {plan, at}: PlanPosition, isExact: boolean): Observation {
    const {step, visits} = now;
    if (!visits) return now;
    const visitKw = setPoints.visitKw!;
    for (const visit of visits) if (visit.arriveStep >= step) this.seen.push({...visit});
    this.rule.wish(now, visitKw);
    visits.forEach((visit, index) => {
      const planned = plan?.carPark?.sessions.get(visit.id);
      if (!planned) return void (this.wereForeseen &&= visit.neededKwh <= TRACE_KWH);
      const plannedKw = (planned.kw[at - planned.firstStep] ?? 0) * this.concentration(visit, step);
      visitKw[index] = clamp(plannedKw, 0, visit.limitKw);
    });
    if (!isExact) this.rule.raise(now, visitKw, this.foreseen ? 0 : this.rule.jointLastMomentKw(now));
    return withVisitorsAsLoad(this.site, now, setPoints);
  }

  /**
   * Lets the visitors take `moreKw` on top of their set-points, or give up that much if it is negative, as far as they
   * can afford to wait. Call it after `steer`. It returns the present with the new set-points counted as load.
   */
  shift(now: Observation, setPoints: SetPoints, moreKw: number): Observation {
    const {visitKw} = setPoints;
    if (!now.visits || !visitKw) return now;
    const wantedKw = sumOf(visitKw) + moreKw;
    if (moreKw < 0) visitKw.fill(0);
    if (moreKw !== 0) this.rule.raise(now, visitKw, Math.max(wantedKw, this.rule.jointLastMomentKw(now)));
    return withVisitorsAsLoad(this.site, now, setPoints);
  }

  /** A plan gives the mean over its own step. A car that is there for a part of that must draw it within that part. */
  private concentration(visit: Visit, step: number): number {
    const first = step - (step % this.stride);
    return (mostKw(visit, step) * this.stride) / (visit.chargeKw * stepsPluggedIn(visit, first, first + this.stride));
  }
}

/** Those of some visits, sorted by arrival, that arrive in the steps `[from, to)`. */
function arrivingIn(visits: readonly Visit[], from: number, to: number): Visit[] {
  const firstFrom = (step: number): number => {
    let [low, high] = [0, visits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (visits[middle].arriveStep < step) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return visits.slice(firstFrom(from), firstFrom(to));
}
