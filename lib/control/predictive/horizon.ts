import {cellCurrent, cycleFadePerHour, marginalWearEurPerKwh} from "../../components/ageing.js";
import {linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import {floorKwh, storedKwh, type Store} from "../../components/store.js";
import {total} from "../../series/vectors.js";
import type {LinearProgram} from "../../solvers/program.js";
import type {Session, Solver} from "../../solvers/solver.js";
import {buildRing, slopesOf, type RingShape, type Slot, type StoreSlot} from "./slots.js";

/** Far above any price, so that a duty is missed only when nothing else will do. */
const SHORTFALL_EUR_PER_KWH = 100;
/** Keeps a store without wear, and the inverter, from moving energy for nothing. */
const IDLENESS_EUR_PER_KWH = 1e-5;
/** The expected charge is rounded to this for the cell voltage, so that small changes of plan leave the costs alone. */
const SOC_PRECISION = 0.05;

/** What is expected of each step of the horizon. */
export interface Outlook {
  readonly loadKw: Float64Array;
  readonly pvKw: Float64Array;
  readonly buy: Float64Array;
  readonly sell: Float64Array;
  readonly upPrice?: Float64Array;
  readonly downPrice?: Float64Array;
  readonly exportLimitKw: Float64Array;
  readonly stores: readonly StoreOutlook[];
}

export interface StoreOutlook {
  readonly energyKwh: number;
  readonly capacityKwh: number;
  /** 1 where it is connected throughout the step. */
  readonly present: Uint8Array;
  readonly tripKwh: Float64Array;
  /** At the end of each step. */
  readonly leastKwh: Float64Array;
}

export interface Plan {
  /** For each store and step; positive charges. */
  readonly storeKw: Float64Array[];
  readonly energyKwh: Float64Array[];
  readonly curtailKw: Float64Array;
  readonly upKw: Float64Array;
  readonly downKw: Float64Array;
  /** Positive imports. */
  readonly gridKw: Float64Array;
}

/** Stage one of Vermeer and others (2020): the least total cost over a horizon that moves. Dispose of it after use. */
export class MovingHorizon {
  private readonly program: LinearProgram;
  private readonly slots: Slot[];
  private readonly structuralUpper: Float64Array;
  private readonly structuralLower: Float64Array;
  private session?: Session;
  /** Stands in for the rating of an inverter that is not there. */
  private readonly mostStoresKw: number;
  /** The charge in each slot under the last plan, which sets the cell voltage for the next. */
  private readonly expectedSoc: Float64Array[];
  private readonly wearCosts: Map<number, number[]>[];

  constructor(
    private readonly shape: RingShape,
    private readonly solver: Solver
  ) {
    ({program: this.program, slots: this.slots} = buildRing(shape));
    this.mostStoresKw =
      total(shape.site.stores.map(({chargeKw, dischargeKw}) => chargeKw + dischargeKw)) /
      linkEfficiency(shape.site.converter ?? NO_CONVERTER);
    this.structuralLower = this.program.rowLower.slice();
    this.structuralUpper = this.program.rowUpper.slice();
    this.expectedSoc = shape.site.stores.map(({initialSoc}) => new Float64Array(shape.slotCount).fill(initialSoc));
    this.wearCosts = shape.site.stores.map(() => new Map<number, number[]>());
  }

  /** Plans from the step with this number on, for up to one step fewer than the ring has. Returns nothing on failure. */
  plan(first: number, outlook: Outlook, timeLimitSeconds: number): Plan | undefined {
    const {slots, program} = this;
    const steps = outlook.loadKw.length;
    const indexAt = (step: number): number => (first + step + slots.length) % slots.length;
    for (let step = 0; step < slots.length; step++) {
      if (step < steps) this.switchOn(indexAt(step), step, outlook);
      else this.switchOff(slots[indexAt(step)]);
    }
    // The slot before the first holds the present state.
    slots[indexAt(-1)].stores.forEach(
      ({energy}, store) => (program.lower[energy] = program.upper[energy] = outlook.stores[store].energyKwh)
    );

    const nearLast = this.session !== undefined;
    const {status, values} = (this.session ??= this.solver.open(program)).solve({timeLimitSeconds, nearLast});
    if (status !== "optimal") {
      // What a failed solve leaves behind is no start for the next.
      this.dispose();
      return undefined;
    }
    const column = (read: (slot: Slot, step: number) => number): Float64Array => {
      const result = new Float64Array(steps);
      for (let step = 0; step < steps; step++) result[step] = read(slots[indexAt(step)], step);
      return result;
    };
    const sum = (variables: number[]): number => variables.reduce((kw, variable) => kw + values[variable], 0);
    const {trackerEfficiency} = this.shape.site.converter ?? NO_CONVERTER;
    const energyKwh = outlook.stores.map((_, store) => column(({stores}) => values[stores[store].energy]));
    energyKwh.forEach((levels, store) => {
      const {energyKwh: nowKwh, capacityKwh} = outlook.stores[store];
      for (let step = 0; step < steps; step++)
        this.expectedSoc[store][indexAt(step)] = (levels[step] + (levels[step - 1] ?? nowKwh)) / 2 / capacityKwh;
    });
    return {
      storeKw: outlook.stores.map((_, store) =>
        column(({stores}) => sum(stores[store].charge) - sum(stores[store].discharge))
      ),
      energyKwh,
      curtailKw: column(({pv}, step) => Math.max(0, outlook.pvKw[step] - values[pv] / trackerEfficiency)),
      upKw: column(({up}) => values[up!] ?? 0),
      downKw: column(({down}) => values[down!] ?? 0),
      gridKw: column(({bought, sold}) => values[bought] - values[sold])
    };
  }

  dispose(): void {
    this.session?.dispose();
    this.session = undefined;
  }

  private switchOff({variables, rows}: Slot): void {
    const {lower, upper, rowLower, rowUpper} = this.program;
    lower.fill(0, ...variables);
    upper.fill(0, ...variables);
    rowLower.fill(-Infinity, ...rows);
    rowUpper.fill(Infinity, ...rows);
  }

  private switchOn(index: number, step: number, outlook: Outlook): void {
    const {lower, upper, cost, rowLower, rowUpper} = this.program;
    const {site, hours} = this.shape;
    const {converter = NO_CONVERTER, connection} = site;
    const slot = this.slots[index];
    for (let row = slot.rows[0]; row < slot.rows[1]; row++) {
      rowLower[row] = this.structuralLower[row];
      rowUpper[row] = this.structuralUpper[row];
    }
    const loadKw = (rowLower[slot.loadRow] = rowUpper[slot.loadRow] = outlook.loadKw[step]);
    const exportKw = outlook.exportLimitKw[step];
    // Where PV may not be dropped, the plant still drops what inverter or connection cannot pass.
    upper[slot.pv] = outlook.pvKw[step] * converter.trackerEfficiency;
    lower[slot.pv] = connection?.curtailPv ? 0 : Math.min(upper[slot.pv], converter.inverterKw, loadKw + exportKw);
    upper[slot.feed] = upper[slot.draw] = Math.min(converter.inverterKw, upper[slot.pv] + this.mostStoresKw);
    upper[slot.bought] = Math.max(loadKw, connection?.importKw ?? Infinity);
    upper[slot.sold] = exportKw;
    cost[slot.pv] = (hours * (site.pvCost ?? 0)) / converter.trackerEfficiency;
    cost[slot.feed] = cost[slot.draw] = hours * IDLENESS_EUR_PER_KWH;
    cost[slot.bought] = hours * outlook.buy[step];
    // A selling price above the buying price would let the program trade with itself.
    cost[slot.sold] = -hours * Math.min(outlook.sell[step], outlook.buy[step]);
    if (slot.exportRow !== undefined) {
      rowUpper[slot.exportRow] = exportKw;
      upper[slot.up!] = upper[slot.down!] = 2 * upper[slot.feed];
      cost[slot.down!] = 0;
      cost[slot.up!] = -hours * outlook.upPrice![step];
      cost[slot.down!] -= hours * outlook.downPrice![step];
    }
    for (let store = 0; store < slot.stores.length; store++)
      this.setStore(store, slot.stores[store], step, outlook.stores[store], this.expectedSoc[store][index]);
  }

  private setStore(index: number, slot: StoreSlot, step: number, outlook: StoreOutlook, soc: number): void {
    const {lower, upper, cost, rowLower, rowUpper} = this.program;
    const store = this.shape.site.stores[index];
    const {charge, discharge} = slot;
    const present = outlook.present[step];
    const costs = this.wearCostsAt(index, soc);
    for (let part = 0; part < charge.length; part++) {
      upper[charge[part]] = (present * store.chargeKw) / charge.length;
      cost[charge[part]] = costs[part];
    }
    for (let part = 0; part < discharge.length; part++) {
      upper[discharge[part]] = (present * store.dischargeKw) / discharge.length;
      cost[discharge[part]] = costs[charge.length + part];
    }
    if (slot.ableToCharge !== undefined) {
      upper[slot.ableToCharge] = present * store.chargeKw;
      upper[slot.ableToDischarge!] = present * store.dischargeKw;
    }
    const capacityKwh = Math.max(outlook.capacityKwh, outlook.energyKwh);
    lower[slot.energy] = Math.min(outlook.leastKwh[step], capacityKwh);
    upper[slot.energy] = capacityKwh;
    upper[slot.shortfall] = 2 * capacityKwh + outlook.tripKwh[step];
    cost[slot.shortfall] = SHORTFALL_EUR_PER_KWH;
    rowLower[slot.balanceRow] = rowUpper[slot.balanceRow] = outlook.tripKwh[step];
    const slopes = slopesOf(store, this.shape.sellsReserve);
    for (const row of slot.fullRows) rowUpper[row] = slopes.full * capacityKwh;
    for (const row of slot.emptyRows) rowUpper[row] = -slopes.empty * Math.min(floorKwh(store), outlook.energyKwh);
  }

  /** The wear of each part of the charging power and then of the discharging power, in EUR for each kW in one step. */
  private wearCostsAt(index: number, soc: number): number[] {
    const level = Math.round(soc / SOC_PRECISION);
    let costs = this.wearCosts[index].get(level);
    if (!costs) {
      const store = this.shape.site.stores[index];
      const at = level * SOC_PRECISION;
      costs = [store.chargeKw, -store.dischargeKw].flatMap((ratedKw) =>
        wearChords(store, ratedKw, this.shape.segments[index], at, this.shape.hours)
      );
      this.wearCosts[index].set(level, costs);
    }
    return costs;
  }
}

/** Wear is convex in power at a given voltage, so its chords over equal parts rise, and are used in order. */
function wearChords(store: Store, ratedKw: number, parts: number, soc: number, hours: number): number[] {
  const {ageing, capacityKwh} = store;
  const eurAt = (kw: number): number =>
    ageing
      ? marginalWearEurPerKwh(ageing) *
        capacityKwh *
        hours *
        cycleFadePerHour(cellCurrent(ageing, capacityKwh, storedKwh(store, kw, 1), soc))
      : 0;
  const width = ratedKw / parts;
  return Array.from(
    {length: parts},
    (_, part) =>
      hours * IDLENESS_EUR_PER_KWH + (width ? (eurAt((part + 1) * width) - eurAt(part * width)) / Math.abs(width) : 0)
  );
}
