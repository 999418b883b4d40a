import {expect} from "vitest";
import {ProgramBuilder} from "../../lib/solvers/program.js";

const HOURS = 0.25;

/** A day with two stores and no other parts. */
export const PLAIN = {
  steps: 96,
  stores: 2,
  segments: 1,
  tapers: false,
  reserve: false,
  peakSteps: 0,
  netting: false,
  penalty: 0,
  prices: "varying",
  lossless: false,
  unboundedGrid: false,
  tinyCosts: false
};

/** Draws what a site has. Any of it can be given instead. */
export function randomShape(random, given = {}) {
  return {
    steps: 8 + random.index(90),
    stores: 1 + random.index(4),
    segments: random.chance(0.3) ? 2 + random.index(4) : 1,
    tapers: random.chance(0.3),
    reserve: random.chance(0.25),
    peakSteps: random.chance(0.3) ? 10 + random.index(60) : 0,
    netting: random.chance(0.25),
    /** The cost of a kWh from nowhere. At 0 there is none, and trips are cut to what charging flat out can give. */
    penalty: random.chance(0.5) ? 10 ** random.uniform(1, 5) : 0,
    prices: ["flat", "varying", "varying", "negative"][random.index(4)],
    lossless: random.chance(0.2),
    unboundedGrid: random.chance(0.2),
    tinyCosts: random.chance(0.2),
    baseLoadKw: 0,
    neverHome: false,
    ...given
  };
}

/** The series and ratings of a site of that shape. */
export function randomInputs(random, shape) {
  const series = (valueAt) => Array.from({length: shape.steps}, (_, step) => valueAt(step));
  const sun = random.uniform(0, 6 * shape.stores);
  const hourly = series(() => random.uniform(shape.prices === "negative" ? -0.1 : 0.05, 0.4));
  const buy = series((step) => ({flat: 0.3, zero: 0})[shape.prices] ?? hourly[step >> 2]);
  return {
    loadKw: series(() => shape.baseLoadKw + random.uniform(0, random.chance(0.2) ? 8 : 2)),
    pvKw: series((step) => Math.max(0, sun * Math.sin((step * Math.PI) / 48 - 1)) * random.uniform(0.4, 1)),
    buy,
    sell: buy.map((price) => (shape.prices === "zero" ? 0 : price - 0.15)),
    stores: Array.from({length: shape.stores}, (_, index) => {
      const capacityKwh = random.uniform(5, 60);
      const isCar = index > 0 || shape.neverHome;
      let isHome = !shape.neverHome;
      const home = series(() => (isCar && !shape.neverHome && random.chance(0.04) ? (isHome = !isHome) : isHome));
      return {
        capacityKwh,
        initialKwh: capacityKwh * random.uniform(0.1, 1),
        kw: random.uniform(2, 11),
        efficiency: shape.lossless ? 1 : random.uniform(0.85, 0.99),
        home,
        tripKwh: series((step) => (home[step - 1] && !home[step] ? capacityKwh * random.uniform(0, 0.9) : 0))
      };
    })
  };
}

/**
 * A site's least bill over the steps `[from, to)`, laid out in order of time. It comes with a cost that breaks ties,
 * each store's variables, and two free rows that can hold the sum of shortfalls and the bill.
 */
export function siteProgram(shape, inputs, {from = 0, to = shape.steps, initialKwh, keep = -1} = {}) {
  const builder = new ProgramBuilder();
  const [ties, bill, shortfalls, imports, exports, firstVariable, firstRow] = [[], [], [], [], [], [], []];
  let rowCount = 0;
  const variable = (lower, upper, cost = 0, tie = 0) => {
    const index = builder.variable(lower, upper, cost);
    ties.push(tie);
    if (cost !== 0) bill.push([index, cost]);
    return index;
  };
  const row = (lower, upper, terms) => (rowCount = builder.row(lower, upper, terms) + 1) - 1;
  const atMost = (upper, ...terms) => row(-Infinity, upper, terms);
  const times = (variables, coefficient) => variables.map((index) => [index, coefficient]);

  const peakCount = shape.peakSteps && Math.ceil((to - from) / shape.peakSteps);
  const peaks = Array.from({length: peakCount}, () => variable(0, Infinity, shape.prices === "zero" ? 0 : 0.5));
  const stores = inputs.stores.map((store, index) => {
    const kwh = initialKwh?.[index] ?? store.initialKwh;
    return {before: variable(kwh, kwh), reachableKwh: kwh, charge: [], discharge: [], energy: []};
  });
  for (let step = from; step < to; step++) {
    firstVariable.push(ties.length);
    firstRow.push(rowCount);
    const [intake, ableToCharge, ableToDischarge] = [[], [], []];
    inputs.stores.forEach(({capacityKwh, kw, efficiency, home, tripKwh}, index) => {
      const store = stores[index];
      const mostKw = home[step] ? kw : 0;
      const flow = () =>
        Array.from({length: shape.segments}, (_, part) => {
          const cost = (shape.segments > 1 ? 0.004 * (1 + part) : 0) + (shape.tinyCosts ? 1e-8 * (to - step) : 0);
          return variable(0, mostKw / shape.segments, cost, 1);
        });
      const [charge, discharge] = [flow(), flow()];
      const energy = variable(0, capacityKwh, 0, (keep * 0.1) / HOURS / (to - from));
      const terms = [
        [store.before, 1],
        [energy, -1],
        ...times(charge, HOURS * efficiency),
        ...times(discharge, -HOURS / efficiency)
      ];
      const takenKwh = shape.penalty ? tripKwh[step] : Math.min(tripKwh[step], store.reachableKwh);
      const gainKwh = HOURS * efficiency * mostKw;
      const tapered = shape.tapers || shape.reserve;
      store.reachableKwh = Math.min((tapered ? 0.3 : 1) * capacityKwh, store.reachableKwh - takenKwh + gainKwh);
      if (shape.penalty && takenKwh > 0) {
        shortfalls.push(variable(0, takenKwh, shape.penalty));
        terms.push([shortfalls.at(-1), 1]);
      }
      row(takenKwh, takenKwh, terms);
      const slope = kw / (0.2 * capacityKwh);
      if (shape.reserve) {
        const [up, down] = [variable(0, mostKw), variable(0, mostKw)];
        atMost(0, ...times(charge, 1), [down, -1]);
        atMost(0, ...times(discharge, 1), [up, -1]);
        for (const level of [store.before, energy]) {
          atMost(slope * capacityKwh, [down, 1], [level, slope]);
          atMost(0, [up, 1], [level, -slope]);
        }
        ableToCharge.push(down);
        ableToDischarge.push(up);
      } else if (shape.tapers) {
        atMost(slope * capacityKwh, ...times(charge, 1), [store.before, slope]);
        atMost(0, ...times(discharge, 1), [energy, -slope]);
      }
      intake.push(...times(charge, 1), ...times(discharge, -1));
      store.charge.push(charge);
      store.discharge.push(discharge);
      store.energy.push((store.before = energy));
    });
    const output = intake.map(([index, coefficient]) => [index, -coefficient]);
    const netKw = inputs.loadKw[step] - inputs.pvKw[step];
    const storesKw = shape.unboundedGrid ? Infinity : 11 * shape.stores;
    const dropped = variable(0, inputs.pvKw[step], 0, 1.5);
    const bought = variable(0, inputs.loadKw[step] + storesKw, HOURS * inputs.buy[step]);
    const sold = variable(0, Math.max(0, storesKw - netKw), -HOURS * inputs.sell[step]);
    row(netKw, netKw, [...output, [dropped, -1], [bought, 1], [sold, -1]]);
    imports.push(bought);
    exports.push(sold);
    if (peakCount) atMost(0, [bought, 1], [peaks[Math.floor((step - from) / shape.peakSteps)], -1]);
    if (shape.reserve) {
      const [up, down] = [0.01, 0.006].map((price) => variable(0, 30, -price * Math.abs(inputs.buy[step])));
      atMost(0, [up, 1], ...output, ...times(ableToDischarge, -1));
      atMost(0, [down, 1], ...intake, ...times(ableToCharge, -1));
      atMost(40 + shape.baseLoadKw, [down, 1], [bought, 1], [sold, -1]);
      atMost(20, [up, 1], [sold, 1], [bought, -1]);
    }
  }
  firstVariable.push(ties.length);
  firstRow.push(rowCount);
  if (shape.netting) {
    const netted = variable(0, Infinity, shape.prices === "zero" ? 0 : -0.1);
    for (const flows of [imports, exports]) row(0, Infinity, [[netted, -1], ...times(flows, HOURS)]);
  }
  const shortfallRow = row(-Infinity, Infinity, times(shortfalls, 1));
  const billRow = row(-Infinity, Infinity, bill);
  const layout = {firstVariable: Int32Array.from(firstVariable), firstRow: Int32Array.from(firstRow)};
  return {
    program: {...builder.build(), layout},
    tieCost: Float64Array.from(ties),
    stores,
    shortfalls,
    shortfallRow,
    billRow
  };
}

export function randomProgram(random, given, options) {
  const shape = randomShape(random, given);
  return siteProgram(shape, randomInputs(random, shape), options);
}

export const dot = (costs, values) => costs.reduce((sum, cost, index) => sum + cost * values[index], 0);

/** The most by which the values miss a bound or a row. */
export function violation({lower, upper, rowLower, rowUpper, rowStarts, columns, coefficients}, values) {
  let most = values.reduce((worst, value, index) => Math.max(worst, lower[index] - value, value - upper[index]), 0);
  rowLower.forEach((least, row) => {
    let sum = 0;
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) sum += coefficients[at] * values[columns[at]];
    most = Math.max(most, least - sum, sum - rowUpper[row]);
  });
  return most;
}

/** The solution holds, and has the least objective to within a gap that its bound proves. */
export function expectOptimum(program, {status, objective, bound, values}, least) {
  const gap = 1e-4 + 1e-8 * Math.abs(least);
  expect(status).toBe("optimal");
  expect(violation(program, values)).toBeLessThan(1.5e-7);
  expect(dot(program.cost, values)).toBeCloseTo(objective, 6);
  expect(Math.abs(objective - least)).toBeLessThan(2 * gap);
  expect(objective - bound).toBeLessThan(2 * gap);
  expect(bound).toBeLessThanOrEqual(least + gap / 50);
}
