import {assemble} from "../lib/control/model/assemble.js";
import {selfConsumptionGoal} from "../lib/control/model/self-consumption.js";
import {periodOutlook} from "../lib/control/planning/outlook.js";
import {indices} from "../lib/series/vectors.js";
import {loadHighs} from "../lib/solvers/highs.js";
import {loadJavascriptSolver} from "../lib/solvers/javascript.js";
import {solveOnce, type Solver} from "../lib/solvers/solver.js";
import {prepareInputs, pvFor, weatherFor} from "../lib/studies/utrecht/inputs.js";
import type {Parameters} from "../lib/studies/utrecht/parameters.js";
import type {Task} from "../lib/studies/utrecht/sampling.js";
import {drawTrial} from "../lib/studies/utrecht/trial.js";
import {loadSetup} from "../loaders/studies.js";
import {medianMs, wholeRun, type Suite} from "./harness.js";
import {runPart} from "./study.js";

export const utrechtStudy: Suite = () =>
  wholeRun(
    "Utrecht: main results of the four scenarios",
    () => runPart<Task>("utrecht", ({experiment}) => experiment.level === "corrected"),
    ["about 60", "under 1,000"]
  );

export const dayProgram: Suite = async () => {
  const parameters = (await loadSetup("utrecht", {modelled: true})).parameters as Parameters;
  const inputs = prepareInputs(parameters, pvFor(parameters, weatherFor(parameters)));
  const programs = indices(6).map((index) => {
    const {site} = drawTrial(inputs, {
      scenario: parameters.scenarios.expansion,
      variant: {stepMinutes: 15},
      firstDay: 30 + 60 * index,
      dayCount: 1,
      key: String(index)
    });
    const goal = selfConsumptionGoal({objective: "corrected", ties: "early"});
    const emptied = {...site, stores: site.stores.map((store) => ({...store, finalSoc: 0}))};
    return assemble({site: emptied, outlook: periodOutlook(emptied, site), goal, hours: 0.25, detail: "coarse"})
      .program;
  });
  const time = async (solver: Solver, runs: number, warmUps: number): Promise<number> =>
    (await medianMs(() => programs.forEach((program) => solveOnce(solver, program)), runs, warmUps)) / programs.length;
  const [highs, js] = [await time(await loadHighs(), 9, 10), await time(await loadJavascriptSolver(), 3, 1)];
  return [
    {what: "Five cars, a day at 15 minutes: HiGHS", value: highs, unit: "ms"},
    {what: "  javascript-lp-solver", value: js, unit: "ms"},
    {what: "  HiGHS is faster by", value: js / highs, unit: "×", target: "at least 10"}
  ];
};
