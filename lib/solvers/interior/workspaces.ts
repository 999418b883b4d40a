import {FINISH_KERNELS} from "./finish.js";
import {MATRIX_KERNELS} from "./matrix.js";
import {EQUATION_KERNELS} from "./normal-equations.js";
import {PATH_KERNELS} from "./path-kernels.js";
import type {Pattern} from "./pattern.js";
import type {StandardForm} from "./standard-form.js";
import {START_KERNELS} from "./starting-point.js";
import {Kernels, Workspace} from "./wasm/workspace.js";

/** A larger workspace is left to the garbage collector when its solve ends. */
const MOST_KEPT_BYTES = 2 ** 25;

export const KERNEL_SOURCES = [
  ...MATRIX_KERNELS,
  ...EQUATION_KERNELS,
  ...START_KERNELS,
  ...PATH_KERNELS,
  ...FINISH_KERNELS
];

let kernels: Kernels | undefined;

/** Lends out a workspace, and keeps it for the next solve. New memory costs more than a small program's iterations. */
export class Workspaces {
  private spare?: Workspace;

  /** Calls `work` with a workspace that fits a form. Returns nothing if there is not that much memory. */
  lend<Result>(form: StandardForm, pattern: Pattern, work: (workspace: Workspace) => Result): Result | undefined {
    const bytes = bytesFor(form, pattern);
    let workspace = this.spare;
    this.spare = undefined;
    try {
      if (!workspace || workspace.bytes < bytes)
        workspace = new Workspace((kernels ??= new Kernels(KERNEL_SOURCES)), bytes);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
    workspace.clear();
    const result = work(workspace);
    this.spare = workspace;
    return result;
  }

  trim(): void {
    if (this.spare && this.spare.bytes > MOST_KEPT_BYTES) this.spare = undefined;
  }
}

/** An upper limit. What is never written takes no memory. */
function bytesFor({cost, nodes, entryNodes}: StandardForm, pattern: Pattern): number {
  const floats = 14 * cost.length + 7 * nodes.length + entryNodes.length + pattern.nodes.length;
  const ints = 3 * cost.length + nodes.length + entryNodes.length + pattern.nodes.length + pattern.places.length;
  return 8 * floats + 4 * ints + 2 ** 15;
}
