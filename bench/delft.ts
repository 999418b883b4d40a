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

/** Both times hold the same plant and forecasts, and the cold one no building in JavaScript, so the ratio errs low. */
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

export const delftHalfYear: Suite = async () => {
  const [inputs, solver] = [await modelledInputs(), await loadHighs()];
  const megabytes: number[] = [];
  const onPlan = (minute: number): void =>
    void (minute % 1440 === 0 && megabytes.push(process.memoryUsage.rss() / 2 ** 20));
  const run = await wholeRun(
    "Delft: the predictive case for half a year",
    () => runCase(inputs, "predictive", {}, inputs.parameters.periods.full.cases[0], {solver, onPlan}),
    ["about 180", "under 500"]
  );
  return [
    ...run,
    {what: "  memory after 30 days", value: megabytes[30], unit: "MB"},
    {what: "  memory at the end", value: megabytes.at(-1)!, unit: "MB", target: "the same"}
  ];
};
