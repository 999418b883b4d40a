import type {Strategy} from "./parameters.js";

/** A row of one of the paper's tables: minimum, 5th percentile, median, 95th percentile, maximum, mean and deviation. */
export type PublishedRow = [
  table: string,
  experiment: string | number,
  strategy: Strategy,
  measure: keyof typeof NO_CAR,
  figures: number[]
];

/**
 * Shares are in per cent, as printed. The paper gives export as a negative "minimum load"; here it is a positive
 * peak, so those rows are in reverse order. An experiment given as a number is a household type, from 0.
 */
// prettier-ignore
export const ROWS: PublishedRow[] = [
  ["2", "main", "uncontrolled", "selfConsumption", [27.5, 28.1, 34.8, 50.2, 69.7, 36.2, 6.9]],
  ["2", "main", "uncontrolled", "selfSufficiency", [12.4, 17.3, 29.4, 32.7, 40.3, 27.1, 5.3]],
  ["3", "main", "min-cost", "selfConsumption", [29.9, 39.5, 59.3, 70.3, 79.0, 57.6, 9.5]],
  ["3", "main", "min-cost", "selfSufficiency", [16.2, 22.2, 50.8, 59.1, 60.2, 44.8, 13.5]],
  ["5", 0, "min-cost", "selfConsumption", [22.1, 30.1, 44.4, 59.0, 67.5, 43.6, 9.2]],
  ["5", 1, "min-cost", "selfConsumption", [28.9, 34.3, 49.6, 63.6, 73.5, 49.7, 9.6]],
  ["5", 2, "min-cost", "selfConsumption", [32.7, 37.5, 52.3, 67.9, 75.1, 52.7, 9.0]],
  ["5", 3, "min-cost", "selfConsumption", [20.2, 29.6, 41.9, 59.4, 67.2, 42.7, 9.7]],
  ["5", 4, "min-cost", "selfConsumption", [45.1, 49.2, 52.9, 65.0, 74.6, 54.3, 5.3]],
  ["5", 5, "min-cost", "selfConsumption", [68.2, 73.1, 81.1, 84.0, 85.8, 79.9, 3.6]],
  ["6", "main", "uncontrolled", "peakImportKw", [4.47, 4.47, 5.42, 5.96, 5.96, 5.34, 0.46]],
  ["6", "main", "uncontrolled", "peakExportKw", [5.26, 5.62, 5.69, 5.69, 5.69, 5.67, 0.04]],
  ["7", "main", "min-cost", "peakImportKw", [2.26, 2.26, 5.19, 5.85, 5.96, 4.8, 1.23]],
  ["7", "main", "min-cost", "peakExportKw", [5.21, 5.42, 5.68, 5.68, 5.68, 5.64, 0.09]],
  ["8", "main", "min-peak", "peakImportKw", [2.26, 2.26, 2.81, 4.47, 5.96, 2.88, 0.71]],
  ["8", "main", "min-peak", "peakExportKw", [1.68, 2.6, 5.62, 5.69, 5.69, 5.07, 1.0]],
  [".11", "2.3 kW", "uncontrolled", "peakImportKw", [3.07, 3.09, 4.03, 4.56, 4.56, 4.05, 0.44]],
  [".11", "2.3 kW", "uncontrolled", "peakExportKw", [5.24, 5.45, 5.69, 5.69, 5.69, 5.67, 0.06]],
  [".12", "2.3 kW", "min-peak", "peakImportKw", [2.26, 2.26, 2.81, 3.33, 4.56, 2.67, 0.37]],
  [".12", "2.3 kW", "min-peak", "peakExportKw", [1.67, 2.6, 5.62, 5.69, 5.69, 5.06, 1.0]],
  [".13", "11 kW", "min-peak", "peakImportKw", [2.26, 2.26, 2.81, 6.18, 11.77, 3.06, 1.73]],
  [".13", "11 kW", "min-peak", "peakExportKw", [1.67, 2.6, 5.62, 5.69, 5.69, 5.06, 1.0]],
  [".14", "range anxiety", "min-peak", "peakImportKw", [2.26, 2.26, 2.81, 4.6, 5.96, 3.12, 0.94]],
  [".14", "range anxiety", "min-peak", "peakExportKw", [1.68, 2.6, 5.62, 5.69, 5.69, 5.07, 1.0]],
  [".15", 0, "min-peak", "peakImportKw", [8.31, 8.31, 8.31, 9.6, 11.2, 8.5, 0.58]],
  [".15", 1, "min-peak", "peakImportKw", [5.85, 7.2, 7.4, 7.4, 8.6, 7.4, 0.3]],
  [".15", 2, "min-peak", "peakImportKw", [5.3, 5.75, 7.3, 7.4, 7.4, 6.97, 0.64]],
  [".15", 3, "min-peak", "peakImportKw", [6.53, 6.82, 7.37, 8.73, 9.21, 7.44, 0.48]],
  [".15", 4, "min-peak", "peakImportKw", [7.71, 7.71, 7.71, 7.71, 7.71, 7.71, 0]],
  [".15", 5, "min-peak", "peakImportKw", [8.87, 8.87, 8.87, 8.87, 8.87, 8.87, 0]]
];

/** Tables 1 and 6: the paper's home without a car or a battery. */
export const NO_CAR = {selfConsumption: 0.275, selfSufficiency: 0.396, peakImportKw: 2.26, peakExportKw: 5.69};

/** The drivers behind a row. The paper gives no number for its household types, so that one is assumed. */
export const DRIVERS = {main: 1000, households: 250};

/** Table .15: each household type's import peak without a car, in kW. */
export const HOUSEHOLD_PEAKS_KW = [8.31, 4.99, 5.2, 6.53, 7.71, 8.87];

/**
 * For the same seven statistics. The paper's drivers and load profiles cannot be rebuilt exactly, so the middle of a
 * distribution gets 3 points or 0.3 kW, its tails more, and its extremes, which hang on one driver, most.
 */
export const TOLERANCES = {
  fraction: [0.08, 0.05, 0.03, 0.05, 0.08, 0.03, 0.03],
  kW: [0.75, 0.5, 0.3, 0.5, 0.75, 0.3, 0.3]
};
