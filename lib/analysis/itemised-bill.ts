// The electricity bill line by line, to hold against a real one.
import {billedDays} from "../components/billing-periods.js";
import type {EnergyCharge, PricePeriod, Tariff} from "../components/tariff.js";
import {calendarOf} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import {total} from "../series/vectors.js";
import {billOf, chargedPeaks, type Metered} from "../simulation/bill.js";
import type {Ledger} from "../simulation/ledger.js";
import {checkLedger, checkLedgerValues} from "../validation/ledger.js";
import {decimal, money} from "./figures.js";

/** One line of a bill. Its amount is its quantity times its unit price. */
export interface BillLine {
  /** What the line is for. */
  readonly kind: "import" | "export" | "netting" | "peak" | "standing";
  /** Its name for a reader. */
  readonly label: string;
  /** How much was billed, in `unit`. */
  readonly quantity: number;
  /** The unit of the quantity. */
  readonly unit: "kWh" | "kW" | "days";
  /** Money for one unit; negative for what the customer is paid. Where the price moves, it is the weighted mean. */
  readonly unitPrice: number;
  /** Money to pay, not rounded; negative for what the customer is paid. */
  readonly amount: number;
}

/** A run's electricity bill. */
export interface ItemisedBill {
  /** The ISO 4217 code of its money. */
  readonly currency: string;
  /** Import, export, net metering, peaks and standing charges, in that order. */
  readonly lines: BillLine[];
  /** The sum of the amounts, which is the run's `costEur`. */
  readonly total: number;
}

type Item = Pick<BillLine, "label" | "quantity" | "unitPrice">;

/** Less than this is noise from a solver, and gets no line. */
const LEAST_KWH = 1e-9;

const MONTH = new Intl.DateTimeFormat("en-GB", {month: "long", year: "numeric", timeZone: "UTC"});

/**
 * A run's bill, with a quantity, a unit price and an amount on each line. Without a tariff it has no lines.
 *
 * @example
 * const period = {start: "2026-06-01", end: "2026-06-02"};
 * const {site} = await loadSite({version: 1, period, load: 1, contract: "gb-fixed"});
 * const {lines, currency} = itemisedBill(simulate(site, uncontrolled()));
 * lines[0].quantity; // 24
 * lines[1].label; // "Standing charge"
 * currency; // "GBP"
 */
export function itemisedBill(ledger: Ledger): ItemisedBill {
  checkLedger(ledger, "itemisedBill");
  const {tariff, grid, timeZone} = ledger;
  if (!tariff) return {currency: "EUR", lines: [], total: 0};
  const {boughtEur, soldEur, nettedEur, nettedKwh, totalEur} = billOf(ledger);
  if (!Number.isFinite(totalEur)) checkLedgerValues(ledger, "itemisedBill");
  const linesOf = (kind: BillLine["kind"], unit: BillLine["unit"], items: Item[]): BillLine[] =>
    items
      .filter(({quantity}) => quantity > LEAST_KWH)
      // Adding 0 turns a negative zero into a plain one.
      .map(({label, quantity, unitPrice}) => ({
        kind,
        label,
        quantity,
        unit,
        unitPrice: unitPrice + 0,
        amount: quantity * unitPrice + 0
      }));
  const days = billedDays(grid, timeZone);
  const standing = (tariff.standingCharges ?? []).map(({name, eurPerDay}) => ({
    label: name,
    quantity: days,
    unitPrice: eurPerDay
  }));
  const netting = {
    label: "Net metering: export set against import",
    quantity: nettedKwh,
    unitPrice: -nettedEur / nettedKwh
  };
  return {
    currency: tariff.currency ?? "EUR",
    lines: [
      ...linesOf("import", "kWh", energyItems(ledger, tariff, "buy", boughtEur)),
      ...linesOf("export", "kWh", energyItems(ledger, tariff, "sell", -soldEur)),
      ...linesOf("netting", "kWh", [netting]),
      ...linesOf("peak", "kW", peakItems(ledger, tariff)),
      ...linesOf("standing", "days", standing)
    ],
    total: totalEur
  };
}

const amountOf = (items: readonly Item[]): number => total(items.map(({quantity, unitPrice}) => quantity * unitPrice));

/** The energy itself and then its charges. Together they come to `eur`, which is negative for income. */
function energyItems(metered: Metered, tariff: Tariff, side: "buy" | "sell", eur: number): Item[] {
  const [name, powerKw, sign] = side === "buy" ? ["Import", metered.importKw, 1] : ["Export", metered.exportKw, -1];
  const hours = stepHours(metered.grid);
  const kwh = total(powerKw) * hours;
  const itemsOf = (label: string, price: EnergyCharge["price"], sign: number): Item[] =>
    typeof price === "number"
      ? [{label, quantity: kwh, unitPrice: sign * price}]
      : price
          .toSorted((a, b) => b.price - a.price)
          .map(({price, share}, rank, all) => ({
            label: label + rateName(rank, all),
            quantity: hours * powerKw.reduce((sum, kw, step) => sum + kw * share[step], 0),
            unitPrice: sign * price
          }));
  const charges = (tariff.charges ?? [])
    .filter((charge) => charge.side === side)
    .flatMap(({name, price}) => itemsOf(name, price, 1));
  const energyEur = eur - amountOf(charges);
  const rates = tariff.rates?.[side];
  const byRate = rates && itemsOf(name, rates, sign);
  // A caller may have changed the prices since the rates were listed.
  if (byRate && Math.abs(amountOf(byRate) - energyEur) <= 1e-9 * (1 + Math.abs(energyEur)))
    return [...byRate, ...charges];
  const isFixed = !rates && (tariff.knownAhead?.[side] || tariff[side].every((price) => price === tariff[side][0]));
  return [
    {label: isFixed ? name : `${name}, at the mean price`, quantity: kwh, unitPrice: energyEur / kwh},
    ...charges
  ];
}

/** Names a rate by its rank, from the dearest. */
function rateName(rank: number, {length}: readonly PricePeriod[]): string {
  if (length === 1) return "";
  if (length > 3) return `, rate ${rank + 1}`;
  return `, ${rank === 0 ? "high" : rank === length - 1 ? "low" : "standard"} rate`;
}

function peakItems({grid, timeZone, importKw}: Metered, tariff: Tariff): Item[] {
  const {peakEurPerKwMonth: unitPrice, peakFloorKw} = tariff;
  if (!unitPrice) return [];
  return chargedPeaks(importKw, tariff, calendarOf(grid, timeZone)).map(({year, month, kw, share}) => ({
    label: [
      `Peak of ${MONTH.format(Date.UTC(year, month - 1))}`,
      ...(kw === peakFloorKw ? ["at the minimum"] : []),
      ...(share < 1 ? [`for ${daysIn(share * new Date(Date.UTC(year, month, 0)).getUTCDate())}`] : [])
    ].join(", "),
    quantity: kw,
    unitPrice: share * unitPrice
  }));
}

function daysIn(days: number): string {
  const figure = decimal(days, 2).replace(/\.00$/, "");
  return `${figure} ${figure === "1" ? "day" : "days"}`;
}

export const BILL_HEADINGS = ["Item", "Quantity", "Unit price", "Amount"] as const;

/** A bill as rows of text, with the total last. A row for rounding makes the printed amounts add up to that. */
export function billRows({lines, currency, total: sum}: ItemisedBill): string[][] {
  const cents = (amount: number): number => Number(decimal(amount, 2).replace("−", "-").replace(/[,.]/g, ""));
  const roundingCents = cents(sum) - total(lines.map(({amount}) => cents(amount)));
  return [
    ...lines.map(({label, quantity, unit, unitPrice, amount}) => [
      label,
      unit === "days" ? daysIn(quantity) : `${decimal(quantity, 2)} ${unit}`,
      money(unitPrice, currency, 5),
      money(amount, currency, 2)
    ]),
    ...(roundingCents === 0 ? [] : [["Rounding", "", "", money(roundingCents / 100, currency, 2)]]),
    ["Total", "", "", money(sum, currency, 2)]
  ];
}
