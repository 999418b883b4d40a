import {z} from "zod";
import {converterSchema} from "../components/converter.js";
import {fuelCellsSchema} from "../components/fuel-cells.js";
import {timeZoneSchema} from "../series/time-zone.js";
import {cablesSchema, connectionSchema} from "../simulation/site.js";
import {check} from "../validation/check.js";
import {InputError} from "../validation/input-error.js";
import {nonNegative} from "../validation/quantities.js";
import {adviceFields} from "./advice-schema.js";
import {chargingSessionsSchema} from "./car-park.js";
import {contractSchema} from "./contracts/schema.js";
import {controllerSchema, labelOf, type ControllerSpec} from "./controllers.js";
import {needsWeather} from "./demand.js";
import {scenarioHeatPumpSchema} from "./heat-pump.js";
import {climateSchema, locationSchema, modelledLoadSchema, pvArraySchema} from "./modelled-schema.js";
import {allowedPlaces, placeNamed} from "./places/index.js";
import {columnSchema, momentSchema, powerSchema} from "./series-schema.js";
import {weatherFileSchema} from "./weather-file.js";
import {feedInLimitSchema, reserveSchema} from "./services.js";
import {batterySchema, vehicleSchema} from "./store-schema.js";
import {tariffSchema} from "./tariff-schema.js";
import {withImpliedFields} from "./implied.js";

export const SCENARIO_VERSION = 1;

export const scenarioSchema = z
  .strictObject({
    $schema: z.string().optional().describe("The address of this schema, for help in an editor. None by default."),
    version: z.literal(SCENARIO_VERSION).describe("The version of the scenario format."),
    name: z.string().max(200).optional().describe("A name of your own for the scenario. None by default."),
    description: z.string().optional().describe("A note of your own. None by default."),
    timeZone: timeZoneSchema
      .default("UTC")
      .describe("For the calendar, and for times that state no offset. A place or contract sets it."),
    period: z
      .strictObject({
        start: momentSchema
          .optional()
          .describe("When the run starts, in ISO 8601. By default, the first moment that all files cover."),
        end: momentSchema
          .optional()
          .describe("When the run ends, in ISO 8601. By default, the last moment that all files cover."),
        stepMinutes: z
          .number()
          .min(1)
          .max(1440)
          .optional()
          .describe("The length of a step, in minutes. By default, the finest step of the files, or 15 without files.")
      })
      .optional()
      .describe("The time to simulate. By default, the time that all files cover, at the finest of their steps."),
    seed: z
      .int()
      .default(1)
      .describe("The number from which all modelled inputs are drawn. The same seed gives the same inputs."),
    load: z
      .union([nonNegative, columnSchema, modelledLoadSchema])
      .optional()
      .describe("Demand in kW, without the cars and batteries. If left out, give meter instead."),
    pv: powerSchema.optional().describe("The output of the panels that are already there, in kW. None by default."),
    meter: z
      .strictObject({
        import: powerSchema.describe("Power taken from the grid, in kW."),
        export: powerSchema.default(0).describe("Power fed into the grid, in kW.")
      })
      .optional()
      .describe("What the grid meter recorded, in place of load. None by default."),
    place: z
      .string()
      .max(80)
      .meta({examples: ["Utrecht"]})
      .optional()
      .describe(
        "A town that sunshift places lists. It sets location, timeZone and the modelled climate. None by default."
      ),
    location: locationSchema
      .optional()
      .describe("Where the site is, which modelled sun and weather need. None by default."),
    weather: z
      .union([weatherFileSchema, climateSchema])
      .optional()
      .describe("For pvArrays and heatPump. By default it is modelled on the nearest known climate."),
    pvArrays: z.array(pvArraySchema).default([]).describe("Panels whose output is added to the PV."),
    heatPump: scenarioHeatPumpSchema
      .optional()
      .describe("A heat pump, whose power is added to the demand. None by default."),
    tariff: tariffSchema
      .optional()
      .describe("What energy costs at the meter. If left out, and without a contract, energy is free."),
    contract: contractSchema
      .optional()
      .describe(
        "A household's contract in place of tariff: a preset, with your own figures if you like. None by default."
      ),
    grid: connectionSchema.optional().describe("The connection to the public grid. By default it has no limits."),
    gridGramsPerKwh: z
      .union([nonNegative, columnSchema])
      .optional()
      .describe("What a kWh from the grid emits, in grams of CO₂ or its equivalent. Unknown by default."),
    cables: cablesSchema.optional().describe("Losses in the site's cables. None by default."),
    converter: converterSchema
      .optional()
      .describe("Puts the PV and the stores on a DC link behind one inverter. None by default."),
    pvEurPerKwh: nonNegative.optional().describe("What the PV's energy costs, in EUR/kWh. 0 by default."),
    reserve: reserveSchema
      .optional()
      .describe("A market that pays for power kept ready for the grid. None by default."),
    feedInLimits: z
      .array(feedInLimitSchema)
      .default([])
      .describe("Periods in which the grid's operator limits export."),
    fuelCells: fuelCellsSchema
      .extend({holidays: z.array(z.iso.date()).default([]).describe("Dates on which no cars come.")})
      .optional()
      .describe("Parked fuel-cell cars that can supply the site. None by default."),
    batteries: z.array(batterySchema).default([]).describe("Stationary batteries. None by default."),
    vehicles: z.array(vehicleSchema).default([]).describe("Electric cars, with their chargers and trips."),
    chargingSessions: chargingSessionsSchema
      .optional()
      .describe("A car park for visiting cars: a log of their sessions, or modelled ones. None by default."),
    controllers: (z.array(controllerSchema).min(1) as z.ZodType<ControllerSpec[], ControllerSpec[]>)
      .default(["uncontrolled", "solar-charge", "solar-v2g", "min-cost", "min-peak"])
      .describe("The controllers to compare. Each is a name, or an object with that name and options."),
    ...adviceFields
  })
  .superRefine(
    (
      {
        load,
        meter,
        chargingSessions,
        controllers,
        location,
        pvArrays,
        heatPump,
        tariff,
        contract,
        place,
        batteries,
        vehicles
      },
      context
    ) => {
      const refuse = (path: PropertyKey[], message: string): void => context.addIssue({code: "custom", path, message});
      if (load === undefined && !meter && !chargingSessions)
        refuse(["load"], "a number, or an object with file and column; or give meter instead");
      if (load !== undefined && meter) refuse(["meter"], "load or meter, not both");
      if (!meter && !(typeof load === "object" && "file" in load))
        for (const [list, stores] of Object.entries({batteries, vehicles}))
          stores.forEach(({metered}, index) => {
            if (metered)
              refuse([list, index, "metered"], "only with a meter or a load from a file, out of which it is taken");
          });
      if (tariff && contract)
        refuse(["contract"], "tariff or contract, not both; give your own prices as contract.figures");
      if (place !== undefined && !placeNamed(place)) refuse(["place"], allowedPlaces(place));
      else if (!location && needsWeather({pvArrays, heatPump}))
        refuse(
          ["location"],
          "an object with latitude and longitude, which pvArrays and heatPump need; or give place, or heatPump.outsideC"
        );
      controllers.map(labelOf).forEach((label, index, all) => {
        if (all.indexOf(label) < index)
          refuse(["controllers", index], "each controller once; give a second one a label");
      });
    }
  );

/** A scenario as it is written, before its defaults are filled in. */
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
  return check(scenarioSchema, withImpliedFields(document), subject);
}

/** The JSON Schema of a scenario, with each field's meaning, range and default. */
export function scenarioJsonSchema(): object {
  return {
    ...z.toJSONSchema(scenarioSchema, {io: "input", reused: "ref"}),
    title: `Sunshift scenario, version ${SCENARIO_VERSION}`
  };
}
