import {DOMParser} from "linkedom";
import {describe, expect, test} from "vitest";
import {coloursIn} from "../../lib/plot/colours.js";
import {ledgerRows} from "../../lib/simulation/ledger-table.js";
import * as charts from "../../loaders/plot.js";
import {BARS, CLAIMS, DAY, FLOWS, repeated, SWINGS} from "./samples.js";

const {Plot, plot, toSvg} = charts;
const WEEK = repeated(7);

/** Each chart's arguments. */
const EXAMPLES = {
  power: [DAY],
  charge: [DAY],
  price: [DAY],
  heatMap: [
    {grid: WEEK.grid, values: WEEK.pvKw, unit: "kW"},
    {timeZone: WEEK.timeZone, key: "pv"}
  ],
  duration: [
    [
      {key: "import", values: DAY.importKw},
      {key: "export", values: DAY.exportKw}
    ]
  ],
  sankey: [FLOWS],
  comparison: [BARS, {digits: 1}],
  tornado: [SWINGS, {base: 100}],
  claims: [CLAIMS]
};

const parsed = (svg) => new DOMParser().parseFromString(svg, "image/svg+xml");
const textsOf = (svg) => [...parsed(svg).querySelectorAll("text")].map(({textContent}) => textContent);
const scaleOf = (chart, name) => plot(chart).lastChild.scale(name);
const valuesOf = (mark, channel) => [...Plot.valueof(mark.data, mark.channels[channel].value)];

describe.each(Object.entries(EXAMPLES))("the %s chart", (name, [data, options]) => {
  const chart = (more) => charts[`${name}Chart`](data, {...options, ...more});

  test("is drawn as in its snapshot", async () => {
    await expect(`${toSvg(chart()).replace(/>(?=<(g|path|svg) )/g, ">\n")}\n`).toMatchFileSnapshot(
      `snapshots/${name}.svg`
    );
  });

  test("has plain colours of its theme only", () => {
    for (const theme of ["light", "dark"]) {
      const svg = toSvg(chart(), {theme});
      const used = [...svg.matchAll(/ (?:fill|stroke|color)="([^"]*)"/g)].map(([, colour]) => colour);
      expect(["none", "currentColor", ...Object.values(coloursIn(theme))]).toEqual(expect.arrayContaining(used));
      expect(svg).not.toMatch(/var\(|NaN|undefined|⚠/);
    }
  });

  test("takes a caller's options and marks, and comes as a mark", () => {
    const svg = toSvg(chart({height: 333, caption: "Mine", marks: [Plot.frame({stroke: "teal"})]}));
    for (const part of ['height="333"', 'stroke="teal"', ">Mine<"]) expect(svg).toContain(part);
    const alone = toSvg({axis: null, marks: [charts[`${name}Mark`](data, options)]});
    expect(parsed(alone).querySelectorAll("svg svg :is(path, rect, line)").length).toBeGreaterThan(1);
  });

  test("refuses what is not its data, by name", () => {
    expect(() => charts[`${name}Chart`]([{}])).toThrow(new RegExp(`^${name}Chart: `));
  });
});

test.each([
  [
    "a constant price",
    charts.priceChart({...DAY, tariff: {buy: DAY.pvKw.map(() => 0.3), sell: DAY.pvKw}}, {selling: false})
  ],
  ["a price of nothing", charts.priceChart({...DAY, tariff: {buy: DAY.wiringLossKw, sell: DAY.wiringLossKw}})],
  ["bars of zero", charts.comparisonChart([{key: "pv", value: 0}])],
  ["a flat duration curve", charts.durationChart([{key: "pv", values: [0, 0]}])],
  ["inputs that change nothing", charts.tornadoChart([{name: "Panels", low: 7, high: 7}], {base: 7})],
  ["a caller's own level line", {marks: [Plot.lineY([0.1 + 0.2, 0.3, 0.3])]}],
  ["a caller's single dot", {marks: [Plot.dot([[30, -2]])]}]
])("the axis of %s has several round ticks", (_, chart) => {
  const numbers = textsOf(toSvg(chart)).filter((text) => /^−?[\d.]+$/.test(text));
  expect(new Set(numbers).size).toBeGreaterThan(2);
  expect(numbers.filter((text) => /\.\d{3}/.test(text))).toEqual([]);
});

test("labels that would touch under an axis are thinned, and zero stays", () => {
  const ticks = [-30_000, -20_000, -10_000, 0, 10_000];
  const labels = (width) => textsOf(toSvg({x: {ticks}, marks: [Plot.tickX(ticks)]}, {width}));
  expect([labels(640).length, labels(220)]).toEqual([5, ["−20,000", "0"]]);
});

test("positions in time are true instants, and ticks follow the site's clock over a change of it", () => {
  const {domain} = scaleOf(charts.powerChart(DAY), "x");
  expect(domain[0]).toEqual(ledgerRows(DAY)[0].time);
  const grid = {startMs: Date.parse("2024-10-24T22:00Z"), stepMinutes: 60, steps: 97};
  const {ticks, tickFormat} = charts.timeScale(grid, "Europe/Amsterdam");
  expect(ticks.slice(2, 4).map((tick) => [tick.toISOString(), tickFormat(tick)])).toEqual([
    ["2024-10-26T22:00:00.000Z", "Sun 27"],
    ["2024-10-27T23:00:00.000Z", "Mon 28"]
  ]);
});

test.each(["step", "hour", "day", "week", "month"])("by %s, the areas of the power chart hold the energy", (by) => {
  const days = 200;
  const [pv] = charts.powerMark(repeated(days), {by}).flat();
  const [times, kw] = [valuesOf(pv, "x1"), valuesOf(pv, "y2")];
  const kwh = times.slice(1).reduce((sum, end, span) => sum + (kw[span] * (end - times[span])) / 3_600_000, 0);
  expect(kwh).toBeCloseTo(30 * days, 6);
});

test("a long run is drawn as means, and says so", () => {
  const svg = toSvg([charts.powerChart(repeated(365)), charts.chargeChart(repeated(365))]);
  expect(textsOf(svg).filter((text) => text.includes("daily means"))).toHaveLength(2);
  expect(svg.length).toBeLessThan(100_000);
});

test("a fleet with more cars than shades is one group, whose charge is weighted by capacity", () => {
  const cars = [40, 40, 40, 40, 40, 100].map((capacityKwh, car) => ({
    ...DAY.stores[1],
    name: `Car ${car}`,
    capacityKwh
  }));
  const fleet = {...DAY, stores: cars};
  expect(charts.chargeChart(fleet).keys.map(({label}) => label)).toEqual(["6 cars"]);
  expect(valuesOf(charts.chargeMark(fleet)[0], "y")[0]).toBeCloseTo((100 * 6 * 24) / 300);
});

test("a heat map puts a value in its day and hour on the site's clock, and leaves gaps blank", () => {
  const values = new Float64Array(96).fill(NaN).fill(5, 48 + 20, 48 + 24);
  const grid = {startMs: Date.parse("2024-05-31T18:30Z"), stepMinutes: 30, steps: 96};
  const svg = toSvg(charts.heatMapChart({grid, values, unit: "kW"}, {timeZone: "Asia/Kolkata"}));
  expect([...parsed(svg).querySelectorAll("[shape-rendering] path")].map((path) => path.getAttribute("d"))).toEqual([
    "M1 10v2"
  ]);
  expect(textsOf(svg)).toContain("Always 5.0 kW");
});

test("a duration curve gives the share of the time above a level, and keeps the peak", () => {
  const values = Float64Array.from({length: 10_000}, (_, step) => (step === 77 ? 9 : step % 4 === 0 ? 2 : 0));
  const [{data: spots}] = charts.durationMark([{key: "import", values: [...values, NaN]}]);
  expect(spots[0]).toEqual([0, 9]);
  expect(spots.findLast(([, kw]) => kw === 2)[0]).toBeCloseTo(25, 0);
});

test("curves that would share a colour get their own", () => {
  const {keys} = charts.durationChart(
    ["min-cost", "min-operating-cost", "mine", "constructor"].map((key) => ({key, values: [1]}))
  );
  expect(keys.map(({label}) => label)).toEqual(["Least cost", "Least operating cost", "mine", "constructor"]);
  expect(new Set(keys.map(({colour}) => colour)).size).toBe(4);
  expect(keys[0].colour).toBe(charts.colourOf("min-cost"));
});

test("a tornado has the widest swing on top", () => {
  expect(scaleOf(charts.tornadoChart(SWINGS, {base: 100}), "y").domain).toEqual(["Panels", "Battery"]);
});

test.each([
  ["This site has no tariff.", charts.priceChart({...DAY, tariff: undefined})],
  ["This site has no car or battery.", charts.chargeChart({...DAY, stores: []})],
  ["No energy flows.", charts.sankeyChart([])],
  ["There are no claims.", charts.claimsChart([])],
  ["This series has no values.", charts.heatMapChart({grid: DAY.grid, values: DAY.pvKw.map(() => NaN)})]
])("with nothing to draw, a chart says: %s", (sentence, chart) => {
  expect(textsOf(toSvg(chart))).toEqual([sentence]);
});

test("names stay text", () => {
  const name = '</text><b x="1">&amp; var(--pv)';
  const ledger = {...DAY, stores: [{...DAY.stores[0], name}]};
  const svg = toSvg(charts.chargeChart(ledger, {title: "a\u0000b"}), {label: name});
  expect(textsOf(svg)).toEqual(expect.arrayContaining([name, "a b"]));
  expect(svg).toContain('aria-label="&lt;/text&gt;&lt;b x=&quot;1&quot;&gt;&amp;amp; var(--pv)"');
});

test("an element follows its page's colour scheme, unless it is given a theme", () => {
  const [light, dark] = [coloursIn("light").price, coloursIn("dark").price];
  expect(plot(charts.priceChart(DAY)).outerHTML).toContain(`stroke="var(--price, light-dark(${light}, ${dark}))"`);
  expect(plot(charts.priceChart(DAY), {theme: "dark"}).getAttribute("style")).toContain(`--price: ${dark};`);
});

test.each([
  [() => toSvg(DAY), "toSvg: chart is"],
  [() => plot(charts.powerChart(DAY), {theme: "blue"}), "theme"],
  [() => charts.powerChart(DAY, {by: "year"}), "allowed: step, hour, day, week, month"],
  [() => charts.tornadoChart([{name: "Panels", low: 1, high: "2"}]), "swings[0].high"]
])("a bad call is refused with its cause (%#)", (call, message) => {
  expect(call).toThrow(message);
});
