import {runController} from "../lib/analysis/run-scenario.js";
import {buildSite} from "../lib/scenario/build.js";
import {ScenarioFiles} from "../lib/scenario/files.js";
import {parseScenario} from "../lib/scenario/schema.js";
import {loadHighs} from "../lib/solvers/highs.js";
import type {Measurement, Suite} from "./harness.js";

const market = {model: "dutch2023"};
const YEAR = {start: "2023-01-01", end: "2024-01-01"};
const HOME = {
  version: 1,
  timeZone: "Europe/Amsterdam",
  period: {...YEAR, stepMinutes: 60},
  location: {latitude: 52.1, longitude: 5.2},
  load: {model: "dutch-household", yearlyKwh: 3500},
  pvArrays: [{kwp: 5}],
  tariff: {buy: {market, markUp: 0.02, tax: 0.11, vat: 0.21}, sell: {market}},
  batteries: [{preset: "siemens-junelight"}],
  vehicles: [
    {
      capacityKwh: 60,
      chargeKw: 11,
      minChargeKw: 1.4,
      routine: [{days: ["mon", "tue", "thu", "fri"], leave: "08:00", back: "18:00", energyKwh: 10}]
    }
  ]
};
const heatPump = {heatLossKwPerK: 0.15, steer: {capacityKwhPerK: 8, minC: 19, maxC: 22, initialC: 20, maxKw: 4}};

const RUNS: [what: string, site: object, options: object][] = [
  ["A car and a battery, a year on forecasts from the past", {}, {}],
  ["A plan every 12 hours", {}, {replanMinutes: 720}],
  ["A horizon of 48 hours", {}, {horizonHours: 48}],
  ["Steps of 15 minutes", {period: {...YEAR, stepMinutes: 15}}, {}],
  ["With a steered heat pump", {heatPump}, {}],
  ["With a converter, which needs the model and its solver", {converter: {inverterKw: 15}}, {}]
];

/** Times are the processor's, of the faster of two runs. */
export const fromThePast: Suite = async () => {
  const [files, solver] = [new ScenarioFiles(), await loadHighs()];
  const measurements: Measurement[] = [];
  for (const [what, site, options] of RUNS) {
    const built = await buildSite(parseScenario({...HOME, ...site}), files);
    const timed = (spec: {name: string}): {seconds: number; eur: number} => {
      const before = process.cpuUsage();
      const {costEur, storedChangeEur} = runController(built, spec, solver).result;
      return {seconds: process.cpuUsage(before).user / 1e6, eur: costEur - storedChangeEur};
    };
    const spec = {name: "predictive", forecast: "past", ...options};
    const [rule, first, second] = [{name: "solar-charge"}, spec, spec].map(timed);
    measurements.push(
      {what, value: Math.min(first.seconds, second.seconds), unit: "s"},
      {what: "  saved against the rule", value: rule.eur - first.eur, unit: "EUR"}
    );
  }
  return measurements;
};
