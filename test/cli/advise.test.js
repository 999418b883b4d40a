import {readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {parse} from "yaml";
import {adviceSoFar} from "../../lib/index.js";
import {scratch, sunshift} from "../support/command.js";

const SITE = {version: 1, period: {stepMinutes: 120}, load: 0.4, tariff: {buy: 0.3}, controllers: ["solar-charge"]};
const OFFER = {
  name: "Box\u001b[2J",
  priceEur: 3000,
  years: 15,
  battery: {capacityKwh: 5, chargeKw: 2.5, initialSoc: 0}
};

const advise = (files, ...options) =>
  sunshift(["advise", join(scratch(files), "site.json"), "--workers", "1", ...options]);

test("advise prints its verdict first, or the offers as JSON", async () => {
  const files = {"site.json": {...SITE, offers: [OFFER]}};
  const [words, json] = await Promise.all([advise(files), advise(files, "--json")]);
  expect([words.status, json.status]).toEqual([0, 0]);
  expect(words.stdout).toMatch(/^Do not buy “Box \[2J”: over 15 years you lose about €3,000\./);
  expect(JSON.parse(json.stdout)).toMatchObject({
    offers: [{name: OFFER.name, savedEurPerYear: 0, netPresentEur: -3000, paybackYears: null}],
    best: null
  });
});

test("advise refuses too short a file with status 2, and prints no answer", async () => {
  const csv = "time,load\n2024-06-01T00:00Z,1\n2024-06-01T01:00Z,2\n";
  const {status, stdout, stderr} = await advise(
    {"site.json": {...SITE, load: {file: "a.csv"}}, "a.csv": csv},
    "--json"
  );
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/site\.json: No advice can be given.*only 2 hours.*at least 28 days/);
});

test("the example is a question that advice takes", () => {
  expect(adviceSoFar(parse(readFileSync("examples/advice.yaml", "utf8")), new Map()).jobs).toHaveLength(1);
});
