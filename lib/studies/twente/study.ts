import {explained} from "../../analysis/explanations.js";
import type {Study} from "../../analysis/study.js";
import {BUILDINGS} from "../../profiles/fitted/buildings.js";
import {indices} from "../../series/vectors.js";
import {lateChoices} from "./choices.js";
import {DRAWS, inputsOfDraw, runDraw, type Draw} from "./draws.js";
import {experiments, type Experiment} from "./experiments.js";
import {claimsByLoad, designRows, experimentsFrom, judgedClaims} from "./findings.js";
import {hourlyFor, prepareInputs, weatherFor} from "./inputs.js";
import {LOADS, parametersSchema, type Parameters} from "./parameters.js";
import {pvWattsFor} from "./pv-check.js";
import {PRINTED, readingsFor} from "./readings.js";
import {runnerFor, type Simulated} from "./runner.js";
import {sizesFor} from "./sizes.js";
import {trialOf} from "./trial.js";

const DESIGNS_A_TASK = 20;

/** The number of a draw, or some designs to simulate in draw 0. */
type Task = number | Experiment[];
type Result = Draw | (Experiment & Simulated)[];

/** Kota (2021): three university buildings in 2030, with PV, a flow battery and fuel-cell cars. */
export const twente: Study<Parameters, Task, Result> = {
  name: "twente",
  parametersSchema,
  prepare({parameters, size, measured}) {
    const hourly = hourlyFor(parameters, measured);
    const inputs = prepareInputs(parameters, hourly);
    const runOwn = runnerFor(inputs);
    const all = experiments(parameters, size);
    return {
      inputs: () => [
        {name: "weather", ...hourly.temperature.provenance},
        {name: "prices", ...hourly.price.provenance},
        {name: "campus load", kind: "modelled", source: `generator fitted to ${BUILDINGS.campus.fittedTo}`},
        {name: "heating", kind: "modelled", source: "heat balance of an assumed building"},
        {name: "fuel-cell cars", kind: "modelled", source: "the thesis's rules, with assumed tank levels"}
      ],
      series: () => ({
        hourly: Object.entries(hourly).map(([name, series]) => ({...series, name})),
        "pv-check": [pvWattsFor(parameters, weatherFor(parameters, measured))]
      }),
      tasks: () => [
        ...indices(DRAWS[size]),
        ...indices(Math.ceil(all.length / DESIGNS_A_TASK)).map((task) =>
          all.slice(task * DESIGNS_A_TASK, (task + 1) * DESIGNS_A_TASK)
        )
      ],
      run(task) {
        if (Array.isArray(task)) return task.map((design) => ({...design, ...runOwn(design)}));
        if (task === 0) return runDraw(inputs, runOwn, true);
        const drawnInputs = inputsOfDraw(parameters, measured, task);
        return runDraw(drawnInputs, runnerFor(drawnInputs), size === "full");
      },
      summarise(results) {
        const draws = results.flatMap((result) => (Array.isArray(result) ? [] : result));
        const runs = results.flatMap((result) => (Array.isArray(result) ? result : []));
        const run = runnerFor(inputs, runs);
        const printed = trialOf(inputs, run, readingsFor(parameters)[PRINTED]);
        const tried = experimentsFrom(parameters, draws);
        const {claims, tables} = explained(
          judgedClaims(draws, printed, hourly.price.provenance.kind === "measured"),
          tried
        );
        return {
          tables: {
            runs: runs.map((row) => ({...row})),
            sizes: LOADS.map((load) => ({load, ...sizesFor(inputs, run, load)})),
            "claims-by-load": claimsByLoad(inputs, run),
            designs: designRows(draws),
            choices: lateChoices(parameters, claims, tried),
            ...tables
          },
          claims
        };
      }
    };
  }
};
