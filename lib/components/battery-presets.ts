// Home batteries as they were measured. The figures are from the database of bslib, by Kai Rösken, Tjarko Tjaden and
// Hauke Hoops (doi 10.5281/zenodo.6514527), under CC BY 4.0.
import type {LossCurve} from "./part-load.js";
import type {StoreRatings} from "./store.js";

/** One direction of a converter. At a share `p` of `ratedW` it loses `squareW · p² + linearW · p + idleW`. */
interface MeasuredPath {
  readonly ratedW: number;
  readonly squareW: number;
  readonly linearW: number;
  readonly idleW: number;
}

interface MeasuredSystem {
  /** The mean of what goes into the cells and what comes out. */
  readonly capacityKwh: number;
  readonly cellRoundTrip: number;
  /** What the site supplies while the system rests. */
  readonly standbyW: number;
  readonly charge: MeasuredPath;
  readonly discharge: MeasuredPath;
}

const SYSTEMS = {
  /** bslib's SG1: a generic AC-coupled system, given for 1 kW and 1 kWh, to be scaled. */
  "generic-ac": {
    capacityKwh: 1.03,
    cellRoundTrip: 0.95,
    standbyW: 0,
    charge: {ratedW: 1000, squareW: 35.52, linearW: -3.09, idleW: 18.23},
    discharge: {ratedW: 1000, squareW: 37.57, linearW: -3.56, idleW: 19.31}
  },
  /** S2: the Siemens Junelight Smart Battery 9,9, AC-coupled. */
  "siemens-junelight": {
    capacityKwh: 8.99,
    cellRoundTrip: 0.9687,
    standbyW: 14.9,
    charge: {ratedW: 3572, squareW: 107.9, linearW: 34.85, idleW: 35.85},
    discharge: {ratedW: 3507, squareW: 151.06, linearW: 22.76, idleW: 37.42}
  },
  /**
   * S3: a KOSTAL PLENTICORE plus 5.5 with a BYD Battery-Box H6.4. It is DC-coupled, so its charging curve is that from
   * the PV. That curve bends down by under 3 W, and is taken as the straight line between its ends.
   */
  "kostal-byd-6": {
    capacityKwh: 5.84,
    cellRoundTrip: 0.9482,
    standbyW: 4.47,
    charge: {ratedW: 3585.93, squareW: 0, linearW: 116.36 - 10.52, idleW: 34.57},
    discharge: {ratedW: 3157, squareW: 33.33, linearW: 98.49, idleW: 31.52}
  },
  /** S4: a KOSTAL PLENTICORE plus 10 with a BYD Battery-Box H11.5. It is DC-coupled too. */
  "kostal-byd-11": {
    capacityKwh: 10.77,
    cellRoundTrip: 0.9528,
    standbyW: 4.47,
    charge: {ratedW: 6382.5, squareW: 35.9, linearW: 86.18, idleW: 45.16},
    discharge: {ratedW: 5776, squareW: 87.3, linearW: 109.73, idleW: 34.77}
  }
} satisfies Record<string, MeasuredSystem>;

export type BatteryPreset = keyof typeof SYSTEMS;
export const BATTERY_PRESETS = Object.keys(SYSTEMS) as BatteryPreset[];

/** The ratings of a measured system. */
export function presetRatings(preset: BatteryPreset): Omit<StoreRatings, "minSoc" | "initialSoc"> {
  const {capacityKwh, cellRoundTrip, standbyW, charge, discharge} = SYSTEMS[preset];
  return {
    capacityKwh,
    chargeKw: charge.ratedW / 1000,
    dischargeKw: discharge.ratedW / 1000,
    chargeEfficiency: Math.sqrt(cellRoundTrip),
    dischargeEfficiency: Math.sqrt(cellRoundTrip),
    standbyKw: standbyW / 1000,
    partLoad: {charge: withoutStandby(charge, standbyW, 1), discharge: withoutStandby(discharge, standbyW, -1)}
  };
}

/**
 * A measured curve holds all that a running system uses, and Sunshift draws the standby in every step. This takes the
 * standby out of the curve, so that the two together lose just what was measured. `sign` is 1 for charging.
 */
function withoutStandby({ratedW, squareW, linearW, idleW}: MeasuredPath, standbyW: number, sign: number): LossCurve {
  const shift = (sign * standbyW) / ratedW;
  return {
    idle: (squareW * shift ** 2 + linearW * shift + idleW - standbyW) / ratedW,
    linear: (linearW + 2 * squareW * shift) / ratedW,
    square: squareW / ratedW
  };
}
