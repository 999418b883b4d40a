import {expect, test} from "vitest";
import {energyFlows} from "../../lib/analysis/flows.js";
import {priceRule, selfSufficiencyRule} from "../../lib/control/night-rule.js";
import {solarV2g} from "../../lib/control/solar-rule.js";
import {highest, total} from "../../lib/series/vectors.js";
import {simulate} from "../../lib/simulation/plant.js";
import {campusFor, runDesign, thesisDesign} from "../../lib/studies/twente/campus.js";
import {costClaims, priceClaims} from "../../lib/studies/twente/input-claims.js";
import {hourlyFor, prepareInputs} from "../../lib/studies/twente/inputs.js";
import {costsOf, outcomeOf} from "../../lib/studies/twente/outcome.js";
import {moduleVoltage} from "../../lib/studies/twente/voltage.js";
import {loadSetup} from "../../loaders/studies.js";
import {DATA, testWithData} from "../support/shared.js";
import {battery, expectPhysical, forSeeds, randomSite, rounded, siteOf, tariffOf} from "../support/sites.js";

const {parameters} = await loadSetup("twente", {modelled: true});
const inputs = prepareInputs(parameters, hourlyFor(parameters, {}));
const design = thesisDesign(parameters, "quarter", "self-sufficiency", "S2");
const ledger = runDesign(inputs, design);
const outcome = outcomeOf(ledger, inputs.calendar);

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
  expect(costClaims(inputs).find(({id}) => id === "table-e.1-battery-total").reason).toContain("€4,638.39");
});

test("the refitted voltage curve describes a 48 V module", () => {
  const {curve} = moduleVoltage(parameters);
  expect(curve.fullV).toBeGreaterThan(50);
  expect(curve.fullV).toBeLessThan(54);
  expect(curve.errorV).toBeLessThan(2);
});

testWithData("measured prices of 2019 have the mean of €41.20 and the thesis's extremes", async () => {
  const {measured} = await loadSetup("twente", {data: DATA});
  const claims = priceClaims(prepareInputs(parameters, hourlyFor(parameters, measured)), true);
  expect(claims.slice(0, 3).map(({computed}) => computed)).toEqual(
    [121.5, 41.2, -9].map((eur) => expect.closeTo(eur, 1))
  );
});
