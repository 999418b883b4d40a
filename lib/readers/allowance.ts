import {InputError} from "../validation/input-error.js";
import {MOST_CELLS, MOST_ROWS} from "./limits.js";
import {counted} from "./reading.js";
import {MOST_BYTES} from "./text.js";

const ADVICE = "split it by year or drop columns";

/** How much one file may still unpack to. All that it holds, at any depth, draws on the same allowance. */
export class Allowance {
  private bytes = MOST_BYTES;
  private cells = MOST_CELLS;

  /** Call this before unpacking. `kind` names what is unpacked, such as "zip". */
  takeBytes(bytes: number, kind: string): void {
    if (!(bytes >= 0)) throw new Error("it states an impossible size");
    this.bytes -= bytes;
    if (this.bytes < 0)
      throw new InputError(`the ${kind} unpacks to more than ${MOST_BYTES / 1e6} MB, which is the limit; ${ADVICE}`);
  }

  takeTable(rows: number, columns: number): void {
    if (!(rows >= 0)) throw new Error("it states an impossible size");
    this.cells -= rows * columns;
    if (rows <= MOST_ROWS && this.cells >= 0) return;
    const limits = `${counted(MOST_ROWS, "row")} or ${counted(MOST_CELLS, "cell")}`;
    throw new InputError(`the table passes the limit of ${limits}; ${ADVICE}`);
  }
}
