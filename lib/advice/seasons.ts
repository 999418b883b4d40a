// Completes a year from some measured weeks and the models of load, sun and prices.
import {HOUSEHOLDS} from "../profiles/fitted/households.js";
import {shapeOn} from "../profiles/shape.js";
import type {Calendar, Day} from "../series/calendar.js";
import {added, average, clamp, scaled, total} from "../series/vectors.js";
import type {YearCase} from "./jobs.js";

/** Load and PV, in kW. */
export interface Powers {
  readonly loadKw: Float64Array;
  readonly pvKw: Float64Array;
}

/** What the models give for the whole year. */
export interface ModelledYear {
  readonly calendar: Calendar;
  /** The output of 1 kWp in each of several years of weather. The first is the one that is simulated. */
  readonly pvPerKwp: readonly Float64Array[];
  /** One household, at any size. */
  readonly householdKw: () => Float64Array;
}

/** Assumed: how far a household's use in the measured weeks may lie from its usual, apart from the season. */
const LOAD_DOUBT = 0.15;
/** Assumed: a home that heats with electricity has seasons up to this many times as strong as the average home's. */
const STRONGEST_SEASONS = 3;
/** The measured days, at either end, that the other days are made of. */
const SOURCE_DAYS = 28;
/** More PV than this, for each kW of the highest export, cannot hide behind a meter. */
const MOST_KWP_PER_EXPORTED_KW = 10;

/**
 * A whole year that starts with the measured steps. If `pvIsHidden`, those hold only what passed the meter.
 * Each year of weather gives the panels a size, by the measured PV, and a yield. The rest of the year takes the mean
 * of both, or in a dull or sunny case the least or the most.
 */
export function completedPowers(
  measured: Powers,
  pvIsHidden: boolean,
  model: ModelledYear,
  {weather, load}: YearCase = {}
): Powers {
  const {calendar, pvPerKwp} = model;
  const {length} = measured.loadKw;
  const householdKw = pvIsHidden ? model.householdKw() : undefined;
  const fits = pvPerKwp.map((perKwp) =>
    householdKw
      ? fittedToMeter(measured, householdKw, perKwp)
      : {kwp: total(measured.pvKw) / (total(perKwp.subarray(0, length)) || Infinity), loadScale: 1}
  );
  const sizes = fits.map(({kwp}) => kwp);
  const yields = pvPerKwp.map(total);
  const pick = (values: number[]): number =>
    weather ? Math[weather === "dull" ? "min" : "max"](...values) : average(values);
  const pvKw = scaled(pvPerKwp[0], (pick(sizes) * pick(yields)) / yields[0] || 0);

  const usualKw = shapeOn(calendar, HOUSEHOLDS.dutch.shape);
  const loadKw = householdKw
    ? scaled(householdKw, average(fits.map(({loadScale}) => loadScale)))
    : repeatedDays(measured.loadKw, calendar, usualKw);
  if (load) widen(loadKw, load, {calendar, usualKw, length});
  loadKw.set(measured.loadKw);
  pvKw.set(measured.pvKw);
  return {loadKw, pvKw};
}

/** Each day is a measured one of the same weekday, changed hour by hour as the average household's load changes. */
function repeatedDays(measuredKw: Float64Array, calendar: Calendar, usualKw: Float64Array): Float64Array {
  const loadKw = new Float64Array(calendar.grid.steps);
  for (const [day, source] of sourceDays(calendar, measuredKw.length)) {
    for (let step = day.from; step < day.to; step++) {
      const like = Math.min(source.from + step - day.from, source.to - 1);
      loadKw[step] = (measuredKw[like] * usualKw[step]) / usualKw[like];
    }
  }
  return loadKw;
}

/** Pairs each day that is not wholly measured with a measured one, from the end that is nearer in season. */
function sourceDays({days, hour}: Calendar, measuredSteps: number): [Day, Day][] {
  const whole = days.filter(({from, to}) => to <= measuredSteps && (from > 0 || hour[0] === 0));
  const open = days.filter(({to}) => to > measuredSteps);
  return open.map((day, index) => {
    const near = index < open.length / 2 ? whole.slice(-SOURCE_DAYS) : whole.slice(0, SOURCE_DAYS);
    const alike = near.filter(({weekday}) => weekday === day.weekday);
    return [day, alike[Math.floor(index / 7) % alike.length]];
  });
}

/** Takes each day to the least or the most of what no seasons, usual seasons and strong seasons would make it. */
function widen(
  loadKw: Float64Array,
  side: "low" | "high",
  {calendar, usualKw, length}: {calendar: Calendar; usualKw: Float64Array; length: number}
): void {
  const meanOf = ({from, to}: Day): number => average(usualKw.subarray(from, to));
  for (const [day, source] of sourceDays(calendar, length)) {
    const season = meanOf(day) / meanOf(source);
    const factors = [1 / season, season ** (STRONGEST_SEASONS - 1)];
    const factor = side === "low" ? Math.min(...factors) * (1 - LOAD_DOUBT) : Math.max(...factors) * (1 + LOAD_DOUBT);
    for (let step = day.from; step < day.to; step++) loadKw[step] *= factor;
  }
}

/** The panels and the household that would import and export as much as the meter did. */
function fittedToMeter(
  {loadKw: importKw, pvKw: exportKw}: Powers,
  householdKw: Float64Array,
  perKwp: Float64Array
): {kwp: number; loadScale: number} {
  const {length} = importKw;
  const [household, sun] = [householdKw, perKwp].map((values) => total(values.subarray(0, length)));
  const [imported, exported] = [total(importKw), total(exportKw)];
  const scaleAt = (kwp: number): number => Math.max(0, imported - exported + kwp * sun) / household;
  const exportAt = (kwp: number): number => {
    const loadScale = scaleAt(kwp);
    let sum = 0;
    for (let step = 0; step < length; step++) sum += Math.max(0, kwp * perKwp[step] - loadScale * householdKw[step]);
    return sum;
  };
  let [low, high] = [0, MOST_KWP_PER_EXPORTED_KW * exportKw.reduce((a, b) => Math.max(a, b))];
  for (let halving = 0; halving < 20; halving++) {
    const middle = (low + high) / 2;
    if (exportAt(middle) < exported) low = middle;
    else high = middle;
  }
  return {kwp: low, loadScale: scaleAt(low)};
}

/** A price with at most this many different values is a contract's table, and not a market's. */
const MOST_TABLE_PRICES = 8;

/**
 * Fills the missing steps of a year's prices. A table of prices repeats week by week. A market is continued by the
 * modelled one, at the level and the spread that the known steps have against it.
 */
export function completedPrices(known: Float64Array, modelled: Float64Array, calendar: Calendar): Float64Array {
  const isKnown = (_: number, step: number): boolean => Number.isFinite(known[step]);
  const [own, model] = [known.filter(isKnown), modelled.filter(isKnown)];
  if (new Set(own).size <= MOST_TABLE_PRICES) return repeatedWeek(known, calendar, average(own));
  const [ownMean, modelMean] = [average(own), average(model)];
  const spreadOf = (values: Float64Array, mean: number): number =>
    Math.sqrt(average(values.map((value) => (value - mean) ** 2)));
  const ratio = clamp(spreadOf(own, ownMean) / spreadOf(model, modelMean), 0, 10);
  const rest = added(scaled(modelled, ratio), new Float64Array(known.length).fill(ownMean - ratio * modelMean));
  return known.map((price, step) => (Number.isFinite(price) ? price : rest[step]));
}

function repeatedWeek(known: Float64Array, {days, hour}: Calendar, otherwise: number): Float64Array {
  const prices = known.slice();
  const byClock = new Map<number, number>();
  for (const {from, to, weekday} of days) {
    for (let step = from; step < to; step++) {
      const clock = Math.round(60 * (24 * weekday + hour[step]));
      if (Number.isFinite(known[step])) byClock.set(clock, known[step]);
      else prices[step] = byClock.get(clock) ?? otherwise;
    }
  }
  return prices;
}
