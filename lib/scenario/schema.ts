import {z} from "zod";
import {converterSchema} from "../components/converter.js";
import {fuelCellsSchema} from "../components/fuel-cells.js";
import {heatPumpSchema} from "../components/heat-pump.js";
import {tariffTermsSchema} from "../components/tariff.js";
import {timeZoneSchema} from "../series/time-zone.js";
import {cablesSchema, connectionSchema} from "../simulation/site.js";
import {check} from "../validation/check.js";
import {InputError} from "../validation/input-error.js";
import {nonNegative} from "../validation/quantities.js";
import {chargingSessionsSchema} from "./car-park.js";
import {controllerSchema, labelOf, type ControllerSpec} from "./controllers.js";
import {climateSchema, locationSchema, modelledLoadSchema, pvArraySchema} from "./modelled-schema.js";
import {columnSchema, momentSchema, powerSchema, priceSchema} from "./series-schema.js";
import {weatherFileSchema} from "./weather-file.js";
import {feedInLimitSchema, reserveSchema} from "./services.js";
import {batterySchema, vehicleSchema} from "./store-schema.js";

export const SCENARIO_VERSION = 1;

export const scenarioSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(SCENARIO_VERSION),
    name: z.string().max(200).optional(),
    description: z.string().optional(),
    timeZone: timeZoneSchema.default("UTC").describe("For the calendar, and for times that state no offset."),
    period: z
      .strictObject({
        start: momentSchema.optional(),
        end: momentSchema.optional(),
        stepMinutes: z.number().min(1).max(1440).optional()
      })
      .optional()
      .describe("By default, the time that all files cover, at the finest of their steps."),
    seed: z.int().default(1).describe("For everything that is modelled."),
    load: z
      .union([nonNegative, columnSchema, modelledLoadSchema])
      .optional()
      .describe("Demand in kW, without the cars and batteries below."),
    pv: powerSchema.optional().describe("PV output in kW."),
    meter: z
      .strictObject({import: powerSchema, export: powerSchema.default(0)})
      .optional()
      .describe("In place of load: what the grid meter recorded."),
    location: locationSchema.optional(),
    weather: z
      .union([weatherFileSchema, climateSchema])
      .optional()
      .describe("For pvArrays and heatPump. By default it is modelled on the nearest known climate."),
    pvArrays: z.array(pvArraySchema).default([]).describe("Panels whose output is added to the PV."),
    heatPump: heatPumpSchema.optional().describe("Its load is added to the demand."),
    tariff: tariffTermsSchema.extend({buy: priceSchema, sell: priceSchema.default(0)}).optional(),
    grid: connectionSchema.optional(),
    gridGramsPerKwh: z
      .union([nonNegative, columnSchema])
      .optional()
      .describe("What a kWh from the grid emits, in grams of CO₂ or its equivalent."),
    cables: cablesSchema.optional(),
    converter: converterSchema.optional().describe("Puts the PV and the stores on a DC link behind one inverter."),
    pvEurPerKwh: nonNegative.optional().describe("What the PV's energy costs."),
    reserve: reserveSchema.optional(),
    feedInLimits: z.array(feedInLimitSchema).default([]),
    fuelCells: fuelCellsSchema.extend({holidays: z.array(z.iso.date()).default([])}).optional(),
    batteries: z.array(batterySchema).default([]),
    vehicles: z.array(vehicleSchema).default([]),
    chargingSessions: chargingSessionsSchema
      .optional()
      .describe("A car park for visiting cars: a log of their sessions, or modelled ones."),
    controllers: (z.array(controllerSchema).min(1) as z.ZodType<ControllerSpec[], ControllerSpec[]>).default([
      "uncontrolled",
      "solar-charge",
      "solar-v2g",
      "min-cost",
      "min-peak"
    ])
  })
  .superRefine(({load, meter, chargingSessions, controllers, location, pvArrays, heatPump}, context) => {
    const refuse = (path: PropertyKey[], message: string): void => context.addIssue({code: "custom", path, message});
    if (load === undefined && !meter && !chargingSessions)
      refuse(["load"], "a number, or an object with file and column; or give meter instead");
    if (load !== undefined && meter) refuse(["meter"], "load or meter, not both");
    if (!location && (pvArrays.length > 0 || heatPump))
      refuse(["location"], "an object with latitude and longitude, which pvArrays and heatPump need");
    controllers.map(labelOf).forEach((label, index, all) => {
      if (all.indexOf(label) < index) refuse(["controllers", index], "each controller once; give a second one a label");
    });
  });

/** A scenario as written, and with its defaults filled in. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
export type Scenario = z.output<typeof scenarioSchema>;

/** Checks a parsed JSON or YAML document. */
export function parseScenario(document: unknown, subject = "scenario"): Scenario {
  const version = (document as {version?: unknown} | null)?.version;
  if (typeof version === "number" && version > SCENARIO_VERSION) {
    throw new InputError(
      `${subject}: version is ${version}; allowed: ${SCENARIO_VERSION}. A later version needs a newer Sunshift.`
    );
  }
  return check(scenarioSchema, document, subject);
}

export function scenarioJsonSchema(): object {
  return {
    ...z.toJSONSchema(scenarioSchema, {io: "input", reused: "ref"}),
    title: `Sunshift scenario, version ${SCENARIO_VERSION}`
  };
}
