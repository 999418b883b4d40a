// The few figures of a run that advice needs.
import {itemisedBill} from "../analysis/itemised-bill.js";
import type {Run} from "../analysis/run-scenario.js";
import type {Tariff} from "../components/tariff.js";
import {average, total} from "../series/vectors.js";
import {billOf} from "../simulation/bill.js";
import {costsOf, storeWearEur} from "../simulation/costs.js";
import type {Ledger, StoreLedger} from "../simulation/ledger.js";
import {DOUBTS} from "./defaults.js";
import type {RunResult} from "./jobs.js";

/**
 * `folded` is the run of a part that was made a fixed load, if there is one, and `boughtIndex` the place of the bought
 * battery among the stores.
 */
export function summaryOf(
  {run: {ledger, result, warnings}, folded}: {run: Run; folded?: Run},
  {years, boughtIndex}: {years: number; boughtIndex?: number}
): RunResult {
  const {totalEur, pvEur} = costsOf(ledger);
  const foldedStores =
    folded?.ledger.stores.filter(({name}) => ledger.stores.every((store) => store.name !== name)) ?? [];
  const wearOf = (stores: readonly StoreLedger[]): number => total(stores.map((store) => storeWearEur(store).cycleEur));
  const boughtWearEur = boughtIndex === undefined ? 0 : wearOf([ledger.stores[boughtIndex]]);
  const {tariff} = ledger;
  const storedKwh = total(
    [...ledger.stores, ...foldedStores].map((store) => store.energyKwh.at(-1)! - store.initialKwh)
  );
  const {unservedTripKwh, unservedLoadKwh, departureShortKwh, discomfortKh = 0, unservedHotWaterKwh = 0} = result;
  const foldedShortfall = folded ? shortfallOfMissingPart(folded, ledger) : 0;
  return {
    kind: "run",
    // The price of panels is paid once, so their energy has no price here.
    costEur: (totalEur - pvEur - boughtWearEur + wearOf(foldedStores)) / years,
    repricedEur: repriced(ledger, years),
    storedEur: tariff ? (storedKwh * (average(tariff.buy) + average(tariff.sell))) / 2 / years : 0,
    shortfall:
      (unservedTripKwh + unservedLoadKwh + departureShortKwh + discomfortKh + unservedHotWaterKwh + foldedShortfall) /
      years,
    finalSoc: ledger.stores.map(({energyKwh, capacityKwh}) =>
      Math.min(1, Math.max(0, energyKwh.at(-1)! / capacityKwh))
    ),
    bill: itemisedBill(ledger),
    warnings
  };
}

function shortfallOfMissingPart({result, ledger}: Run, {heatPump}: Ledger): number {
  const {unservedTripKwh, departureShortKwh, discomfortKh = 0, unservedHotWaterKwh = 0} = result;
  return ledger.heatPump && !heatPump ? discomfortKh + unservedHotWaterKwh : unservedTripKwh + departureShortKwh;
}

/** The same flows at other prices. A controller would adapt to those, so this is a first-order estimate. */
function repriced(ledger: Ledger, years: number): RunResult["repricedEur"] {
  const {tariff} = ledger;
  const billEur = billOf(ledger).totalEur;
  const bothWays = (change: (tariff: Tariff, sign: number) => Partial<Tariff>): [number, number] => {
    const addedEur = (sign: number): number =>
      tariff ? (billOf({...ledger, tariff: {...tariff, ...change(tariff, sign)}}).totalEur - billEur) / years : 0;
    return [addedEur(-1), addedEur(1)];
  };
  return {
    "price-level": bothWays(({buy, periods}, sign) => {
      const shift = sign * DOUBTS.priceLevel * average(buy);
      return {buy: shifted(buy, shift), periods: periods?.map(({price, share}) => ({price: price + shift, share}))};
    }),
    "price-swings": bothWays(({buy, sell, knownAhead}, sign) => {
      const factor = 1 + sign * DOUBTS.priceSwings;
      return knownAhead?.buy ? {} : {buy: swung(buy, factor), sell: knownAhead?.sell ? sell : swung(sell, factor)};
    }),
    "export-price": bothWays(({sell}, sign) => ({sell: shifted(sell, sign * DOUBTS.exportPrice)}))
  };
}

const shifted = (prices: Float64Array, shift: number): Float64Array => prices.map((price) => price + shift);

function swung(prices: Float64Array, factor: number): Float64Array {
  const mean = average(prices);
  return prices.map((price) => mean + factor * (price - mean));
}
