import {InputError} from "../../lib/validation/input-error.js";

/** A job for the pool's tests. */
export default function prepare({offset}) {
  return (task) => {
    if (task < 0) throw new InputError(`task is ${task}`);
    return task ** 2 + offset;
  };
}
