// The benchmarks open pages with the tests' helpers.
import type {Browser, BrowserContextOptions, Page} from "playwright-core";

export function launch(): Promise<Browser>;
export function serve(folder: string): Promise<{base: string; close(): void}>;
export function visit(
  browser: Browser,
  base: string,
  path: string,
  options?: BrowserContextOptions
): Promise<{page: Page}>;
