// The requests of evcc's optimizer, put to min-cost with their own rules. The final charge is then ours to choose.
import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {expect} from "vitest";
import {indicators, simulate} from "../../lib/index.js";
import {OPTIMISERS} from "../support/promises.js";
import {BENCHMARKS, testWithBenchmarks} from "../support/shared.js";
import {battery, expectPhysical, siteOf, tariffOf} from "../support/sites.js";

const FOLDER = join(BENCHMARKS, "evcc/test_cases");
const cheapest = (site) => simulate(site, OPTIMISERS["min-cost"](site));

/** A first step that is shorter than the rest is dropped, and the stores start from their charge after it. */
function caseOf(number) {
  const file = readdirSync(FOLDER).find((name) => name.startsWith(number));
  const {request, expected_response: response} = JSON.parse(readFileSync(join(FOLDER, file), "utf8"));
  const {dt, gt, ft, p_N, p_E} = request.time_series;
  const first = dt[0] === dt[1] ? 0 : 1;
  const hours = dt[1] / 3600;
  const inKw = (wh) => wh.slice(first).map((value) => value / 1000 / hours);
  const perKwh = (prices) => prices.slice(first).map((price) => price * 1000);
  const answered = request.batteries
    .map((given, index) => ({...given, levels: response.batteries[index].state_of_charge}))
    .filter(({s_max}) => s_max > 0);
  const stores = answered.map((given, index) =>
    battery({
      name: `store ${index}`,
      capacityKwh: given.s_max / 1000,
      chargeKw: given.c_max / 1000,
      minChargeKw: given.c_min / 1000,
      dischargeKw: given.d_max / 1000,
      chargeEfficiency: request.eta_c,
      dischargeEfficiency: request.eta_d,
      minSoc: given.s_min / given.s_max,
      initialSoc: Math.min(1, (first ? given.levels[0] : given.s_initial) / given.s_max),
      noGridCharging: !given.charge_from_grid,
      noExport: !given.discharge_to_grid,
      finalValueEurPerKwh: given.p_a * 1000,
      targets: (given.s_goal ?? [])
        .slice(first)
        .flatMap((wh, at) => (wh > 0 ? {step: at + 1, soc: wh / given.s_max} : []))
    })
  );
  const tariff = tariffOf(perKwh(p_N), perKwh(p_E));
  const connection = {exportKw: request.grid?.p_max_exp && request.grid.p_max_exp / 1000, curtailPv: false};
  const site = siteOf({stepMinutes: 60 * hours, load: inKw(gt), pv: inKw(ft), stores, tariff, connection});

  const importKw = inKw(response.grid_import.map((wh, at) => wh + (response.grid_import_overshoot?.[at] ?? 0)));
  const exportKw = inKw(response.grid_export);
  const billEur = importKw.reduce(
    (eur, kw, at) => eur + hours * (kw * tariff.buy[at] - exportKw[at] * tariff.sell[at]),
    0
  );
  return {site, theirsEur: answered.reduce((eur, {p_a, levels}) => eur - p_a * levels.at(-1), billEur)};
}

// The others need a least charge in each step, a highest charge below the capacity, or a limit that may be exceeded.
for (const number of ["009", "010", "012", "013", "015", "016", "017", "019", "022", "024", "025", "026", "027"])
  testWithBenchmarks(`case ${number}: the bill less the value of the final energy is evcc's`, () => {
    const {site, theirsEur} = caseOf(number);
    const ledger = cheapest(site);
    const oursEur = site.stores.reduce(
      (eur, {finalValueEurPerKwh}, index) => eur - finalValueEurPerKwh * ledger.stores[index].energyKwh.at(-1),
      indicators(ledger).costEur
    );
    expectPhysical(site, ledger);
    expect(Math.abs(oursEur - theirsEur), `${oursEur} against ${theirsEur}`).toBeLessThan(0.001);
    expect(ledger.plan.optimal).toBe(true);
  });

// evcc also pays there to stay near an import limit that the load alone exceeds, so its cost bounds ours from above.
testWithBenchmarks("case 014: barring the grid raises the bill towards evcc's", () => {
  const {site, theirsEur} = caseOf("014");
  const unbarred = {...site, stores: site.stores.map((store) => ({...store, noGridCharging: false}))};
  const [oursEur, unbarredEur] = [site, unbarred].map((one) => indicators(cheapest(one)).costEur);
  expect(oursEur).toBeLessThan(theirsEur);
  expect(theirsEur - oursEur).toBeLessThan(oursEur - unbarredEur);
});
