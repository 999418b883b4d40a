// From a contract's figures to an ordinary tariff.
import type {PriceSpec} from "../series-schema.js";
import {WEEKDAYS} from "../series-schema.js";
import type {TariffSpec} from "../tariff-schema.js";
import {FIGURES, type FigureKey} from "./figures.js";
import type {Change, Hours, Preset} from "./preset.js";
import type {Contract} from "./schema.js";

type Values = Partial<Record<FigureKey, number>>;
type Market = NonNullable<Contract["market"]>;
type ByClock = number | Extract<PriceSpec, {timeOfUse: unknown}>;

/** A yearly charge is billed by the day, so a leap year pays a day more. */
const DAYS_A_YEAR = 365;

export function tariffOfFigures(preset: Preset, values: Values, rules: Change, market: Market): TariffSpec {
  const {energyTax = 0, network = 0, exportCharge, peak, peakFloorKw} = values;
  const named = (key: FigureKey, price: ByClock = values[key]!): {name: string; price: ByClock}[] =>
    values[key] ? [{name: FIGURES[key].label, price}] : [];
  const daily = (key: FigureKey, sign = 1): {name: string; eurPerDay: number}[] =>
    values[key] ? [{name: FIGURES[key].label, eurPerDay: (sign * values[key]) / DAYS_A_YEAR}] : [];
  const networkByClock = byClock(network, [preset.night, values.networkNight], [preset.evening, values.networkEvening]);
  return {
    currency: preset.currency,
    buy: buyingPrice(preset, values, market),
    sell: sellingPrice(values, rules, market),
    importCharges: [
      ...named("energyTax"),
      ...named("levies"),
      ...(networkByClock ? [{name: FIGURES.network.label, price: networkByClock}] : [])
    ],
    exportCharges: exportCharge ? [{name: FIGURES.exportCharge.label, price: exportCharge}] : [],
    standingCharges: [...daily("standing"), ...daily("networkStanding"), ...daily("rebate", -1)],
    ...(peak && {peakEurPerKwMonth: peak / 12, peakFloorKw, peakByDay: true}),
    ...(rules.netting === "price" && {netMetering: true}),
    ...(rules.netting === "tax" && {netMetering: {refundEurPerKwh: Math.max(0, energyTax)}})
  };
}

/** A price with other prices in some hours. It is a plain number if the contract has none of those. */
function byClock(otherwise: number, ...others: [readonly Hours[] | undefined, number | undefined][]): ByClock {
  const timeOfUse = others.flatMap(([hours = [], price]) =>
    price === undefined ? [] : hours.map((span) => ({days: [...WEEKDAYS], ...span, price}))
  );
  return timeOfUse.length > 0 ? {timeOfUse, otherwise} : otherwise;
}

function buyingPrice({kind, night, evening}: Preset, values: Values, market: Market): PriceSpec {
  const {supply = 0, supplyNight, marketFactor, vat = 0, markUp = 0, eveningSurcharge, cap} = values;
  if (kind !== "dynamic") return byClock(supply, [night, supplyNight]);
  // A tariff adds VAT to the mark-up and the surcharge, which a contract's figures already hold.
  return {
    market,
    markUp: markUp / (1 + vat),
    tax: 0,
    vat,
    ...(marketFactor !== undefined && {factor: marketFactor}),
    ...(eveningSurcharge && {surcharge: byClock(0, [evening, eveningSurcharge / (1 + vat)])}),
    ...(cap !== undefined && {cap})
  };
}

function sellingPrice({feedIn}: Values, {unpaidWhenNegative}: Change, market: Market): PriceSpec {
  if (feedIn === undefined) return {market, markUp: 0, tax: 0, vat: 0};
  return unpaidWhenNegative ? {market, factor: 0, markUp: feedIn, tax: 0, vat: 0, whenNegative: 0} : feedIn;
}
