// The cells with which each study's notebook starts.

const OWN_SITE = `// The library runs here too. Change a size and watch two days being simulated again.
const {ledgers: [ledger]} = await sunshift.runScenario({
  version: 1,
  timeZone: "Europe/Amsterdam",
  period: {start: "2024-06-01", end: "2024-06-03"},
  location: {latitude: 52.1, longitude: 5.2},
  load: {model: "dutch-household", yearlyKwh: 4000},
  pvArrays: [{kwp: 4}],
  batteries: [{name: "Battery", capacityKwh: 5, chargeKw: 2.5}],
  controllers: ["solar-charge"]
});
display(kit.legendOf(kit.powerLegend(ledger)));
display(Plot.plot({width, ...kit.powerChart(ledger, width)}));`;

export const STARTERS: Record<string, string[]> = {
  utrecht: [
    `const scenario = "current"; // or "expansion", "low flexibility", "high flexibility"`,
    `// Month 0 is the whole year.
const year = rows("outcomes").filter((row) => row.level === "corrected" && row.scenario === scenario && row.month === 0);
display(\`The best controller keeps \${kit.percent(ss.max(year.map((row) => row.selfConsumption)))}.\`);`,
    `Plot.plot({
  width,
  marginLeft: 110,
  x: {label: "Self-consumption, %", percent: true},
  y: {label: null, tickFormat: kit.labelOf},
  marks: [Plot.barX(year, {x: "selfConsumption", y: "controller", fill: (row) => kit.colourOf(row.controller)})]
})`,
    OWN_SITE
  ],
  cologne: [
    `const strategy = "min-cost"; // or "uncontrolled", "min-peak"`,
    `const drivers = rows("drivers").filter((row) => row.strategy === strategy);
const r = ss.sampleCorrelation(drivers.map((row) => row.dailyKm), drivers.map((row) => row.selfConsumption));
display(\`Driving and self-consumption correlate by \${kit.decimal(r, 2)}.\`);`,
    `Plot.plot({
  width,
  x: {label: "Driving, km a day"},
  y: {label: "Self-consumption, %", percent: true, grid: true},
  marks: [Plot.dot(drivers, {x: "dailyKm", y: "selfConsumption", fill: kit.colourOf(strategy), fillOpacity: 0.6})]
})`,
    OWN_SITE
  ],
  delft: [
    `const which = "predictive"; // or "uncontrolled", "plan-only", "no-v2g", "no-reserve"`,
    `const days = rows("daily").filter((row) => row.case === which);
display(\`The median day costs \${kit.euro(ss.median(days.map((row) => row.eur)), 2)}.\`);`,
    `Plot.plot({
  width,
  y: {label: "Cost of the day, €", grid: true},
  marks: [Plot.rectY(days, {x: (row) => new Date(row.date), interval: "day", y: "eur", fill: kit.colourOf(which)}), Plot.ruleY([0])]
})`,
    OWN_SITE
  ],
  twente: [
    `const terminals = 0; // or 30, 60, 90`,
    `const designs = rows("runs").filter((row) => row.experiment === "grid" && row.terminals === terminals);
display(\`The best of \${designs.length} designs meets \${kit.percent(ss.max(designs.map((row) => row.selfSufficiency)))} of its load.\`);`,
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
