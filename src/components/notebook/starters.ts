// The cells with which each study's notebook starts.

const OWN_SITE = `// The library runs here too. Change a size and watch two days being simulated again.
const {ledgers: [ledger]} = await sunshift.runScenario({
  version: 1,
  timeZone: "Europe/Amsterdam",
  period: {start: "2024-06-01", end: "2024-06-03"},
  location: {latitude: 52.1, longitude: 5.2},
  load: {model: "dutch-household", yearlyKwh: 4000},
  pvArrays: [{kwp: 4}],
  batteries: [{capacityKwh: 5, chargeKw: 2.5}],
  controllers: ["solar-charge"]
});
display(Plot.plot({width, ...kit.powerChart(ledger, width)}));`;

export const STARTERS: Record<string, string[]> = {
  utrecht: [
    `const scenario = "current";`,
    `const outcomes = rows("outcomes").filter((row) => row.level === "corrected" && row.scenario === scenario);
display({rows: outcomes.length, best: ss.max(outcomes.map((row) => row.selfConsumption))});`,
    `Plot.plot({
  width,
  marginLeft: 110,
  x: {label: "Self-consumption, %", percent: true},
  y: {label: null, tickFormat: kit.labelOf},
  marks: [Plot.barX(outcomes.filter((row) => row.month === 0), {x: "selfConsumption", y: "controller", fill: (row) => kit.colourOf(row.controller)})]
})`,
    OWN_SITE
  ],
  cologne: [
    `const strategy = "min-cost";`,
    `const drivers = rows("drivers").filter((row) => row.strategy === strategy);
display({drivers: drivers.length, correlation: ss.sampleCorrelation(drivers.map((row) => row.dailyKm), drivers.map((row) => row.selfConsumption))});`,
    `Plot.plot({
  width,
  x: {label: "Driving, km a day"},
  y: {label: "Self-consumption, %", percent: true, grid: true},
  marks: [Plot.dot(drivers, {x: "dailyKm", y: "selfConsumption", fill: kit.colourOf(strategy), fillOpacity: 0.6})]
})`,
    OWN_SITE
  ],
  delft: [
    `const which = "predictive";`,
    `const days = rows("daily").filter((row) => row.case === which);
display({days: days.length, medianEur: ss.median(days.map((row) => row.eur))});`,
    `Plot.plot({
  width,
  y: {label: "Cost of the day, €", grid: true},
  marks: [Plot.rectY(days, {x: (row) => new Date(row.date), interval: "day", y: "eur", fill: kit.colourOf(which)}), Plot.ruleY([0])]
})`,
    OWN_SITE
  ],
  twente: [
    `const terminals = 0;`,
    `const designs = rows("runs").filter((row) => row.experiment === "grid" && row.terminals === terminals);
display({designs: designs.length, best: ss.max(designs.map((row) => row.selfSufficiency))});`,
    `Plot.plot({
  width,
  x: {label: "PV, kWp"},
  y: {label: "Self-sufficiency, %", percent: true, grid: true},
  color: {label: "Battery, kWh", scheme: "greens", range: [0.4, 1], legend: true},
  marks: [Plot.line(designs, {x: "pvKwp", y: "selfSufficiency", z: "batteryKwh", stroke: "batteryKwh"})]
})`,
    OWN_SITE
  ]
};
