// Checks of the arguments of public functions.
import {z} from "zod";
import {check} from "./check.js";
import {isList} from "./columns.js";

/**
 * Returns a function that checks another's arguments, which it takes by name. Options should be a `z.object`, which
 * lets unknown keys pass.
 *
 * @example
 * const checkAnnuity = argumentCheck("annuity", {years: z.number().gt(0)});
 * checkAnnuity({years: 0}); // InputError: annuity: years is 0; allowed: a number above 0
 */
export function argumentCheck<Shape extends z.ZodRawShape>(
  caller: string,
  shape: Shape
): (given: Record<keyof Shape, unknown>) => z.output<z.ZodObject<Shape>> {
  const schema = z.object(shape);
  return (given) => check(schema, given, caller);
}

/** A function, of which only that it is one can be checked. `allowed` says what kind is wanted. */
export function functionSchema<Signature>(allowed = "a function"): z.ZodType<Signature> {
  return z.custom<Signature>((value) => typeof value === "function", allowed);
}

export const callback = functionSchema<(...args: never[]) => unknown>();

/** Finite numbers in an array, typed or not. */
export function numberList(fewest: number): z.ZodType<number[]> {
  return z.preprocess((value) => (isList(value) ? Array.from(value) : value), z.array(z.number()).min(fewest));
}

/** The contents of a file. Node's `Buffer` is a `Uint8Array` too. */
export const byteArray = z.custom<Uint8Array>(
  // Unlike `instanceof`, the tag also knows an array from another frame or context.
  (value) => Object.prototype.toString.call(value) === "[object Uint8Array]",
  "a Uint8Array with the file's bytes"
);
