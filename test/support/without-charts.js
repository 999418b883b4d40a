const moduleOf = (code) => `data:text/javascript,${encodeURIComponent(code)}`;

const HOOKS = `export function resolve(specifier, context, next) {
  if (/^(@observablehq|d3|linkedom)/.test(specifier)) throw new Error(specifier + " is only for charts");
  return next(specifier, context);
}`;

/** Arguments that make Node refuse to load Plot, d3 and the DOM. */
export const WITHOUT_CHARTS = [
  "--import",
  moduleOf(`import {register} from "node:module"; register(${JSON.stringify(moduleOf(HOOKS))});`)
];
