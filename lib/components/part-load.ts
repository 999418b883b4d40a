// The loss of a battery's converter, which weighs most at low power. Source: the AC-coupled model of bslib, by Kai
// Rösken, Tjarko Tjaden and Hauke Hoops (doi 10.5281/zenodo.6514527), which derives from HTW Berlin's PerMod.
import {z} from "zod";

const lossCurveSchema = z.strictObject({
  idle: z.number().min(0).max(0.2).describe("Lost whenever the converter runs, as a share of its rated power."),
  linear: z.number().min(-0.05).max(0.2).default(0).describe("Lost for each kW that it passes."),
  square: z.number().min(0).max(0.2).default(0).describe("Times the square of the power's share of its rating.")
});

/** At a share `p` of its rated power, a converter loses `idle + linear · p + square · p²` of that rated power. */
export type LossCurve = z.output<typeof lossCurveSchema>;

const realCurveSchema = lossCurveSchema.refine(
  ({idle, linear, square}) => {
    const leastAt = linear < 0 ? Math.min(1, -linear / (2 * square)) : 0;
    return idle + linear * leastAt + square * leastAt ** 2 >= 0;
  },
  {message: "a curve whose loss is nowhere below 0"}
);

export const partLoadSchema = z.strictObject({
  charge: realCurveSchema.describe("The loss while charging."),
  discharge: realCurveSchema.describe("The loss while discharging.")
});

/** The converter of a battery. Power is measured on the side of the site, and positive power charges. */
export interface PartLoadConverter {
  readonly chargeKw: number;
  readonly dischargeKw: number;
  readonly partLoad: z.output<typeof partLoadSchema>;
}

/** A change of the cells' power below this is rounding, for which no converter is started. */
const TRACE_KW = 1e-6;

/** What a running converter loses while it passes `kw`. */
export function curveLossKw({idle, linear, square}: LossCurve, ratedKw: number, kw: number): number {
  return ratedKw > 0 ? idle * ratedKw + linear * kw + (square * kw * kw) / ratedKw : 0;
}

/** The power that reaches the cells, or leaves them, when the battery runs at `powerKw`. */
export function cellKw({chargeKw, dischargeKw, partLoad}: PartLoadConverter, powerKw: number): number {
  if (powerKw > 0) return Math.max(0, powerKw - curveLossKw(partLoad.charge, chargeKw, powerKw));
  return powerKw < 0 ? powerKw - curveLossKw(partLoad.discharge, dischargeKw, -powerKw) : 0;
}

/**
 * The inverse of {@link cellKw}. It is 0 where the cells would not even cover the idle loss, and infinite where no
 * power is enough.
 */
export function powerForCellKw({chargeKw, dischargeKw, partLoad}: PartLoadConverter, wantedKw: number): number {
  if (wantedKw > TRACE_KW) return powerThatGives(partLoad.charge, chargeKw, 1, wantedKw);
  if (wantedKw >= -partLoad.discharge.idle * dischargeKw) return 0;
  return -powerThatGives(partLoad.discharge, dischargeKw, -1, -wantedKw);
}

/** Solves `kw − sign · loss(kw) = cellsKw`, in a form that also holds for a curve without a square. */
function powerThatGives({idle, linear, square}: LossCurve, ratedKw: number, sign: number, cellsKw: number): number {
  const slope = 1 - sign * linear;
  const share = cellsKw / ratedKw + sign * idle;
  const discriminant = slope ** 2 - 4 * sign * square * share;
  return ratedKw > 0 && discriminant >= 0 ? (2 * share * ratedKw) / (slope + Math.sqrt(discriminant)) : Infinity;
}

/** Asked for less than this, a converter rests: when charging, nothing would reach the cells. `sign` is 1 for charging. */
export function leastRunningKw({chargeKw, dischargeKw, partLoad}: PartLoadConverter, sign: number): number {
  if (sign < 0) return partLoad.discharge.idle * dischargeKw;
  return chargeKw > 0 ? powerThatGives(partLoad.charge, chargeKw, 1, 0) : 0;
}
