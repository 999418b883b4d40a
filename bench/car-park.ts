import {runController} from "../lib/analysis/run-scenario.js";
import {buildSite} from "../lib/scenario/build.js";
import {ScenarioFiles} from "../lib/scenario/files.js";
import {parseScenario} from "../lib/scenario/schema.js";
import {loadHighs} from "../lib/solvers/highs.js";
import {medianMs, wholeRun, type Measurement, type Suite} from "./harness.js";

/** A year of 50 chargers by an office, behind a connection so small that some cars leave short under any controller. */
const SCENARIO = {
  version: 1,
  timeZone: "Europe/Amsterdam",
  period: {start: "2023-01-01", end: "2024-01-01"},
  location: {latitude: 52.1, longitude: 5.2},
  load: {model: "office", yearlyKwh: 100_000},
  pvArrays: [{kwp: 100}],
  grid: {importKw: 60},
  tariff: {buy: {market: {model: "dutch2023"}, markUp: 0.12}, sell: {market: {model: "dutch2023"}}},
  chargingSessions: {model: "workplace", chargers: 50, chargeKw: 11, carsPerDay: 38}
};

export const carPark: Suite = async () => {
  const [built, solver] = [await buildSite(parseScenario(SCENARIO), new ScenarioFiles()), await loadHighs()];
  const {length} = built.site.carPark!.sessions;
  const measurements: Measurement[] = [];
  for (const rule of ["equal-share", "earliest-departure", "least-laxity", "solar-charge"]) {
    const ms = await medianMs(() => runController(built, rule, solver), 3, 0);
    const what = `A year of ${length.toLocaleString("en")} sessions on 50 chargers, ${rule}`;
    measurements.push({what, value: ms / 1000, unit: "s", target: "a few seconds"});
  }
  let gapEur = NaN;
  const plan = (): unknown => (gapEur = runController(built, "min-cost", solver).result.gapEur ?? NaN);
  const planned = await wholeRun("  at least cost", plan, ["at most 60 s", "at most 1,000 MB"]);
  return [...measurements, ...planned, {what: "  gap", value: gapEur, unit: "EUR"}];
};
