// A better order of elimination for a site with many stores.
//
// In plain order of time, every store's balance comes to touch every other's, through the bus. Here the steps are taken
// in blocks. Within a block each store's chain of balances goes first, and touches only the block's buses and its own
// two ends. Only the balances of a block's last step then form a dense matrix.
import type {LinearProgram} from "../program.js";
import type {Arena} from "./arena.js";

/** With fewer stores, the plain order is as good. */
const FEWEST_STORES = 6;
const BLOCK_STEPS = 8;

/** A row of one store that is an inequality, a store's balance, or a row that joins stores, such as a bus. */
export const ROLE = {limit: 0, balance: 1, shared: 2};

export interface Fleet {
  /** The `ROLE` of each row that is left. */
  readonly roles: Int32Array;
  readonly blockSteps: number;
}

/**
 * Returns nothing for a site with few stores. A store's balance is known as an equality with a variable that the next
 * step also has. `stepOf` is for each row that is left, and `lastStep` for each variable.
 */
export function fleetOf(
  program: LinearProgram,
  rows: Int32Array,
  stepOf: Int32Array,
  lastStep: Int32Array,
  scratch: Arena
): Fleet | undefined {
  const {rowStarts, columns, rowLower, rowUpper, layout} = program;
  const fewestBalances = FEWEST_STORES * (layout?.firstRow.length ?? Infinity);
  if (rows.length < fewestBalances) return undefined;
  const roles = scratch.ints(rows.length);
  /** For each variable, one more than the index of the first balance that holds it. */
  const owner = scratch.ints(lastStep.length);
  let balances = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (stepOf[index] === 0 || rowLower[row] !== rowUpper[row]) continue;
    roles[index] = ROLE.shared;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      if (lastStep[columns[entry]] === stepOf[index] + 1) roles[index] = ROLE.balance;
    if (roles[index] !== ROLE.balance) continue;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) owner[columns[entry]] ||= index + 1;
    balances++;
  }
  if (balances < fewestBalances) return undefined;
  markSharedLimits(program, rows, owner, roles);
  return {roles, blockSteps: BLOCK_STEPS};
}

/** A limit of one store has variables of two of its balances at most: this step's and the last. */
function markSharedLimits(
  {rowStarts, columns}: LinearProgram,
  rows: Int32Array,
  owner: Int32Array,
  roles: Int32Array
): void {
  for (let index = 0; index < rows.length; index++) {
    if (roles[index] !== ROLE.limit) continue;
    let owners = 0;
    for (let entry = rowStarts[rows[index]], last = 0; entry < rowStarts[rows[index] + 1]; entry++) {
      const own = owner[columns[entry]];
      if (own === 0 || own === last) continue;
      owners++;
      last = own;
    }
    if (owners > 2) roles[index] = ROLE.shared;
  }
}
