/**
 * An inverter in the Sandia model. Powers are in W and voltages in V.
 * Source: D. L. King, S. Gonzalez, G. M. Galbraith and W. E. Boyson (2007), "Performance model for grid-connected
 * photovoltaic inverters", Sandia National Laboratories, report SAND2007-5036.
 */
export interface SandiaInverter {
  /** Rated AC power, and the DC power and voltage at which it is reached. */
  readonly acW: number;
  readonly dcW: number;
  readonly dcV: number;
  /** DC power needed to start. */
  readonly startW: number;
  /** Curvature, in 1/W. */
  readonly c0: number;
  /** How `dcW`, `startW` and `c0` change with voltage, in 1/V. */
  readonly c1: number;
  readonly c2: number;
  readonly c3: number;
}

/** Table G.1 of Kota (2021): a central inverter of 610 kW. */
export const CENTRAL_INVERTER: SandiaInverter = {
  acW: 610_000,
  dcW: 630_093.8,
  dcV: 590,
  startW: 2503.626,
  c0: -4.97e-8,
  c1: 19e-6,
  c2: 19.19e-4,
  c3: 88.1e-6
};

/**
 * AC power, clipped at the rating. Source: equations 2.11 to 2.14 of Kota (2021).
 *
 * @example inverterOutputW(CENTRAL_INVERTER, 300_000); // 294038.7
 */
export function inverterOutputW(inverter: SandiaInverter, dcW: number, dcV = inverter.dcV): number {
  const offV = dcV - inverter.dcV;
  const a = inverter.dcW * (1 + inverter.c1 * offV);
  const b = inverter.startW * (1 + inverter.c2 * offV);
  const c = inverter.c0 * (1 + inverter.c3 * offV);
  if (dcW <= b) return 0;
  return dcW >= a ? inverter.acW : (inverter.acW / (a - b) - c * (a - b)) * (dcW - b) + c * (dcW - b) ** 2;
}
