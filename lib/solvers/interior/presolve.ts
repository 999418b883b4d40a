import type {LinearProgram} from "../program.js";

/** A row that is missed by more than this does not hold. Up to the second, rounding in a chain of rows may be to blame. */
const ROW_TOLERANCE = 1e-7;
const CLEARLY_MISSED = 1e-5;
/** A variable with less room than this is fixed. */
const NO_ROOM = 1e-8;
/** The share of a row's size that rounding may add to what it misses. */
const ROUNDING = 1e-14;
const MOST_SWEEPS = 8;

/** What a row or a bound that cannot be met says about the program. */
type Unmet = "infeasible" | "stalled";

const unmetBy = (missed: number): Unmet => (missed > CLEARLY_MISSED ? "infeasible" : "stalled");

/** What is left of a program once the rows that say nothing, or only bound a variable, are gone. */
export interface Presolved {
  /** The variables' bounds, tightened. They are equal for a variable that has left the program. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The rows that stay, in their order. Each has at least two variables that are not fixed. */
  readonly rows: Int32Array;
}

/**
 * Drops rows that always hold, turns rows with one variable into bounds, and fixes the variables of rows that hold only
 * at their extreme. It sweeps forwards and backwards in turn, since what is fixed in one step often fixes the next.
 */
export function presolve(program: LinearProgram): Presolved | Unmet {
  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  for (let variable = 0; variable < lower.length; variable++) {
    const room = upper[variable] - lower[variable];
    if (!(room >= -ROW_TOLERANCE)) return unmetBy(-room);
    if (room < NO_ROOM) upper[variable] = lower[variable];
  }
  const rowCount = program.rowLower.length;
  const isGone = new Uint8Array(rowCount);
  // The last sweep only drops rows, so that none is left whose variables have all been fixed since it was seen.
  for (let sweep = 0, isLast = false; ; sweep++) {
    const fixed = sweepRows(program, lower, upper, isGone, sweep % 2 === 1, !isLast);
    if (typeof fixed === "string") return fixed;
    if (fixed === 0) break;
    isLast = sweep >= MOST_SWEEPS || fixed < rowCount / 500;
  }
  const rows = new Int32Array(rowCount);
  let kept = 0;
  for (let row = 0; row < rowCount; row++) if (!isGone[row]) rows[kept++] = row;
  return {lower, upper, rows: rows.subarray(0, kept)};
}

/** Visits each row that is left. Returns how many rows fixed a variable. */
function sweepRows(
  {rowLower, rowUpper, rowStarts, columns, coefficients}: LinearProgram,
  lower: Float64Array,
  upper: Float64Array,
  isGone: Uint8Array,
  backwards: boolean,
  mayTighten: boolean
): number | Unmet {
  const rowCount = rowLower.length;
  let fixed = 0;
  for (let visit = 0; visit < rowCount; visit++) {
    const row = backwards ? rowCount - 1 - visit : visit;
    if (isGone[row]) continue;
    let constant = 0;
    let least = 0;
    let most = 0;
    let size = 0;
    let smallest = 1;
    let open = 0;
    let lastOpen = -1;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      const coefficient = coefficients[entry];
      const low = lower[columns[entry]];
      const high = upper[columns[entry]];
      if (low === high) {
        constant += coefficient * low;
        size += Math.abs(coefficient * low);
      } else if (coefficient !== 0) {
        least += coefficient * (coefficient > 0 ? low : high);
        most += coefficient * (coefficient > 0 ? high : low);
        if (Math.abs(coefficient) < smallest) smallest = Math.abs(coefficient);
        open++;
        lastOpen = entry;
      }
    }
    const from = rowLower[row] - constant;
    const to = rowUpper[row] - constant;
    const missed = Math.max(least - to, from - most, from - to) - ROUNDING * size;
    if (!(missed <= ROW_TOLERANCE)) return unmetBy(missed);
    if (open === 0 || (least >= from && most <= to)) {
      isGone[row] = 1;
    } else if (!mayTighten) {
      continue;
    } else if (to - least < NO_ROOM * smallest || most - from < NO_ROOM * smallest) {
      const isAtLeast = to - least < NO_ROOM * smallest;
      for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
        const variable = columns[entry];
        if (coefficients[entry] === 0) continue;
        if (coefficients[entry] > 0 === isAtLeast) upper[variable] = lower[variable];
        else lower[variable] = upper[variable];
      }
      isGone[row] = 1;
      fixed++;
    } else if (open === 1) {
      const variable = columns[lastOpen];
      const coefficient = coefficients[lastOpen];
      lower[variable] = Math.max(lower[variable], (coefficient > 0 ? from : to) / coefficient);
      upper[variable] = Math.min(upper[variable], (coefficient > 0 ? to : from) / coefficient);
      if (upper[variable] - lower[variable] < NO_ROOM) {
        upper[variable] = lower[variable];
        fixed++;
      }
      isGone[row] = 1;
    }
  }
  return fixed;
}
