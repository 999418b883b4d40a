import {type Finding} from "../../analysis/claims.js";
import {decimal, percent, points} from "../../analysis/figures.js";
import {energyKwh, type Weather} from "../../series/series.js";
import {average, indices} from "../../series/vectors.js";
import {CLAIMS} from "./claims.js";
import {CONTROLLERS, PLANS, RULES, STEERED, type ControllerName} from "./controllers.js";
import {TESTED} from "./experiments.js";
import type {Outcome} from "./outcomes.js";
import {SCENARIOS, type ScenarioName} from "./parameters.js";

/** §3.1: the Parkschool array's meter reading, irradiation, panel area and module efficiency. */
const PARKSCHOOL = {outputKwh: 8226.82, irradiationKwhPerM2: 989, areaM2: 40 * 1.6, efficiency: 0.154};

type Findings = Record<string, Finding>;
/** The outcomes of one experiment. */
type Lookup = (scenario: ScenarioName, controller: ControllerName, month?: number) => Outcome;
type Experiments = (factor: string, level: string | number) => Lookup;

/** Our side of each claim, with the experiments that bear on any difference. */
export function findingsOf(outcomes: readonly Outcome[], weather: Weather): Findings {
  const byKey = new Map(
    outcomes.map((row) => [[row.factor, row.level, row.scenario, row.controller, row.month].join(), row])
  );
  const of: Experiments =
    (factor, level) =>
    (scenario, controller, month = 0) =>
      byKey.get([factor, level, scenario, controller, month].join())!;
  return {...headlineRanges(of), ...rankings(of), ...sensitivities(of), ...inputFacts(of, weather)};
}

function pairs<Value>(
  scenarios: readonly ScenarioName[],
  controllers: readonly ControllerName[],
  value: (scenario: ScenarioName, controller: ControllerName) => Value
): Value[] {
  return scenarios.flatMap((scenario) => controllers.map((controller) => value(scenario, controller)));
}

function published(id: string): number {
  return CLAIMS.find((claim) => claim.id === id)!.published;
}

function countTrue(answers: boolean[]): number {
  return answers.filter(Boolean).length;
}

function headlineRanges(of: Experiments): Findings {
  const OTHER_CASES = {
    "as printed": "with the thesis's printed equations",
    "baseline starts full": "if the uncontrolled cars start each day full",
    "flat ties": "if the plan takes the flattest of its equally good schedules"
  };
  const range = (
    id: string,
    values: (at: Lookup) => number[],
    format: (value: number) => string,
    cases: (keyof typeof OTHER_CASES)[] = ["as printed"]
  ): Findings => {
    // An experiment that leaves a controller out does not change it.
    const inCase = (level: string): number[] =>
      values((...key) => of("main", level)(...key) ?? of("main", "corrected")(...key));
    const end = (pick: (...values: number[]) => number): Finding => ({
      computed: pick(...inCase("corrected")),
      evidence: `It is ${cases.map((level) => `${format(pick(...inCase(level)))} ${OTHER_CASES[level]}`).join(", and ")}.`
    });
    return {[`${id}-lowest`]: end(Math.min), [`${id}-highest`]: end(Math.max)};
  };
  const againstBaseline = (compare: (steered: Outcome, baseline: Outcome) => number) => (at: Lookup) =>
    pairs(SCENARIOS, STEERED, (scenario, controller) =>
      compare(at(scenario, controller), at(scenario, "uncontrolled"))
    );
  const baselines = SCENARIOS.map((scenario) => of("main", "corrected")(scenario, "uncontrolled").selfConsumption);
  const implied = ["lowest", "highest"].map((end) => published(`gain-${end}`) / published(`relative-gain-${end}`));
  const baselineNote =
    ` Its gains in points and in per cent imply an uncontrolled self-consumption of ${implied.map((share) => percent(share, 0)).join(" to ")};` +
    ` ours is ${percent(Math.min(...baselines), 0)} to ${percent(Math.max(...baselines), 0)}, and a lower baseline leaves more to gain.`;
  const withBaselineNote = (findings: Findings): Findings =>
    Object.fromEntries(
      Object.entries(findings).map(([id, finding]) => [id, {...finding, evidence: finding.evidence + baselineNote}])
    );
  const peaks = range(
    "peak-reduction",
    againstBaseline((steered) => steered.peakReduction),
    percent,
    ["as printed", "baseline starts full", "flat ties"]
  );
  return {
    ...withBaselineNote(
      range(
        "gain",
        againstBaseline((steered, baseline) => steered.selfConsumption - baseline.selfConsumption),
        points
      )
    ),
    ...withBaselineNote(
      range(
        "relative-gain",
        againstBaseline((steered, baseline) => steered.selfConsumption / baseline.selfConsumption - 1),
        percent
      )
    ),
    ...range(
      "export-cut",
      againstBaseline((steered, baseline) => (baseline.exportKwh - steered.exportKwh) / 1000),
      (mwh) => `${decimal(mwh, 1)} MWh`
    ),
    ...peaks,
    "peak-reduction-highest-text": peaks["peak-reduction-highest"],
    ...range(
      "discharging-gain",
      (at) =>
        pairs(
          SCENARIOS,
          ["solar-v2g", ...PLANS],
          (scenario, controller) =>
            at(scenario, controller).selfConsumption / at(scenario, "solar-charge").selfConsumption - 1
        ),
      percent
    ),
    ...range(
      "rule-peak-gap",
      (at) =>
        SCENARIOS.map(
          (scenario) => 1 - at(scenario, "solar-v2g").peakReduction / at(scenario, "plan-realistic").peakReduction
        ),
      percent,
      ["as printed", "flat ties"]
    )
  };
}

function rankings(of: Experiments): Findings {
  const counted = (count: (at: Lookup) => number, more = ""): Finding => ({
    computed: count(of("main", "corrected")),
    evidence: `It is ${count(of("main", "as printed"))} with the thesis's printed equations.${more}`
  });
  const idealLeads = (indicator: "selfConsumption" | "peakReduction") => (at: Lookup) =>
    countTrue(
      SCENARIOS.map((scenario) =>
        CONTROLLERS.every((other) => at(scenario, "plan-ideal")[indicator] >= at(scenario, other)[indicator] - 1e-9)
      )
    );
  const smallSitesLead = (at: Lookup): number =>
    countTrue(
      CONTROLLERS.map((controller) => {
        const [current, expansion, low, high] = SCENARIOS.map((scenario) => at(scenario, controller).selfConsumption);
        return Math.min(current, low) > Math.max(expansion, high);
      })
    );
  const winterRanking = (at: Lookup): number =>
    countTrue(
      indices(12).map((index) => {
        const [charging, discharging] = RULES.map((rule) => at("current", rule, index + 1).peakReduction);
        return charging > discharging === (index < 2 || index > 8);
      })
    );
  const [current, expansion] = TESTED.map((scenario) => of("main", "corrected")(scenario, "uncontrolled"));
  return {
    "ideal-plan-first": counted(idealLeads("selfConsumption")),
    "ideal-plan-flattest": counted(idealLeads("peakReduction")),
    "small-sites-first": counted(
      smallSitesLead,
      ` The expansion adds ${decimal((expansion.pvKwh - current.pvKwh) / 1000, 1)} MWh of PV a year. Even with no steering, its extra households and cars take up ${decimal((expansion.selfConsumption * expansion.pvKwh - current.selfConsumption * current.pvKwh) / 1000, 1)} MWh more PV.`
    ),
    "winter-ranking": counted(winterRanking)
  };
}

function relativeChange({selfConsumption, selfConsumptionChange}: Outcome): number {
  return selfConsumptionChange / (selfConsumption - selfConsumptionChange);
}

function sensitivities(of: Experiments): Findings {
  const monthRun = (scenario: ScenarioName, rule: ControllerName): Finding => {
    const outcome = of("run length", "month")(scenario, rule);
    const printed =
      of("run length", "month as printed")(scenario, rule).selfConsumption /
        of("main", "as printed")(scenario, rule).selfConsumption -
      1;
    return {
      computed: relativeChange(outcome),
      evidence: `That is ${points(outcome.selfConsumptionChange)}, which is the other way to read the thesis. The relative change is ${percent(printed)} with its printed equations.`
    };
  };
  const signs = (factor: string, level: string | number, scenarios: readonly ScenarioName[], sign: number): Finding => {
    const changes = pairs(scenarios, STEERED, of(factor, level)).map(
      ({selfConsumptionChange}) => selfConsumptionChange
    );
    return {
      computed: countTrue(changes.map((change) => sign * change > 0)),
      evidence: `The changes run from ${decimal(100 * Math.min(...changes), 1)} to ${points(Math.max(...changes))}.`
    };
  };
  const underError = (scenario: ScenarioName): number[] =>
    indices(6).map((tenths) => of("forecast error", tenths / 10)(scenario, "plan-realistic").selfConsumption);
  return {
    "month-charge-current": monthRun("current", "solar-charge"),
    "month-charge-expansion": monthRun("expansion", "solar-charge"),
    "month-v2g-current": monthRun("current", "solar-v2g"),
    "month-v2g-expansion": monthRun("expansion", "solar-v2g"),
    "capacity-effect": {computed: -average(pairs(TESTED, STEERED, of("capacity", "90%")).map(relativeChange))},
    "more-trips-hurt": signs("trips a week", 6, ["current"], -1),
    "teslas-help": signs("car type", "all Tesla", TESTED, 1),
    "leafs-hurt": signs("car type", "all Leaf", TESTED, -1),
    "forecast-error-hurts": {
      computed: countTrue(
        TESTED.map((scenario) =>
          underError(scenario).every((value, index, all) => index === 0 || value < all[index - 1])
        )
      ),
      evidence: `In the current scenario it goes from ${percent(underError("current")[0])} with no error to ${percent(underError("current")[5])} at σ = 50%.`
    },
    "urgency-effect": {
      computed: Math.max(
        ...[1, 3]
          .flatMap((exponent) => pairs(TESTED, RULES, of("urgency exponent", exponent)))
          .map((row) => Math.abs(row.selfConsumptionChange))
      )
    }
  };
}

function inputFacts(of: Experiments, {irradiance}: Weather): Findings {
  const {outputKwh, irradiationKwhPerM2, areaM2, efficiency} = PARKSCHOOL;
  const allDrive = (scenario: ScenarioName): Finding => ({
    computed: of("main", "corrected")(scenario, "uncontrolled").allDriveShare
  });
  return {
    "all-drive-two": allDrive("current"),
    "all-drive-five": allDrive("expansion"),
    irradiation:
      irradiance.provenance.kind === "measured"
        ? {computed: energyKwh(irradiance.values, irradiance.grid) / 1000}
        : {computed: null, evidence: "This run used modelled weather; the check needs KNMI's record."},
    "performance-ratio": {
      computed: outputKwh / (irradiationKwhPerM2 * areaM2 * efficiency),
      evidence: "Ours is equation 36 on the thesis's own four figures, so the difference is in its rounding."
    },
    "array-ratio": {computed: null, evidence: "The meter readings of the two arrays are not public."}
  };
}
