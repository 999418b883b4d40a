import {decimal} from "../lib/analysis/figures.js";

export {decimal, euro, percent, points} from "../lib/analysis/figures.js";

/** The lowest and highest of some values, as "3% to 8%". */
export function span(values: readonly number[], format: (value: number) => string): string {
  const [low, high] = [Math.min(...values), Math.max(...values)].map((value) => format(value));
  return low === high ? low : `${low} to ${high}`;
}

export function signed(value: number, digits = 1): string {
  const text = decimal(value, digits);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** A value and its confidence margin, which a single draw does not have. */
export function withMargin(value: number, margin: number, digits = 1): string {
  return Number.isFinite(margin) ? `${decimal(value, digits)} ± ${decimal(margin, digits)}` : decimal(value, digits);
}

/** Keeps a figure on one line with its sign and its unit. */
export function unbroken(text: string): string {
  return text.replace(/(?<=\d) (?=([kMG]W[hp]?|V|km|kg)\b)/g, "\u00a0").replaceAll("−€", "−\u2060€");
}

export function capitalised(value: unknown): string {
  return String(value).replace(/^./, (first) => first.toUpperCase());
}
