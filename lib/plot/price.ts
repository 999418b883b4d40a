import type * as Plot from "@observablehq/plot";
import {scaled} from "../series/vectors.js";
import type {Ledger} from "../simulation/ledger.js";
import {checkLedger} from "../validation/ledger.js";
import {composed, fromZero, emptyChart, type Chart, type ChartOptions} from "./chart.js";
import {colourOf} from "./keys.js";
import {spansOf, type ResolutionOptions, type Spans} from "./spans.js";
import {stairs, timeScale} from "./time.js";

/** The options of {@link priceMark}. */
export interface PriceMarkOptions extends ResolutionOptions {
  /** Whether to draw the selling price too, as a dashed line. Default: true. */
  selling?: boolean;
}

/** The options of {@link priceChart}. */
export interface PriceOptions extends ChartOptions, PriceMarkOptions {}

const COINS: Readonly<Record<string, string>> = {EUR: "Cents", GBP: "Pence"};

/** The buying price, and then the selling price if it is wanted. */
function centsOf({tariff}: Ledger, {gather}: Spans, selling: boolean): Float64Array[] {
  if (!tariff) return [];
  return (selling ? [tariff.buy, tariff.sell] : [tariff.buy]).map((euros) => scaled(gather(euros), 100));
}

/** The lines of `priceChart`, or none for a site without a tariff. `x` is time, and `y` is cents or pence a kWh. */
export function priceMark(ledger: Ledger, {by, selling = true}: PriceMarkOptions = {}): Plot.Markish {
  checkLedger(ledger, "priceMark");
  const spans = spansOf(ledger, by);
  return centsOf(ledger, spans, selling).map((cents, index) =>
    stairs(cents, spans.at, {stroke: colourOf("price"), ...(index > 0 && {strokeWidth: 1, strokeDasharray: "3 3"})})
  );
}

/** A run's buying and selling price, to set under its power chart. */
export function priceChart(ledger: Ledger, {by, selling = true, ...options}: PriceOptions = {}): Chart {
  checkLedger(ledger, "priceChart");
  if (!ledger.tariff) return emptyChart("This site has no tariff.");
  const spans = spansOf(ledger, by);
  const cents = centsOf(ledger, spans, selling).flatMap((values) => [...values]);
  const {currency = "EUR"} = ledger.tariff;
  const coins = COINS[currency] ?? `Hundredths of ${currency}`;
  const chart: ChartOptions = {
    height: 140,
    caption: selling
      ? `${coins} a kWh${spans.note}; selling is dashed`
      : `Buying price, ${coins[0].toLowerCase()}${coins.slice(1)} a kWh${spans.note}`,
    x: timeScale(ledger.grid, ledger.timeZone, options.width),
    y: {...fromZero(cents), label: null, grid: true, ticks: 3, nice: true},
    marks: [priceMark(ledger, {by, selling})]
  };
  return composed(chart, options);
}
