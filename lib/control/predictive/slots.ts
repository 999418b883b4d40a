import {linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import type {Store} from "../../components/store.js";
import {indices} from "../../series/vectors.js";
import {RESERVE_HOURS} from "../../simulation/reserve.js";
import type {SiteOutline} from "../../simulation/site.js";
import {ProgramBuilder, type LinearProgram, type Term} from "../../solvers/program.js";

/** A store's variables and rows in one step of the plan. */
export interface StoreSlot {
  /** Equal parts of the rated power, each dearer in wear than the last. */
  readonly charge: number[];
  readonly discharge: number[];
  /** At the end of the step. */
  readonly energy: number;
  /** Energy from nowhere, at a prohibitive price. It keeps the program feasible when a duty cannot be met. */
  readonly shortfall: number;
  /** The power that it could take and give. Only a site that sells reserve has these. */
  readonly ableToCharge?: number;
  readonly ableToDischarge?: number;
  balanceRow: number;
  /** Rows that limit power near full and near empty. */
  readonly fullRows: number[];
  readonly emptyRows: number[];
}

/** One step of the plan. Its variables and rows are consecutive, so that all can be switched off at once. */
export interface Slot {
  readonly stores: StoreSlot[];
  /** PV that is used, as it reaches the DC link. */
  readonly pv: number;
  /** Through the inverter, on its AC side. */
  readonly feed: number;
  readonly draw: number;
  readonly bought: number;
  readonly sold: number;
  readonly up?: number;
  readonly down?: number;
  readonly variables: [from: number, to: number];
  rows: [from: number, to: number];
  loadRow: number;
  exportRow?: number;
}

/** How power is limited near empty and near full: in proportion to the distance, in kW for each kWh. */
export function slopesOf(store: Store, sellsReserve: boolean): {empty: number; full: number} {
  const {capacityKwh, chargeTaper, dischargeTaperSoc} = store;
  return {
    empty: Math.min(
      dischargeTaperSoc ? store.dischargeKw / (dischargeTaperSoc * capacityKwh) : Infinity,
      sellsReserve ? store.dischargeEfficiency / RESERVE_HOURS : Infinity
    ),
    full: Math.min(
      chargeTaper ? store.chargeKw / ((1 - chargeTaper.fromSoc) * capacityKwh) : Infinity,
      sellsReserve ? 1 / (store.chargeEfficiency * RESERVE_HOURS) : Infinity
    )
  };
}

export interface RingShape {
  readonly site: SiteOutline;
  readonly slotCount: number;
  readonly hours: number;
  /** For each store. */
  readonly segments: readonly number[];
  readonly sellsReserve: boolean;
}

const ones = (variables: readonly number[], coefficient = 1): Term[] =>
  variables.map((variable) => [variable, coefficient]);

/**
 * The plan as a ring of steps, in which the first follows the last. Only its structure is set here. As time moves on,
 * the step that has passed becomes the new last one, by a change of bounds and costs alone.
 */
export function buildRing(shape: RingShape): {program: LinearProgram; slots: Slot[]} {
  const builder = new ProgramBuilder();
  const slots = indices(shape.slotCount).map(() => addVariables(builder, shape));
  slots.forEach((slot, index) => {
    const first = (slot.loadRow = addBalances(builder, shape, slot));
    let last = 0;
    slot.stores.forEach(
      (store, at) => (last = addStoreRows(builder, shape, at, store, slots.at(index - 1)!.stores[at].energy))
    );
    if (shape.sellsReserve) last = addReserveRows(builder, shape, slot);
    slot.rows = [first - 1, Math.max(first, last) + 1];
  });
  return {program: builder.build(), slots};
}

function addVariables(builder: ProgramBuilder, {site, segments, sellsReserve}: RingShape): Slot {
  const next = (): number => builder.variable(0, 0);
  const first = next();
  const stores = site.stores.map((store, index): StoreSlot => ({
    charge: indices(segments[index]).map(next),
    discharge: indices(store.dischargeKw > 0 ? segments[index] : 0).map(next),
    energy: next(),
    shortfall: next(),
    ...(sellsReserve && {ableToCharge: next(), ableToDischarge: next()}),
    balanceRow: -1,
    fullRows: [],
    emptyRows: []
  }));
  const up = sellsReserve ? next() : undefined;
  const down = sellsReserve && !site.reserve!.symmetric ? next() : up;
  const [feed, draw, bought, sold] = indices(4).map(next);
  return {
    stores,
    pv: first,
    feed,
    draw,
    bought,
    sold,
    up,
    down,
    variables: [first, sold + 1],
    rows: [0, 0],
    loadRow: -1
  };
}

/** The power into all stores. */
function intake({stores}: Slot, coefficient: number): Term[] {
  return stores.flatMap(({charge, discharge}) => [...ones(charge, coefficient), ...ones(discharge, -coefficient)]);
}

/** Equations 37, 38, 42 and 57: the DC link, and then the AC side. */
function addBalances(builder: ProgramBuilder, {site}: RingShape, slot: Slot): number {
  const efficiency = linkEfficiency(site.converter ?? NO_CONVERTER);
  builder.equation(0, [[slot.pv, 1], ...intake(slot, -1), [slot.feed, -1 / efficiency], [slot.draw, efficiency]]);
  return builder.equation(0, [
    [slot.feed, 1],
    [slot.draw, -1],
    [slot.bought, 1],
    [slot.sold, -1]
  ]);
}

/** Equations 14 to 21: stored energy, and the tapers. Reserve must be there at both ends of the step. */
function addStoreRows(
  builder: ProgramBuilder,
  {site, hours, sellsReserve}: RingShape,
  index: number,
  slot: StoreSlot,
  before: number
): number {
  const store = site.stores[index];
  const {charge, discharge, energy, ableToCharge, ableToDischarge} = slot;
  const flows = [
    ...ones(charge, hours * store.chargeEfficiency),
    ...ones(discharge, -hours / store.dischargeEfficiency)
  ];
  let last = (slot.balanceRow = builder.equation(0, [[before, 1], [energy, -1], [slot.shortfall, 1], ...flows]));
  const slopes = slopesOf(store, sellsReserve);
  const limit = (parts: number[], able: number | undefined, slope: number, rows: number[]): void => {
    if (parts.length === 0 || !Number.isFinite(slope)) return;
    if (able !== undefined) builder.row(-Infinity, 0, [...ones(parts), [able, -1]]);
    for (const level of sellsReserve ? [before, energy] : [energy])
      rows.push((last = builder.row(-Infinity, 0, [...ones(able === undefined ? parts : [able]), [level, slope]])));
  };
  limit(charge, ableToCharge, slopes.full, slot.fullRows);
  limit(discharge, ableToDischarge, -slopes.empty, slot.emptyRows);
  return last;
}

/** Equations 43 to 53, with the power that already flows counted against the inverter's and the connection's limits. */
function addReserveRows(builder: ProgramBuilder, {site}: RingShape, slot: Slot): number {
  const {converter = NO_CONVERTER, connection} = site;
  const [up, down] = [slot.up!, slot.down!];
  const perKw = 1 / linkEfficiency(converter);
  const droppable: Term[] = connection?.curtailPv ? [[slot.pv, -1]] : [];
  builder.row(-Infinity, 0, [
    [up, perKw],
    ...intake(slot, -1),
    ...ones(
      slot.stores.map(({ableToDischarge}) => ableToDischarge!),
      -1
    )
  ]);
  builder.row(-Infinity, 0, [
    [down, perKw],
    ...intake(slot, 1),
    ...ones(
      slot.stores.map(({ableToCharge}) => ableToCharge!),
      -1
    ),
    ...droppable
  ]);
  builder.row(-Infinity, converter.inverterKw, [
    [up, 1],
    [slot.feed, 1],
    [slot.draw, -1]
  ]);
  builder.row(-Infinity, converter.inverterKw, [
    [down, 1],
    [slot.draw, 1],
    [slot.feed, -1]
  ]);
  builder.row(-Infinity, connection?.importKw ?? Infinity, [
    [down, 1],
    [slot.bought, 1],
    [slot.sold, -1]
  ]);
  return (slot.exportRow = builder.row(-Infinity, Infinity, [
    [up, 1],
    [slot.sold, 1],
    [slot.bought, -1]
  ]));
}
