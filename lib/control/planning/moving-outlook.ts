import type {Observation} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {Forecast} from "../forecast.js";
import {routineOf, type Routine} from "../model/duties.js";
import type {FuelCellOutlook, Outlook, StoreOutlook} from "../model/problem.js";
import {knownTerms, type KnownTerms} from "./outlook.js";

/** What a plan that starts in the present step can expect. Its steps are `stride` of the site's long. */
export class MovingOutlook {
  readonly terms: KnownTerms;
  readonly routines: Routine[];
  /** For each store, the energy of the trips that leave in each of the site's steps. */
  private readonly leavingKwh: Map<number, number>[];

  constructor(
    private readonly site: SiteOutline,
    private readonly stride: number
  ) {
    this.terms = knownTerms(site, stride);
    this.routines = site.stores.map((store) => routineOf(store, Math.ceil(site.grid.steps / stride), stride));
    this.leavingKwh = site.stores.map(({trips}) => {
      const byStep = new Map<number, number>();
      for (const {leaveStep, energyKwh} of trips) byStep.set(leaveStep, energyKwh + (byStep.get(leaveStep) ?? 0));
      return byStep;
    });
  }

  /** The outlook for as many steps as the forecast has, at whose end each store should hold `endKwh`. */
  at(now: Observation, {loadKw, pvKw, outsideC}: Forecast, endKwh: readonly number[]): Outlook {
    const {terms} = this;
    const first = now.step / this.stride;
    const last = first + loadKw.length;
    const ahead = (values: Float64Array): Float64Array => values.subarray(first, last);
    return {
      loadKw,
      pvKw,
      buy: ahead(terms.buy),
      sell: ahead(terms.sell),
      upPrice: terms.upPrice && ahead(terms.upPrice),
      downPrice: terms.downPrice && ahead(terms.downPrice),
      gridGramsPerKwh: terms.gridGramsPerKwh && ahead(terms.gridGramsPerKwh),
      exportLimitKw: ahead(terms.exportLimitKw),
      unpaidExportLimitKw: terms.unpaidExportLimitKw && ahead(terms.unpaidExportLimitKw),
      fuelCells: terms.fuelCells && this.fuelCellsAt(now, first, last),
      heat: terms.tapKw && {
        // Without a forecast of the weather, it is taken to stay as it is.
        outsideC: outsideC ?? new Float64Array(last - first).fill(now.outsideC!),
        tapKw: ahead(terms.tapKw),
        temperaturesC: now.heatStores!.map(({temperatureC}) => temperatureC)
      },
      stores: endKwh.map((kwh, index) => this.storeAt(now, index, first, last, kwh))
    };
  }

  private fuelCellsAt({hydrogenKg = 0}: Observation, first: number, last: number): FuelCellOutlook {
    const {limitKw, keptShare, addedKwh} = this.terms.fuelCells!;
    const added = addedKwh.slice(first, last);
    added[0] = hydrogenKg * this.site.fuelCells!.kwhPerKg;
    return {limitKw: limitKw.subarray(first, last), keptShare: keptShare.subarray(first, last), addedKwh: added};
  }

  /** What is seen overrules what was expected: a car that is late is not counted on yet, and one that is early is. */
  private storeAt(now: Observation, index: number, first: number, last: number, endKwh: number): StoreOutlook {
    const routine = this.routines[index];
    const {present: isPresent, energyKwh, capacityKwh} = now.stores[index];
    const present = routine.present.slice(first, last);
    const tripKwh = routine.tripKwh.slice(first, last);
    const leastKwh = routine.leastKwh.slice(first, last);
    // A trip that leaves in the present step has taken its energy already.
    tripKwh[0] = Math.max(0, tripKwh[0] - (this.leavingKwh[index].get(now.step) ?? 0));
    if (!isPresent) present[0] = 0;
    else for (let step = 0; present[step] === 0 && !this.leavesIn(index, first + step); step++) present[step] = 1;
    leastKwh[last - first - 1] = Math.max(leastKwh[last - first - 1], endKwh);
    return {energyKwh, capacityKwh, present, tripKwh, leastKwh};
  }

  private leavesIn(index: number, planStep: number): boolean {
    for (let step = planStep * this.stride; step < (planStep + 1) * this.stride; step++)
      if (this.leavingKwh[index].has(step)) return true;
    return false;
  }
}
