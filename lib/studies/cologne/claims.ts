import {judgeFor, type ClaimRow, type JudgedClaim} from "../../analysis/claims.js";
import {decimal, formatFigure, percent} from "../../analysis/figures.js";
import type {Parameters, Strategy} from "./parameters.js";
import {HOUSEHOLD_PEAKS_KW, ROWS, TOLERANCES, type PublishedRow} from "./published.js";
import {STATISTICS, type Distribution, type Measure, type Reference, type Tables} from "./tables.js";

const WORDS: Record<string, string> = {
  selfConsumption: "Self-consumption",
  selfSufficiency: "Share of demand met by PV",
  peakImportKw: "Import peak",
  peakExportKw: "Export peak",
  uncontrolled: "uncontrolled",
  "min-cost": "RES-oriented",
  "min-peak": "peak-minimising"
};

interface Lookup {
  readonly parameters: Parameters;
  of: (experiment: string, strategy: Strategy, measure: Measure) => Distribution;
  home: (name: string, battery?: boolean) => Reference;
}

const judged = judgeFor("cologne");

export function claimsOf(parameters: Parameters, {distributions, references}: Tables): JudgedClaim[] {
  const lookup: Lookup = {
    parameters,
    of: (experiment, strategy, measure) =>
      distributions.find(
        (row) => row.experiment === experiment && row.strategy === strategy && row.measure === measure
      )!,
    home: (name, battery = false) => references.find((row) => row.home === name && row.battery === battery)!
  };
  return [...headlines(lookup), ...homesWithoutCar(lookup), ...ROWS.flatMap((row) => tableRow(lookup, row))];
}

/** Relative figures are ratios of two uncertain ones, and get 10 points. */
function headlines({parameters, of, home}: Lookup): JudgedClaim[] {
  const ownKw = home("main").peakImportKw;
  const riseKw = (experiment: string, strategy: Strategy): number =>
    of(experiment, strategy, "peakImportKw").mean - ownKw;
  const {powerKw} = parameters.car;
  const used = (strategy: Strategy): number => of("main", strategy, "selfConsumption").mean;
  // An experiment has fewer drivers than the main case, so it is set against those same drivers.
  const change = (
    experiment: string,
    strategy: Strategy,
    measure: Measure,
    share: (value: number) => number
  ): string => {
    const {mainMean, mean} = of(experiment, strategy, measure);
    return `from ${percent(share(mainMean))} to ${percent(share(mean))}`;
  };
  const riseChange = (experiment: string, strategy: Strategy, perKw: number): string =>
    change(experiment, strategy, "peakImportKw", (kw) => (kw - ownKw) / perKw);
  return [
    judged(
      ["smart-gain", "Abstract", "Relative rise in self-consumption from RES-oriented charging", 0.59, 0.1, "fraction"],
      {
        computed: used("min-cost") / used("uncontrolled") - 1,
        evidence: `Mean self-consumption goes from ${percent(used("uncontrolled"))} to ${percent(used("min-cost"))}. In a sample of the drivers, the steered figure goes ${change("no discharging", "min-cost", "selfConsumption", Number)} if the car may not supply the house.`
      }
    ),
    judged(
      [
        "peak-rise-uncontrolled",
        "§5",
        "Rise of the import peak as a share of the charger, uncontrolled (83% in §4.2.1)",
        0.84,
        0.1,
        "fraction"
      ],
      {
        computed: riseKw("main", "uncontrolled") / powerKw,
        evidence: `In a home that keeps its spikes it is ${percent((of("spiky home", "uncontrolled", "peakImportKw").mean - home("spiky home").peakImportKw) / powerKw)}.`
      }
    ),
    judged(
      ["peak-rise-res", "§5", "Rise of the import peak as a share of the charger, RES-oriented", 0.69, 0.1, "fraction"],
      {
        computed: riseKw("main", "min-cost") / powerKw,
        evidence: `This hangs on a tie that the paper leaves open. We charge as early as possible, and the flattest schedule gives ${percent(riseKw("main", "min-peak") / powerKw)}. In a sample of the drivers, charging as late as possible takes it ${riseChange("late ties", "min-cost", powerKw)}.`
      }
    ),
    judged(
      [
        "peak-rise-minimised",
        "Abstract",
        "Rise of the import peak over the home's own, peak-minimising",
        0.27,
        0.1,
        "fraction"
      ],
      {
        computed: riseKw("main", "min-peak") / ownKw,
        evidence: `In a sample of the drivers, it goes ${riseChange("shaving the house", "min-peak", ownKw)} if the car may also cut the home's own peak, and ${riseChange("one peak", "min-peak", ownKw)} with equation 1's single peak.`
      }
    ),
    judged(["peak-rise-anxious", "§4.2.1", "The same with range anxiety", 0.38, 0.1, "fraction"], {
      computed: riseKw("range anxiety", "min-peak") / ownKw,
      evidence: `Without anxiety it is already ${percent(riseKw("main", "min-peak") / ownKw)}, against the paper's 27%. Each driver's tightest turnaround sets both, and the paper does not print its driving statistics.`
    }),
    judged(
      [
        "export-cut",
        "§4.2.1",
        "Cut in the export peak as a share of the charger, peak-minimising",
        0.17,
        0.1,
        "fraction"
      ],
      {
        computed: (home("main").peakExportKw - of("main", "min-peak", "peakExportKw").mean) / powerKw
      }
    )
  ];
}

function homesWithoutCar({parameters, home}: Lookup): JudgedClaim[] {
  const [bare, stored] = [home("main"), home("main", true)];
  const fullYield = (battery: boolean, measure: Measure): string =>
    `At the PV model's own ${decimal(home("full yield").pvKwh)} kWh a year it is ${percent(home("full yield", battery)[measure])}.`;
  const impliedShare = (0.52 * parameters.pv.yearlyKwh) / parameters.household.yearlyKwh;
  return [
    judged(
      [
        "no-storage-self-consumption",
        "Table 1",
        "Self-consumption without storage",
        0.275,
        0.03,
        "fraction",
        "calibrated"
      ],
      {computed: bare.selfConsumption, evidence: fullYield(false, "selfConsumption")}
    ),
    judged(
      [
        "no-storage-share",
        "Table 1",
        "Share of demand met by PV without storage",
        0.396,
        0.03,
        "fraction",
        "calibrated"
      ],
      {computed: bare.selfSufficiency, evidence: fullYield(false, "selfSufficiency")}
    ),
    judged(["battery-self-consumption", "Table 1", "Self-consumption with the battery", 0.52, 0.03, "fraction"], {
      computed: stored.selfConsumption,
      evidence: fullYield(true, "selfConsumption")
    }),
    judged(["battery-share", "Table 1", "Share of demand met by PV with the battery", 0.553, 0.03, "fraction"], {
      computed: stored.selfSufficiency,
      evidence: `The table contradicts itself: its own self-consumption with the battery is ${percent(impliedShare)} of demand before losses.`
    }),
    judged(["no-car-import-peak", "Table 6", "Import peak without a car", 2.26, 0.3, "kW", "calibrated"], {
      computed: bare.peakImportKw,
      evidence: `With its spikes left in, our home peaks at ${formatFigure(home("spiky home").peakImportKw, "kW")}.`
    }),
    judged(["no-car-export-peak", "Table 6", "Export peak without a car", 5.69, 0.3, "kW"], {
      computed: bare.peakExportKw
    }),
    ...parameters.households.map(({name}, type) =>
      judged(
        [
          `no-car-import-peak-${type + 1}`,
          "Table .15",
          `Import peak without a car: ${name.toLowerCase()}`,
          HOUSEHOLD_PEAKS_KW[type],
          0.75,
          "kW"
        ],
        {
          computed: home(name).peakImportKw,
          evidence: "The paper's profile comes from another generator, and only its yearly energy is given."
        }
      )
    )
  ];
}

/** The stem of the ids of a row's seven claims. */
export function rowId([table, experiment, , measure]: PublishedRow): string {
  const name = measure.replace("Kw", "").replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  return `table-${table.replace(".", "")}-${typeof experiment === "number" ? `case-${experiment + 1}-` : ""}${name}`;
}

function tableRow(lookup: Lookup, row: PublishedRow): JudgedClaim[] {
  const [table, given, strategy, measure, figures] = row;
  const experiment = typeof given === "number" ? lookup.parameters.households[given].name : given;
  const unit = measure.endsWith("Kw") ? "kW" : "fraction";
  const subject = `${WORDS[measure]}, ${WORDS[strategy]}${experiment === "main" ? "" : `, ${typeof given === "number" ? experiment.toLowerCase() : experiment}`}`;
  const evidence = evidenceFor(lookup, row, experiment, (value) => formatFigure(value, unit));
  return STATISTICS.map((statistic, index) => {
    const published = unit === "kW" ? figures[index] : Number(`${figures[index]}e-2`);
    const claim: ClaimRow = [
      `${rowId(row)}-${statistic}`,
      `Table ${table}`,
      `${subject}: ${statistic}`,
      published,
      TOLERANCES[unit][index],
      unit
    ];
    return judged(claim, {computed: lookup.of(experiment, strategy, measure)[statistic], evidence});
  });
}

/** The experiment that bears most on a row. */
function evidenceFor(
  {of, home}: Lookup,
  [, given, strategy, measure, figures]: PublishedRow,
  experiment: string,
  format: (value: number) => string
): string {
  const ours = of(experiment, strategy, measure);
  const change = (name: string, words: string): string =>
    `${words}, the mean of a sample goes from ${format(of(name, strategy, measure).mainMean)} to ${format(of(name, strategy, measure).mean)}.`;
  const noCar = home(typeof given === "number" ? experiment : "main")[measure];
  if (measure === "peakExportKw")
    return `Without a car the peak is ${format(noCar)}, against the paper's 5.69 kW. The mean cut is ${format(noCar - ours.mean)}, against its ${format(5.69 - figures[5])}.`;
  if (typeof given === "number") {
    if (measure === "peakImportKw")
      return `Without a car our home peaks at ${format(noCar)}, and the paper's at ${format(HOUSEHOLD_PEAKS_KW[given])}. The mean rise is ${format(ours.mean - noCar)}, against its ${format(figures[5] - HOUSEHOLD_PEAKS_KW[given])}.`;
    return `Our household types differ only in their yearly energy and their driver, not in who is at home. Without a car this one keeps ${format(noCar)}.`;
  }
  if (strategy === "min-cost")
    return measure === "peakImportKw"
      ? change("late ties", "If ties break late rather than early")
      : change("no discharging", "If the car may not supply the house");
  if (measure !== "peakImportKw")
    return change("charging at work", "The drivers' statistics are assumed. If commuters charged at work");
  if (strategy === "uncontrolled")
    return "Our home reaches its peak on many evenings, so nearly every driver charges on top of it at some time in the year.";
  return `The peak is set by each driver's tightest turnaround, which the paper's unprinted statistics decide. ${change("charging at work", "If commuters charged at work")}`;
}
