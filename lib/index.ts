// The public library: `import {…} from "sunshift"`. It runs in Node and in browsers. What is not named here may change.
export {advise, adviceSoFar, type AdviceProgress, type AdviseOptions} from "./advice/advise.js";
export type {
  Advice,
  AdviceBasis,
  AdviceRange,
  ContractAdvice,
  ControlCost,
  Influence,
  LaterSaving,
  LifeYear,
  Measure,
  MeasureKind,
  MeasureVerdict,
  OfferAdvice,
  PairSearch,
  SizeAdvice,
  SizePair,
  SizeSearch,
  Worth
} from "./advice/answer.js";
export type {MeasureJobs} from "./advice/comparison.js";
export type {AdviceJob, JobResult} from "./advice/jobs.js";
export {adviceRunner, type AdviceRunner} from "./advice/runner.js";
export {annuity, paybackYears, yearlyCostEur, type Asset} from "./analysis/economics.js";
export {energyFlows, type Flow, type Place} from "./analysis/flows.js";
export {indicators, type Indicators} from "./analysis/indicators.js";
export {itemisedBill, type BillLine, type ItemisedBill} from "./analysis/itemised-bill.js";
export {operatingCost, type OperatingCost} from "./analysis/operating-cost.js";
export {runScenario, type Result, type ScenarioOptions, type ScenarioOutcome} from "./analysis/run-scenario.js";
export {savingShare, type PossibleSaving, type SavingCosts} from "./analysis/saving.js";
export {
  latinHypercube,
  morrisDesign,
  morrisIndices,
  sobolDesign,
  sobolIndices,
  type Interval
} from "./analysis/sensitivity.js";
export {knee, panelsForBalance, panelsOnRoof, paretoFront, type RoofOptions} from "./analysis/sizing.js";
export type {UnservedTrip} from "./analysis/trips.js";
export type {CarPark, ChargingSession, Visit} from "./components/car-park.js";
export type {Converter} from "./components/converter.js";
export type {FuelCellFleet} from "./components/fuel-cells.js";
export type {SteeredHeatPump} from "./components/heat-store.js";
export {fitCapacity, fitVoltage} from "./components/kinetic-fit.js";
export type {Tanks, VoltageCurve} from "./components/kinetic.js";
export type {NettingAccount} from "./components/netting.js";
export type {PvModule} from "./components/pv-module.js";
export {pvPerKwp, type PvOptions} from "./components/pv.js";
export type {StoreReading} from "./components/store-state.js";
export type {ChargeTarget, Store} from "./components/store.js";
export type {EnergyCharge, PricePeriod, Tariff} from "./components/tariff.js";
export {earliestDeparture, equalShare, leastLaxity, type SharingRuleOptions} from "./control/car-park/rules.js";
export {cheapestHours, type CheapestHoursOptions} from "./control/cheapest/rule.js";
export {perfectForesight, type Forecast, type Forecaster} from "./control/forecast.js";
export type {
  FuelCellOutlook,
  HeatOutlook,
  HeatPlan,
  MonthOutlook,
  NettingOutlook,
  Outlook,
  Plan,
  StoreOutlook,
  VisitOutlook
} from "./control/model/problem.js";
export {priceRule, selfSufficiencyRule} from "./control/night-rule.js";
export {
  minBothPeaks,
  minCost,
  minEmissions,
  minExportPeak,
  minOperatingCost,
  minPeak,
  type OptimalOptions
} from "./control/optimal.js";
export {pastForecast, type PastForecastOptions} from "./control/past/forecast.js";
export {predictive, type PredictiveOptions} from "./control/predictive.js";
export type {ProgressOptions} from "./control/progress.js";
export {realisticForecast, type ForecastErrors} from "./control/realistic-forecast.js";
export {solarPlan, type SolarPlanOptions} from "./control/solar-plan.js";
export {solarCharge, solarV2g, type SolarRuleOptions} from "./control/solar-rule.js";
export {uncontrolled} from "./control/uncontrolled.js";
export {randomStream, type Random} from "./profiles/random.js";
export type {Trip} from "./profiles/trips.js";
export type {ColumnAccount, RowAccount, TableAccount} from "./readers/account.js";
export {readSeries} from "./readers/read.js";
export type {FoundSeries, Reading, ReadOptions, Role} from "./readers/reading.js";
export {
  readSessions,
  type LeftOutRows,
  type LoggedSession,
  type SessionLog,
  type SessionOptions
} from "./readers/sessions/read.js";
export type {SessionHeadings} from "./readers/sessions/table.js";
export {
  contractChanges,
  contractOn,
  CONTRACTS,
  contractTerms,
  type ContractChange,
  type ContractFigure,
  type ContractId,
  type ContractInput,
  type ContractRegion,
  type ContractSummary,
  type ContractTerms,
  type FigureKey
} from "./scenario/contracts/index.js";
export type {ControllerSpec} from "./scenario/controllers.js";
export type {OpenFile} from "./scenario/files.js";
export {loadSite} from "./scenario/load-site.js";
export {findPlaces, PLACES, type Town} from "./scenario/places/index.js";
export {scenarioJsonSchema, type ScenarioInput} from "./scenario/schema.js";
export type {TariffSpec} from "./scenario/tariff-schema.js";
export type {TimeGrid} from "./series/grid.js";
export type {Provenance, Series, Unit, Weather} from "./series/series.js";
export type {Cell, Row} from "./series/table.js";
export type {
  Controller,
  HeatReading,
  Observation,
  PlanReport,
  Policy,
  SetPoints,
  VisitReading
} from "./simulation/controller.js";
export type {Emissions} from "./simulation/emissions.js";
export type {FeedInLimit} from "./simulation/feed-in.js";
export {ledgerRows} from "./simulation/ledger-table.js";
export {sliceLedger, type Ledger, type SessionLedger, type StoreLedger} from "./simulation/ledger.js";
export {simulate} from "./simulation/plant.js";
export type {ReserveMarket} from "./simulation/reserve.js";
export {sliceSite, type Connection, type History, type Site, type SiteOutline} from "./simulation/site.js";
export {loadSolver} from "./solvers/load.js";
export {loadHighs} from "./solvers/highs.js";
export {loadJavascriptSolver} from "./solvers/javascript.js";
export type {Layout, LinearProgram} from "./solvers/program.js";
export type {Session, Solution, SolveOptions, Solver, Start} from "./solvers/solver.js";
export {InputError} from "./validation/input-error.js";
