// Each preset against a bill worked by hand. The figures are typed here, not read from the presets.
import {describe, expect, test} from "vitest";
import {billRows} from "../../lib/analysis/itemised-bill.js";
import {
  contractChanges,
  contractOn,
  CONTRACTS,
  contractTerms,
  itemisedBill,
  runScenario,
  sliceLedger
} from "../../lib/index.js";
import {forSeeds} from "../support/sites.js";

// One Monday in June. The home takes 4 kWh at 02:00 and 6 kWh at 18:00, and feeds in 3 kWh at 12:00 and 2 kWh at 13:00.
const NET_KW = {2: 4, 12: -3, 13: -2, 18: 6};
const MARKET = {2: 0.05, 12: -0.02, 13: 0.03, 18: 0.2};
const ROWS = Array.from({length: 24}, (_, hour) => {
  const kw = NET_KW[hour] ?? 0;
  return `2026-06-01 ${String(hour).padStart(2, "0")}:00,${Math.max(0, kw)},${Math.max(0, -kw)},${MARKET[hour] ?? 0.1}`;
});
const open = () => new TextEncoder().encode(["time,load_kw,pv_kw,price", ...ROWS].join("\n"));
const column = (name) => ({file: "day.csv", column: name});
const DAY = {version: 1, load: column("load_kw"), pv: column("pv_kw"), controllers: ["uncontrolled"]};

const runDay = (contract, more) =>
  runScenario({...DAY, contract: {market: column("price"), ...contract}, ...more}, {open});
const sum = (values) => values.reduce((a, b) => a + b, 0);

const DUTCH_TAX = 10 * 0.11085;
const dutchDay = (standing) => [standing / 365, 480 / 365, -628.96 / 365];
const FLEMISH_KWH = [10 * 0.04876, 10 * 0.01554, 10 * 0.0535];
const FLEMISH_DAY = [(6 * 56.5934) / 12 / 30, 60 / 365, 18.92 / 365];
const MARKET_IMPORT = 4 * 0.05 + 6 * 0.2;
const MARKET_EXPORT = -(3 * -0.02 + 2 * 0.03);

// prettier-ignore
const BY_HAND = [
  ["nl-fixed", "2026-06-01", [10 * 0.14, DUTCH_TAX, -5 * 0.125, 5 * 0.115, -5 * (0.14 + 0.11085 - 0.125), ...dutchDay(90)]],
  ["nl-fixed", "2027-01-01", [10 * 0.14, DUTCH_TAX, -5 * 0.06, 5 * 0.05, ...dutchDay(90)]],
  ["nl-day-night", "2026-12-31", [6 * 0.145, 4 * 0.135, DUTCH_TAX, -5 * 0.125, 5 * 0.115, -5 * (0.145 + 0.11085 - 0.125), ...dutchDay(90)]],
  ["nl-day-night", "2027-01-01", [6 * 0.145, 4 * 0.135, DUTCH_TAX, -5 * 0.06, 5 * 0.05, ...dutchDay(90)]],
  ["nl-dynamic", "2026-06-01", [1.21 * MARKET_IMPORT + 10 * 0.02, DUTCH_TAX, MARKET_EXPORT, 5 * 0.02, -5 * 0.11085, ...dutchDay(75)]],
  ["nl-dynamic", "2027-01-01", [1.21 * MARKET_IMPORT + 10 * 0.02, DUTCH_TAX, MARKET_EXPORT, 5 * 0.02, ...dutchDay(75)]],
  ["flanders-fixed", "2026-09-01", [10 * 0.14, ...FLEMISH_KWH, -5 * 0.04, ...FLEMISH_DAY]],
  ["flanders-day-night", "2026-09-01", [6 * 0.15, 4 * 0.13, ...FLEMISH_KWH, -5 * 0.04, ...FLEMISH_DAY]],
  ["flanders-dynamic", "2026-09-01", [1.06 * MARKET_IMPORT + 10 * 0.015, ...FLEMISH_KWH, MARKET_EXPORT, 5 * 0.015, ...FLEMISH_DAY]],
  ["de-fixed", "2026-09-01", [10 * 0.1595, 10 * 0.0793, 10 * 0.0821, -5 * 0.077, 83 / 365, 100 / 365]],
  // With a smart meter, the 3 kWh at a negative price earn nothing.
  ["de-day-night", "2026-09-01", [10 * 0.1595, 10 * 0.0793, 6 * 0.125, 4 * 0.0205, -2 * 0.077, 83 / 365, 125 / 365]],
  ["de-dynamic", "2026-09-01", [1.19 * MARKET_IMPORT + 10 * 0.02, 10 * 0.0793, 10 * 0.0821, -2 * 0.077, 83 / 365, 125 / 365]],
  ["gb-fixed", "2026-06-01", [10 * 0.2467, -5 * 0.12, 0.5721]],
  ["gb-day-night", "2026-06-01", [6 * 0.3, 4 * 0.14, -5 * 0.12, 0.5721]],
  ["gb-dynamic", "2026-06-01", [1.05 * (2.2 * MARKET_IMPORT + 6 * 0.12) - 10 * 0.035, -5 * 0.12, 0.5721]]
];

test.each(BY_HAND)("%s on %s gives the bill that was worked by hand", async (preset, on, amounts) => {
  const {results, ledgers, currency} = await runDay({preset, on});
  const bill = itemisedBill(ledgers[0]);
  expect(bill.lines.map(({amount}) => amount)).toEqual(amounts.map((amount) => expect.closeTo(amount, 9)));
  expect(results[0].costEur).toBeCloseTo(sum(amounts), 9);
  expect(bill.total).toBe(results[0].costEur);
  expect([currency, bill.currency]).toEqual(Array(2).fill(preset.startsWith("gb") ? "GBP" : "EUR"));
});

test("every preset has such a bill, and a source for each figure", () => {
  expect([...new Set(BY_HAND.map(([preset]) => preset))]).toEqual(Object.keys(CONTRACTS));
  for (const [preset, on] of BY_HAND)
    expect(contractTerms({preset, on}).figures.filter(({source}) => source.length < 5)).toEqual([]);
});

test.each(BY_HAND)("the best schedule under %s on %s is proven, whichever solver finds it", async (preset, on) => {
  const contract = {preset, on, market: column("price")};
  const scenario = {...DAY, contract, batteries: [{capacityKwh: 5, chargeKw: 3}], controllers: ["min-cost"]};
  const [auto, highs] = await Promise.all(["auto", "highs"].map((solver) => runScenario(scenario, {open, solver})));
  expect([auto.results[0].optimal, highs.results[0].optimal]).toEqual([true, true]);
  expect(auto.results[0].costEur).toBeCloseTo(highs.results[0].costEur, 3);
});

describe("part of a month or a year", () => {
  const flemish = async (start, end, load) => {
    const scenario = {version: 1, period: {start, end}, load, contract: "flanders-fixed"};
    const {ledgers} = await runScenario({...scenario, controllers: ["uncontrolled"]});
    return (kind) => itemisedBill(ledgers[0]).lines.filter((line) => line.kind === kind);
  };
  const amountOf = (lines) => sum(lines.map(({amount}) => amount));

  test("a week pays a week of the peak charge, also across two months", async () => {
    const linesOf = await flemish("2026-05-28", "2026-06-04", 8);
    expect(amountOf(linesOf("peak"))).toBeCloseTo(((8 * 56.5934) / 12) * (4 / 31 + 3 / 30), 9);
    expect(linesOf("peak").map(({label}) => label)).toEqual([
      "Peak of May 2026, for 4 days",
      "Peak of June 2026, for 3 days"
    ]);
  });

  test("a year from the middle of a month pays twelve months at the floor, and each yearly charge once", async () => {
    const linesOf = await flemish("2026-06-15", "2027-06-15", 1);
    expect(amountOf(linesOf("peak"))).toBeCloseTo(2.5 * 56.5934, 9);
    expect(amountOf(linesOf("standing"))).toBeCloseTo(60 + 18.92, 9);
  });

  test.each([
    ["2026-03-29", "2026-03-30"],
    ["2026-10-25", "2026-10-26"]
  ])("%s is one day, though the clocks change", async (start, end) => {
    expect((await flemish(start, end, 1))("standing")[0].quantity).toBe(1);
  });
});

describe("rules that change by date", () => {
  test("a period takes the terms of its start, and says so if they change within it", async () => {
    const run = (start, end) =>
      runScenario({version: 1, period: {start, end}, load: 1, contract: "nl-fixed", controllers: ["uncontrolled"]});
    const [across, after] = [await run("2026-12-31", "2027-01-02"), await run("2027-01-01", "2027-01-02")];
    expect([across.contract.from, after.contract.from]).toEqual(["2026-01-01", "2027-01-01"]);
    expect([across.warnings, after.warnings]).toEqual([[expect.stringContaining("change on 2027-01-01")], []]);
  });

  test("a contract knows its successor, which keeps the user's figures that no rule changes", () => {
    const mine = {preset: "nl-fixed", figures: {supply: 0.16, exportCharge: 0.1}};
    expect(contractChanges(mine).map(({from}) => from)).toEqual(["2027-01-01"]);
    const {tariff} = contractTerms(contractOn(mine, "2027-01-01"));
    expect([tariff.buy, tariff.exportCharges[0].price, tariff.netMetering]).toEqual([0.16, 0.05, undefined]);
  });

  test("new German panels without a smart meter feed in 60% of their rating, and older ones all", async () => {
    const peakOf = async (pvSince) => (await runDay({preset: "de-fixed", pvKwp: 4, pvSince})).results[0].peakExportKw;
    expect([await peakOf("2025-02-25"), await peakOf("2025-02-24")]).toEqual([expect.closeTo(2.4, 9), 3]);
  });
});

test.each([
  [{contract: "nl-fix"}, /nl-fixed/],
  [{contract: {preset: "gb-fixed", figures: {peak: 50}}}, /figures.peak is no figure of gb-fixed; allowed: supply/],
  [{contract: {preset: "nl-fixed", figures: {supply: 25}}}, /figures.supply is 25/],
  [{contract: {preset: "de-fixed", pvSince: "2015-01-01"}}, /contract.figures.feedIn/],
  [{contract: {preset: "nl-dynamic", market: column("spot")}}, /^contract.market \(day.csv\)/],
  [{contract: "nl-fixed", tariff: {buy: 0.3}}, /not both/]
])("%j is refused with its cause", async (fields, message) => {
  await expect(runScenario({...DAY, ...fields}, {open})).rejects.toThrow(message);
});

test("the lines of any bill add up to its cost, also as printed and for a part of the run", async () => {
  const tariffs = [];
  forSeeds(25, (random) => {
    const price = () => random.uniform(0, 0.3);
    const byClock = () =>
      random.chance(0.5) ? price() : {timeOfUse: [{from: "12:20", to: "18:30", price: price()}], otherwise: price()};
    tariffs.push({
      buy: random.chance(0.3) ? {market: column("price"), vat: 0.2, surcharge: byClock(), cap: 0.3} : byClock(),
      sell: byClock(),
      importCharges: [{name: "Tax", price: byClock()}],
      exportCharges: [{name: "Fee", price: price()}],
      standingCharges: [{name: "Meter", eurPerDay: price()}],
      netMetering: random.chance(0.5),
      peakEurPerKwMonth: price(),
      peakByDay: random.chance(0.5)
    });
  });
  for (const tariff of tariffs) {
    const [whole] = (await runScenario({...DAY, tariff}, {open})).ledgers;
    for (const bill of [whole, sliceLedger(whole, 5, 20)].map(itemisedBill)) {
      expect(sum(bill.lines.map(({amount}) => amount))).toBeCloseTo(bill.total, 10);
      const printed = billRows(bill).map((row) => Number(row[3].replace("−", "-").replace("€", "")));
      expect(sum(printed.slice(0, -1))).toBeCloseTo(printed.at(-1), 9);
    }
  }
});

test.each([
  ["price (£/MWh)", 80, []],
  ["price (p/kWh)", 8, []],
  ["price (GBP/kWh)", 0.08, []],
  ["price (EUR/MWh)", 80, [expect.stringContaining("is in euros and the tariff in GBP")]]
])("a British contract reads a market's %s", async (heading, value, expected) => {
  const text = `time,${heading}\n2026-06-01T00:00Z,${value}\n2026-06-01T01:00Z,${value}`;
  const scenario = {...DAY, load: 1, pv: 0, contract: {preset: "gb-dynamic", market: {file: "prices.csv"}}};
  const {results, warnings} = await runScenario(scenario, {open: () => new TextEncoder().encode(text)});
  expect(results[0].costEur).toBeCloseTo(2 * (1.05 * 2.2 * 0.08 - 0.035) + 0.5721 / 12, 9);
  expect(warnings).toEqual(expected);
});
