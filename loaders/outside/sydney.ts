// The home that was held out: customer 12 of Ausgrid's "Solar home electricity data", on the 30 test days of Pierre
// Haessig's solar home control bench. No part of the controller was chosen with this home in view. Keep it so.
import {compareForesight} from "../../lib/analysis/foresight.js";
import type {Solver} from "../../lib/solvers/solver.js";
import {compareHomes, PRICES_FILE, type HomeRow} from "./homes.js";
import {controlRows, type ControlRow} from "./peers.js";
import {siteBuilder} from "./scenarios.js";

/** `customer/12/data_2011-2012.csv` of github.com/pierre-haessig/ausgrid-solar-data, cut to the days of the test. Earlier rows would be history. */
const FILE = "ausgrid/data_2011-2012.csv";
export const SYDNEY_FILES = [FILE, PRICES_FILE];

const DAYS = 30;
/** The bench scales the home's 1.04 kWp to 4 kWp. */
const SCENARIO = {
  period: {start: "2011-11-29", end: "2011-12-29", stepMinutes: 30},
  load: {file: FILE, column: "GC"},
  pv: {file: FILE, column: "GG", scale: 4 / 1.04}
};

/** The bench's battery has no losses and no limit on its power. Its home cannot export. */
const BENCH = {
  batteries: [{capacityKwh: 8, chargeKw: 10, chargeEfficiency: 1, dischargeEfficiency: 1}],
  grid: {importKw: 3, exportKw: 0, curtailPv: true},
  tariff: {buy: {timeOfUse: [{from: "00:00", to: "06:00", price: 0.1}], otherwise: 0.2}, sell: 0}
};

/** The results that the bench stores, in EUR and kWh a day: `Julia_rule-based` and `Julia_mpc_24h`. */
const PUBLISHED = {rule: {costEur: 0.563307, curtailedKwh: 1.93995}, past: {costEur: 0.508601, curtailedKwh: 2.14051}};

/** The bench's own home, battery and tariff. */
export async function compareSolarHome(folder: string, solver: Solver): Promise<ControlRow[]> {
  const built = await siteBuilder(folder)({version: 1, ...SCENARIO, ...BENCH});
  const [rule, past] = [PUBLISHED.rule, PUBLISHED.past].map(({costEur, curtailedKwh}) => ({
    costEur: DAYS * costEur,
    curtailedKwh: DAYS * curtailedKwh
  }));
  return controlRows("The bench", {rule, past}, compareForesight(built, solver));
}

/** The same home with the battery and the tariffs of the other measured homes. Its summer gets a Dutch summer's prices. */
export function compareSydney(folder: string, solver: Solver): Promise<HomeRow[]> {
  return compareHomes(folder, solver, [{name: "Sydney, 30 days", scenario: SCENARIO, pricesFrom: "2023-05-30"}]);
}
