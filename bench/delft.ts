import {median} from "simple-statistics";
import {total} from "../lib/series/vectors.js";
import type {Ledger} from "../lib/simulation/ledger.js";
import {loadHighs} from "../lib/solvers/highs.js";
import {solveOnce, type Solver} from "../lib/solvers/solver.js";
import {runCase} from "../lib/studies/delft/building.js";
import {hourlyFor, prepareInputs, type Inputs} from "../lib/studies/delft/inputs.js";
import type {Parameters} from "../lib/studies/delft/parameters.js";
import {loadSetup} from "../loaders/studies.js";
import {medianMs, wholeRun, type Suite} from "./harness.js";

async function modelledInputs(): Promise<Inputs> {
  const parameters = (await loadSetup("delft", {modelled: true})).parameters as Parameters;
  return prepareInputs(parameters, hourlyFor(parameters, {}));
}

/** Both times hold the same plant, forecasts and options, and the cold one no building in JavaScript, so the ratio errs low. */
export const replanning: Suite = async () => {
  const [inputs, warm] = [await modelledInputs(), await loadHighs()];
  const cold: Solver = {
    name: "highs",
    open: (program) => ({solve: (options) => solveOnce(warm, program, options), dispose() {}})
  };
  const period = {start: "2018-04-16", days: 4};
  const perPlan = async (solver: Solver, warmUps: number): Promise<number> =>
    (await medianMs(() => runCase(inputs, "predictive", {}, period, {solver}), 1, warmUps)) / (96 * period.days);
  const [warmMs, coldMs] = [await perPlan(warm, 1), await perPlan(cold, 0)];
  return [
    {what: "Delft: a re-plan", value: warmMs, unit: "ms"},
    {what: "  the same model loaded and solved cold", value: coldMs, unit: "ms"},
    {what: "  ratio", value: coldMs / warmMs, unit: "×", target: "at least 5"}
  ];
};

/** The size of a ledger's own columns. Load and PV are the site's. */
function writtenMegabytes(ledger: Ledger): number {
  const columns = [ledger, ...ledger.stores]
    .flatMap((part): unknown[] => Object.values(part))
    .filter((value) => value instanceof Float64Array)
    .filter((column) => column !== ledger.loadKw && column !== ledger.pvKw);
  return total(columns.map(({byteLength}) => byteLength)) / 2 ** 20;
}

export const delftHalfYear: Suite = async () => {
  const [inputs, solver] = [await modelledInputs(), await loadHighs()];
  const megabytes: number[] = [];
  const onPlan = (minute: number): void =>
    void (minute % 1440 === 0 && megabytes.push(process.memoryUsage.rss() / 2 ** 20));
  let ledgerMegabytes = 0;
  const run = await wholeRun(
    "Delft: the predictive case for half a year",
    () => {
      const period = inputs.parameters.periods.full.cases[0];
      ledgerMegabytes = writtenMegabytes(runCase(inputs, "predictive", {}, period, {solver, onPlan}));
    },
    ["about 180", "under 500"]
  );
  // The ledger is allocated whole at the start, but the system counts its pages only once they are written.
  const working = megabytes.map((resident, day) => resident - (ledgerMegabytes * day) / megabytes.length);
  return [
    ...run,
    {what: "  the ledger, which is the result", value: ledgerMegabytes, unit: "MB"},
    {what: "  all else, in the second month", value: median(working.slice(30, 60)), unit: "MB"},
    {what: "  all else, in the last month", value: median(working.slice(-30)), unit: "MB", target: "the same"}
  ];
};
