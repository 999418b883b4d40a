import {fitVoltage} from "../../components/kinetic-fit.js";
import {exhaustingCurrent} from "../../components/kinetic.js";
import type {Parameters} from "./parameters.js";

/** Table A.1 of the thesis: a module's voltage along discharges of so many hours. */
const DISCHARGE_VOLTS: [hours: number, volts: number[]][] = [
  [20, [52.2, 51.7, 51.1, 50.9, 50.7, 50.5, 50.0, 49.8, 49.3, 40]],
  [15, [52.1, 51.5, 51.0, 50.8, 50.5, 50.0, 49.8, 49.2, 49, 40]],
  [10, [51.9, 51, 50.8, 50.2, 49.8, 49.5, 49, 48.8, 48.2, 47.8]],
  [5, [50.5, 49.8, 49.1, 48.9, 48.1, 47.5, 47, 46.5, 46.5, 45.9]],
  [2, [46.8, 46, 45.7, 45, 44.2, 43.7, 43, 42.1, 41.2, 40]]
];

/** The table's points, taken as equally spaced in charge, and the curve that fits them. Table B.1's does not. */
export function moduleVoltage({battery: {kinetic, module}}: Parameters): {
  points: {hours: number; amperes: number; removed: number; volts: number}[];
  curve: ReturnType<typeof fitVoltage>;
} {
  const points = DISCHARGE_VOLTS.flatMap(([hours, curve]) => {
    const amperes = exhaustingCurrent(kinetic, module.capacityAh, hours);
    return curve.map((volts, index) => ({hours, amperes, removed: index / (curve.length - 1), volts}));
  });
  return {points, curve: fitVoltage(points)};
}
