// Types for the modules that `loaders/site/notebook/bundle.ts` provides to the sandbox's scripts.
declare module "sunshift:modules" {
  /** What cells can import, by the path under `src` or the package's name. */
  export const MODULES: Record<string, () => Promise<unknown>>;
}

declare module "sunshift:workers" {
  /** The site's workers, by their paths under `src`. */
  export const WORKERS: Record<string, () => Promise<unknown>>;
}

declare module "framework:client/stdlib/fileAttachment.js" {
  export class AbstractFile {
    constructor(name: string, mimeType?: string, lastModified?: number, size?: number);
    readonly name: string;
    arrayBuffer(): Promise<ArrayBuffer>;
  }
}

declare module "framework:client/stdlib/generators/index.js" {
  export function input(element: Element): AsyncGenerator<unknown>;
  export function width(element: Element): AsyncGenerator<number>;
  export function now(): AsyncGenerator<number>;
  export function dark(): AsyncGenerator<boolean>;
}

declare module "framework:client/stdlib/mutable.js" {
  export const Mutable: unknown;
}

declare module "framework:client/stdlib/resize.js" {
  export const resize: unknown;
}

declare module "framework:client/stdlib/tex.js" {
  const tex: unknown;
  export default tex;
}
