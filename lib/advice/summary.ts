// The few figures of a run that advice needs.
import {itemisedBill} from "../analysis/itemised-bill.js";
import type {Run} from "../analysis/run-scenario.js";
import type {Tariff} from "../components/tariff.js";
import type {BuiltSite} from "../scenario/build.js";
import {CONTRACTS} from "../scenario/contracts/index.js";
import {average, total} from "../series/vectors.js";
import {billOf} from "../simulation/bill.js";
import {costsOf, storeWearEur} from "../simulation/costs.js";
import type {Ledger, StoreLedger} from "../simulation/ledger.js";
import {DOUBTS} from "./defaults.js";
import type {RunResult} from "./jobs.js";

/** What came of a simulation's job. */
export interface Simulation extends Pick<BuiltSite, "contract"> {
  readonly run: Run;
  /** The run without control, if a part of the site was then made a fixed load. */
  readonly folded?: Run;
}

/** `boughtIndex` is the place of the bought battery among the stores. */
export function summaryOf(
  {run: {ledger, result, warnings}, folded, contract}: Simulation,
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
  return {
    kind: "run",
    // The price of panels is paid once, so their energy has no price here.
    costEur: (totalEur - pvEur - boughtWearEur + wearOf(foldedStores)) / years,
    repricedEur: repriced(ledger, years, isExportPaidByLaw(contract)),
    exportKwh: result.exportKwh / years,
    storedEur: tariff ? (storedKwh * (average(tariff.buy) + average(tariff.sell))) / 2 / years : 0,
    shortfall: (unservedTripKwh + unservedLoadKwh + departureShortKwh + discomfortKh + unservedHotWaterKwh) / years,
    finalSoc: ledger.stores.map(({energyKwh, capacityKwh}) =>
      Math.min(1, Math.max(0, energyKwh.at(-1)! / capacityKwh))
    ),
    bill: itemisedBill(ledger),
    // Each starts with the controller's name.
    warnings: warnings.map((warning) => warning.slice(`${ledger.controller}: `.length))
  };
}

/** The German feed-in tariff is fixed for twenty years. What follows it is only assumed. */
function isExportPaidByLaw(contract: BuiltSite["contract"]): boolean {
  return (
    contract !== undefined &&
    CONTRACTS[contract.preset].region === "de" &&
    contract.figures.some(({key, isAssumed}) => key === "feedIn" && !isAssumed)
  );
}

/** The same flows at other prices. A controller would adapt to those, so this is a first-order estimate. */
function repriced(ledger: Ledger, years: number, hasFixedExport: boolean): RunResult["repricedEur"] {
  const {tariff} = ledger;
  const billEur = billOf(ledger).totalEur;
  const bothWays = (change: (tariff: Tariff, sign: number) => Partial<Tariff>): [number, number] => {
    const addedEur = (sign: number): number =>
      tariff ? (billOf({...ledger, tariff: {...tariff, ...change(tariff, sign)}}).totalEur - billEur) / years : 0;
    return [addedEur(-1), addedEur(1)];
  };
  const onMarket = (change: (prices: Float64Array, sign: number) => Float64Array): [number, number] =>
    bothWays(({buy, sell, knownAhead}, sign) => ({
      buy: knownAhead?.buy ? buy : change(buy, sign),
      sell: knownAhead?.sell || hasFixedExport ? sell : change(sell, sign)
    }));
  return {
    "price-level": bothWays(({buy, periods}, sign) => {
      const shift = sign * DOUBTS.priceLevel * average(buy);
      return {buy: shifted(buy, shift), periods: periods?.map(({price, share}) => ({price: price + shift, share}))};
    }),
    "market-level": onMarket((prices, sign) => shifted(prices, sign * DOUBTS.marketLevel)),
    "price-swings": onMarket((prices, sign) => swung(prices, 1 + sign * DOUBTS.priceSwings)),
    "export-price": bothWays(({sell}, sign) => (hasFixedExport ? {} : {sell: shifted(sell, sign * DOUBTS.exportPrice)}))
  };
}

const shifted = (prices: Float64Array, shift: number): Float64Array => prices.map((price) => price + shift);

function swung(prices: Float64Array, factor: number): Float64Array {
  const mean = average(prices);
  return prices.map((price) => mean + factor * (price - mean));
}
