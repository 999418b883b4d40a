// Our side of each claim that only checks an input or arithmetic.
import type {Finding} from "../../analysis/claims.js";
import {percent} from "../../analysis/figures.js";
import {energyKwh, type Weather} from "../../series/series.js";
import type {Outcome} from "./outcomes.js";
import type {Parameters, ScenarioName} from "./parameters.js";

/** §3.1: the Parkschool array's meter reading, irradiation, panel area and module efficiency. */
const PARKSCHOOL = {outputKwh: 8226.82, irradiationKwhPerM2: 989, areaM2: 40 * 1.6, efficiency: 0.154};

export function inputFindingsOf(
  {scenarios, cars, carUses}: Parameters,
  outcomes: readonly Outcome[],
  {irradiance}: Weather
): Record<string, Finding> {
  const {outputKwh, irradiationKwhPerM2, areaM2, efficiency} = PARKSCHOOL;
  const allDrive = (scenario: ScenarioName): Finding => {
    const drawn = outcomes.find((row) => row.level === "corrected" && row.scenario === scenario && row.month === 0)!;
    return {
      computed: scenarios[scenario].cars.reduce((chance, car) => (chance * carUses[cars[car].use].tripsPerWeek) / 7, 1),
      evidence: `Ours is the product of the cars' chances of a trip. It happened on ${percent(drawn.allDriveShare)} of the days that this run drew.`
    };
  };
  return {
    "all-drive-two": allDrive("current"),
    "all-drive-five": allDrive("expansion"),
    irradiation:
      irradiance.provenance.kind === "measured"
        ? {computed: energyKwh(irradiance.values, irradiance.grid) / 1000}
        : {
            computed: null,
            evidence: "This run used modelled weather. The check needs the record of KNMI, the Dutch weather service."
          },
    "performance-ratio": {
      computed: outputKwh / (irradiationKwhPerM2 * areaM2 * efficiency),
      evidence: "Ours is the thesis's equation 36, worked out on its own four figures."
    },
    "array-ratio": {computed: null, evidence: "The meter readings of the two arrays are not public."}
  };
}
