// The script of the sandbox: a frame with no origin, in which cells run and show their outputs.
import "./frames.js";
import {expose} from "comlink";
import {html} from "npm:htl";
import {Runtime} from "observablehq:runtime";
import type {CellData, NotebookFile, StudyName} from "../document.js";
import type {Message, Snapshot} from "../messages.js";
import {scopeLoaders} from "../scope.js";
import {askingBy, useAssets} from "./assets.js";
import {FRAMEWORK_LOADERS} from "./builtins.js";
import {addTexStyle} from "./markdown.js";
import {RunningCell, type Surroundings} from "./running-cell.js";
import {attachments, useFiles} from "./stand-ins/stdlib.js";

/** How long cells get to end after their jobs were stopped. */
const GRACE_MS = 300;

/** The page leaves these ports here before it starts this script. */
const [calls, messages] = Reflect.get(globalThis, "ports") as MessagePort[];
const main = document.querySelector("main")!;
const cells = new Map<string, RunningCell>();
let around: Surroundings;

function surroundings(study: StudyName): Surroundings {
  const setting = {study, files: attachments};
  const loaders = scopeLoaders(setting);
  const [sunshift, workers] = [loaders.sunshift(), loaders.workers()];
  const runtime = new Runtime({
    ...FRAMEWORK_LOADERS,
    ...loaders,
    sunshift: () => sunshift,
    workers: () => workers,
    tex: () => addTexStyle("tex.css").then(FRAMEWORK_LOADERS.tex)
  });
  return {
    module: runtime.module(),
    tell: (message: Message) => messages.postMessage(message),
    versionsFor(watcher) {
      const own = scopeLoaders(setting, watcher);
      const library = own.sunshift();
      return {versions: new Map<unknown, unknown>().set(sunshift, library).set(workers, own.workers()), library};
    }
  };
}

const api = {
  start(study: StudyName, css: string): void {
    document.head.append(
      html`<style>
        ${css}
      </style>`
    );
    around = surroundings(study);
  },
  useFiles: (files: readonly NotebookFile[]): void => useFiles(files),
  run(given: (Pick<CellData, "kind" | "source"> & {id: string})[]): void {
    for (const cell of given) {
      if (!cells.has(cell.id)) cells.set(cell.id, new RunningCell(cell.id, around));
      const running = cells.get(cell.id)!;
      if (!running.element.isConnected) main.append(running.element);
      running.run(cell);
    }
  },
  remove(id: string): void {
    cells.get(id)?.remove();
    cells.delete(id);
  },
  /** Puts each output over the gap that the page leaves for it, in the order of reading. One with no gap is hidden. */
  place(places: {id: string; top: number | null}[]): void {
    const known = places.filter(({id}) => cells.has(id));
    known.forEach(({id, top}, index) => {
      const {element} = cells.get(id)!;
      Object.assign(element.style, {top: `${top ?? 0}px`, visibility: top === null ? "hidden" : "visible"});
      if (main.children[index] !== element) main.insertBefore(element, main.children[index] ?? null);
    });
  },
  /** Stops all jobs, and tells whether every cell has ended with them. */
  async stop(): Promise<boolean> {
    for (const cell of cells.values()) cell.stop();
    await new Promise((resolve) => setTimeout(resolve, GRACE_MS));
    return [...cells.values()].every(({isRunning}) => !isRunning);
  },
  snapshots: (): Record<string, Snapshot> => Object.fromEntries([...cells].map(([id, cell]) => [id, cell.snapshot()]))
};
export type Api = typeof api;

useAssets(askingBy((name, port) => messages.postMessage({type: "asset", name} satisfies Message, [port])));
expose(api, calls);
