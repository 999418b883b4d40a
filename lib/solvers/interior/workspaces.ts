import type {LinearProgram} from "../program.js";
import type {Arena} from "./arena.js";
import {FINISH_KERNELS} from "./finish.js";
import {MATRIX_KERNELS} from "./matrix.js";
import {EQUATION_KERNELS} from "./normal-equations.js";
import {MOST_NARROW_STEPS} from "./ordering.js";
import {PATH_KERNELS} from "./path-kernels.js";
import type {Pattern} from "./pattern.js";
import {arenaFor} from "./simplex/solve.js";
import type {StandardForm} from "./standard-form.js";
import {START_KERNELS} from "./starting-point.js";
import {Kernels, Workspace} from "./wasm/workspace.js";

/** A workspace with more scratch is not kept once its session ends. */
const MOST_KEPT_BYTES = 2 ** 25;

export const KERNEL_SOURCES = [
  ...MATRIX_KERNELS,
  ...EQUATION_KERNELS,
  ...START_KERNELS,
  ...PATH_KERNELS,
  ...FINISH_KERNELS
];

/** Covers the spacing between arrays, and those of a fixed size. */
const SPARE_BYTES = 2 ** 15;

let kernels: Kernels | undefined;

/** Keeps a workspace from one solve to the next, since new memory costs more than a small program's iterations. */
export class Workspaces {
  private spare?: Workspace;
  private spareArena?: Arena;

  /** Calls `work` with an empty arena in which the simplex method can solve a program. */
  withArena<Result>(program: LinearProgram, work: (arena: Arena) => Result): Result {
    const arena = arenaFor(program, this.spareArena);
    this.spareArena = undefined;
    const result = work(arena);
    this.spareArena = arena;
    return result;
  }

  /**
   * An empty workspace in which a program can be brought into standard form. It is nearly always large enough to solve it
   * as well. The sizes are upper limits, and what is never written takes no memory.
   */
  takeFor({cost, lower, upper, rowLower, columns}: LinearProgram): Workspace | undefined {
    const copies = lower.includes(-Infinity) && upper.includes(Infinity) ? 2 : 1;
    const [unknowns, entries] = [cost.length, columns.length].map((count) => copies * count + 2 * rowLower.length);
    const nodes = rowLower.length + Math.ceil(columns.length / MOST_NARROW_STEPS);
    const spare = this.spare;
    this.spare = undefined;
    const lastingBytes = 32 * unknowns + 12 * entries + 16 * nodes + SPARE_BYTES;
    const scratchBytes = 80 * unknowns + 48 * entries + 72 * nodes + SPARE_BYTES;
    if (!spare || spare.lasting.bytes < lastingBytes || spare.scratch.bytes < scratchBytes)
      return newWorkspace(
        Math.max(lastingBytes, spare?.lasting.bytes ?? 0),
        Math.max(scratchBytes, spare?.scratch.bytes ?? 0)
      );
    spare.lasting.clear();
    spare.scratch.clear();
    return spare;
  }

  /** The same workspace if a form can be solved in its scratch, and otherwise one with room for a copy of the form too. */
  largeEnough(workspace: Workspace, {cost, nodes, entryNodes}: StandardForm, pattern: Pattern): Workspace | undefined {
    const bytes =
      96 * cost.length + 48 * nodes.length + 12 * pattern.nodes.length + 4 * pattern.places.length + SPARE_BYTES;
    if (workspace.scratch.bytes >= bytes) return workspace;
    return newWorkspace(
      workspace.lasting.bytes,
      1.25 * bytes + 28 * cost.length + 12 * (entryNodes.length + nodes.length)
    );
  }

  keep(workspace: Workspace): void {
    this.spare = workspace;
  }

  /** Leaves a large workspace to the garbage collector. */
  trim(): void {
    if (this.spare && this.spare.scratch.bytes > MOST_KEPT_BYTES) this.spare = undefined;
  }
}

/** Returns nothing if there is not that much memory, or if the page does not allow WebAssembly. */
function newWorkspace(lastingBytes: number, scratchBytes: number): Workspace | undefined {
  try {
    return new Workspace((kernels ??= new Kernels(KERNEL_SOURCES)), lastingBytes, scratchBytes);
  } catch (error) {
    if (error instanceof RangeError || error instanceof WebAssembly.CompileError) return undefined;
    throw error;
  }
}
