// Types for the modules that Framework provides to pages.
declare module "observablehq:stdlib" {
  export function FileAttachment(path: string): {arrayBuffer(): Promise<ArrayBuffer>; href: string};
}

declare module "npm:@observablehq/inputs" {
  export type Input<Value> = HTMLFormElement & {value: Value};
  export function range(extent: readonly [number, number], options: object): Input<number>;
  export function select<Value>(choices: readonly Value[], options: object): Input<Value>;
  export function checkbox<Value>(choices: readonly Value[], options: object): Input<Value[]>;
  export function toggle(options: object): Input<boolean>;
  export function date(options: object): Input<Date | null>;
}

declare module "npm:htl" {
  export function html<Result = HTMLElement>(strings: TemplateStringsArray, ...values: unknown[]): Result;
  export function svg<Result = SVGSVGElement>(strings: TemplateStringsArray, ...values: unknown[]): Result;
}
