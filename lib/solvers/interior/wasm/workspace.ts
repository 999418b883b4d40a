import {compileKernels} from "./compile.js";
import {parseKernel} from "./parse.js";

const PAGE_BYTES = 65_536;
/** Room for small programs, so that a workspace is seldom replaced. */
const FEWEST_PAGES = 64;
/** Arrays start this far apart at least, so that those of one length do not compete for the same lines of the cache. */
const SPACING_BYTES = 192;

type Numbers = Float64Array | Int32Array;

/** A kernel whose arrays have been given. It takes the remaining parameters, which are numbers. */
export type BoundKernel = (...numbers: number[]) => void;

/** Kernels, compiled once. */
export class Kernels {
  readonly module: WebAssembly.Module;
  /** For each kernel's source, its name and the names of its arrays, which are its first parameters. */
  readonly signatures = new Map<string, {readonly name: string; readonly arrays: readonly string[]}>();

  constructor(sources: readonly string[]) {
    const bytes = compileKernels(sources, true);
    this.module = new WebAssembly.Module(WebAssembly.validate(bytes) ? bytes : compileKernels(sources, false));
    for (const source of sources) {
      const {name, parameters} = parseKernel(source);
      const arrays = parameters.filter(({type}) => type.endsWith("Array")).map((parameter) => parameter.name);
      this.signatures.set(source, {name, arrays});
    }
  }
}

/** Memory of a fixed size that kernels can work in. Arrays are cut from it one after the other. */
export class Workspace {
  private readonly buffer: ArrayBuffer;
  private readonly exports: WebAssembly.Exports;
  private used = 0;
  /** Beyond this the memory has never been used, and is still 0. */
  private soiled = 0;

  /** Throws a `RangeError` if there is not that much memory. */
  constructor(
    private readonly kernels: Kernels,
    bytes: number
  ) {
    const pages = Math.max(FEWEST_PAGES, Math.ceil(bytes / PAGE_BYTES));
    const memory = new WebAssembly.Memory({initial: pages, maximum: pages});
    this.buffer = memory.buffer;
    this.exports = new WebAssembly.Instance(kernels.module, {env: {memory}}).exports;
  }

  get bytes(): number {
    return this.buffer.byteLength;
  }

  /** Gives up all arrays. They must not be used again. */
  clear(): void {
    this.soiled = Math.max(this.soiled, this.used);
    this.used = 0;
  }

  /** A new array of zeros. */
  floats(length: number): Float64Array {
    const array = new Float64Array(this.buffer, this.take(8 * length), length);
    return array.byteOffset < this.soiled ? array.fill(0) : array;
  }

  ints(length: number): Int32Array {
    const array = new Int32Array(this.buffer, this.take(4 * length), length);
    return array.byteOffset < this.soiled ? array.fill(0) : array;
  }

  copyOf<Array extends Numbers>(values: Array): Array {
    const Type = values instanceof Int32Array ? Int32Array : Float64Array;
    const copy = new Type(this.buffer, this.take(values.byteLength), values.length);
    copy.set(values);
    return copy as Array;
  }

  /** Gives a kernel its arrays, by name. They must be this workspace's. */
  bind(source: string, arrays: Readonly<Record<string, Numbers>>): BoundKernel {
    const {name, arrays: names} = this.kernels.signatures.get(source)!;
    const addresses = names.map((array) => {
      if (arrays[array]?.buffer !== this.buffer) throw new Error(`${name} needs ${array} in the workspace`);
      return arrays[array].byteOffset;
    });
    return (this.exports[name] as BoundKernel).bind(undefined, ...addresses);
  }

  private take(bytes: number): number {
    const start = this.used;
    this.used += 64 * Math.ceil(bytes / 64) + SPACING_BYTES;
    return start;
  }
}
