import type {Size} from "../../analysis/study.js";
import {CASES, type Case, type Parameters, type Period, type Variant} from "./parameters.js";

export interface Experiment {
  /** The series of runs that it belongs to, and its place in that series. */
  readonly name: string;
  readonly setting: number | null;
  readonly which: Case;
  readonly variant: Variant;
  readonly periods: readonly Period[];
}

/** The longest come first. */
export function experiments({periods: sizes, batteryEurPerKwh}: Parameters, size: Size): Experiment[] {
  const over =
    (periods: readonly Period[]) =>
    (name: string, variant: Variant, cases: readonly Case[], setting: number | null = null): Experiment[] =>
      cases.map((which) => ({name, setting, which, variant, periods}));
  const [paper, sample] = [over(sizes[size].cases), over(sizes[size].beyond)];
  return [
    ...paper("shifted", {prices: "shifted"}, ["predictive", "uncontrolled"]),
    ...paper("main", {}, CASES),
    ...paper("more load", {loadFactor: 1.25}, ["uncontrolled"]),

    ...sample("sample", {}, CASES),
    ...sample("sample, shifted", {prices: "shifted"}, CASES),
    ...sample("sample, 2023", {prices: "2023"}, ["uncontrolled", "predictive", "no-v2g", "no-reserve"]),
    ...sample("sample, more load", {loadFactor: 1.25}, ["uncontrolled", "predictive"]),
    ...sample("foresight", {foresight: true}, ["predictive"]),
    ...[12, 48].flatMap((horizonHours) => sample("horizon", {horizonHours}, ["predictive"], horizonHours)),
    ...[0, 2].flatMap((errorFactor) => sample("error", {errorFactor}, ["predictive", "plan-only"], errorFactor)),
    ...[0.25, 2, 4].flatMap((factor) => {
      const price = factor * batteryEurPerKwh;
      return sample("battery price", {batteryEurPerKwh: price}, ["uncontrolled", "predictive", "no-v2g"], price);
    })
  ];
}
