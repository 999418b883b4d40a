import type {EnergyCharge, PricePeriod, Tariff} from "../components/tariff.js";
import type {Calendar} from "../series/calendar.js";
import type {ModelledMarket} from "./modelled-schema.js";
import type {ClockPrice, ColumnSpec, PriceSpec} from "./series-schema.js";
import type {TariffSpec} from "./tariff-schema.js";
import {pricePeriods} from "./time-of-use.js";

type Side = "buy" | "sell";

const isByClock = (spec: PriceSpec): spec is ClockPrice => typeof spec === "number" || "timeOfUse" in spec;

/** The column of a file or the modelled market that a price draws on, if any. */
export function sourceOfPrice(spec: PriceSpec): ColumnSpec | ModelledMarket | undefined {
  return isByClock(spec) ? undefined : "market" in spec ? spec.market : spec;
}

/** A tariff on a calendar. `column` gives the values of a price's source. */
export function tariffOn(spec: TariffSpec, calendar: Calendar, column: (side: Side) => Float64Array): Tariff {
  const {buy, sell, importCharges = [], exportCharges = [], ...terms} = spec;
  const [bought, sold] = (["buy", "sell"] as const).map((side) => sideOn(spec, side, calendar, () => column(side)));
  const clockPrices = isByClock(buy) ? [buy, ...importCharges.map(({price}) => price)] : [];
  const hasPeriods = terms.netMetering && clockPrices.some((price) => typeof price !== "number");
  return {
    ...terms,
    buy: bought.prices,
    sell: sold.prices,
    knownAhead: {buy: !sourceOfPrice(buy), sell: !sourceOfPrice(sell)},
    ...(hasPeriods && {periods: pricePeriods(clockPrices, calendar)}),
    ...(importCharges.length + exportCharges.length > 0 && {charges: [...bought.charges, ...sold.charges]}),
    ...((bought.rates ?? sold.rates) && {rates: {buy: bought.rates, sell: sold.rates}})
  };
}

/** What a kWh costs or earns in each step with its charges, and the parts of that for the bill. */
export function sideOn(
  tariff: TariffSpec,
  side: Side,
  calendar: Calendar,
  column: () => Float64Array
): {prices: Float64Array; rates?: PricePeriod[]; charges: EnergyCharge[]} {
  const spec = tariff[side];
  const rates = typeof spec === "object" && "timeOfUse" in spec ? pricePeriods([spec], calendar) : undefined;
  const charges = (tariff[side === "buy" ? "importCharges" : "exportCharges"] ?? []).map(
    ({name, price}): EnergyCharge => ({name, side, price: priceOrRates(price, calendar)})
  );
  let prices = isByClock(spec)
    ? plus(new Float64Array(calendar.grid.steps), rates ?? (spec as number))
    : "market" in spec
      ? dynamicPrices(spec, column(), calendar)
      : column();
  for (const {price} of charges) prices = plus(prices, price, side === "buy" ? 1 : -1);
  return {prices, rates, charges};
}

function priceOrRates(spec: ClockPrice, calendar: Calendar): EnergyCharge["price"] {
  return typeof spec === "number" ? spec : pricePeriods([spec], calendar);
}

/** Prices with another added to them. Where its rate changes within a step, the mean counts. */
function plus(prices: Float64Array, other: EnergyCharge["price"], sign = 1): Float64Array {
  if (typeof other === "number") return prices.map((price) => price + sign * other);
  const sum = prices.slice();
  for (const {price, share} of other)
    for (let step = 0; step < sum.length; step++) sum[step] += sign * price * share[step];
  return sum;
}

function dynamicPrices(
  {factor = 1, markUp, tax, vat, surcharge = 0, cap = Infinity, whenNegative}: Extract<PriceSpec, {market: unknown}>,
  market: Float64Array,
  calendar: Calendar
): Float64Array {
  const surcharges = plus(new Float64Array(market.length), priceOrRates(surcharge, calendar));
  return market.map((price, step) =>
    price < 0 && whenNegative !== undefined
      ? whenNegative
      : Math.min(cap, (factor * price + markUp + tax + surcharges[step]) * (1 + vat))
  );
}
