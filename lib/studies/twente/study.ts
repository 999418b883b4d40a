import {recordOf} from "../../analysis/claims.js";
import type {Study} from "../../analysis/study.js";
import {BUILDINGS} from "../../profiles/fitted/buildings.js";
import {indices} from "../../series/vectors.js";
import {runDesign} from "./campus.js";
import {experiments, type Experiment} from "./experiments.js";
import {costClaims, loadClaims, priceClaims} from "./input-claims.js";
import {hourlyFor, prepareInputs} from "./inputs.js";
import {outcomeOf} from "./outcome.js";
import {LOADS, parametersSchema, type Load, type Parameters} from "./parameters.js";
import {resultClaims} from "./result-claims.js";
import {sizesFor, type Run, type Sizes} from "./sizes.js";

const DESIGNS_A_TASK = 20;

/** Kota (2021): three university buildings in 2030, with PV, a flow battery and fuel-cell cars. */
export const twente: Study<Parameters, Experiment[], Run[]> = {
  name: "twente",
  parametersSchema,
  prepare({parameters, size, measured}) {
    const hourly = hourlyFor(parameters, measured);
    const inputs = prepareInputs(parameters, hourly);
    const all = experiments(parameters, size);
    return {
      inputs: () => [
        {name: "weather", ...hourly.temperature.provenance},
        {name: "prices", ...hourly.price.provenance},
        {name: "campus load", kind: "modelled", source: `generator fitted to ${BUILDINGS.campus.fittedTo}`},
        {name: "heating", kind: "modelled", source: "heat balance of an assumed building"},
        {name: "fuel-cell cars", kind: "modelled", source: "the thesis's rules, with assumed tank levels"}
      ],
      series: () => ({hourly: Object.entries(hourly).map(([name, series]) => ({...series, name}))}),
      tasks: () =>
        indices(Math.ceil(all.length / DESIGNS_A_TASK)).map((task) =>
          all.slice(task * DESIGNS_A_TASK, (task + 1) * DESIGNS_A_TASK)
        ),
      run: (designs) =>
        designs.map((design) => ({...design, ...outcomeOf(runDesign(inputs, design), inputs.calendar)})),
      summarise(results) {
        const runs = results.flat();
        const sizes = Object.fromEntries(LOADS.map((load) => [load, sizesFor(inputs, load, runs)])) as Record<
          Load,
          Sizes
        >;
        const {claims, byLoad} = resultClaims(parameters, runs, sizes);
        return {
          tables: {
            runs: runs.map((run) => ({...run})),
            sizes: LOADS.map((load) => ({load, ...sizes[load]})),
            "claims-by-load": byLoad.map(({load, ...claim}) => ({...recordOf(claim), load}))
          },
          claims: [
            ...claims,
            ...loadClaims(inputs),
            ...priceClaims(inputs, hourly.price.provenance.kind === "measured"),
            ...costClaims(inputs)
          ]
        };
      }
    };
  }
};
