import {z} from "zod";
import {fuelCellsSchema} from "../../components/fuel-cells.js";
import {heatPumpSchema} from "../../components/heat-pump.js";
import {kineticSchema} from "../../components/kinetic.js";
import {pvModuleSchema} from "../../components/pv-module.js";
import {efficiency, fraction, nonNegative, positive} from "../../validation/quantities.js";

/** The year of the weather, the calendar and the prices. Load and prices are then projected to 2030. */
export const YEAR = 2019;
export const PROJECTED_YEAR = 2030;
export const TIME_ZONE = "Europe/Amsterdam";

export const RULES = ["self-sufficiency", "price-based"] as const;
export type Rule = (typeof RULES)[number];

/** The thesis's two batteries: a small one that is well used, and a large one past which more brings little. */
export const BATTERIES = ["S1", "S2"] as const;
export type Battery = (typeof BATTERIES)[number];

/**
 * Readings of the yearly load: Table 2.2's, a quarter of that, what array A2 balances, what Table 2.1 leads to, and a
 * tenth of Table 2.2's that is split almost evenly between heating and the rest.
 */
export const LOADS = ["printed", "quarter", "balanced", "derived", "even"] as const;
/** `tenth` is a step on the way to `even`: it has the same total, but is split as Table 2.2 is. */
export type Load = (typeof LOADS)[number] | "tenth";

export const COST_BASES = ["stated", "implied"] as const;

const life = z.strictObject({years: positive, upkeepShare: fraction});
const basis = z.strictObject({rate: fraction, pvEurPerKwp: nonNegative});
const sizes = z.strictObject({S1: positive, S2: positive});
const converter = z.strictObject({kw: positive, efficiency, eurPerKw: nonNegative});

/** The layout of `data/parameters/twente.yaml`, which gives each value's source. */
export const parametersSchema = z.strictObject({
  seed: z.int(),
  load: z.strictObject({
    printed: z.strictObject({electricityGwh: positive, heatingGwh: nonNegative}),
    campus: z.strictObject({
      electricityGwh: positive,
      gasMillionM3: nonNegative,
      districtHeatGwh: nonNegative,
      share: efficiency,
      yearlyDecline: z.number().min(-0.5).max(0.5)
    }),
    gas: z.strictObject({kwhPerM3: positive, boilerEfficiency: efficiency}),
    heatPump: heatPumpSchema.required({cop: true})
  }),
  holidays: z.array(z.iso.date()),
  pv: z.strictObject({
    panels: z.int().min(1),
    panelsA2: z.int().min(1),
    panelKwp: positive,
    module: pvModuleSchema,
    efficiency2030: z.number().gt(0).max(0.5),
    tiltDeg: z.number().min(0).max(90),
    azimuthDeg: z.number().min(0).max(360),
    losses: z.number().min(0).lt(1),
    inverters: z.int().min(1)
  }),
  battery: z.strictObject({
    sizesKwh: z.strictObject({"self-sufficiency": sizes, "price-based": sizes}),
    module: z.strictObject({kwh: positive, volts: positive, mostAmperes: positive, capacityAh: positive}),
    cRate: positive,
    roundTrip: efficiency,
    minSoc: fraction,
    kinetic: kineticSchema
  }),
  fuelCells: fuelCellsSchema,
  prices: z.strictObject({
    factor2030: positive,
    retail: z.strictObject({highEurPerKwh: positive, lowEurPerKwh: positive})
  }),
  costs: z.strictObject({
    stated: basis,
    implied: basis,
    pv: life,
    battery: life.extend({eurPerKwh: nonNegative}),
    heatPump: life.extend({eurPerKw: nonNegative})
  }),
  newReading: z
    .strictObject({
      loadFactor: positive.default(0.1),
      batteryFactor: positive.default(4),
      electricityShare: efficiency.default(0.506),
      soldUpToKw: positive.default(210)
    })
    .prefault({}),
  lithium: life.extend({eurPerKwh: nonNegative, roundTrip: efficiency, cRate: positive}),
  hydrogen: life.extend({
    electrolyser: converter,
    store: z.strictObject({kg: positive, eurPerKg: nonNegative}),
    fuelCell: converter
  })
});
export type Parameters = z.infer<typeof parametersSchema>;

/** One campus to simulate. */
export const designSchema = z.strictObject({
  load: z.enum([...LOADS, "tenth"]),
  control: z.enum([...RULES, "min-cost"]),
  pvKwp: nonNegative,
  batteryKwh: nonNegative,
  terminals: z.int().min(0).max(10_000),
  storage: z.enum(["flow", "lithium", "flow and hydrogen"]).default("flow"),
  /** The parameter table's if left out. */
  fuelCellEfficiency: efficiency.optional(),
  hydrogenEurPerKg: nonNegative.optional(),
  priceFactor: positive.optional(),
  contract: z.enum(["wholesale", "retail"]).default("wholesale")
});
export type Design = z.output<typeof designSchema>;
