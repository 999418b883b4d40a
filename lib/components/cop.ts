// The coefficient of performance (COP) of an air-to-water heat pump: the heat that it gives for each kWh of electricity.
import {z} from "zod";

export const COP_FITS = ["carnot", "hplib", "when2heat"] as const;
export type CopFit = (typeof COP_FITS)[number];

export const copTermsSchema = z.strictObject({
  cop: z.number().min(1).max(10).optional().describe("A fixed coefficient of performance, in place of copFit."),
  copFit: z
    .enum(COP_FITS)
    .optional()
    .describe("How the coefficient of performance follows the temperatures. carnot if left out."),
  flowC: z
    .union([z.number().min(25).max(75), z.enum(["radiators", "floor"])])
    .optional()
    .describe(
      "The temperature of the water that heats the rooms, or a curve that raises it in the cold. 45 if left out."
    )
});
export type CopTerms = z.output<typeof copTermsSchema>;

/** Assumed: a low-temperature system, and the share of the ideal that air-source units reach. */
const USUAL_FLOW_C = 45;
const CARNOT_SHARE = 0.45;
/** What When2Heat's authors take a real installation to reach, against the makers' data. */
const FIELD_SHARE = 0.85;

/**
 * A fixed share of Carnot's COP. In frost it is higher than the two fits to real units.
 *
 * @example carnotCop(7, 45); // 3.77
 */
export function carnotCop(outsideC: number, flowC: number): number {
  return (CARNOT_SHARE * (flowC + 273.15)) / Math.max(20, flowC - outsideC);
}

/**
 * The average regulated air-to-water unit of hplib, fitted to Heat Pump Keymark certificates by Tjarko Tjaden, Hauke
 * Hoops and Kai Rösken (doi 10.5281/zenodo.5521597, CC BY 4.0).
 */
export function hplibCop(outsideC: number, flowC: number): number {
  return 7.34705 + 0.149836 * outsideC - 0.093088 * flowC;
}

/**
 * The fit to makers' data for air-source units of Oliver Ruhnau, Lion Hirth and Aaron Praktiknjo (2019), "Time series
 * of heat demand and heat pump efficiency for energy system modeling", Scientific Data 6, 189
 * (doi 10.1038/s41597-019-0199-y), before their correction for real installations.
 */
export function when2heatCop(outsideC: number, flowC: number): number {
  const liftK = Math.max(15, flowC - outsideC);
  return 6.08 - 0.0941 * liftK + 0.000464 * liftK ** 2;
}

const FITS: Record<CopFit, (outsideC: number, flowC: number) => number> = {
  carnot: carnotCop,
  hplib: hplibCop,
  when2heat: (outsideC, flowC) => FIELD_SHARE * when2heatCop(outsideC, flowC)
};

/** The two heating curves are When2Heat's. */
function flowAt(flowC: CopTerms["flowC"] = USUAL_FLOW_C, outsideC: number): number {
  if (flowC === "radiators") return 40 - outsideC;
  return flowC === "floor" ? 30 - 0.5 * outsideC : flowC;
}

/** A heat pump's COP at an outside temperature. It is at least 1, since a heating rod takes over below that. */
export function copOf({cop, copFit = "carnot", flowC}: CopTerms, outsideC: number): number {
  return cop ?? Math.max(1, FITS[copFit](outsideC, flowAt(flowC, outsideC)));
}
