import {departureKwh, floorKwh, type Store} from "../../components/store.js";
import {nettingYears} from "../../components/tariff.js";
import {calendarOf, monthsOf} from "../../series/calendar.js";
import {stepHours} from "../../series/grid.js";
import {indices} from "../../series/vectors.js";
import {ProgramBuilder, type Term} from "../../solvers/program.js";
import {limitsOf, type Problem} from "./problem.js";
import {dutiesOf, StepLimits} from "./step-limits.js";

/** A store's variables, one of each for every step. */
export interface StoreVariables {
  readonly charge: number[];
  readonly discharge: number[];
  readonly energy: number[];
}

/** What can fall short under grid limits, the gravest first. Each is minimised in turn, before any goal. */
const SHORTFALLS = ["load", "trips", "minimum", "final", "clipping"] as const;

/**
 * A site as a linear program. It is a relaxation: it may charge and discharge, or import and export, in one step,
 * except in the steps named as `exact`, which get binaries.
 */
export class SiteProgram {
  readonly builder = new ProgramBuilder();
  readonly stores: StoreVariables[];
  readonly imports: number[] = [];
  readonly exports: number[] = [];
  readonly curtailed: number[] = [];
  /** The bill. */
  readonly cost: Term[] = [];
  /** The variables for the peaks that are to be minimised, in their order. */
  readonly peaks: number[];
  /** The variables for each month's charged peak. */
  readonly monthlyPeaks: number[] = [];
  /** For each step, what exporting earns beyond what importing costs. Where it is positive, doing both would pay. */
  readonly spread: Float64Array;

  private readonly slacks = new Map(SHORTFALLS.map((name): [string, Term[]] => [name, []]));
  private readonly steps: number[];
  private readonly hours: number;
  private readonly limits: StepLimits[];

  constructor(
    private readonly problem: Problem,
    private readonly exact: (step: number) => boolean = () => false
  ) {
    const {site} = problem;
    this.steps = indices(site.grid.steps);
    this.hours = stepHours(site.grid);
    this.spread = site.tariff.sell.map((sell, step) => sell - site.tariff.buy[step]);
    this.limits = site.stores.map((store) => new StepLimits(problem, store));
    this.stores = this.limits.map((limits) => this.addStore(limits));
    this.addPowerBalance();
    if (!problem.storesMayExport) this.addDeficitLimit();
    this.peaks = problem.peaks.map((direction) =>
      this.addPeak(direction === "import" ? this.imports : this.exports, problem.peakFloorsKw[direction])
    );
    this.addTariff();
    this.addEitherOr();
  }

  /** The sums to bring as near to zero as they will go, in order. */
  get shortfalls(): Term[][] {
    return [...this.slacks.values()].filter((terms) => terms.length > 0);
  }

  private slack(kind: (typeof SHORTFALLS)[number], most: number): number {
    const variable = this.builder.variable(0, most);
    this.slacks.get(kind)!.push([variable, 1]);
    return variable;
  }

  /** A store's energy balance. Its duties are exact unless stores compete for a limited import; then they may slip. */
  private addStore(limits: StepLimits): StoreVariables {
    const {builder, hours} = this;
    const {store} = limits;
    const duties = dutiesOf(limits, Infinity);
    const maySlip = this.problem.site.connection?.importKw !== undefined;
    const initialKwh = store.initialSoc * store.capacityKwh;
    const lowestKwh = Math.min(initialKwh, floorKwh(store));
    const variables: StoreVariables = {charge: [], discharge: [], energy: []};
    let before = builder.variable(initialKwh, initialKwh);
    for (const step of this.steps) {
      const charge = builder.variable(0, limits.mostChargeKw[step]);
      const discharge = builder.variable(0, limits.mostDischargeKw[step]);
      const after = builder.variable(maySlip ? lowestKwh : duties.floorKwh[step], store.capacityKwh);
      const terms: Term[] = [
        [before, 1],
        [after, -1],
        [charge, hours * store.chargeEfficiency],
        [discharge, -hours / store.dischargeEfficiency]
      ];
      if (maySlip) terms.push(...this.addSlips(store, step, after, duties.servedKwh[step], duties.floorKwh[step]));
      builder.equation(duties.servedKwh[step], terms);
      variables.charge.push(charge);
      variables.discharge.push(discharge);
      variables.energy.push((before = after));
    }
    return variables;
  }

  /** Lets a trip, the return to the minimum or the final charge fall short. Returns the trip's term in the balance. */
  private addSlips(store: Store, step: number, energy: number, servedKwh: number, dutyKwh: number): Term[] {
    const isLast = step === this.steps.length - 1;
    const leastKwh = isLast ? dutyKwh : Math.min(dutyKwh, Math.max(floorKwh(store), departureKwh(store)));
    if (leastKwh > Math.min(store.initialSoc, store.minSoc) * store.capacityKwh) {
      this.builder.row(leastKwh, Infinity, [
        [energy, 1],
        [this.slack(isLast ? "final" : "minimum", Infinity), 1]
      ]);
    }
    return servedKwh > 0 ? [[this.slack("trips", servedKwh), 1]] : [];
  }

  /** Supply meets use in every step. Load is shed, and PV clipped, only by what the limits force with idle stores. */
  private addPowerBalance(): void {
    const {builder} = this;
    const {site} = this.problem;
    const limitKw = limitsOf(site);
    for (const step of this.steps) {
      const netKw = site.loadKw[step] - site.pvKw[step];
      const terms = this.stores.flatMap(({charge, discharge}): Term[] => [
        [charge[step], -1],
        [discharge[step], 1]
      ]);
      const forcedKw = -netKw - limitKw.export;
      const curtailed = site.connection?.curtailPv
        ? builder.variable(0, site.pvKw[step])
        : forcedKw > 0
          ? this.slack("clipping", forcedKw)
          : -1;
      if (curtailed >= 0) terms.push([curtailed, -1]);
      if (netKw > limitKw.import) terms.push([this.slack("load", netKw - limitKw.import), 1]);
      const mostKw = this.mostGridKw(step);
      const [bought, sold] = [builder.variable(0, mostKw.import), builder.variable(0, mostKw.export)];
      builder.equation(netKw, [...terms, [bought, 1], [sold, -1]]);
      this.imports.push(bought);
      this.exports.push(sold);
      this.curtailed.push(curtailed);
    }
  }

  private mostGridKw(step: number): {import: number; export: number} {
    const {site} = this.problem;
    const limitKw = limitsOf(site);
    let importKw = site.loadKw[step] - (site.connection?.curtailPv ? 0 : site.pvKw[step]);
    let exportKw = site.pvKw[step] - site.loadKw[step];
    for (const {mostChargeKw, mostDischargeKw} of this.limits) {
      importKw += mostChargeKw[step];
      exportKw += mostDischargeKw[step];
    }
    return {
      import: Math.max(0, Math.min(importKw, limitKw.import)),
      export: Math.max(0, Math.min(exportKw, limitKw.export))
    };
  }

  private addDeficitLimit(): void {
    if (this.stores.length < 2) return;
    for (const step of this.steps) {
      const deficitKw = this.limits[0].netKw[step];
      if (deficitKw > 0)
        this.builder.row(
          -Infinity,
          deficitKw,
          this.stores.map(({discharge}) => [discharge[step], 1])
        );
    }
  }

  private addPeak(flows: readonly number[], floorKw: number): number {
    const peak = this.builder.variable(floorKw, Infinity);
    for (const flow of flows)
      this.builder.row(-Infinity, 0, [
        [flow, 1],
        [peak, -1]
      ]);
    return peak;
  }

  private addTariff(): void {
    const {builder, hours, cost} = this;
    const {grid, timeZone, tariff} = this.problem.site;
    for (const step of this.steps)
      cost.push([this.imports[step], hours * tariff.buy[step]], [this.exports[step], -hours * tariff.sell[step]]);
    if (!tariff.netMetering && !tariff.peakEurPerKwMonth) return;
    const calendar = calendarOf(grid, timeZone);
    for (const {from, to} of tariff.peakEurPerKwMonth ? monthsOf(calendar) : []) {
      const peak = this.addPeak(
        this.imports.slice(from, to),
        this.problem.paidPeaksKw?.[this.monthlyPeaks.length] ?? 0
      );
      this.monthlyPeaks.push(peak);
      cost.push([peak, tariff.peakEurPerKwMonth!]);
    }
    for (const {from, to, refundEurPerKwh} of nettingYears(tariff, calendar)) {
      const netted = builder.variable(0, Infinity);
      cost.push([netted, -refundEurPerKwh]);
      for (const flows of [this.imports, this.exports]) {
        builder.row(0, Infinity, [[netted, -1], ...flows.slice(from, to).map((flow): Term => [flow, hours])]);
      }
      for (let step = from; step < to; step++) this.spread[step] += refundEurPerKwh;
    }
  }

  /** A store charges or discharges, at no less than its minimum; the site imports or exports. */
  private addEitherOr(): void {
    const {builder} = this;
    const {buy, sell} = this.problem.site.tariff;
    const eitherOr = (step: number, [one, oneKw]: Term, [other, otherKw]: Term, leastKw = 0): void => {
      if (oneKw === 0 || (otherKw === 0 && leastKw === 0)) return;
      if (this.exact(step)) {
        const isOne = builder.binary();
        builder.row(-Infinity, 0, [
          [one, 1],
          [isOne, -oneKw]
        ]);
        builder.row(-Infinity, otherKw, [
          [other, 1],
          [isOne, otherKw]
        ]);
        if (leastKw > 0)
          builder.row(0, Infinity, [
            [one, 1],
            [isOne, -leastKw]
          ]);
      } else if (otherKw > 0 && (Math.min(buy[step], sell[step]) < 0 || this.spread[step] > 1e-12)) {
        // Without a binary, the two may at most share the step's time. That keeps the bound tight.
        builder.row(-Infinity, 1, [
          [one, 1 / oneKw],
          [other, 1 / otherKw]
        ]);
      }
    };
    for (const step of this.steps) {
      this.stores.forEach(({charge, discharge}, index) => {
        const {mostChargeKw, mostDischargeKw, store} = this.limits[index];
        eitherOr(step, [charge[step], mostChargeKw[step]], [discharge[step], mostDischargeKw[step]], store.minChargeKw);
      });
      if (this.spread[step] <= 1e-12) continue;
      const mostKw = this.mostGridKw(step);
      eitherOr(step, [this.imports[step], mostKw.import], [this.exports[step], mostKw.export]);
    }
  }
}
