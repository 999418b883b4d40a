import {expect, test} from "vitest";
import {yearGrid} from "../../lib/series/calendar.js";
import {resampleWeather, resampleWhole} from "../../lib/series/resample.js";
import {average, total} from "../../lib/series/vectors.js";
import {readSource} from "../../loaders/sources.js";
import {KNMI_TEXT, KNMI_ZIP} from "../support/samples.js";
import {published, testWithData} from "../support/shared.js";
import {rounded} from "../support/sites.js";

const read = (layout, content) =>
  readSource({layout, title: "test"}, typeof content === "string" ? Buffer.from(content) : content);

test("KNMI's hours are named by their end, in its own units", () => {
  const {irradiance, temperature, wind} = read("knmi", KNMI_ZIP).weather;
  expect(irradiance.grid).toEqual({startMs: Date.parse("2012-07-01T10:00Z"), stepMinutes: 60, steps: 3});
  expect([irradiance, temperature, wind].map(({values}) => rounded(values))).toEqual([
    [500, NaN, 100],
    [18.5, 19, -1.2],
    [3, 4, 5]
  ]);
});

test.each([
  ["a zip that is cut short", KNMI_ZIP.slice(0, 60), /damaged or cut short/],
  ["a web page", "<html>Not found</html>", /no header|no time/],
  ["two stations", `${KNMI_TEXT}  290,20120701,   11,   30,  185,  180\n`, /2 stations/]
])("%s is refused as KNMI data", (_, content, message) => {
  expect(() => read("knmi", content)).toThrow(message);
});

test("SMARD's repeated autumn hour becomes two hours", () => {
  const rows = ["01:00;02:00;1.010,5", "02:00;03:00;-2", "02:00;03:00;-", "03:00;04:00;4"].map(
    (row) => `27.10.2019;${row}`
  );
  const {prices} = read("smard", ["Datum;Anfang;Ende;Niederlande [€/MWh]", ...rows].join("\n"));
  expect(prices.grid.startMs).toBe(Date.parse("2019-10-26T23:00Z"));
  expect(rounded(prices.values)).toEqual([1.0105, -0.002, NaN, 0.004]);
});

testWithData("KNMI De Bilt 2012 reads to its check values", () => {
  const {irradiance, temperature, wind} = resampleWeather(
    read("knmi", published("knmi/uurgeg_260_2011-2020.zip")).weather,
    yearGrid(2012, "UTC", 60)
  );
  expect(total(irradiance.values) / 1000).toBeCloseTo(988.67, 2);
  expect(average(temperature.values)).toBeCloseTo(10.369, 3);
  expect(average(wind.values)).toBeCloseTo(3.431, 3);
});

testWithData("SMARD's Dutch prices read to their check values, in English and German", () => {
  const sum = (file, year) =>
    1000 *
    total(
      resampleWhole(read("smard", published(`prices/${file}`)).prices, yearGrid(year, "Europe/Amsterdam", 60)).values
    );
  expect(sum("smard_en_2018-2019.csv", 2018)).toBeCloseTo(460166.21, 2);
  expect(sum("smard_de_2019-01_2020-01.csv", 2019)).toBeCloseTo(360875.22, 2);
});
