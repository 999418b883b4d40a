// Types for the modules that Framework provides to pages.
declare module "observablehq:stdlib" {
  export const Generators: {input(element: Element): AsyncGenerator<unknown>};
  export function FileAttachment(path: string): {
    arrayBuffer(): Promise<ArrayBuffer>;
    json(): Promise<unknown>;
    href: string;
  };
}

declare module "npm:@observablehq/inputs" {
  export type Input<Value> = HTMLFormElement & {value: Value};
  export function range(extent: readonly [number, number], options: object): Input<number>;
  export function select<Value>(choices: readonly Value[], options: object): Input<Value>;
  export function checkbox<Value>(choices: readonly Value[], options: object): Input<Value[]>;
  export function number(extent: readonly [number, number], options: object): Input<number>;
  export function text(options: object): Input<string>;
  export function toggle(options: object): Input<boolean>;
  export function search<Item>(rows: readonly Item[], options: object): Input<Item[]>;
  export function table<Item>(rows: readonly Item[], options: object): Input<Item[]>;
  export function date(options: object): Input<Date | null>;
}

declare module "npm:htl" {
  export function html<Result = HTMLElement>(strings: TemplateStringsArray, ...values: unknown[]): Result;
  export function svg<Result = SVGSVGElement>(strings: TemplateStringsArray, ...values: unknown[]): Result;
}

declare module "observablehq:runtime" {
  export interface Variable {
    define(name: string, inputs: string[], definition: (...values: never[]) => unknown): Variable;
    delete(): void;
  }
  export interface Module {
    variable(observer?: {
      pending?(): void;
      fulfilled?(value: unknown): void;
      rejected?(error: unknown): void;
    }): Variable;
  }
  export class Runtime {
    constructor(builtins: Record<string, () => unknown>);
    module(): Module;
    dispose(): void;
  }
  /** A name that a cell uses has no value. */
  export class RuntimeError extends Error {
    input?: string;
  }
  export class Inspector {
    constructor(node: Element);
    fulfilled(value: unknown): void;
  }
}

declare module "npm:@observablehq/notebook-kit" {
  export * from "@observablehq/notebook-kit";
}
