import type {Study} from "../../analysis/study.js";
import type {Series} from "../../series/series.js";
import {indices} from "../../series/vectors.js";
import {runsForCauses} from "./cause-runs.js";
import {experiments} from "./experiments.js";
import {prepareInputs, pvFor, weatherFor, type Inputs} from "./inputs.js";
import {parametersSchema, type Parameters} from "./parameters.js";
import {runTask, tasksOf, type Draw, type Task} from "./sampling.js";
import {summaryOf} from "./summary.js";

/** Van der Kam (2013): PV self-consumption with electric cars in Lombok, Utrecht. */
export const utrecht: Study<Parameters, Task, Draw[]> = {
  name: "utrecht",
  parametersSchema,
  prepare({parameters, size, measured}, solver) {
    const weather = weatherFor(parameters, measured.weather);
    const pv = pvFor(parameters, weather);
    const inputs = prepareInputs(parameters, pv);
    const ownRuns = experiments(parameters, size);
    const tasks = tasksOf([...ownRuns, ...runsForCauses(ownRuns, parameters, size)]);
    return {
      inputs: () => [
        {name: "weather", ...weather.irradiance.provenance},
        {name: "households", ...inputs.year(15).household(0).provenance},
        {name: "office", ...inputs.year(15).office.provenance},
        {name: "servers", kind: "modelled", source: "constant, as in the thesis"},
        {name: "trips", kind: "modelled", source: "drawn from Table 3.2 of the thesis"}
      ],
      series: () => ({pv: [pv, weather.irradiance, weather.temperature, weather.wind], loads: exampleLoads(inputs)}),
      tasks: () => tasks,
      run: (task) => runTask(inputs, solver, task),
      summarise: (results) => summaryOf(tasks, results, {parameters, size, weather})
    };
  }
};

/** The office, the servers, and a small, a middling and a large household. */
function exampleLoads(inputs: Inputs): Series[] {
  const year = inputs.year(15);
  const {householdPool, serversKw} = inputs.parameters.load;
  const servers = year.office.values.map(() => serversKw);
  return [
    {...year.office, name: "office"},
    {...year.office, name: "servers", values: servers, provenance: {kind: "modelled", source: "constant"}},
    ...indices(3).map((index) => ({
      ...year.household(Math.floor((index * (householdPool - 1)) / 2)),
      name: `household ${index + 1}`
    }))
  ];
}
