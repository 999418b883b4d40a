import type {Study} from "../../analysis/study.js";
import {SURVEYS} from "../../profiles/fitted/surveys.js";
import {claimsOf} from "./claims.js";
import {prepareInputs, pvFor, representativeWeeks, weatherFor} from "./inputs.js";
import {parametersSchema, type Parameters} from "./parameters.js";
import {tablesOf} from "./tables.js";
import {runTask, tasksOf, type Result, type Task} from "./tasks.js";

/** Paschmann (2017): a thousand households, each with PV and an electric car, near Cologne. */
export const cologne: Study<Parameters, Task, Result> = {
  name: "cologne",
  parametersSchema,
  prepare({parameters, size, measured}) {
    const weather = weatherFor(parameters, measured.weather);
    const pv = pvFor(parameters, weather);
    const inputs = prepareInputs(parameters, pv);
    const {summer} = representativeWeeks(inputs);
    const tasks = tasksOf(parameters, size);
    return {
      inputs: () => [
        {name: "weather", ...weather.irradiance.provenance},
        {name: "households", ...inputs.home.provenance},
        {name: "drivers", kind: "modelled", source: `generator fitted to ${SURVEYS.german.fittedTo}`}
      ],
      series: () => ({pv: [pv, weather.irradiance], loads: [inputs.home]}),
      tasks: () => tasks,
      run: (task) => runTask(inputs, summer, task),
      summarise(results) {
        const tables = tablesOf(inputs, tasks, results);
        return {tables, claims: claimsOf(parameters, tables)};
      }
    };
  }
};
