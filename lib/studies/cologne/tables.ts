import {quantileSorted} from "simple-statistics";
import {estimateMean} from "../../analysis/estimate.js";
import {dailyKm} from "../../profiles/drivers.js";
import type {Row} from "../../series/table.js";
import {added, average, groupBy, highest, indices, scaled} from "../../series/vectors.js";
import {NO_CLIPPING} from "./changes.js";
import type {Inputs} from "./inputs.js";
import {MEASURES, withoutCar, type Measure} from "./measures.js";
import {STRATEGIES, type Strategy, type Variant} from "./parameters.js";
import {STATISTICS, statisticOf, type Statistic} from "./statistics.js";
import type {DriverYear, Result, Task} from "./tasks.js";

const WEEK_STEPS = 7 * 96;

/** How a measure is distributed over the drivers. `mainMean` is the main case's mean over the same drivers. */
export type Distribution = {
  experiment: string;
  strategy: Strategy;
  measure: Measure;
  drivers: number;
  mainMean: number;
  meanMargin: number;
} & Record<Statistic, number>;

/** A home with no car. */
export type Reference = {home: string; battery: boolean; pvKwh: number} & Record<Measure, number>;

export type Tables = {distributions: Distribution[]; references: Reference[]} & Record<
  "drivers" | "hours" | "coincidence" | "feeder" | "tariff",
  Row[]
>;

const columnsOf = (source: Record<Measure, number>): Record<Measure, number> =>
  Object.fromEntries(MEASURES.map((measure) => [measure, source[measure]])) as Record<Measure, number>;

export function tablesOf(inputs: Inputs, tasks: readonly Task[], results: readonly Result[]): Tables {
  const years = results
    .flatMap((result) => result.years ?? [])
    .flatMap((year) => {
      // Of the experiments, only the unclipped main case is also listed as a case of its own.
      if (year.change === NO_CLIPPING.id && year.experiment === "main") return {...year, experiment: "spiky home"};
      return year.change ? [] : year;
    });
  const main = years.filter(({experiment}) => experiment === "main");
  const byStrategy = [...groupBy(main, ({strategy}) => strategy)];
  return {
    references: references(inputs),
    distributions: distributions(years, main),
    drivers: main.map((year) => {
      const driver = inputs.driver(year.driver);
      const {age, gender, status, occupation} = driver;
      const carKwh = year.demandKwh - inputs.parameters.household.yearlyKwh;
      return {
        driver: year.driver,
        age,
        gender,
        status,
        commutes: occupation?.byCar ?? false,
        dailyKm: dailyKm(driver),
        strategy: year.strategy,
        carKwh,
        ...columnsOf(year)
      };
    }),
    hours: byStrategy.flatMap(([strategy, group]) =>
      indices(24).map((hour) => {
        const loads = group.map(({hourlyKw}) => hourlyKw![hour]).sort((a, b) => a - b);
        return {
          strategy,
          hour,
          mean: average(loads),
          ...Object.fromEntries([10, 25, 75, 90].map((rank) => [`p${rank}`, quantileSorted(loads, rank / 100)]))
        };
      })
    ),
    coincidence: byStrategy.flatMap(([strategy, group]) =>
      indices(48).map((index) => ({
        strategy,
        days: index < 24 ? "working days" : "weekend",
        hour: index % 24,
        selfConsumption: average(group.map((year) => year.coincidence![index]))
      }))
    ),
    feeder: feeder(tasks, results),
    tariff: [
      ...groupBy(
        results.flatMap((result) => result.tariffYears ?? []),
        ({peakPrice}) => peakPrice
      )
    ].map(([peakPrice, group]) => ({
      peakPrice,
      drivers: group.length,
      leastPeakKw: average(
        main
          .filter(({strategy, driver}) => strategy === "min-peak" && driver < group.length)
          .map(({peakImportKw}) => peakImportKw)
      ),
      ...Object.fromEntries(
        (["peakImportKw", "meanMonthlyPeakKw", "energyEur", "selfConsumption"] as const).map((name) => [
          name,
          average(group.map((year) => year[name]))
        ])
      )
    }))
  };
}

function references(inputs: Inputs): Reference[] {
  const homes: [string, Variant][] = [
    ["main", {}],
    ["full yield", {fullYield: true}],
    ["spiky home", {spikyHome: true}],
    ...inputs.parameters.households.map(({name}, household): [string, Variant] => [name, {household}])
  ];
  return homes.flatMap(([home, variant]) =>
    [false, true].map((battery) => {
      const result = withoutCar(inputs, variant, battery);
      return {home, battery, pvKwh: result.pvKwh, ...columnsOf(result)};
    })
  );
}

function distributions(years: DriverYear[], main: DriverYear[]): Distribution[] {
  return [...groupBy(years, ({experiment, strategy}) => `${experiment}/${strategy}`).values()].flatMap((group) => {
    const [{experiment, strategy}] = group;
    const same = main.filter((year) => year.strategy === strategy && year.driver < group.length);
    return MEASURES.map((measure) => {
      const values = group.map((year) => year[measure]);
      const statistics = Object.fromEntries(STATISTICS.map((name) => [name, statisticOf(values, name)]));
      const mainMean = average(same.map((year) => year[measure]));
      return {
        experiment,
        strategy,
        measure,
        drivers: values.length,
        ...(statistics as Record<Statistic, number>),
        meanMargin: estimateMean(values).margin,
        mainMean
      };
    });
  });
}

/** The combined peaks, for each home, of the first so many homes. */
function feeder(tasks: readonly Task[], results: readonly Result[]): Row[] {
  const blocks = indices(tasks.length).filter((index) => tasks[index].kind === "feeder");
  return ["no car", ...STRATEGIES].flatMap((strategy) => {
    let sumKw: Float64Array | undefined;
    return blocks.map((index) => {
      // All cars start and end the year half full, which makes them charge together as they never otherwise would.
      const blockKw = results[index].feederKw![strategy].subarray(WEEK_STEPS, -WEEK_STEPS);
      sumKw = sumKw ? added(sumKw, blockKw) : blockKw;
      const homes = tasks[index].to;
      return {
        strategy,
        homes,
        importKwPerHome: highest(sumKw) / homes,
        exportKwPerHome: highest(scaled(sumKw, -1)) / homes
      };
    });
  });
}
