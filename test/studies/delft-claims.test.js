import {expect, test} from "vitest";
import {studentT95} from "../../lib/analysis/estimate.js";
import {highest, total} from "../../lib/series/vectors.js";
import {loadSolver} from "../../lib/solvers/load.js";
import {accountOf, scaledAccount} from "../../lib/studies/delft/accounts.js";
import {runCase} from "../../lib/studies/delft/building.js";
import {experiments, pairedPeriods} from "../../lib/studies/delft/experiments.js";
import {findingsOf} from "../../lib/studies/delft/findings.js";
import {hourlyFor, prepareInputs} from "../../lib/studies/delft/inputs.js";
import {parametersSchema} from "../../lib/studies/delft/parameters.js";
import {loadSetup} from "../../loaders/studies.js";

const solver = await loadSolver();
const {parameters} = await loadSetup("delft", {modelled: true});
const inputs = prepareInputs(parameters, hourlyFor(parameters, {}));
const run = (which, variant) =>
  runCase(inputs, which, {replanMinutes: 180, ...variant}, {start: "2018-06-12", days: 1}, {solver});
const empty = scaledAccount(accountOf(run("uncontrolled"), 50), 0);

/** The study's findings if each planned run cost `eurADay(run)`, with nothing simulated. */
function findingsIf(size, eurADay) {
  const all = experiments(parameters, size);
  const {claims, tables} = findingsOf(parameters, (name, which) => {
    const found = all.find((other) => other.name === name && other.which === which);
    return (found?.periods ?? []).map(({days}) => {
      const eur = days * eurADay(found);
      return {...empty, days, gridEur: eur, totalEur: eur};
    });
  });
  return {
    claim: (id) => claims.find((claim) => claim.id === id),
    under: (experiment, claim) =>
      tables.explanations.find((row) => row.experiment === experiment && row.claim === claim).computed
  };
}

/** Daily costs that give the paper's headline. */
const likeThePaper = ({which}) => (which === "uncontrolled" ? 859.01 : 11.76) / 182;

test("a few days never decide the headline, even where they hit it, but do not hold up the uncontrolled case", () => {
  const [quick, full] = ["quick", "full"].map((size) => findingsIf(size, likeThePaper));
  expect(quick.claim("saving")).toMatchObject({computed: expect.closeTo(0.986, 3), verdict: "inconclusive"});
  expect(full.claim("saving").verdict).toBe("reproduced");
  expect(quick.claim("table-3-case-1-total").verdict).toBe("reproduced");
  expect(full.claim("table-3-case-2-pv").kind).toBe("input");
});

test("an interval is what other draws do to the paired days, scaled to half a year", () => {
  const {claim} = findingsIf("full", (run) => likeThePaper(run) + (run.variant.otherDraws ? 0.5 : 0));
  // Each of 13 periods moves by €1, and they stand for seven times as many.
  const {computed, interval} = claim("table-3-case-2-total");
  expect(interval[1] - computed).toBeCloseTo(studentT95(13) * Math.sqrt((13 / 2) * 7), 6);
  // Draws that move two cases alike leave their difference alone.
  expect(claim("v2g").interval).toEqual([expect.closeTo(0, 6), expect.closeTo(0, 6)]);
});

test("an experiment carries over its own effect and those before it, but not that of planning less often", () => {
  const {under} = findingsIf("full", ({which, variant}) => {
    const load = variant.loadFactor ? 2 : 0;
    if (which === "uncontrolled") return 5 + load;
    return (
      1 + load + (variant.replanMinutes ? 0.3 : 0) + (variant.printedReserve ? -1 : 0) + (variant.dailyPlan ? 4 : 0)
    );
  });
  const daily = (experiment, number) => under(experiment, `table-3-case-${number}-total`) / 182;
  const near = (...values) => values.map((value) => expect.closeTo(value, 9));
  expect([1, 2, 5].map((number) => daily("load", number))).toEqual(near(7, 3, 3));
  expect([1, 2, 5].map((number) => daily("reserve-equations", number))).toEqual(near(7, 2, 3));
  expect([2, 3].map((number) => daily("daily-plan", number))).toEqual(near(1, 5));
});

test("the paired days lie within their period, and take in every weekday", () => {
  const periods = pairedPeriods([{start: "2018-01-01", days: 182}]);
  expect(total(periods.map(({days}) => days))).toBe(26);
  expect(new Set(periods.map(({start}) => new Date(start).getUTCDay())).size).toBe(7);
  expect(pairedPeriods([{start: "2018-12-17", days: 15}])).toEqual([{start: "2018-12-17", days: 2}]);
});

test("only the printed equations offer reserve through an inverter that is already busy", () => {
  const [own, printed] = [false, true].map((printedReserve) => run("predictive", {printedReserve}));
  const busiestKw = ({reserveUpKw, exportKw, importKw, loadKw}) =>
    highest(reserveUpKw.map((kw, step) => kw + exportKw[step] - importKw[step] + loadKw[step]));
  expect(busiestKw(own)).toBeLessThan(10 + 1e-6);
  expect(busiestKw(printed)).toBeGreaterThan(13);
  expect(highest(printed.reserveUpKw)).toBeCloseTo(10, 6);
  expect(total(printed.reserveShortKw) / total(printed.reserveUpKw)).toBeLessThan(0.05);
});

test("with the printed losses, only solar power loses anything", () => {
  const {importKw, exportKw, loadKw, pvKw, curtailedKw, stores} = run("predictive", {printedLosses: true});
  const storedKw = total(stores.map(({chargeKw, dischargeKw}) => total(chargeKw) - total(dischargeKw)));
  const solarKw = 0.98 * 0.97 * (total(pvKw) - total(curtailedKw));
  expect(total(importKw) - total(exportKw) + solarKw).toBeCloseTo(total(loadKw) + storedKw, 4);
});

test("a daily plan changes only the case without the rule, and cheaper car wear only the car", () => {
  expect(["plan-only", "predictive"].map((which) => run(which, {dailyPlan: true}).plan.plans)).toEqual([1, 8]);
  const prices = run("predictive", {carWearShare: 0.5}).stores.map(({ageing}) => ageing.eurPerKwh);
  expect(prices).toEqual([500, 250]);
});

test("a parameter table without the solved-back values gets the study's own", () => {
  expect(parametersSchema.parse({...parameters, solvedBack: undefined})).toEqual(parameters);
});
