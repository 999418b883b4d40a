// The script that a notebook takes along to Jupyter. It gives cells in Deno the names that they had in the sandbox.
import {DOMParser, parseHTML} from "linkedom";
import type {NotebookFile, StudyName} from "../document.js";
import {useAssets} from "./assets.js";

const WIDTH = 800;

declare const Deno: {jupyter: {display(bundle: Record<string, string>, options: {raw: true}): Promise<void>}};

export interface JupyterSetting {
  readonly study: StudyName;
  /** The names that the cells use. */
  readonly names: string[];
  readonly files: NotebookFile[];
  readonly asset: (name: string) => Promise<Uint8Array>;
}

/** The site's code expects a page from the moment that it loads. */
function pretendPage(): void {
  const page = parseHTML("<!doctype html><html><head></head><body><main></main></body></html>");
  Object.defineProperty(page.document.querySelector("main"), "clientWidth", {value: WIDTH});
  const classes = [
    "Node",
    "Element",
    "HTMLElement",
    "SVGElement",
    "Text",
    "DocumentFragment",
    "NodeList",
    "NodeFilter"
  ];
  const globals = {
    ...Object.fromEntries(classes.map((name) => [name, Reflect.get(page, name) as unknown])),
    document: page.document,
    window: globalThis,
    DOMParser,
    HTMLCollection: class {},
    location: new URL("about:jupyter"),
    requestAnimationFrame: () => 0,
    ResizeObserver: class {
      observe(): void {}
      disconnect(): void {}
    }
  };
  for (const [name, value] of Object.entries(globals))
    Object.defineProperty(globalThis, name, {value, configurable: true, writable: true});
}

/** Makes the names global, so that a cell may still declare one of its own. */
export async function start({study, names, files, asset}: JupyterSetting): Promise<void> {
  pretendPage();
  useAssets(asset);
  const [{scopeLoaders}, {show}, {FRAMEWORK_LOADERS}, {importModule}, {attachments, useFiles}] = await Promise.all([
    import("../scope.js"),
    import("../views.js"),
    import("./builtins.js"),
    import("./modules.js"),
    import("./stand-ins/stdlib.js")
  ]);
  useFiles(files);
  const scope = scopeLoaders({study, files: attachments});

  const send = (markup: string, others = {}): Promise<void> =>
    Deno.jupyter.display({"text/html": markup, ...others}, {raw: true});
  const display = <Value>(value: Value): Value => {
    const element = show(value);
    const isPicture = element instanceof Element && element.localName === "svg";
    if (isPicture) element.setAttribute("xmlns", "http://www.w3.org/2000/svg");
    const holder = document.createElement("div");
    holder.className = "sunshift";
    holder.append(element);
    void send(holder.outerHTML, {
      "text/plain": isPicture ? "A chart" : holder.textContent,
      ...(isPicture && {"image/svg+xml": holder.innerHTML})
    });
    return value;
  };
  const loaders: Record<string, () => unknown> = {
    ...FRAMEWORK_LOADERS,
    ...scope,
    width: () => WIDTH,
    now: Date.now,
    dark: () => false,
    display: () => display,
    view: () => (input: {value: unknown}) => input.value,
    importModule: () => (specifier: string) => importModule(specifier, scope.sunshift())
  };
  // The study's tables take a while, so they load only if the cells named them when the notebook was saved.
  const isWanted = (name: string): boolean =>
    names.includes(name) || !["studies", "tables", "rows", "parameters", "Inputs", "tex"].includes(name);
  for (const name of Object.keys(loaders).filter(isWanted)) Reflect.set(globalThis, name, await loaders[name]());
  Reflect.set(globalThis, "invalidation", new Promise(() => {}));
  await send(`<style>${new TextDecoder().decode(await asset("jupyter.css"))}</style>`);
}
