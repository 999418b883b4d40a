// A scenario's heat pump: a fixed load that follows the weather, or with `steer` a part of the site for controllers.
import {z} from "zod";
import {copOf, copTermsSchema} from "../components/cop.js";
import {heatPumpKw, heatPumpSchema, tapHeatKw} from "../components/heat-pump.js";
import {steeringSchema, tankSchema} from "../components/heat-store.js";
import {calendarOf} from "../series/calendar.js";
import {isoTime, timeAt, type TimeGrid} from "../series/grid.js";
import {resampleValues} from "../series/resample.js";
import type {Series} from "../series/series.js";
import type {Site} from "../simulation/site.js";
import {InputError} from "../validation/input-error.js";
import type {Modeller} from "./modelled.js";
import {columnSchema} from "./series-schema.js";

/** Colder or warmer air than this is a slip of the unit. */
const [COLDEST_C, WARMEST_C] = [-70, 60];

export const scenarioHeatPumpSchema = heatPumpSchema
  .extend({
    copFit: copTermsSchema.shape.copFit,
    flowC: copTermsSchema.shape.flowC,
    outsideC: z
      .union([z.number().min(COLDEST_C).max(WARMEST_C), columnSchema])
      .optional()
      .describe("The outside temperature in °C, by default the weather's. With it no location is needed."),
    steer: steeringSchema
      .optional()
      .describe(
        "Lets controllers keep heat in the building, in a band that replaces dayC and nightC. If left out, it is a fixed load."
      ),
    tank: tankSchema
      .optional()
      .describe("A hot-water tank, from which tapWaterKw is drawn. It needs steer. None by default.")
  })
  .superRefine(({steer, tank, tapWaterKw, dayHours: [from, to]}, context) => {
    const refuse = (field: string, message: string): void => context.addIssue({code: "custom", path: [field], message});
    if (tank && !steer)
      refuse("steer", "an object with capacityKwhPerK, minC, maxC, initialC, maxKw, which a tank needs");
    if (steer && tapWaterKw > 0 && from === to) refuse("dayHours", "some hours, in which the hot water is drawn");
  });
export type HeatPumpSpec = z.output<typeof scenarioHeatPumpSchema>;

/** Where the outside temperature comes from: a series on the site's grid, or else the weather, by the hour. */
export type Outside = {readonly onGrid: Float64Array} | {readonly hourly: Series; readonly modeller: Modeller};

/** What a heat pump adds to a site: power that no controller can move, and the part that controllers steer. */
export function heatPumpParts(
  spec: HeatPumpSpec,
  outside: Outside,
  grid: TimeGrid,
  timeZone: string
): {fixedKw: Float64Array} & Pick<Site, "heatPump" | "outsideC"> {
  const {heatLossKwPerK, gainsK, cop, copFit, flowC, steer, tank, tapWaterKw, dayHours} = spec;
  if (!steer && "hourly" in outside) {
    const {grid: hourly, values} = outside.hourly;
    return {fixedKw: outside.modeller.fromHourly(heatPumpKw(spec, calendarOf(hourly, timeZone), values), hourly)};
  }
  const outsideC =
    "onGrid" in outside
      ? checked(outside.onGrid, grid)
      : resampleValues(outside.hourly.values, outside.hourly.grid, grid);
  const calendar = calendarOf(grid, timeZone);
  if (!steer) return {fixedKw: heatPumpKw(spec, calendar, outsideC)};
  // Without a tank, water is heated as it is drawn.
  const tapKw = tapHeatKw(tank ? 0 : tapWaterKw, dayHours, calendar);
  return {
    fixedKw: tapKw.map((kw, step) => kw / copOf(spec, outsideC[step])),
    outsideC,
    heatPump: {
      heatLossKwPerK,
      gainsK,
      cop,
      copFit,
      flowC,
      steer,
      tank: tank && {...tank, tapWaterKw, tapHours: dayHours}
    }
  };
}

function checked(outsideC: Float64Array, grid: TimeGrid): Float64Array {
  const step = outsideC.findIndex((value) => value < COLDEST_C || value > WARMEST_C);
  if (step < 0) return outsideC;
  throw new InputError(
    `heatPump.outsideC is ${outsideC[step]} at ${isoTime(timeAt(grid, step))}; allowed: from ${COLDEST_C} to ${WARMEST_C} °C. For tenths of a degree, set "scale" to 0.1`
  );
}
