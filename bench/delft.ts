import {median} from "simple-statistics";
import {total} from "../lib/series/vectors.js";
import type {Ledger} from "../lib/simulation/ledger.js";
import {loadHighs} from "../lib/solvers/highs.js";
import {loadSolver} from "../lib/solvers/load.js";
import type {LinearProgram} from "../lib/solvers/program.js";
import type {Solver} from "../lib/solvers/solver.js";
import {runCase} from "../lib/studies/delft/building.js";
import {hourlyFor, prepareInputs, type Inputs} from "../lib/studies/delft/inputs.js";
import type {Parameters} from "../lib/studies/delft/parameters.js";
import {loadSetup} from "../loaders/studies.js";
import {pairedMs, wholeRun, type Suite} from "./harness.js";
import {nativeHighs} from "./native.js";

async function modelledInputs(): Promise<Inputs> {
  const parameters = (await loadSetup("delft", {modelled: true})).parameters as Parameters;
  return prepareInputs(parameters, hourlyFor(parameters, {}));
}

/** Both times hold the same plant, forecasts and model, and both sides start each plan from the last. */
export const replanning: Suite = async () => {
  const [inputs, own, highs] = [await modelledInputs(), await loadSolver(), await loadHighs()];
  const days = 4;
  const month = (solver: Solver) => (round: number) =>
    runCase(inputs, "predictive", {}, {start: `2018-0${Math.max(1, round)}-16`, days}, {solver});
  const {firstMs, secondMs, ratio} = await pairedMs(month(own), month(highs), 6);
  const programs: LinearProgram[] = [];
  month({...own, open: (program) => (programs.push(program), own.open(program))})(4);
  const nativeMs = median([10, 110, 210].map((plan) => nativeHighs(programs[plan])?.ms ?? NaN));
  return [
    {
      what: "Delft: a re-plan, on four days of each of six months",
      value: firstMs / (96 * days),
      unit: "ms",
      target: "1.4"
    },
    {what: "  with HiGHS in WebAssembly", value: secondMs / (96 * days), unit: "ms"},
    {what: "  ratio", value: ratio, unit: "×", target: "at least 4"},
    {what: "  native HiGHS, the solve alone and from nothing", value: nativeMs, unit: "ms"}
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
  const [inputs, solver] = [await modelledInputs(), await loadSolver()];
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
