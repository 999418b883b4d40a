import {readFileSync} from "node:fs";
import {join} from "node:path";
import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {euro} from "../../lib/analysis/figures.js";
import {runScenario} from "../../lib/analysis/run-scenario.js";
import {reportPage} from "../../loaders/report/page.js";
import {prepareReport} from "../../loaders/report/write.js";
import {COMMAND, run, scratch, sunshift} from "../support/command.js";
import {WITHOUT_CHARTS} from "../support/without-charts.js";

const TWO_DAYS = {version: 1, period: {start: "2024-06-03", end: "2024-06-05"}, load: 2};

function read(source) {
  expect(source).not.toMatch(/NaN|undefined|Infinity|\[object|⚠|>[\d,]+\.\d{4,}</);
  const {document} = parseHTML(source);
  const texts = (selector) => [...document.querySelectorAll(selector)].map(({textContent}) => textContent.trim());
  return {document, texts};
}

const reportOn = async (scenario) => reportPage(await runScenario(scenario), "site.yaml");

test("--report writes the printed results and warnings on a page that stands alone, and names stay text", async () => {
  const name = '</svg><img src="x">&lt;';
  const trips = [{leave: "2024-06-03T08:00", back: "2024-06-03T17:00", energyKwh: 60}];
  const cwd = scratch({
    "site.json": {
      ...TWO_DAYS,
      name: `</title>${name}`,
      load: {file: "meter.csv", column: "kW", unit: "kW"},
      location: {latitude: 52, longitude: 5},
      pvArrays: [{kwp: 5}],
      tariff: {buy: 0.3, sell: 0.05},
      vehicles: [{name, capacityKwh: 40, chargeKw: 11, trips}],
      controllers: ["uncontrolled", {name: "min-cost", label: name}]
    },
    "meter.csv": `time,kW\n${Array.from({length: 48}, (_, hour) => `${new Date(Date.UTC(2024, 5, 3, hour)).toISOString()},1`).join("\n")}`
  });
  const {status, stdout, stderr} = await sunshift(["simulate", "site.json", "--json", "--report", "new/report.html"], {
    cwd
  });
  expect(status, stderr).toBe(0);
  const {results, warnings} = JSON.parse(stdout);
  const {document, texts} = read(readFileSync(join(cwd, "new/report.html"), "utf8"));

  expect(texts('[aria-label="Results"] th + td')).toEqual(results.map(({costEur}) => euro(costEur, 2)));
  expect(warnings.length).toBeGreaterThan(1);
  expect(texts(".warnings li")).toEqual(warnings);
  expect(texts('[aria-label="Inputs"] tbody :is(th, th + td)')).toEqual(["load", "measured", "weather", "modelled"]);
  expect([texts("h1"), texts(".controller h2")]).toEqual([[`</title>${name}`], ["Uncontrolled", name]]);
  expect(texts("svg text")).toContain(name);
  expect(document.querySelectorAll("script, img, link, [src], [href]:not([href^='#'])")).toHaveLength(0);
});

test("a site with only a load gets a report without costs, solar power or stores", async () => {
  const {texts} = read(await reportOn(TWO_DAYS));
  expect(texts("h1, h1 + p")).toEqual([
    "site.yaml",
    expect.stringMatching(/^3 June 2024 to 4 June 2024.*no tariff\.$/)
  ]);
  expect(
    texts("th, figcaption, svg text").filter((text) => /€|Bill|price|Solar|of charge|consumption/.test(text))
  ).toEqual([]);
  expect(texts("svg text")).toContain("From the grid96 kWh");
});

test("a year with a fleet names every car, shows single days too, and stays small", async () => {
  const routine = [{days: ["mon", "thu"], leave: "08:00", back: "17:00", energyKwh: 9}];
  const source = await reportOn({
    version: 1,
    period: {start: "2023-01-01", end: "2024-01-01"},
    location: {latitude: 52, longitude: 5},
    load: {model: "dutch-household", yearlyKwh: 20_000},
    pvArrays: [{kwp: 20}],
    vehicles: Array.from({length: 8}, (_, car) => ({name: `Car ${car}`, capacityKwh: 50, chargeKw: 7, routine})),
    controllers: ["solar-charge"]
  });
  const {texts} = read(source);
  expect(texts('[aria-label="Cars and batteries"] tbody th')).toHaveLength(8);
  expect(texts("svg text")).toContain("8 cars");
  expect(texts("figcaption")).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^Most sun: from \d+ (April|May|June|July|August)/),
      "Import, by day and hour"
    ])
  );
  expect(source.length).toBeLessThan(500_000);
});

test.each([
  ["meter.csv", "would replace"],
  ["folder.html", "needs the name of a file"],
  ["meter.csv/report.html", "cannot make the folder"]
])("%s is refused as the report's name", async (name, message) => {
  const folder = scratch({"meter.csv": "kept", "folder.html/file": ""});
  await expect(prepareReport(join(folder, name))).rejects.toThrow(message);
});

test("without --report, no package for charts is loaded", async () => {
  const cwd = scratch({"site.json": TWO_DAYS});
  const {status, stderr} = await run(process.execPath, [...WITHOUT_CHARTS, COMMAND, "simulate", "site.json"], {cwd});
  expect(status, stderr).toBe(0);
});
