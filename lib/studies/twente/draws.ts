// One draw of all that is random, and our figures in it under every reading.
import type {MeasuredInputs, Size} from "../../analysis/study.js";
import {INPUT_CHECKS} from "./input-claims.js";
import {hourlyFor, prepareInputs, type Inputs} from "./inputs.js";
import {BATTERIES, RULES, type Battery, type Parameters, type Rule} from "./parameters.js";
import {NEW_READING, PRINTED, readingsFor} from "./readings.js";
import {RESULT_CHECKS} from "./result-claims.js";
import type {Runner} from "./runner.js";
import {trialOf, type Check, type Trial, type Year} from "./trial.js";

export const CHECKS: readonly Check[] = [...RESULT_CHECKS, ...INPUT_CHECKS];

/** The thesis simulates one year. We draw it this often, to give each figure an interval. */
export const DRAWS: Record<Size, number> = {quick: 3, full: 10};

/** Keeps the draws of neighbouring seeds apart. */
const SEED_STRIDE = 1_000_003;

export interface Draw {
  /** By the id of the reading, and then of the claim. */
  readonly figures: Record<string, Record<string, number | null>>;
  /** The four designs, as printed and under the new reading. */
  readonly designs: {reading: string; control: Rule; battery: Battery; quantities: Record<string, number>}[];
}

/** The cars and the load are drawn anew, and so are the weather and the prices unless they are measured. Draw 0 is the seed's own. */
export function inputsOfDraw(parameters: Parameters, measured: MeasuredInputs, draw: number): Inputs {
  const reseeded = {...parameters, seed: (parameters.seed + SEED_STRIDE * draw) % Number.MAX_SAFE_INTEGER};
  return prepareInputs(reseeded, hourlyFor(reseeded, measured));
}

export function figuresOf(trial: Trial, checks: readonly Check[] = CHECKS): Record<string, number | null> {
  return Object.fromEntries(checks.map(({row: [id], figure}) => [id, figure(trial)]));
}

/** Shares of the load and of the solar energy, and costs in EUR/MWh. */
function quantitiesOf(year: Year): Record<string, number> {
  const {loadKwh, pvKwh, costs} = year;
  return {
    selfSufficiency: year.selfSufficiency,
    loadOverPv: loadKwh / pvKwh,
    loadFromPv: year.directKwh / loadKwh,
    loadFromBattery: year.storedKwh / loadKwh,
    loadFromCars: year.carSufficiency,
    loadFromGrid: year.gridShare,
    pvToLoad: year.directKwh / pvKwh,
    pvToBattery: year.chargedKwh / pvKwh,
    pvSold: year.soldKwh / pvKwh,
    pvCurtailed: (year.exportKwh - year.soldKwh) / pvKwh,
    pvCost: 1000 * costs.levelised.pv,
    batteryCost: 1000 * costs.levelised.battery,
    hydrogenCost: 1000 * costs.levelised.hydrogen,
    gridCost: 1000 * costs.levelised.import,
    summedCost: 1000 * costs.summedEurPerKwh,
    loadCost: 1000 * costs.eurPerKwh
  };
}

/** The printed reading always finds its sizes, and the experiments do so if `doAllFindSizes`. */
export function runDraw(inputs: Inputs, run: Runner, doAllFindSizes: boolean): Draw {
  const readings = readingsFor(inputs.parameters);
  const trial = (id: string): Trial => trialOf(inputs, run, readings[id]);
  const checksOf = (id: string): Check[] =>
    CHECKS.filter(({needsSizes}) => !needsSizes || doAllFindSizes || id === PRINTED);
  return {
    figures: Object.fromEntries(Object.keys(readings).map((id) => [id, figuresOf(trial(id), checksOf(id))])),
    designs: Object.entries({printed: PRINTED, new: NEW_READING}).flatMap(([reading, id]) =>
      RULES.flatMap((control) =>
        BATTERIES.map((battery) => ({
          reading,
          control,
          battery,
          quantities: quantitiesOf(trial(id).year(battery, control))
        }))
      )
    )
  };
}
