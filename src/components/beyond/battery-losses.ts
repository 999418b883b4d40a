// The home of the page on a battery's losses, and the models of its battery.
import {presetRatings, type BatteryPreset} from "../../lib/components/battery-presets.js";
import type {StoreRatings} from "../../lib/components/store.js";
import {paint} from "../../lib/plot/colours.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import type {Key} from "../palette.js";
import {IN_UTRECHT, YEAR} from "./scenarios.js";

/** The presets that are real systems. */
export const SYSTEMS = {
  "siemens-junelight": "Siemens Junelight",
  "kostal-byd-6": "Kostal 5.5 with BYD",
  "kostal-byd-11": "Kostal 10 with BYD"
} satisfies Partial<Record<BatteryPreset, string>>;

/** Assumed, in euros a kWh. */
export const PRICES = {buy: 0.3, sell: 0.08};

/** A model of a battery: what it changes in the measured system. */
interface Model extends Key {
  readonly changes: Partial<StoreRatings>;
}

const CELLS_ALONE = {partLoad: undefined, standbyKw: 0};
const both = (efficiency: number): Partial<StoreRatings> => ({
  ...CELLS_ALONE,
  chargeEfficiency: efficiency,
  dischargeEfficiency: efficiency
});

/** The first four add one kind of loss at a time. The last has Sunshift's default efficiencies. */
export const MODELS = {
  lossless: {label: "No losses", colour: paint("battery-2"), changes: both(1)},
  cells: {label: "Cells alone", colour: paint("battery-2"), changes: CELLS_ALONE},
  converter: {label: "And the converter", colour: paint("battery-2"), changes: {standbyKw: 0}},
  measured: {label: "As measured", colour: paint("battery"), changes: {}},
  flat: {label: "A flat 90%", colour: paint("baseline"), changes: both(0.95)}
} satisfies Record<string, Model>;

export interface Settings {
  readonly system: keyof typeof SYSTEMS;
  readonly capacityKwh: number;
  readonly yearlyKwh: number;
  readonly pvKwp: number;
}

/** The system's own converter, with cells of the chosen capacity. It starts empty. */
export function batteryOf({system, capacityKwh}: Settings, model: keyof typeof MODELS): StoreRatings {
  return {...presetRatings(system), capacityKwh, minSoc: 0, initialSoc: 0, ...MODELS[model].changes};
}

/** A year under the simple rule, with this battery or with none. */
export function scenarioOf({yearlyKwh, pvKwp}: Settings, battery?: object): ScenarioInput {
  return {
    ...IN_UTRECHT,
    period: YEAR,
    load: {model: "dutch-household", yearlyKwh},
    pvArrays: [{kwp: pvKwp}],
    tariff: PRICES,
    batteries: (battery ? [battery] : []) as ScenarioInput["batteries"],
    controllers: ["solar-charge"]
  };
}
