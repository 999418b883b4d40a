// Cars and batteries whose power is already in the measured load, and is taken out so that controllers can steer them.
import {isoTime, timeAt, type TimeGrid} from "../series/grid.js";
import {energyKwh} from "../series/series.js";
import {highest, total} from "../series/vectors.js";
import {InputError} from "../validation/input-error.js";
import {decimal, decimalsApart, nonZero} from "../validation/numbers.js";
import type {Scenario} from "./schema.js";
import type {ColumnSpec} from "./series-schema.js";

/** Assumed: a charger that draws less than this only waits. That stays in the load. */
const WAITING_KW = 0.05;
/** A series may pass a store's rated power by this factor, as a rating is nominal. */
const MOST_OVER_RATING = 1.25;
/** Clocks and meters differ a little, so this share of a series may be missing from the load. */
const MOST_MISSING_SHARE = 0.15;
/** No battery gives back more than it took and held, within this factor for its meters. */
const MOST_GIVEN_BACK = 1.05;

type Stores = Pick<Scenario, "batteries" | "vehicles">;
type ValuesOf = (field: string, spec: ColumnSpec) => Float64Array;

/** The columns that the scenario's stores name, each with its field. */
export function meteredColumns({batteries, vehicles}: Stores): [field: string, spec: ColumnSpec][] {
  return Object.entries({batteries, vehicles}).flatMap(([list, stores]) =>
    stores.flatMap(({metered}: {metered?: {charge: ColumnSpec; discharge?: ColumnSpec}}, index) =>
      (["charge", "discharge"] as const).flatMap((side): [string, ColumnSpec][] =>
        metered?.[side] ? [[`${list}[${index}].metered.${side}`, metered[side]]] : []
      )
    )
  );
}

/** What a store took in each step, less what it gave, in kW. */
export interface MeteredPower {
  readonly field: string;
  readonly store: Stores["batteries" | "vehicles"][number];
  readonly kw: Float64Array;
}

export function meteredPowers({batteries, vehicles}: Stores, valuesOf: ValuesOf): MeteredPower[] {
  return [
    ...batteries.flatMap((store, index) => {
      if (!store.metered) return [];
      const [field, {charge, discharge}] = [`batteries[${index}]`, store.metered];
      const takenKw = valuesOf(`${field}.metered.charge`, charge);
      const givenKw = discharge && valuesOf(`${field}.metered.discharge`, discharge);
      // Some systems write what a battery gives as a negative number, also in a column of its own.
      return {field, store, kw: givenKw ? takenKw.map((kw, step) => Math.abs(kw) - Math.abs(givenKw[step])) : takenKw};
    }),
    ...vehicles.flatMap((store, index) => {
      if (!store.metered) return [];
      const field = `vehicles[${index}]`;
      const takenKw = valuesOf(`${field}.metered.charge`, store.metered.charge);
      return {field, store, kw: takenKw.map((kw) => (Math.abs(kw) < WAITING_KW ? 0 : kw))};
    })
  ];
}

/** A power with the stores' own taken out of it. */
export function withoutStores(kw: Float64Array, powers: readonly MeteredPower[]): Float64Array {
  return powers.reduce((left, power) => left.map((value, step) => value - power.kw[step]), kw);
}

const takenOf = (kw: Float64Array): Float64Array => kw.map((value) => Math.max(0, value));
const givenOf = (kw: Float64Array): Float64Array => kw.map((value) => Math.max(0, -value));

/**
 * Refuses series that cannot be those of their stores. `usedKw` is all that the site used, the stores included. It is
 * not known where a meter hides the PV.
 */
export function checkMetered(
  powers: readonly MeteredPower[],
  usedKw: Float64Array | undefined,
  grid: TimeGrid,
  warn: (message: string) => void
): void {
  for (const power of powers) checkStore(power, grid, warn);
  if (!usedKw) return;
  const [before, after] = [usedKw, withoutStores(usedKw, powers)].map(givenOf);
  const missingKw = after.map((kw, step) => Math.max(0, kw - before[step]));
  const missingKwh = energyKwh(missingKw, grid);
  const takenKwh = total(powers.map(({kw}) => energyKwh(takenOf(kw), grid)));
  if (missingKwh <= MOST_MISSING_SHARE * takenKwh) return;
  throw new InputError(
    `${powers.map(({field}) => `${field}.metered`).join(" and ")}: of the ${nonZero(takenKwh, 1)} kWh charged, ${nonZero(missingKwh, 1)} kWh is more than the whole site used at the time, ` +
      `most of all at ${isoTime(timeAt(grid, missingKw.indexOf(highest(missingKw))))}. Check the series' unit, sign and time zone, and that the meter or load includes it`
  );
}

function checkStore({field, store, kw}: MeteredPower, grid: TimeGrid, warn: (message: string) => void): void {
  const isBattery = field.startsWith("batteries");
  const [takenKw, givenKw] = [takenOf(kw), givenOf(kw)];
  const [takenKwh, givenKwh] = [takenKw, givenKw].map((values) => energyKwh(values, grid));
  if (takenKwh + givenKwh === 0) return warn(`${field}.metered is 0 throughout the period, so nothing is taken out`);
  if (givenKwh > MOST_GIVEN_BACK * takenKwh + (isBattery ? store.capacityKwh : 0)) {
    const [given, taken] = decimalsApart(givenKwh, takenKwh);
    throw new InputError(
      `${field}.metered gives ${given} kWh and takes only ${taken} kWh; if charging is negative in the file, set "scale" to -1${isBattery ? ", or swap charge and discharge" : ""}`
    );
  }
  for (const [rating, ratedKw, flowKw] of [
    ["chargeKw", store.chargeKw, takenKw],
    ["dischargeKw", store.dischargeKw ?? store.chargeKw, givenKw]
  ] as const) {
    const mostKw = highest(flowKw);
    if (mostKw <= MOST_OVER_RATING * ratedKw + WAITING_KW) continue;
    throw new InputError(
      `${field}.metered reaches ${decimalsApart(mostKw, ratedKw, 1)[0]} kW at ${isoTime(timeAt(grid, flowKw.indexOf(mostKw)))}, and ${rating} is ${ratedKw}; correct that, or set the series' "unit" or "counter"`
    );
  }
  if (isBattery && givenKwh === 0 && takenKwh > 2 * store.capacityKwh)
    throw new InputError(
      `${field}.metered takes ${decimal(takenKwh)} kWh and gives nothing back; name the column of its discharging as metered.discharge`
    );
}
