import {Arena, type Numbers} from "../arena.js";
import {compileKernels} from "./compile.js";
import {parseKernel} from "./parse.js";

const PAGE_BYTES = 65_536;
/** Room for small programs, so that a workspace is seldom replaced. */
const FEWEST_PAGES = 64;

/** A kernel whose arrays have been given. It takes the remaining parameters, which are numbers. */
export type BoundKernel = (...numbers: number[]) => void;

/** Kernels, compiled once. */
export class Kernels {
  readonly module: WebAssembly.Module;
  /** For each kernel's source, its name and the names of its arrays, which are its first parameters. */
  readonly signatures = new Map<string, {readonly name: string; readonly arrays: readonly string[]}>();

  constructor(sources: readonly string[]) {
    const trees = sources.map(parseKernel);
    const bytes = compileKernels(trees, true);
    this.module = new WebAssembly.Module(WebAssembly.validate(bytes) ? bytes : compileKernels(trees, false));
    trees.forEach(({name, parameters}, index) => {
      const arrays = parameters.filter(({type}) => type.endsWith("Array")).map((parameter) => parameter.name);
      this.signatures.set(sources[index], {name, arrays});
    });
  }
}

/**
 * Memory of a fixed size that kernels can work in. The system provides a page when it is first written, which takes as
 * long as many passes over it. So each stage of a solve uses the `scratch` of the stage before again.
 */
export class Workspace {
  readonly lasting: Arena;
  readonly scratch: Arena;
  private readonly buffer: ArrayBuffer;
  private readonly exports: WebAssembly.Exports;

  /** Throws a `RangeError` if there is not that much memory. */
  constructor(
    private readonly kernels: Kernels,
    lastingBytes: number,
    scratchBytes: number
  ) {
    const [lasting, scratch] = [lastingBytes, scratchBytes].map((bytes) =>
      Math.max(FEWEST_PAGES, Math.ceil(bytes / PAGE_BYTES))
    );
    const memory = new WebAssembly.Memory({initial: lasting + scratch, maximum: lasting + scratch});
    this.buffer = memory.buffer;
    this.lasting = new Arena(this.buffer, 0, lasting * PAGE_BYTES);
    this.scratch = new Arena(this.buffer, lasting * PAGE_BYTES, scratch * PAGE_BYTES);
    this.exports = new WebAssembly.Instance(kernels.module, {env: {memory}}).exports;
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
}
