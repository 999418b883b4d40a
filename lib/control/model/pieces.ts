// A store's power as straight pieces. Wear and the losses in cable and converter grow faster than the power, so each
// piece is dearer than the one before, and a program that seeks the least cost fills them in order.
import {cellCurrent, cycleFadePerHour, marginalWearEurPerKwh, wearEur} from "../../components/ageing.js";
import {cableLossKw} from "../../components/cable.js";
import {curveLossKw} from "../../components/part-load.js";
import {phaseGapOf} from "../../components/phases.js";
import {storedKwh, type Store} from "../../components/store.js";
import {clamp, indices} from "../../series/vectors.js";
import type {Detail, Problem} from "./problem.js";

/** The state of charge is rounded to this for the cell voltage, so that small changes of plan leave the costs alone. */
const SOC_PRECISION = 0.05;

const CABLE_PIECES: Record<Detail, number> = {fine: 32, medium: 6, coarse: 3};
const PART_LOAD_PIECES: Record<Detail, number> = {fine: 8, medium: 4, coarse: 2};
const MOST_WEAR_PIECES: Record<Detail, number> = {fine: 16, medium: 8, coarse: 3};

export interface Piece {
  readonly kw: number;
  /** For each kW of it: the loss in the cable, that in the store's converter, and the wear in EUR over a step. */
  readonly lossShare: number;
  readonly converterShare: number;
  readonly wearEur: number;
}

export interface Pieces {
  readonly charge: readonly Piece[];
  readonly discharge: readonly Piece[];
}

/** The share of the new capacity that a power wears away in an hour. */
export function fadePerHour(store: Store, powerKw: number, soc: number): number {
  const {ageing, capacityKwh} = store;
  return ageing ? cycleFadePerHour(cellCurrent(ageing, capacityKwh, storedKwh(store, powerKw, 1), soc)) : 0;
}

/** The share of the new capacity that an hour can wear away at worst: at full power and the lowest voltage. */
export function mostFadePerHour(store: Store): number {
  return Math.max(fadePerHour(store, store.chargeKw, 0), fadePerHour(store, -store.dischargeKw, 0));
}

/** One piece for every 10% by which the wear of a kWh rises up to full power, and one more. */
function wearPieces(store: Store, detail: Detail): number {
  const {ageing, capacityKwh, chargeKw, dischargeKw} = store;
  const amperes = cellCurrent(ageing!, capacityKwh, Math.max(chargeKw, dischargeKw), 0.5);
  const rise = cycleFadePerHour(amperes) / (100 * cycleFadePerHour(amperes / 100)) - 1;
  return clamp((detail === "fine" ? 2 : 1) * (1 + Math.round(10 * rise)) || 1, 1, MOST_WEAR_PIECES[detail]);
}

/** Returns a function that gives a store's pieces at a state of charge. */
export function piecesOf(problem: Problem, store: Store): (soc: number) => Pieces {
  const {site, goal, hours, detail, isHopeful, wearSegments, outlook} = problem;
  const cable = site.cables?.store;
  const wears = store.ageing !== undefined && goal.costs.wear > 0;
  const {partLoad} = store;
  const count = Math.max(
    cable ? CABLE_PIECES[detail] : 1,
    partLoad ? PART_LOAD_PIECES[detail] : 1,
    wears ? (wearSegments ?? wearPieces(store, detail)) : 1
  );
  // Later kWh of lost capacity cost less than the first. A bound takes the mean over the most that could be lost.
  const mostLostKwh = store.capacityKwh * mostFadePerHour(store) * hours * outlook.loadKw.length;
  const eurPerKwhLost = !wears
    ? 0
    : isHopeful && mostLostKwh > 0
      ? wearEur(store.ageing!, store.capacityKwh, mostLostKwh) / mostLostKwh
      : marginalWearEurPerKwh(store.ageing!);

  const cut = (ratedKw: number, sign: number, breaksKw: number[], soc: number): Piece[] => {
    const lossAt = (kw: number): number => cableLossKw(cable, kw);
    const converterAt = (kw: number): number =>
      partLoad ? curveLossKw(sign > 0 ? partLoad.charge : partLoad.discharge, ratedKw, kw) : 0;
    // The idle loss makes the cells' current jump as the converter starts, and that jump is no part of a slope.
    const runningKw = partLoad ? 1e-9 : 0;
    const wearAt = (kw: number): number =>
      eurPerKwhLost * store.capacityKwh * hours * fadePerHour(store, sign * Math.max(kw, runningKw), soc);
    const useTangents = isHopeful && (cable !== undefined || partLoad !== undefined || wears);
    return spans(ratedKw, count, breaksKw, useTangents).map(({fromKw, toKw, touchKw}) => {
      const slopeOf = (curve: (kw: number) => number): number =>
        useTangents ? tangentSlope(curve, touchKw, ratedKw) : (curve(toKw) - curve(fromKw)) / (toKw - fromKw);
      return {
        kw: toKw - fromKw,
        lossShare: slopeOf(lossAt),
        converterShare: slopeOf(converterAt),
        wearEur: slopeOf(wearAt)
      };
    });
  };

  const gap = phaseGapOf(store);
  const chargeBreaksKw = [store.minChargeKw ?? 0, ...(gap ? [gap.fromKw, gap.toKw] : [])];
  const known: Pieces[] = [];
  return (expectedSoc) => {
    // A cell wears least at its highest voltage.
    const level = !wears ? 0 : Math.round((isHopeful ? 1 : clamp(expectedSoc, 0, 1)) / SOC_PRECISION);
    return (known[level] ??= {
      charge: cut(store.chargeKw, 1, chargeBreaksKw, level * SOC_PRECISION),
      discharge: cut(store.dischargeKw, -1, [], level * SOC_PRECISION)
    });
  };
}

function tangentSlope(curve: (kw: number) => number, kw: number, ratedKw: number): number {
  const [low, high] = [Math.max(0, kw - 1e-6 * ratedKw), kw + 1e-6 * ratedKw];
  return (curve(high) - curve(low)) / (high - low);
}

/**
 * Cuts a range of power into `count` equal spans for chords, or into spans around their ends for tangents, which
 * touch at `touchKw`. A span also ends at each of `breaksKw`, which rise.
 */
function spans(
  ratedKw: number,
  count: number,
  breaksKw: readonly number[],
  forTangents?: boolean
): {fromKw: number; toKw: number; touchKw: number}[] {
  if (ratedKw === 0) return [];
  const widthKw = ratedKw / count;
  const inner = forTangents
    ? indices(count).map((at) => (at + 0.5) * widthKw)
    : indices(count - 1).map((at) => (at + 1) * widthKw);
  const breaks = breaksKw.filter((kw, at) => kw > (breaksKw[at - 1] ?? 0) && kw < ratedKw);
  const ends = [
    ...inner.filter((kw) => breaks.every((other) => Math.abs(kw - other) > 1e-6 * ratedKw)),
    ...breaks,
    ratedKw
  ];
  ends.sort((a, b) => a - b);
  return ends.map((toKw, at) => {
    const fromKw = ends[at - 1] ?? 0;
    return {fromKw, toKw, touchKw: Math.round((fromKw + toKw) / 2 / widthKw) * widthKw};
  });
}
