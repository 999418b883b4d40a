// Sites with several stores, each planned and run beside HiGHS solving its bare linear program.
import {spawnSync} from "node:child_process";
import {writeFileSync} from "node:fs";
import {join} from "node:path";
import {indicators} from "../lib/analysis/indicators.js";
import {ageingSchema} from "../lib/components/ageing.js";
import type {Store} from "../lib/components/store.js";
import {perfectForesight} from "../lib/control/forecast.js";
import {assemble} from "../lib/control/model/assemble.js";
import {moneyGoal} from "../lib/control/model/goals.js";
import {minCost, minOperatingCost} from "../lib/control/optimal.js";
import {periodOutlook} from "../lib/control/planning/outlook.js";
import {isoTime, timeAt} from "../lib/series/grid.js";
import {indices} from "../lib/series/vectors.js";
import type {Ledger} from "../lib/simulation/ledger.js";
import {simulate} from "../lib/simulation/plant.js";
import type {Site} from "../lib/simulation/site.js";
import {loadHighs} from "../lib/solvers/highs.js";
import {solveOnce} from "../lib/solvers/solver.js";
import {medianMs, type Measurement, type Suite} from "./harness.js";
import {BATTERY, carPark, household} from "./household.js";
import {inScratchFolder, nativeHighs} from "./native.js";

const solver = await loadHighs();

const withBattery = (site: Site): Site => ({...site, stores: [...site.stores, BATTERY]});
const withStores = (site: Site, change: (store: Store) => Partial<Store>): Site => ({
  ...site,
  stores: site.stores.map((store) => ({...store, ...change(store)}))
});

/** From the site to the ledger: the model, all solves with their ties, and the plant. */
async function timedRun(site: Site, make = minCost, runs = 3): Promise<{ledger: Ledger; ms: number}> {
  let ledger!: Ledger;
  const ms = await medianMs(() => (ledger = simulate(site, make({forecast: perfectForesight(site), solver}))), runs, 0);
  return {ledger, ms};
}

/** Times HiGHS on a site's relaxed program with no ties, and returns rows that set other times against that. */
async function besideHighs(
  site: Site,
  cost: "bill" | "operating" = "bill"
): Promise<(ms: number, target?: string) => Measurement[]> {
  const goal = moneyGoal({cost, isStrict: false});
  const {program} = assemble({site, outlook: periodOutlook(site, site), goal, hours: 0.25, detail: "coarse"});
  const nativeMs = nativeHighs(program)?.ms ?? NaN;
  const wasmMs = await medianMs(() => solveOnce(solver, program), 1, 0);
  return (ms, target) => [
    {
      what: `  faster than native HiGHS (${(nativeMs / 1000).toFixed(1)} s) by`,
      value: nativeMs / ms,
      unit: "×",
      target
    },
    {what: `  faster than HiGHS in WebAssembly (${(wasmMs / 1000).toFixed(1)} s) by`, value: wasmMs / ms, unit: "×"}
  ];
}

function gapOf(ledger: Ledger, target?: string): Measurement {
  const what = `  gap, on a bill of ${indicators(ledger).costEur.toFixed(2)} (${ledger.plan!.method})`;
  return {what, value: ledger.plan!.gapEur ?? NaN, unit: "EUR", target};
}

/** Runs `sunshift simulate` on a site written as a scenario with a CSV file. */
function wholeCommand({grid, loadKw, pvKw, tariff, stores}: Site): {ms: number; megabytes: number} {
  const at = (step: number): string => isoTime(timeAt(grid, step));
  const columns = {load_kw: loadKw, pv_kw: pvKw, buy_eur_per_kwh: tariff!.buy, sell_eur_per_kwh: tariff!.sell};
  const [load, pv, buy, sell] = Object.keys(columns).map((column) => ({file: "site.csv", column}));
  const [{kind, trips, ...car}, {kind: otherKind, trips: none, ...battery}] = stores;
  const journeys = trips.map(({leaveStep, backStep, energyKwh}) => ({
    leave: at(leaveStep),
    back: at(backStep),
    energyKwh
  }));
  const scenario = {
    version: 1,
    load,
    pv,
    tariff: {buy, sell},
    batteries: [battery],
    vehicles: [{...car, trips: journeys}],
    controllers: ["min-cost"]
  };
  const rows = indices(grid.steps).map((step) =>
    [at(step), ...Object.values(columns).map((values) => values[step].toFixed(4))].join()
  );
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, "site.csv"), [["time", ...Object.keys(columns)].join(), ...rows].join("\n"));
    writeFileSync(join(folder, "scenario.json"), JSON.stringify(scenario));
    const tellMemory = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";
    // The first run also bundles the command.
    const runs = indices(4).map(() => {
      const startMs = performance.now();
      const {status, stderr} = spawnSync(
        process.execPath,
        ["--import", tellMemory, "cli/sunshift.js", "simulate", join(folder, "scenario.json")],
        {encoding: "utf8"}
      );
      if (status !== 0) throw new Error(stderr);
      return {ms: performance.now() - startMs, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024};
    });
    return runs.slice(1).sort((a, b) => a.ms - b.ms)[1];
  });
}

export const twoStores: Suite = async () => {
  const site = withBattery(household(1));
  const command = wholeCommand(site);
  const {ledger, ms} = await timedRun(site);
  const against = await besideHighs(site);
  return [
    {what: "A car and a battery, a year, least cost", value: ms / 1000, unit: "s"},
    ...against(ms, "at least 8"),
    gapOf(ledger),
    {what: "The whole command, from a CSV file", value: command.ms / 1000, unit: "s"},
    ...against(command.ms, "at least 4"),
    {what: "  peak memory", value: command.megabytes, unit: "MB", target: "at most 300"}
  ];
};

export const negativePrices: Suite = async () => {
  const alone = household(1, 450);
  const [one, two] = [await timedRun(alone), await timedRun(withBattery(alone))];
  return [
    {what: "A year with 450 negative hours, a car", value: one.ms / 1000, unit: "s"},
    gapOf(one.ledger),
    {what: "The same with a battery", value: two.ms / 1000, unit: "s"},
    ...(await besideHighs(withBattery(alone)))(two.ms, "at least 2"),
    gapOf(two.ledger, "at most 0.25")
  ];
};

export const chargerMinimum: Suite = async () => {
  const measurements: Measurement[] = [];
  for (const negativeHours of [0, 450]) {
    const site = withStores(withBattery(household(1, negativeHours)), ({kind}) =>
      kind === "vehicle" ? {chargeKw: 11, minChargeKw: 4.1} : {}
    );
    const {ledger, ms} = await timedRun(site, minCost, 1);
    const {costEur, unservedTripKwh, storedChangeKwh} = indicators(ledger);
    measurements.push(
      {
        what: `A year with a charger's minimum, ${negativeHours} negative hours`,
        value: ms / 1000,
        unit: "s",
        target: "about 10"
      },
      ...(await besideHighs(site))(ms),
      gapOf(ledger),
      {
        what: "  the gap over the bill",
        value: (100 * (ledger.plan!.gapEur ?? NaN)) / Math.abs(costEur),
        unit: "%",
        target: "at most 2"
      },
      {
        what: "  trips and final charge missed",
        value: unservedTripKwh + Math.max(0, -storedChangeKwh),
        unit: "kWh",
        target: "0"
      }
    );
  }
  return measurements;
};

export const tariffsAndWear: Suite = async () => {
  const site = withBattery(household(1));
  const plain = await timedRun(site);
  const measurements: Measurement[] = [];
  for (const [name, variant, cost] of [
    ["a peak charge", {...site, tariff: {...site.tariff!, peakEurPerKwMonth: 4.5}}, "bill"],
    ["net metering", {...site, tariff: {...site.tariff!, netMetering: true}}, "bill"],
    ["wear", withStores(site, () => ({ageing: ageingSchema.parse({})})), "operating"]
  ] as const) {
    const {ledger, ms} = await timedRun(variant, cost === "bill" ? minCost : minOperatingCost);
    measurements.push(
      {what: `A year with ${name}, over the plain year's time`, value: ms / plain.ms, unit: "×", target: "at most 3"},
      ...(await besideHighs(variant, cost))(ms),
      gapOf(ledger)
    );
  }
  return measurements;
};

export const manyCars: Suite = async () => {
  const site = carPark(20, 7);
  const {ledger, ms} = await timedRun(site, minCost, 5);
  return [
    {what: "20 cars and a battery, a week", value: ms, unit: "ms"},
    ...(await besideHighs(site))(ms, "at least 5"),
    gapOf(ledger)
  ];
};

export const tenYears: Suite = async () => {
  const megabytes = (): number => process.resourceUsage().maxRSS / 1024;
  const sites = [1, 10].map((years) => withBattery(household(years)));
  const idle = megabytes();
  const first = await timedRun(sites[0], minCost, 1);
  const firstMegabytes = megabytes() - idle;
  const [year, decade] = [await timedRun(sites[0]), await timedRun(sites[1], minCost, 1)];
  return [
    {what: "A car and a battery, ten years", value: decade.ms / 1000, unit: "s"},
    {what: "  time, over one year's", value: decade.ms / Math.min(first.ms, year.ms), unit: "×", target: "about 10"},
    {what: "  memory, over one year's", value: (megabytes() - idle) / firstMegabytes, unit: "×", target: "about 10"},
    {what: "  peak memory", value: megabytes(), unit: "MB"},
    gapOf(decade.ledger)
  ];
};
