import {explained} from "../../analysis/explanations.js";
import type {Study} from "../../analysis/study.js";
import {SURVEYS} from "../../profiles/fitted/surveys.js";
import {lateChoices} from "./choices.js";
import {checksOf, claimsOf} from "./claims.js";
import {experimentsOf} from "./experiments.js";
import {prepareInputs, pvFor, representativeWeeks, weatherFor} from "./inputs.js";
import {parametersSchema, type Parameters} from "./parameters.js";
import {runOf} from "./run.js";
import {tablesOf} from "./tables.js";
import {runTask, tasksOf, type Result, type Task} from "./tasks.js";
import {otherWeatherYears} from "./weather-years.js";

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
        const years = results.flatMap((result) => result.years ?? []);
        const checks = checksOf(parameters);
        const judged = claimsOf(checks, runOf(inputs, years), measured.weather ? [] : otherWeatherYears(inputs));
        const {claims, tables: explanations} = explained(judged, experimentsOf(inputs, checks, years));
        return {tables: {...tables, ...explanations, choices: lateChoices(tables, claims)}, claims};
      }
    };
  }
};
