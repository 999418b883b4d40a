import {z} from "zod";

/** Larger than any site needs, and small enough that sums and solver tolerances stay meaningful. */
export const LARGEST = 1e9;

export const fraction = z.number().min(0).max(1);
export const efficiency = z.number().gt(0).max(1);
export const positive = z.number().gt(0).max(LARGEST);
export const nonNegative = z.number().min(0).max(LARGEST);
export const hourOfDay = z.number().min(0).max(24);

/** A `[lowest, highest]` pair. */
export function interval(bound: z.ZodNumber): z.ZodType<[number, number], [number, number]> {
  return z.tuple([bound, bound]).refine(([low, high]) => low <= high, "two numbers, the lower one first");
}
