// A program written against the first release, which uses each of its exports and options. It is never run.
// `npm run types` checks it against the source, and the test of the package against the installed declarations.
import {
  annuity,
  energyFlows,
  fitCapacity,
  fitVoltage,
  indicators,
  InputError,
  knee,
  latinHypercube,
  ledgerRows,
  loadHighs,
  loadJavascriptSolver,
  loadSite,
  minBothPeaks,
  minCost,
  minExportPeak,
  minPeak,
  morrisDesign,
  morrisIndices,
  operatingCost,
  panelsForBalance,
  panelsOnRoof,
  paretoFront,
  paybackYears,
  perfectForesight,
  predictive,
  priceRule,
  pvPerKwp,
  randomStream,
  readSeries,
  realisticForecast,
  runScenario,
  scenarioJsonSchema,
  selfSufficiencyRule,
  simulate,
  sliceLedger,
  sliceSite,
  sobolDesign,
  sobolIndices,
  solarCharge,
  solarPlan,
  solarV2g,
  uncontrolled,
  yearlyCostEur
} from "sunshift";
import type {
  Asset,
  Controller,
  Flow,
  Forecast,
  Forecaster,
  ForecastErrors,
  FoundSeries,
  Indicators,
  Interval,
  Ledger,
  Observation,
  OperatingCost,
  OptimalOptions,
  Policy,
  PredictiveOptions,
  PvOptions,
  Random,
  Reading,
  ReadOptions,
  Result,
  Role,
  ScenarioInput,
  ScenarioOptions,
  ScenarioOutcome,
  Series,
  SetPoints,
  Site,
  SiteOutline,
  SolarPlanOptions,
  SolarRuleOptions,
  Solver,
  Store,
  StoreLedger,
  Tariff,
  TimeGrid,
  Trip,
  Weather
} from "sunshift";
import {reproduce, runScenarioFile, verifyBundle} from "sunshift/node";
import type {Difference, Report, ReproduceOptions, VerifyOptions} from "sunshift/node";

/** Compiles only if every value has the given type. */
declare function use<Type>(...values: Type[]): void;
type Maybe<Type> = Type | undefined;

// A site made by hand.
const column = new Float64Array(24);
const grid: TimeGrid = {startMs: 0, stepMinutes: 60, steps: 24};
const trips: Trip[] = [
  {leaveStep: 1, backStep: 2, energyKwh: 3},
  {leaveStep: 8, backStep: 17, energyKwh: 9, expected: {backStep: 18, energyKwh: 10}}
];
const battery: Store = {
  name: "Battery",
  kind: "battery",
  capacityKwh: 10,
  chargeKw: 5,
  dischargeKw: 5,
  chargeEfficiency: 0.95,
  dischargeEfficiency: 0.95,
  minSoc: 0,
  initialSoc: 0.5,
  trips: []
};
const car: Store = {
  ...battery,
  kind: "vehicle",
  trips,
  finalSoc: 0.5,
  minChargeKw: 1.4,
  chargeTaper: {fromSoc: 0.8, endShare: 0},
  dischargeTaperSoc: 0.1,
  departureSoc: 0.6,
  kinetic: {ratePerHour: 5, availableShare: 0.5, maxSoc: 0.95},
  ageing: {cells: 100, eurPerKwh: 500, secondLifeShare: 0.5, calendarPercentPerYear: 2}
};
const tariff: Tariff = {buy: column, sell: column, peakEurPerKwMonth: 4, netMetering: {refundEurPerKwh: 0.1}};
use<Tariff>({buy: column, sell: column}, {buy: column, sell: column, netMetering: true});
const outline: SiteOutline = {grid, timeZone: "UTC", stores: [battery, car]};
use<Site>({...outline, loadKw: column, pvKw: column});
const site: Site = {
  ...outline,
  loadKw: column,
  pvKw: column,
  tariff,
  pvCost: 0.03,
  connection: {importKw: 17, exportKw: 5, curtailPv: true},
  cables: {pv: {lossShare: 0.01, atKw: 5}, store: {lossShare: 0.01, atKw: 5}},
  converter: {inverterKw: 10, inverterEfficiency: 0.97, trackerEfficiency: 0.98, cableEfficiency: 0.99},
  feedInLimits: [{fromStep: 10, toStep: 14, exportKw: 0, compensated: true}],
  reserve: {upPrice: column, downPrice: column, symmetric: false},
  fuelCells: {limitKw: column, keptShare: column, addedKg: column, kwhPerKg: 23, eurPerKg: 3}
};
use<Site>(sliceSite(site, 0, 12));

// Solvers.
const solver: Solver = await loadHighs();
use<Solver>(await loadHighs({wasmUrl: "highs.wasm"}), await loadJavascriptSolver());
const session = solver.open({
  cost: column,
  lower: column,
  upper: column,
  integers: [0],
  rowLower: column,
  rowUpper: column,
  rowStarts: new Int32Array(25),
  columns: new Int32Array(0),
  coefficients: new Float64Array(0)
});
const solution = session.solve({timeLimitSeconds: 1, nodeLimit: 10, nearLast: true});
use<string>(solver.name, session.solve().status);
use<number>(solution.objective, solution.bound, solution.values[0]);
session.dispose();
use<Solver>({
  name: "js",
  open: ({cost}) => ({solve: () => ({status: "optimal", objective: 0, bound: 0, values: cost}), dispose() {}})
});

// Forecasts and controllers.
const errors: ForecastErrors = {nowError: 0.1, dayAheadError: 0.4, seed: 2};
const forecast: Forecaster = (from, to): Forecast => ({loadKw: column.slice(from, to), pvKw: column.slice(from, to)});
use<Forecaster>(perfectForesight(site), realisticForecast(site), realisticForecast(site, errors));
use<Float64Array>(perfectForesight(site)(0, 4).loadKw, realisticForecast(site)(0, 4).pvKw);

const optimal: OptimalOptions = {
  forecast,
  solver,
  alwaysUseSolver: true,
  ties: "late",
  storesMayExport: false,
  importFloorKw: 2,
  timeLimitSeconds: 5
};
for (const make of [minCost, minPeak, minExportPeak, minBothPeaks])
  use<Controller>(make(optimal), make({forecast}), make({forecast, ties: "early"}));
const moving: PredictiveOptions = {
  solver,
  forecast,
  horizonHours: 12,
  planMinutes: 30,
  replanMinutes: 30,
  forecastMinutes: 60,
  realTime: false,
  reserve: false,
  wearSegments: 2,
  timeLimitSeconds: 5,
  onPlan(step, plan, outlook) {
    use<number>(step, outlook.stores[0].energyKwh, outlook.stores[0].capacityKwh);
    use<Float64Array>(plan.storeKw[0], plan.energyKwh[0], plan.curtailKw, plan.upKw, plan.downKw, plan.gridKw);
    use<Float64Array>(outlook.loadKw, outlook.pvKw, outlook.buy, outlook.sell, outlook.exportLimitKw);
    use<Maybe<Float64Array>>(outlook.upPrice, outlook.downPrice);
  }
};
const planned: SolarPlanOptions = {solver, forecast, objective: "printed", ties: "flat", horizonDays: 1};
const rule: SolarRuleOptions = {urgencyExponent: 1, ramp: "printed", sharing: "printed"};
use<Controller>(
  predictive(moving),
  predictive({solver, forecast}),
  solarPlan(planned),
  solarPlan({solver, forecast}),
  solarPlan({solver, forecast, objective: "corrected", ties: "early"}),
  solarCharge(),
  solarCharge(rule),
  solarV2g(),
  solarV2g({ramp: "corrected", sharing: "corrected"}),
  uncontrolled(),
  uncontrolled({powerKw: 3, untilSoc: 0.8}),
  selfSufficiencyRule(),
  priceRule()
);

use<Controller>({name: "idle", start: () => ({decide() {}})});
const own: Controller = {
  name: "own",
  start(known: SiteOutline): Policy {
    const inner: Policy = solarCharge().start(known);
    return {
      decide(now: Observation, setPoints: SetPoints) {
        inner.decide(now, setPoints);
        const [store] = now.stores;
        use<number>(now.step, now.loadKw, now.pvKw, now.fuelCellLimitKw);
        use<number>(store.energyKwh, store.capacityKwh, store.chargeLimitKw, store.dischargeLimitKw);
        setPoints.storeKw[0] = store.present ? now.surplusKw : 0;
        setPoints.curtailKw = setPoints.fuelCellKw = setPoints.reserveUpKw = setPoints.reserveDownKw = 0;
      },
      report: ({grid}: Ledger) =>
        grid.steps > 1
          ? {method: "highs", optimal: false, gapEur: 1, gapKw: null, ignored: ["wear"], plans: 1, fallbacks: 0}
          : {method: "single-store", optimal: true, gapEur: null, gapKw: 0, ignored: []},
      finish: () => inner.finish?.()
    };
  }
};

// A run and its figures.
const ledger: Ledger = sliceLedger(simulate(site, own), 0, 12);
use<string>(ledger.controller, ledger.timeZone);
use<TimeGrid>(ledger.grid);
use<Float64Array>(
  ledger.loadKw,
  ledger.unservedLoadKw,
  ledger.pvKw,
  ledger.curtailedKw,
  ledger.importKw,
  ledger.exportKw,
  ledger.wiringLossKw
);
use<Maybe<Float64Array>>(ledger.fuelCellKw, ledger.reserveUpKw, ledger.reserveDownKw, ledger.reserveShortKw);
use<Maybe<Float64Array>>(ledger.tariff?.buy, ledger.reserve?.upPrice, ledger.fuelCells?.limitKw);
use<Maybe<number>>(ledger.pvCost, ledger.feedInLimits?.[0].exportKw, ledger.plan?.plans, ledger.plan?.fallbacks);
if (ledger.plan) {
  use<string>(ledger.plan.method, ...ledger.plan.ignored);
  use<boolean>(ledger.plan.optimal);
  use<number | null>(ledger.plan.gapEur, ledger.plan.gapKw);
}
const stored: StoreLedger = ledger.stores[0];
use<string>(stored.name, stored.kind);
use<number>(stored.capacityKwh, stored.initialKwh, stored.trips[0].leaveStep);
use<Float64Array>(
  stored.chargeKw,
  stored.dischargeKw,
  stored.lossKw,
  stored.tripKwh,
  stored.unservedTripKwh,
  stored.energyKwh
);
use<Maybe<Float64Array>>(stored.cycleFadeKwh, stored.calendarFadeKwh);
use<Maybe<number>>(stored.ageing?.eurPerKwh);
use<Record<string, unknown>>(...ledgerRows(ledger));

const summary: Indicators = indicators(ledger);
use<number>(summary.selfConsumption, summary.selfSufficiency);
const cost: OperatingCost = operatingCost(ledger);
use<number>(
  cost.gridEur,
  cost.pvEur,
  cost.wearEur,
  cost.hydrogenEur,
  cost.reserveEur,
  cost.compensationEur,
  cost.totalEur,
  cost.calendarWearEur
);
const flows: Flow[] = energyFlows(ledger);
use<number>(flows[0].kwh);
use<Flow["from"] & Flow["to"]>(
  "pv",
  "import",
  "fuel",
  "hydrogen",
  "start",
  "battery",
  "car",
  "load",
  "driving",
  "export",
  "loss",
  "end"
);

// Scenarios. The test of the JSON Schema holds every field; these are the forms that the type must go on taking.
const scenario: ScenarioInput = {
  version: 1,
  name: "Home",
  timeZone: "Europe/Amsterdam",
  seed: 2,
  period: {start: "2024-06-01", end: "2024-06-02", stepMinutes: 15},
  location: {latitude: 52, longitude: 5},
  load: {model: "dutch-household", yearlyKwh: 4000},
  pv: {file: "pv.csv", column: "pv", unit: "W", gaps: "fill"},
  pvArrays: [{kwp: 4}],
  tariff: {buy: 0.3, netMetering: true},
  grid: {exportKw: 3},
  batteries: [{capacityKwh: 5, chargeKw: 2}],
  vehicles: [{capacityKwh: 50, chargeKw: 11, routine: [{leave: "08:00", back: "18:00", energyKwh: 9}]}],
  controllers: ["uncontrolled", {name: "min-cost", label: "best"}]
};
use<ScenarioInput>({version: 1, load: 1}, {version: 1, meter: {import: {file: "meter.csv"}}});
const options: ScenarioOptions = {
  open: (path: string) => new Uint8Array(path.length),
  solver: "auto",
  wasmUrl: "highs.wasm"
};
use<ScenarioOptions>({}, {solver: "highs"}, {solver: "js", open: () => Promise.resolve(new Uint8Array(0))});
const outcome: ScenarioOutcome = await runScenario(scenario, options);
use<ScenarioOutcome>(await runScenario(JSON.parse("{}") as unknown));
use<ScenarioOutcome>(await runScenarioFile("home.yaml"), await runScenarioFile("home.yaml", {solver: "js"}));
use<Ledger>(...outcome.ledgers);
use<string>(
  ...outcome.warnings,
  ...outcome.notes,
  outcome.inputs[0].name,
  outcome.inputs[0].kind,
  outcome.inputs[0].source
);
const result: Result = outcome.results[0];
for (const figures of [summary, result])
  use<number>(
    figures.costEur,
    figures.pvKwh,
    figures.selfConsumedKwh,
    figures.demandKwh,
    figures.importKwh,
    figures.exportKwh,
    figures.curtailedKwh,
    figures.lossKwh,
    figures.peakImportKw,
    figures.peakExportKw,
    figures.unservedTripKwh,
    figures.unservedLoadKwh,
    figures.storedChangeKwh
  );
use<number>(result.operatingCostEur, result.wearEur, result.hydrogenEur, result.reserveEur, result.storedChangeEur);
use<number | null>(
  result.selfConsumption,
  result.selfSufficiency,
  result.gapEur,
  result.gapKw,
  result.plans,
  result.fallbacks
);
use<string>(result.controller, result.unservedTrips[0].vehicle, result.unservedTrips[0].leave);
use<number>(result.unservedTrips[0].shortfallKwh);
use<Result["method"]>("single-store", "highs", "js", null);
use<boolean | null>(result.optimal);
use<{site: Site; warnings: string[]}>(await loadSite(scenario), await loadSite(scenario, {open: options.open}));
use<object>(scenarioJsonSchema());

// Files and weather.
const readOptions: ReadOptions = {
  timeZone: "UTC",
  dateOrder: "dmy",
  decimal: ",",
  stamps: "end",
  stepMinutes: 15,
  duplicates: "sum",
  repairCounters: false,
  sumRegisters: false,
  columns: {"*": {unit: "kWh", role: "import", counter: true}}
};
use<Role>(
  "import",
  "export",
  "load",
  "pv",
  "price",
  "irradiance",
  "plane-irradiance",
  "temperature",
  "wind",
  "unknown"
);
const reading: Reading = await readSeries(new Uint8Array(0), readOptions, {
  kind: "measured",
  source: "meter",
  sha256: "0"
});
use<Reading>(await readSeries(new Uint8Array(0)));
const found: FoundSeries = reading.series[0];
use<Role>(found.role);
use<string>(found.name, found.unit, found.fileUnit, found.provenance.source, ...reading.unitless, ...reading.notes);
use<boolean>(found.counter, reading.typicalYear);
use<number>(reading.irradianceDelayMinutes, found.values[0], found.grid.steps);
use<Maybe<FoundSeries>>(found.parts?.[0]);
const series: Series = {name: "sun", unit: "W/m²", grid, values: column, provenance: {kind: "modelled", source: "own"}};
use<Series["unit"]>("kW", "kW/kWp", "EUR/kWh", "°C", "m/s");
const weather: Weather = {irradiance: series, temperature: found, wind: found};
const roof: PvOptions = {latitude: 52, longitude: 5, tiltDeg: 35, azimuthDeg: 180};
use<Series>(
  pvPerKwp(weather, roof),
  pvPerKwp(weather, {
    ...roof,
    losses: 0.1,
    inverterKwPerKwp: 0.9,
    module: {
      efficiency: 0.2,
      noctC: 45,
      temperatureCoefficient: -0.003,
      openCircuitV: 47,
      cellsInSeries: 72,
      ideality: 1
    }
  })
);

// Economics, sizing, fits and sensitivity.
const asset: Asset = {investmentEur: 5000, years: 15, upkeepShare: 0.01};
use<number>(
  annuity(0.02, 25),
  yearlyCostEur(asset, 0.02),
  paybackYears(5000, 400),
  knee([0, 1, 3] as const, [0, 1, 2] as const)
);
use<number>(panelsForBalance(4000, 400), panelsForBalance(4000, 400, 1.2));
use<number>(panelsOnRoof(50, 2), panelsOnRoof(50, 2, {groundCover: 0.5, access: 0.9}));
use<Asset>(
  ...paretoFront(
    [asset],
    (item) => item.investmentEur,
    (item) => item.years
  )
);
const tanks = fitCapacity([{hours: 1, amperes: 50}]);
use<number>(tanks.ratePerHour, tanks.availableShare, tanks.capacityAh);
const curve = fitVoltage([{removed: 0.1, amperes: 50, volts: 48}]);
use<number>(curve.fullV, curve.slopeV, curve.kneeV, curve.kneeAt, curve.resistanceOhm, curve.errorV);
use<number[][]>(latinHypercube(2, 10, 1), morrisDesign(2, 10, 1), sobolDesign(2, 10, 1));
const [effect] = morrisIndices(morrisDesign(2, 10, 1), [0], 1);
const [share] = sobolIndices(2, [0], 1);
const intervals: Interval[] = [effect.size, share.first, share.total];
use<number>(effect.mean, effect.deviation, intervals[0].value, intervals[0].low, intervals[0].high);
const random: Random = randomStream(1, "trips", 17);
use<number>(
  random.uniform(),
  random.uniform(1, 2),
  random.index(5),
  random.normal(),
  random.normal(1, 2),
  random.weighted(column)
);
use<boolean>(random.chance(0.5));
use<string>(...random.shuffled(["a", "b"]), new InputError("bad").message);
use<Error>(new InputError("bad"));

// Studies.
const verifyOptions: VerifyOptions = {data: "raw", workers: 2, progress: true, warn: (message: string) => use(message)};
const studyOptions: ReproduceOptions = {
  ...verifyOptions,
  size: "quick",
  modelled: true,
  parameters: "own.yaml",
  cache: false
};
const report: Report = await reproduce("utrecht", studyOptions);
use<Report>(await reproduce("twente"), await reproduce("twente", {size: "full"}));
const [claim] = report.claims;
use<string>(report.study, report.size, report.inputs[0].name, report.inputs[0].kind, report.inputs[0].source);
use<string>(claim.study, claim.id, claim.source, claim.statement, claim.unit, claim.verdict, claim.reason);
use<number>(claim.published, claim.tolerance);
use<number | null>(claim.computed);
use<Maybe<boolean>>(claim.calibrated);
use<unknown>(report.parameters, report.tables.runs[0].controller);
const differences: Difference[] = [...(await verifyBundle("bundle")), ...(await verifyBundle("bundle", verifyOptions))];
use<string>(differences[0].file, differences[0].what);
