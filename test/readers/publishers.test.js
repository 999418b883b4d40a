import {expect, test} from "vitest";
import {readSeries} from "../../lib/readers/read.js";
import {weatherIn, weatherOn} from "../../lib/readers/select.js";
import {summaryOf} from "../../lib/readers/summary.js";
import {yearGrid} from "../../lib/series/calendar.js";
import {resampleValues} from "../../lib/series/resample.js";
import {average, total} from "../../lib/series/vectors.js";
import {KNMI_ZIP} from "../support/samples.js";
import {published, testWithData} from "../support/shared.js";
import {rounded} from "../support/sites.js";

test("KNMI's hours are named by their end, in its own units", async () => {
  const {irradiance, temperature, wind} = weatherIn(await readSeries(KNMI_ZIP));
  expect(irradiance.grid).toEqual({startMs: Date.parse("2012-07-01T10:00Z"), stepMinutes: 60, steps: 3});
  expect([irradiance, temperature, wind].map(({values}) => rounded(values))).toEqual([
    [500, NaN, 100],
    [18.5, 19, -1.2],
    [3, 4, 5]
  ]);
});

/** Check values computed independently: kWh (a square metre for irradiance), EUR/MWh, or a mean. */
const CHECKS = {
  "home-exports/dsmrreader_hour.csv": [
    {import: 3743.131, export: 2128.383},
    {start: "2023-12-31T23:00:00Z", steps: 8784, missingSteps: 30}
  ],
  "home-exports/enphase_production_consumption.csv": [
    {pv: 10254.891, load: 10014.152, export: 6011.457, import: 5770.718},
    {steps: 16296, missingSteps: 0}
  ],
  "home-exports/fluvius_kwartiertotalen.csv": [
    {import: 18.192, export: 0},
    {start: "2021-10-11T22:00:00Z", stepMinutes: 15, steps: 1924}
  ],
  "home-exports/homeassistant_history.csv": [{export: 8913.052 - 5051.0298}, {stepMinutes: 60}],
  "home-exports/homewizard_2022-09_sample.csv": [
    {import: 1356.427, export: 861.118},
    {stepMinutes: 15, steps: 2879}
  ],
  "home-exports/sma_webui_5min.csv": [{pv: 600.502}, {stepMinutes: 5}],
  "home-exports/solaredge_2024_10.json": [{pv: 390.099}, {steps: 745, missingSteps: 325}],
  "prices/awattar_AT_2019-04-17.json": [{price: 41.2417}, {steps: 24}],
  "prices/energy-charts_EXAA_DE-LU_2023_15min.csv": [{price: 95.0374}, {steps: 35040, missingSteps: 0}],
  "prices/entsoe_DE-LU_2019_cet.csv": [{price: 37.6666}, {start: "2018-12-31T23:00:00Z", steps: 8760, missingSteps: 0}],
  "prices/entsoe_NL_2023_utc.csv": [{price: 95.8178}, {start: "2023-01-01T00:00:00Z", steps: 8760}],
  "dwd-try/TRY2010_05_Jahr.dat": [{irradiance: 959.967, temperature: 10.362}, {steps: 8760}],
  "dwd-try/TRY2015_507931060546_Jahr.dat": [{irradiance: 1066.343, temperature: 10.447}, {steps: 8760}],
  "pvgis-epw/Timeseries_50.763_6.074_SA2_20kWp_crystSi_14_42deg_-3deg_2020_2020.csv": [
    {pv: 22840.9, "plane-irradiance": 1444.54},
    {steps: 8784}
  ],
  ...Object.fromEntries(
    ["csv", "epw", "json"].map((kind) => [
      `pvgis-epw/tmy_45.000_8.000_2005_2023.${kind}`,
      [
        {irradiance: 1435.86, temperature: 13.564},
        {start: "2019-01-01T00:00:00Z", steps: 8760, missingSteps: 0}
      ]
    ])
  ),
  "load/cambridge_b0_2019.csv": [{load: 226971.7}, {steps: 8760, missingSteps: 0}]
};

for (const [file, [figures, shape]] of Object.entries(CHECKS)) {
  testWithData(`${file} reads to its check values`, async () => {
    const summaries = (await readSeries(published(file))).series.map(summaryOf);
    for (const [role, figure] of Object.entries(figures)) {
      const found = summaries.filter((summary) => summary.role === role);
      expect(found).toMatchObject([shape]);
      expect(found[0].totalKwh ?? (role === "price" ? 1000 : 1) * found[0].mean).toBeCloseTo(figure, 2);
    }
  });
}

/** For files of several years: the column, the year and its zone, and the sum of its hours. */
const YEARS = [
  ["prices/smard_en_2018-2019.csv", /^Netherlands/, 2018, "Europe/Amsterdam", 460.16621],
  ["prices/smard_de_2019-01_2020-01.csv", /^Niederlande/, 2019, "Europe/Amsterdam", 360.87522],
  ["knmi/uurgeg_260_2011-2020.zip", /^Q$/, 2012, "UTC", 355920 / 0.36],
  ["knmi/uurgeg_290_2011-2020.zip", /^Q$/, 2019, "UTC", 395912 / 0.36],
  ["load/opsd_konstanz_residential2_hourly.csv", /grid_import/, 2016, "Europe/Berlin", 2719.285],
  ["load/opsd_konstanz_residential4_hourly.csv", /grid_import/, 2017, "Europe/Berlin", 4396.358],
  ["load/opsd_konstanz_residential4_hourly.csv", /grid_export/, 2017, "Europe/Berlin", 9363.408],
  ["load/liander_dagprofielen_elektriciteit.zip", /E1a/, 2009, "Europe/Amsterdam", 16248488.562]
];

for (const [file, column, year, zone, sum] of YEARS) {
  testWithData(`${file}, ${column.source} in ${year}, reads to its check value`, async () => {
    const {values, grid} = (await readSeries(published(file))).series.find(({name}) => column.test(name));
    expect(total(resampleValues(values, grid, yearGrid(year, zone, 60)))).toBeCloseTo(sum, 2);
  });
}

testWithData("DWD's 2010 year is moved from solar time to the clock, and serves for a leap year", async () => {
  const record = weatherIn(await readSeries(published("dwd-try/TRY2010_05_Jahr.dat")));
  const {irradiance, temperature} = weatherOn(record, yearGrid(2024, "Europe/Berlin", 60));
  const centroid =
    total(irradiance.values.map((value, step) => value * ((step % 24) + 0.5))) / total(irradiance.values);
  expect(Math.abs(centroid - 12.54)).toBeLessThan(0.1);
  expect(average(temperature.values)).toBeCloseTo(10.36, 1);
});
