// Numbers as they are shown to a reader.
import {decimal, money} from "../validation/numbers.js";

export {currencySign, decimal, decimalsApart, money, nonZero} from "../validation/numbers.js";

export function percent(fraction: number, digits = 1): string {
  return `${decimal(100 * fraction, digits)}%`;
}

export function points(fraction: number, digits = 1): string {
  return `${decimal(100 * fraction, digits)} points`;
}

export function euro(value: number, digits = 0): string {
  return money(value, "EUR", digits);
}

/** A claim's figure with its unit. */
export function formatFigure(value: number, unit: string): string {
  if (unit === "fraction") return percent(value, value !== 0 && Math.abs(value) < 0.001 ? 2 : 1);
  const digits =
    Number.isInteger(value) || Math.abs(value) >= 1000
      ? 0
      : Math.abs(value) >= 100
        ? 1
        : Math.abs(value) >= 0.1
          ? 2
          : 3;
  if (unit === "EUR") return euro(value, digits && 2);
  return unit === "count" ? decimal(value, digits) : `${decimal(value, digits)} ${unit}`;
}

/** A difference between two figures with its unit. */
export function formatDifference(value: number, unit: string): string {
  return unit === "fraction" ? points(value) : formatFigure(value, unit);
}
