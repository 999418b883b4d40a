import {expect, test} from "vitest";
import {judge} from "../../lib/analysis/claims.js";
import {total} from "../../lib/series/vectors.js";
import {loadSolver} from "../../lib/solvers/load.js";
import {runsForCauses} from "../../lib/studies/utrecht/cause-runs.js";
import {causeNamed, CAUSES} from "../../lib/studies/utrecht/causes.js";
import {CLAIMS} from "../../lib/studies/utrecht/claims.js";
import {CONTROLLERS, RULES, runController} from "../../lib/studies/utrecht/controllers.js";
import {experiments} from "../../lib/studies/utrecht/experiments.js";
import {findingsOf} from "../../lib/studies/utrecht/findings.js";
import {prepareInputs, pvFor, weatherFor} from "../../lib/studies/utrecht/inputs.js";
import {measuresOf, scoreBookOf} from "../../lib/studies/utrecht/measures.js";
import {endOfShare, outcomesOf} from "../../lib/studies/utrecht/outcomes.js";
import {keyOf} from "../../lib/studies/utrecht/repeats.js";
import {bounded, countPositive, estimateOf, highestOf, minus, totalOf} from "../../lib/studies/utrecht/sampled.js";
import {runTask, tasksOf} from "../../lib/studies/utrecht/sampling.js";
import {drawTrial} from "../../lib/studies/utrecht/trial.js";
import {loadSetup} from "../../loaders/studies.js";

const solver = await loadSolver();
const {parameters} = await loadSetup("utrecht", {modelled: true});
const inputs = prepareInputs(parameters, pvFor(parameters, weatherFor(parameters)));

/** The quick run's main case for the rules in the current scenario, with and without a full baseline. */
const tasks = tasksOf(
  experiments(parameters, "quick")
    .filter(({level}) => level === "corrected" || level === "baseline starts full")
    .map((experiment) => ({...experiment, scenarios: ["current"], controllers: RULES}))
);
const results = tasks.map((task) => runTask(inputs, solver, task));
const outcome = outcomesOf(tasks, results).find(({controller, month}) => controller === "solar-charge" && month === 0);
const levelUnder = (id) =>
  measuresOf(scoreBookOf(tasks, results, parameters), parameters, "quick", causeNamed(id)).level;

test("the claims' estimates agree with the table of outcomes", () => {
  for (const indicator of ["selfConsumption", "exportKwh", "peakReduction"]) {
    const {value, margin} = estimateOf(levelUnder()(indicator, "current", "solar-charge"));
    expect(value).toBeCloseTo(outcome[indicator], 8);
    expect(margin).toBeCloseTo(outcome[`${indicator}Margin`], 8);
  }
});

test("the quick run's interval for the charging rule holds what the thesis's sample size gives", () => {
  const more = tasksOf([{...tasks[0].experiment, controllers: ["solar-charge"], draws: parameters.draws.full.main}]);
  const full = outcomesOf(
    more,
    more.map((task) => runTask(inputs, solver, task))
  ).find(({controller, month}) => controller === "solar-charge" && month === 0);
  expect(outcome.selfConsumptionLow).toBeLessThan(full.selfConsumption);
  expect(outcome.selfConsumptionHigh).toBeGreaterThan(full.selfConsumption);
  expect(outcome.selfConsumptionMargin).toBeGreaterThan(3 * full.selfConsumptionMargin);
});

test("a share's interval stays between 0 and 1, and reaches further towards the middle", () => {
  const ends = (value, margin) => [-1, 1].map((side) => endOfShare({value, margin}, side));
  expect(ends(0.9, 0.09 * Math.log(9)).map((end) => end.toFixed(6))).toEqual(["0.500000", (81 / 82).toFixed(6)]);
  expect(ends(1, 0)).toEqual([1, 1]);
});

test("luck cancels within a sample, and adds up between samples", () => {
  const drawn = (sample, draws) => totalOf(sample, [{size: 1, draws}]);
  const first = drawn("a", [1, 5, 9]);
  expect(estimateOf(minus(first, drawn("a", [0, 4, 8])))).toEqual({value: 1, margin: 0});
  expect(estimateOf(minus(first, drawn("b", [0, 4, 8]))).margin).toBeCloseTo((Math.SQRT2 * 4.30265 * 4) / Math.sqrt(3));
  expect(bounded(drawn("a", [3]))).toEqual({value: 3, low: -Infinity, high: Infinity});
});

test("an extreme and a count are as uncertain as their parts", () => {
  const figures = [
    {value: 2, low: 1, high: 3},
    {value: 1, low: -2, high: 4},
    {value: -1, low: -3, high: 1}
  ];
  expect(highestOf(figures)).toEqual({value: 2, low: 1, high: 4});
  expect(countPositive(figures)).toEqual({value: 2, low: 1, high: 3});
});

test("a loss from discharging is not the thesis's gain, though it lies within the tolerance", () => {
  const claim = CLAIMS.find(({id}) => id === "discharging-gain-lowest");
  const verdict = (interval) => judge("utrecht", claim, {computed: -0.01, interval}).verdict;
  expect([verdict([-0.015, -0.005]), verdict([-0.02, 0.01])]).toEqual(["differs", "inconclusive"]);
});

test("much of the peak reduction comes from uncontrolled cars that start part empty", () => {
  const peakReduction = (id) => levelUnder(id)("peakReduction", "current", "solar-charge");
  expect(bounded(minus(peakReduction(), peakReduction("baseline-full"))).low).toBeGreaterThan(0.1);
  const ratios = (draws) =>
    draws.map(({scores}) => scores["solar-charge"].unevennessKwh / scores.uncontrolled.unevennessKwh);
  expect(levelUnder("mean-of-days")("peakReduction", "current", "solar-charge", 7).value).toBeCloseTo(
    1 - total(ratios(results[6])) / results[6].length,
    10
  );
});

test("slow chargers change the scenarios with hourly steps, and no other", () => {
  const variant = {quarterHourChargers: true};
  const trialOf = (scenario, variant) =>
    drawTrial(inputs, {scenario: parameters.scenarios[scenario], variant, firstDay: 190, dayCount: 1, key: "a"});
  const key = (scenario, variant) => keyOf({period: "day", scenario, variant, controller: "solar-v2g"}, parameters);
  const ledger = (variant) => runController("solar-v2g", trialOf("current", variant), {parameters, variant, solver});
  expect(trialOf("expansion", variant).site.stores[0]).toMatchObject({chargeKw: 5.5, dischargeKw: 5.5});
  expect(key("expansion", variant)).not.toBe(key("expansion", {}));
  expect(key("current", variant)).toBe(key("current", {}));
  expect(ledger(variant)).toEqual(ledger({}));
});

/** Measures on made-up scores, for exactly the runs that the study makes at a size. */
function madeUp(size, selfConsumedKwh) {
  const own = experiments(parameters, size).filter(({period}) => period !== "year");
  const all = tasksOf([...own, ...runsForCauses(own, parameters, size)]);
  const drawsOf = ({experiment, part}) =>
    Array.from({length: experiment.draws}, (_, draw) => ({
      month: part + 1,
      scores: Object.fromEntries(
        ["uncontrolled", ...experiment.controllers].map((name) => [
          name,
          {
            pvKwh: 100,
            exportKwh: 1,
            unevennessKwh: 9 - CONTROLLERS.indexOf(name),
            selfConsumedKwh: selfConsumedKwh(experiment.variant, draw)
          }
        ])
      )
    }));
  const book = scoreBookOf(all, all.map(drawsOf), parameters);
  return (cause) => measuresOf(book, parameters, size, cause);
}

test("a full run makes the runs for every result under every cause", () => {
  const under = madeUp("full", () => 50);
  const ids = CLAIMS.filter(({kind}) => kind === "result").map(({id}) => id);
  for (const cause of CAUSES) {
    const findings = findingsOf(under(cause), parameters);
    expect(ids.filter((id) => !Number.isFinite(findings[id].computed))).toEqual([]);
  }
});

test("a cause with a smaller sample carries over only its difference", () => {
  const under = madeUp("full", ({flatTies, printed}, draw) => draw + (flatTies && printed ? 7 : 0));
  const [before, after] = ["chargers", "printed-ties"].map(
    (id) => under(causeNamed(id)).level("selfConsumption", "current", "plan-ideal").value
  );
  expect(after - before).toBeCloseTo(0.07, 10);
});

test("a quick run does not judge the sensitivity analysis or the month-long runs, and a full run does", () => {
  const tooSmall = (size) => {
    const findings = findingsOf(madeUp(size, () => 50)(), parameters);
    return ["teslas-help", "month-v2g-expansion", "gain-lowest"].map((id) => Boolean(findings[id].tooSmall));
  };
  expect([tooSmall("quick"), tooSmall("full")]).toEqual([
    [true, true, false],
    [false, false, false]
  ]);
});
