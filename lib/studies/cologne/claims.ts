import {judgeFor, type ClaimRow, type JudgedClaim} from "../../analysis/claims.js";
import {estimateRatio, findingOf} from "../../analysis/estimate.js";
import {formatFigure, percent} from "../../analysis/figures.js";
import {average, indices} from "../../series/vectors.js";
import type {Measure} from "./measures.js";
import type {Parameters, Strategy} from "./parameters.js";
import {DRIVERS, HOUSEHOLD_PEAKS_KW, NO_CAR, ROWS, TOLERANCES, type PublishedRow} from "./published.js";
import type {Run} from "./run.js";
import {certaintyOf, STATISTICS, statisticOf, type Certainty, type Statistic} from "./statistics.js";
import {marginOfOneYear} from "./weather-years.js";

/** A claim, and how to compute our figure for it from any run. */
export interface Check {
  readonly row: ClaimRow;
  readonly figure: (run: Run) => number;
  /** For a figure that comes from drawn drivers. */
  readonly certainty?: (run: Run) => Certainty;
  /** A like figure of a home without a car, which shows how much this one changes from one year's weather to another. */
  readonly withoutCar?: (run: Run) => number;
  readonly evidence?: (run: Run) => string;
  /** The household type, if the claim is about one. */
  readonly household?: number;
  /** The lowest figure that has a meaning. */
  readonly least?: number;
}

const MEASURE_WORDS = {
  selfConsumption: "Self-consumption",
  selfSufficiency: "Share of demand met by solar power",
  peakImportKw: "Import peak",
  peakExportKw: "Export peak"
};
const STRATEGY_WORDS: Record<Strategy, string> = {
  uncontrolled: "uncontrolled charging",
  "min-cost": "least-cost charging",
  "min-peak": "least-peak charging"
};
export const STATISTIC_WORDS: Record<Statistic, string> = {
  min: "lowest",
  p5: "5th percentile",
  median: "median",
  p95: "95th percentile",
  max: "highest",
  mean: "mean",
  deviation: "standard deviation"
};
/** The cases whose charger is not the usual one, in kW. */
const CHARGERS_KW: Record<string, number> = {"2.3 kW": 2.3, "11 kW": 11};

export function checksOf(parameters: Parameters): Check[] {
  return [
    ...selfConsumptionGains(),
    ...peakChanges(parameters),
    ...homesWithoutCar(parameters),
    ...ROWS.flatMap((row) => tableRow(parameters, row))
  ];
}

/** Judges the main run. On modelled weather, `otherYears` widens each interval by what another year could change. */
export function claimsOf(checks: readonly Check[], run: Run, otherYears: readonly Run[]): JudgedClaim[] {
  const judged = judgeFor("cologne");
  return checks.map(({row, figure, certainty, withoutCar, evidence, least = -Infinity}) => {
    const computed = figure(run);
    const {interval, tooSmall} = certainty?.(run) ?? {};
    const margin = withoutCar && otherYears.length > 0 && !tooSmall ? marginOfOneYear(otherYears.map(withoutCar)) : 0;
    const [low, high] = interval ?? [computed, computed];
    return judged(row, {
      computed,
      interval: margin > 1e-9 ? [Math.max(least, low - margin), high + margin] : interval,
      tooSmall,
      evidence: evidence?.(run)
    });
  });
}

/** A claim about the mean of a value that each driver has. */
function meanOver(row: ClaimRow, valuesOf: (run: Run) => number[]): Check {
  return {
    row,
    figure: (run) => average(valuesOf(run)),
    certainty: (run) => certaintyOf(valuesOf(run), "mean", DRIVERS.main)
  };
}

/** Relative figures are ratios of two uncertain ones, and get a tolerance of 10 points. */
const relative = (id: string, source: string, statement: string, published: number): ClaimRow => [
  id,
  source,
  statement,
  published,
  0.1,
  "fraction"
];

function selfConsumptionGains(): Check[] {
  const used = (run: Run, strategy: Strategy): number[] => run.drivers("main", strategy, "selfConsumption");
  const smartGain = (run: Run): {value: number; margin: number} => {
    const [before, after] = [used(run, "uncontrolled"), used(run, "min-cost")];
    return estimateRatio(
      [{size: 1, draws: indices(before.length)}],
      (driver) => after[driver] - before[driver],
      (driver) => before[driver]
    );
  };
  return [
    {
      row: relative(
        "smart-gain",
        "Abstract",
        "Relative rise in self-consumption from uncontrolled to least-cost charging",
        0.59
      ),
      figure: (run) => smartGain(run).value,
      certainty: (run) => ({interval: findingOf(smartGain(run)).interval}),
      withoutCar: (run) => run.withBattery("selfConsumption") / run.home("selfConsumption"),
      evidence: (run) =>
        `Our mean self-consumption goes from ${percent(average(used(run, "uncontrolled")))} to ${percent(average(used(run, "min-cost")))}.`
    },
    meanOver(
      [
        "uncontrolled-gain",
        "§4.1.2",
        "Self-consumption that a car adds to the home's own with uncontrolled charging",
        0.087,
        0.03,
        "fraction"
      ],
      (run) => used(run, "uncontrolled").map((share) => share - run.home("selfConsumption"))
    ),
    meanOver(
      relative(
        "gain-over-battery",
        "§4.1.2",
        "Relative lead in self-consumption of a car with least-cost charging over a home battery",
        0.11
      ),
      (run) => used(run, "min-cost").map((share) => share / run.withBattery("selfConsumption") - 1)
    )
  ];
}

function peakChanges({car}: Parameters): Check[] {
  const risesKw = (run: Run, name: string, strategy: Strategy): number[] =>
    run.drivers(name, strategy, "peakImportKw").map((kw) => kw - run.home("peakImportKw"));
  const overCharger =
    (name: string, strategy: Strategy) =>
    (run: Run): number[] =>
      risesKw(run, name, strategy).map((kw) => kw / (CHARGERS_KW[name] ?? car.powerKw));
  const overOwnPeak =
    (name: string) =>
    (run: Run): number[] =>
      risesKw(run, name, "min-peak").map((kw) => kw / run.home("peakImportKw"));
  const rise = (charging: string, base: string): string =>
    `Rise of the import peak with ${charging}, as a share of ${base}`;
  const [charger, ownPeak] = ["the charger's power", "the home's own peak"];
  return [
    {
      ...meanOver(
        relative("peak-rise-uncontrolled", "§5", rise("uncontrolled charging", charger), 0.84),
        overCharger("main", "uncontrolled")
      ),
      evidence: () => "The paper's §4.2.1 gives 83% for the same figure."
    },
    meanOver(
      relative("peak-rise-slow-charger", "§4.2.1", rise("uncontrolled charging at 2.3 kW", charger), 0.78),
      overCharger("2.3 kW", "uncontrolled")
    ),
    {
      ...meanOver(
        relative("peak-rise-res", "§5", rise("least-cost charging", charger), 0.69),
        overCharger("main", "min-cost")
      ),
      evidence: () =>
        "At a flat price many schedules cost the same, and the paper leaves the choice among them to its solver. We charge as early as possible, which means at full power."
    },
    meanOver(
      relative("peak-rise-minimised", "Abstract", rise("least-peak charging", ownPeak), 0.27),
      overOwnPeak("main")
    ),
    meanOver(
      relative(
        "peak-rise-anxious",
        "§4.2.1",
        rise("least-peak charging of a car that is kept half full", ownPeak),
        0.38
      ),
      overOwnPeak("range anxiety")
    ),
    meanOver(
      relative(
        "export-cut",
        "§4.2.1",
        `Cut in the export peak with least-peak charging, as a share of ${charger}`,
        0.17
      ),
      (run) =>
        run.drivers("main", "min-peak", "peakExportKw").map((kw) => (run.home("peakExportKw") - kw) / car.powerKw)
    )
  ];
}

function homesWithoutCar({pv, household, households}: Parameters): Check[] {
  const exact = (row: ClaimRow, figure: Check["figure"]): Check => ({row, figure, withoutCar: figure});
  const bare =
    (measure: Measure, type?: number) =>
    (run: Run): number =>
      run.home(measure, type);
  const stored =
    (measure: Measure) =>
    (run: Run): number =>
      run.withBattery(measure);
  const {selfConsumption, selfSufficiency, peakImportKw, peakExportKw} = NO_CAR;
  const batteryUse = 0.52;
  return [
    exact(
      [
        "no-storage-self-consumption",
        "Table 1",
        "Self-consumption without a car or a battery",
        selfConsumption,
        0.03,
        "fraction",
        "calibrated"
      ],
      bare("selfConsumption")
    ),
    exact(
      [
        "no-storage-share",
        "Table 1",
        "Share of demand met by solar power without a car or a battery",
        selfSufficiency,
        0.03,
        "fraction",
        "calibrated"
      ],
      bare("selfSufficiency")
    ),
    exact(
      ["battery-self-consumption", "Table 1", "Self-consumption with a home battery", batteryUse, 0.03, "fraction"],
      stored("selfConsumption")
    ),
    {
      ...exact(
        ["battery-share", "Table 1", "Share of demand met by solar power with a home battery", 0.553, 0.03, "fraction"],
        stored("selfSufficiency")
      ),
      evidence: () =>
        `By the paper's own self-consumption, this home uses solar energy equal to ${percent((batteryUse * pv.yearlyKwh) / household.yearlyKwh)} of its load.`
    },
    exact(
      ["no-car-import-peak", "Table 6", "Import peak without a car", peakImportKw, 0.3, "kW", "calibrated"],
      bare("peakImportKw")
    ),
    exact(
      ["no-car-export-peak", "Table 6", "Export peak without a car", peakExportKw, 0.3, "kW", "input"],
      bare("peakExportKw")
    ),
    ...households.map(({name}, type): Check => ({
      ...exact(
        [
          `no-car-import-peak-${type + 1}`,
          "Table .15",
          `Import peak without a car: ${name.toLowerCase()}`,
          HOUSEHOLD_PEAKS_KW[type],
          0.75,
          "kW",
          "input"
        ],
        bare("peakImportKw", type)
      ),
      household: type,
      evidence: () => "Our load for this home shares only its yearly energy with the paper's."
    }))
  ];
}

/** The stem of the ids of a row's seven claims. */
export function rowId([table, experiment, , measure]: PublishedRow): string {
  const name = measure.replace("Kw", "").replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  return `table-${table.replace(".", "")}-${typeof experiment === "number" ? `case-${experiment + 1}-` : ""}${name}`;
}

/** What a row of one of the paper's tables is about. */
export function subjectOf({households}: Parameters, [, given, strategy, measure]: PublishedRow): string {
  const subject = `${MEASURE_WORDS[measure]} with ${STRATEGY_WORDS[strategy]}`;
  if (typeof given === "number") return `${subject}, ${households[given].name.toLowerCase()}`;
  if (given === "main") return subject;
  return `${subject} ${given in CHARGERS_KW ? "at" : "and"} ${given}`;
}

function tableRow(parameters: Parameters, row: PublishedRow): Check[] {
  const [table, given, strategy, measure, figures] = row;
  const [household, name] = typeof given === "number" ? [given, parameters.households[given].name] : [undefined, given];
  const unit = measure.endsWith("Kw") ? "kW" : "fraction";
  const valuesOf = (run: Run): number[] => run.drivers(name, strategy, measure);
  // A steered car uses solar power much as a battery does.
  const withoutCar = (run: Run): number =>
    unit === "fraction" && strategy !== "uncontrolled" ? run.withBattery(measure) : run.home(measure, household);
  const bounds = boundsOf(row, CHARGERS_KW[name] ?? parameters.car.powerKw);
  return STATISTICS.map((statistic, index): Check => {
    const published = unit === "kW" ? figures[index] : Number(`${figures[index]}e-2`);
    const isBound =
      (statistic === "min" || statistic === "max") && bounds.some((bound) => Math.abs(bound - published) < 1e-9);
    return {
      row: [
        `${rowId(row)}-${statistic}`,
        `Table ${table}`,
        `${subjectOf(parameters, row)}: ${STATISTIC_WORDS[statistic]}`,
        published,
        TOLERANCES[unit][index],
        unit,
        isBound ? "input" : undefined
      ],
      figure: (run) => statisticOf(valuesOf(run), statistic),
      certainty: (run) =>
        certaintyOf(valuesOf(run), statistic, household === undefined ? DRIVERS.main : DRIVERS.households),
      household,
      least: 0,
      ...(statistic !== "deviation" && {withoutCar}),
      ...(household !== undefined &&
        measure === "peakImportKw" && {
          evidence: (run) =>
            `Without a car our home peaks at ${formatFigure(run.home(measure, household), unit)}, and the paper's at ${formatFigure(HOUSEHOLD_PEAKS_KW[household], unit)}.`
        })
    };
  });
}

/** An extreme that only repeats the paper's home without a car, or adds the whole charger to its peak, is arithmetic. */
function boundsOf([, given, , measure]: PublishedRow, chargerKw: number): number[] {
  if (measure !== "peakImportKw") return typeof given === "number" ? [] : [NO_CAR[measure]];
  const ownKw = typeof given === "number" ? HOUSEHOLD_PEAKS_KW[given] : NO_CAR.peakImportKw;
  return [ownKw, ownKw + chargerKw];
}
