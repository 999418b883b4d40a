import {expect, test} from "vitest";
import {energyFlows} from "../../lib/analysis/flows.js";
import {priceRule, selfSufficiencyRule} from "../../lib/control/night-rule.js";
import {solarV2g} from "../../lib/control/solar-rule.js";
import {highest, total} from "../../lib/series/vectors.js";
import {simulate} from "../../lib/simulation/plant.js";
import {campusFor, runDesign, thesisDesign} from "../../lib/studies/twente/campus.js";
import {carParkWeek} from "../../lib/studies/twente/car-park.js";
import {CHECKS, figuresOf, inputsOfDraw, runDraw} from "../../lib/studies/twente/draws.js";
import {BATTERY_SIZES_KWH} from "../../lib/studies/twente/experiments.js";
import {designRows, experimentsFrom, judgedClaims} from "../../lib/studies/twente/findings.js";
import {INPUT_CHECKS} from "../../lib/studies/twente/input-claims.js";
import {hourlyFor, prepareInputs, weatherFor} from "../../lib/studies/twente/inputs.js";
import {costsOf, outcomeOf} from "../../lib/studies/twente/outcome.js";
import {parametersSchema} from "../../lib/studies/twente/parameters.js";
import {pvWattsFor, pvWattsKw} from "../../lib/studies/twente/pv-check.js";
import {NEW_READING, NEW_SIZES, PRINTED, readingsFor} from "../../lib/studies/twente/readings.js";
import {runnerFor} from "../../lib/studies/twente/runner.js";
import {trialOf} from "../../lib/studies/twente/trial.js";
import {moduleVoltage} from "../../lib/studies/twente/voltage.js";
import {loadSetup} from "../../loaders/studies.js";
import {DATA, testWithData} from "../support/shared.js";
import {battery, expectPhysical, forSeeds, randomSite, rounded, siteOf, tariffOf} from "../support/sites.js";

const {parameters} = await loadSetup("twente", {modelled: true});
const inputs = prepareInputs(parameters, hourlyFor(parameters, {}));
const design = thesisDesign(parameters, "quarter", "self-sufficiency", "S2");
const ledger = runDesign(inputs, design);
const outcome = outcomeOf(ledger, inputs.calendar);
const readings = readingsFor(parameters);
const runOnce = runnerFor(inputs);
const trial = (id) => trialOf(inputs, runOnce, readings[id]);

test("by day the cars cover a deficit, and by night the battery, above the mean price if price-based", () => {
  const [ones, zeros] = [1, 0].map((value) => new Float64Array(4).fill(value));
  const site = siteOf({
    load: [1, 3, 2, 2],
    pv: [4, 1, 0, 0],
    stores: [battery({initialSoc: 0})],
    tariff: tariffOf([0.2, 0.2, 0.1, 0.3], zeros),
    fuelCells: {limitKw: ones, keptShare: ones, addedKg: ones, kwhPerKg: 20, eurPerKg: 3}
  });
  const [first, second] = [selfSufficiencyRule(), priceRule()].map((rule) => simulate(site, rule));
  expect([first.fuelCellKw, first.stores[0].dischargeKw, first.importKw].map(rounded)).toEqual([
    [0, 1, 0, 0],
    [0, 0, 2, 1],
    [0, 1, 0, 1]
  ]);
  expect(rounded(second.stores[0].dischargeKw)).toEqual([0, 0, 0, 2]);
});

test("the campus year is physical, has the printed load, and keeps the battery in its range", () => {
  expectPhysical(campusFor(inputs, design), ledger);
  expect(outcome.loadKwh).toBeCloseTo(26.09e6 / 4, 0);
  expect(outcome.selfSufficiency + outcome.gridShare).toBeCloseTo(1, 9);
  expect([highest(ledger.stores[0].energyKwh), highest(ledger.stores[0].dischargeKw)]).toEqual([
    expect.closeTo(0.95 * 350, 6),
    70
  ]);
});

function expectBalanced(run) {
  const flows = energyFlows(run);
  const sum = (side, place) => total(flows.filter((flow) => flow[side] === place).map(({kwh}) => kwh));
  const kwh = (kw) => (total(kw) * run.grid.stepMinutes) / 60;
  for (const place of ["battery", "car", "hydrogen"]) expect(sum("to", place)).toBeCloseTo(sum("from", place), 3);
  expect([sum("from", "pv"), sum("from", "import"), sum("to", "export"), sum("to", "load")]).toEqual(
    [kwh(run.pvKw), kwh(run.importKw), kwh(run.exportKw), kwh(run.loadKw) - kwh(run.unservedLoadKw)].map((value) =>
      expect.closeTo(value, 3)
    )
  );
  return sum;
}

test("the Sankey's flows balance, losses included", () => {
  const sum = expectBalanced(ledger);
  expect(sum("to", "loss")).toBeCloseTo(total(ledger.stores[0].lossKw) / 4 + outcome.fuelCellKwh * (1 / 0.6 - 1), 3);
  forSeeds(60, (random) => expectBalanced(simulate(randomSite(random, {extras: true, limits: true}), solarV2g())));
});

test("optimal dispatch is cheaper than both rules", () => {
  const [first, second, bound] = ["self-sufficiency", "price-based", "min-cost"].map((control) => {
    const run = {...design, control, terminals: 0};
    return costsOf(parameters, {...run, ...outcomeOf(runDesign(inputs, run), inputs.calendar)}, parameters.costs.stated)
      .netEur;
  });
  expect(bound).toBeLessThan(Math.min(first, second));
});

test("Table E.1's input columns give the yearly costs worked out by hand", () => {
  const {pvEur, storageEur} = costsOf(parameters, {...design, ...outcome, batteryKwh: 50}, parameters.costs.stated);
  const upkeep = (investment) => 0.02 * investment;
  expect([pvEur - upkeep(2063.625 * 239.49), storageEur - upkeep(50 * 338)].map(Math.round)).toEqual([25314, 1881]);
  expect(figuresOf(trial("implied-costs"), INPUT_CHECKS)["table-e.1-battery-total"]).toBeCloseTo(4638.39, 2);
});

test("the refitted voltage curve describes a 48 V module", () => {
  const {curve} = moduleVoltage(parameters);
  expect(curve.fullV).toBeGreaterThan(50);
  expect(curve.fullV).toBeLessThan(54);
  expect(curve.errorV).toBeLessThan(2);
});

test("the main run keeps the printed sizes, and the new reading pays for a printed battery that holds four times as much", () => {
  const [printed, reread] = [PRINTED, NEW_SIZES].map((id) => trial(id).year("S2"));
  expect([printed.loadKwh, reread.loadKwh]).toEqual([expect.closeTo(26.09e6, 0), expect.closeTo(2.609e6, 0)]);
  expect(reread.costs.storageEur).toBe(printed.costs.storageEur);
  expect(reread.storedKwh).toBeGreaterThan(366 * 350);
  expect(printed.soldKwh).toBe(printed.exportKwh);
});

test("the new meanings of “sold” and Table 4.6 move only their own figures", () => {
  const checks = CHECKS.filter(({needsSizes}) => !needsSizes);
  const [sizes, sold, table] = [NEW_SIZES, "curtailment", NEW_READING].map((id) => figuresOf(trial(id), checks));
  const moved = (from, to) => Object.keys(from).filter((id) => Math.abs(from[id] - to[id]) > 1e-9);
  expect(moved(sizes, sold)).toEqual(["4.4-s1", "4.4-s2", "4.6-s1", "4.6-s2"].map((row) => `table-${row}-sold`));
  expect(moved(sold, table)).toEqual(
    ["s1", "s2"].flatMap((row) => ["pv", "cars", "grid"].map((part) => `table-4.6-${row}-${part}`))
  );
  const {loadKwh, pvKwh} = trial(NEW_READING).year("S2");
  expect(table["table-4.6-s2-cars"] / table["table-4.4-s2-cars"]).toBeCloseTo(loadKwh / pvKwh, 9);
});

test("halving finds the same well-used battery as trying every size", () => {
  const sizes = BATTERY_SIZES_KWH.slice(1);
  const cycles = (batteryKwh) => runOnce({...design, load: "printed", batteryKwh}).storedKwh / batteryKwh;
  expect(trial(PRINTED).sizes()["S1 self-sufficiency"]).toBe(
    sizes.findLast((kwh) => cycles(kwh) >= 0.9 * cycles(sizes[0]))
  );
});

test("results get Student's interval from the draws, and fixed inputs get none", () => {
  const other = inputsOfDraw(parameters, {}, 1);
  expect(total(other.fleet(30).addedKg)).not.toBe(total(inputs.fleet(30).addedKg));
  const draws = [runDraw(inputs, runOnce, false), runDraw(other, runnerFor(other), false)];
  const claims = Object.fromEntries(judgedClaims(draws, trial(PRINTED), false).map((claim) => [claim.id, claim]));
  const [first, second] = draws.map(({figures}) => figures[PRINTED]["table-4.4-s1-cars"]);
  const [mean, margin] = [(first + second) / 2, (12.7062 * Math.abs(first - second)) / 2];
  expect(claims["table-4.4-s1-cars"].interval).toEqual(
    [mean - margin, mean + margin].map((end) => expect.closeTo(end, 9))
  );
  expect(designRows(draws).find(({quantity}) => quantity === "loadFromCars").margin).toBeCloseTo(margin, 9);
  expect(Object.values(claims).filter(({kind, interval}) => kind === "result" && !interval)).toEqual([]);
  expect(claims["table-e.1-pv-total"]).toMatchObject({kind: "input", calibrated: true, interval: null});
  expect(claims["table-2.8-retail-2030-mean"].verdict).toBe("inconclusive");

  const {computed} = experimentsFrom(parameters, draws).find(({id}) => id === "price-factor");
  expect(computed["table-2.8-retail-2030-highest"]).toBeCloseTo(1.338 * 53.5, 9);
  expect(computed).not.toHaveProperty("self-sufficiency");
}, 60_000);

test("a parameter table without the new reading gets that of the shipped one", () => {
  expect(parametersSchema.parse({...parameters, newReading: undefined})).toEqual(parameters);
});

test("the car park fills on working days with the cars that can spare hydrogen", () => {
  const week = carParkWeek(parameters);
  const at = (hour) => week.find((step) => step.hour === hour);
  // A tank is 1.9 deviations above the reserve on average, so 97.1% of the 155 cars can spare some: 2.15 kg a car.
  expect(Math.abs(at(12).cars.value - 150.5)).toBeLessThan(2);
  expect(Math.abs(at(12).spareKg.value - 333)).toBeLessThan(10);
  expect(at(12).spareKg.margin).toBeGreaterThan(0);
  expect([7, 19, 5 * 24 + 12].map((hour) => at(hour).cars.value)).toEqual([0, 0, 0]);
});

test("the PVWatts equations give the inverter's rating in standard conditions, and a year near our model's", () => {
  expect([1000, 0].map((light) => pvWattsKw(light, 25, {...parameters.pv, losses: 0}))).toEqual([
    expect.closeTo(0.96, 9),
    0
  ]);
  const theirs = total(pvWattsFor(parameters, weatherFor(parameters, {})).values);
  expect(Math.abs(total(inputs.pvKwPerKwp) / 4 / theirs - 1)).toBeLessThan(0.05);
});

testWithData("measured prices of 2019 have the mean of €41.20 and the thesis's extremes", async () => {
  const {measured} = await loadSetup("twente", {data: DATA});
  const figures = figuresOf({...trial(PRINTED), inputs: inputsOfDraw(parameters, measured, 0)}, INPUT_CHECKS);
  expect(["highest", "mean", "lowest"].map((name) => figures[`table-2.8-wholesale-2019-${name}`])).toEqual(
    [121.5, 41.2, -9].map((eur) => expect.closeTo(eur, 1))
  );
});
