import {runDesign, thesisDesign} from "../lib/studies/twente/campus.js";
import {sizingGrid} from "../lib/studies/twente/experiments.js";
import {hourlyFor, prepareInputs} from "../lib/studies/twente/inputs.js";
import {outcomeOf} from "../lib/studies/twente/outcome.js";
import {RULES, type Design, type Parameters} from "../lib/studies/twente/parameters.js";
import {loadSetup} from "../loaders/studies.js";
import {medianMs, wholeRun, type Measurement, type Suite} from "./harness.js";

export const twenteCampus: Suite = async () => {
  const parameters = (await loadSetup("twente", {modelled: true})).parameters as Parameters;
  const inputs = prepareInputs(parameters, hourlyFor(parameters, {}));
  const run = (design: Design): unknown => outcomeOf(runDesign(inputs, design), inputs.calendar);
  const years: Measurement[] = [];
  for (const rule of RULES) {
    const value = await medianMs(() => run(thesisDesign(parameters, "quarter", rule, "S2")), 21, 5);
    years.push({what: `Twente: a year, ${rule}`, value, unit: "ms", target: "about 20"});
  }
  const grid = sizingGrid(parameters, "full");
  return [
    ...years,
    ...(await wholeRun(`Twente: ${grid.length} sizes on one core`, () => grid.map(run), ["about 10", "under 500"]))
  ];
};
