import type {Term} from "../../solvers/program.js";
import type {Part} from "./assembly.js";

/** The emissions of all that a plan imports, in kg, as an aim that comes after any peaks and before the cost. */
export const emissionsGoal: Part = {
  covers: [],
  isOn: () => true,
  open(assembly) {
    const {outlook, hours} = assembly.problem;
    const terms: Term[] = [];
    return {
      addRows({index, bought}) {
        const kgPerKw = (hours * outlook.gridGramsPerKwh![index]) / 1000;
        if (bought !== undefined && kgPerKw > 0) terms.push([bought, kgPerKw]);
      },
      close() {
        const mostKg = terms.reduce((kg, [bought, kgPerKw]) => kg + kgPerKw * assembly.upper[bought], 0);
        const emittedKg = assembly.variable(0, mostKg);
        assembly.equation(0, [...terms, [emittedKg, -1]]);
        assembly.peaks.push(emittedKg);
      }
    };
  }
};
