import {indicators, selfConsumedKw} from "../../analysis/indicators.js";
import type {Size} from "../../analysis/study.js";
import {monthsOf} from "../../series/calendar.js";
import {average, highest, indices, total} from "../../series/vectors.js";
import {billOf} from "../../simulation/bill.js";
import {reusedColumns, sliceLedger, type Ledger} from "../../simulation/ledger.js";
import {sliceSite} from "../../simulation/site.js";
import {casesOf, type Case} from "./cases.js";
import {bareHome, homeWithCar, runStrategy} from "./homes.js";
import type {Inputs} from "./inputs.js";
import {measuresOf, type Measured} from "./measures.js";
import {STRATEGIES, type Parameters, type Strategy} from "./parameters.js";

const DRIVERS_A_TASK = 25;
/** The feeder is summed in blocks that end at these sizes, and then at every 50 homes. */
const FIRST_FEEDER_SIZES = [1, 2, 5, 10, 20];

/** The drivers `[from, to)` in one case, on the feeder, or under the peak tariff. */
export type Task = {readonly from: number; readonly to: number} & (
  {kind: "drivers"; experiment: Case} | {kind: "feeder"} | {kind: "tariff"}
);

export interface DriverYear extends Measured {
  /** The name of the case. */
  readonly experiment: string;
  /** The id of the experiment that changed the case, if any did. */
  readonly change?: string;
  readonly strategy: Strategy;
  readonly driver: number;
  /** In the main case only: the mean load with charging in each hour of the day. */
  readonly hourlyKw?: number[];
  /** In the main case only: self-consumption in each hour of the summer week, on working days and then at the weekend. */
  readonly coincidence?: number[];
}

export interface TariffYear {
  readonly peakPrice: number;
  readonly peakImportKw: number;
  readonly meanMonthlyPeakKw: number;
  readonly energyEur: number;
  readonly selfConsumption: number;
}

export interface Result {
  readonly years?: DriverYear[];
  /** The block's summed exchange with the grid, for homes without a car and for each strategy. */
  readonly feederKw?: Record<string, Float64Array>;
  readonly tariffYears?: TariffYear[];
}

export function tasksOf(parameters: Parameters, size: Size): Task[] {
  const draws = parameters.draws[size];
  const blocks = (count: number, length: number, first: number[] = []): {from: number; to: number}[] => {
    const ends = [...first, ...indices(Math.ceil(count / length)).map((block) => (block + 1) * length)].map((end) =>
      Math.min(end, count)
    );
    return [...new Set(ends)].map((to, index, all) => ({from: all[index - 1] ?? 0, to}));
  };
  return [
    ...blocks(draws.feeder, 50, FIRST_FEEDER_SIZES).map((block): Task => ({kind: "feeder", ...block})),
    ...blocks(draws.tariff, 2).map((block): Task => ({kind: "tariff", ...block})),
    ...casesOf(parameters, size).flatMap((experiment) =>
      blocks(experiment.drivers, DRIVERS_A_TASK).map((block): Task => ({kind: "drivers", experiment, ...block}))
    )
  ];
}

export function runTask(inputs: Inputs, summerWeek: number, task: Task): Result {
  const drivers = indices(task.to - task.from).map((index) => task.from + index);
  if (task.kind === "feeder") return {feederKw: feederBlock(inputs, drivers)};
  if (task.kind === "tariff")
    return {
      tariffYears: drivers.flatMap((driver) =>
        inputs.parameters.peakPrices.map((price) => underPeakTariff(inputs, driver, price))
      )
    };
  const {name, variant, strategies, change} = task.experiment;
  const columns = reusedColumns();
  const years = drivers.flatMap((driver) => {
    const site = homeWithCar(inputs, variant, driver);
    return strategies.map((strategy): DriverYear => {
      const ledger = runStrategy(site, strategy, variant, columns);
      const details = name === "main" &&
        !change && {
          hourlyKw: hourlyLoad(inputs, ledger),
          coincidence: coincidence(ledger, summerWeek)
        };
      return {experiment: name, change, strategy, driver, ...measuresOf(ledger), ...details};
    });
  });
  return {years};
}

function hourlyLoad({calendar: {hour, days}}: Inputs, {loadKw, stores: [{chargeKw}]}: Ledger): number[] {
  const sums = new Float64Array(24);
  for (let step = 0; step < hour.length; step++) sums[Math.floor(hour[step])] += loadKw[step] + chargeKw[step];
  return Array.from(sums, (sum) => sum / (4 * days.length));
}

/** Appendix .4. It is NaN in hours without sun. */
function coincidence(ledger: Ledger, from: number): number[] {
  const week = sliceLedger(ledger, from, from + 7 * 96);
  const usedKw = selfConsumedKw(week);
  return [indices(5), [5, 6]].flatMap((days) =>
    indices(24).map((hour) => {
      const inHour = (kw: Float64Array): number =>
        total(days.map((day) => total(kw.subarray(96 * day + 4 * hour, 96 * day + 4 * hour + 4))));
      return inHour(usedKw) / inHour(week.pvKw);
    })
  );
}

function feederBlock(inputs: Inputs, drivers: number[]): Record<string, Float64Array> {
  const sums = Object.fromEntries(
    ["no car", ...STRATEGIES].map((name) => [name, new Float64Array(inputs.calendar.grid.steps)])
  );
  const add = (sum: Float64Array, plus: Float64Array, minus: Float64Array): void => {
    for (let step = 0; step < sum.length; step++) sum[step] += plus[step] - minus[step];
  };
  const columns = reusedColumns();
  for (const driver of drivers) {
    const site = homeWithCar(inputs, {ownHome: true}, driver);
    add(sums["no car"], site.loadKw, site.pvKw);
    for (const strategy of STRATEGIES) {
      const {importKw, exportKw} = runStrategy(site, strategy, {}, columns);
      add(sums[strategy], importKw, exportKw);
    }
  }
  return sums;
}

/** The cheapest year under a monthly peak charge. Each month is planned alone, from a half-full car to a half-full car. */
function underPeakTariff(inputs: Inputs, driver: number, peakPrice: number): TariffYear {
  const site = {...homeWithCar(inputs, {}, driver), tariff: {...inputs.tariff, peakEurPerKwMonth: peakPrice}};
  const months = monthsOf(inputs.calendar).map(({from, to}) => runStrategy(sliceSite(site, from, to), "min-cost"));
  const peaks = months.map(({importKw}) => highest(importKw));
  return {
    peakPrice,
    peakImportKw: highest(peaks),
    meanMonthlyPeakKw: average(peaks),
    energyEur: total(months.map(billOf).map(({totalEur, peakEur}) => totalEur - peakEur)),
    selfConsumption:
      total(months.map((ledger) => indicators(ledger).selfConsumedKwh)) / (total(bareHome(inputs).pvKw) / 4)
  };
}
