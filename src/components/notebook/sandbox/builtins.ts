import {html, svg} from "npm:htl";
import {FileAttachment, Generators, Mutable, resize} from "./stand-ins/stdlib.js";

/** Framework's names for the sandbox and Jupyter, but for those that belong to one cell. */
export const FRAMEWORK_LOADERS: Record<string, () => unknown> = {
  width: () => Generators.width(document.querySelector("main")!),
  now: () => Generators.now(),
  dark: () => Generators.dark(),
  resize: () => resize,
  FileAttachment: () => FileAttachment,
  Generators: () => Generators,
  Mutable: () => Mutable,
  Inputs: () => import("npm:@observablehq/inputs"),
  Arrow: () => import("apache-arrow"),
  html: () => html,
  svg: () => svg,
  tex: async () => (await import("framework:client/stdlib/tex.js")).default
};
