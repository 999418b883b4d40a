// Checks of long columns. They are plain loops, because a schema would be too slow.
import {InputError, quote} from "./input-error.js";

/** Whether a value is an array, typed or not. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Throws the error for a value that is not allowed. `name` starts with the function's, as in `annuity: rate`. */
export function refuse(name: string, value: unknown, allowed: string): never {
  throw new InputError(`${name} is ${quote(value)}; allowed: ${allowed}`);
}

/** Refuses anything but a list with one entry for each step. It does not look at the entries. */
export function checkLength(name: string, values: unknown, steps: number): asserts values is ArrayLike<unknown> {
  if (!isList(values)) refuse(name, values, `a Float64Array with a value for each of the ${steps} steps`);
  if (values.length !== steps)
    throw new InputError(`${name} has ${values.length} values; allowed: one for each of the ${steps} steps`);
}

/** Refuses anything but one finite number for each step, none of them below `least`. */
export function checkNumbers(name: string, values: unknown, steps: number, least = -Infinity): void {
  checkLength(name, values, steps);
  for (let step = 0; step < steps; step++) {
    if (!Number.isFinite(values[step]) || (values[step] as number) < least)
      refuse(`${name}[${step}]`, values[step], least > -Infinity ? `a number of at least ${least}` : "a number");
  }
}

/** Refuses anything but whole steps `[from, to)` within a grid. */
export function checkRange(caller: string, from: number, to: number, steps: number): void {
  if (!Number.isInteger(from) || from < 0 || from > steps)
    refuse(`${caller}: from`, from, `a whole number from 0 to ${steps}`);
  if (!Number.isInteger(to) || to < from || to > steps)
    refuse(`${caller}: to`, to, `a whole number from ${from} to ${steps}`);
}
