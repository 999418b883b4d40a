// The ways to take a notebook along.
import {strToU8, zipSync} from "fflate";
import {save} from "../downloads.js";
import type {NotebookWithFiles} from "./document.js";
import {toHtml} from "./formats/html.js";
import {toIpynb} from "./formats/ipynb.js";
import {toPage} from "./formats/page.js";
import type {Session} from "./sheet/session.js";
import {addresses, outputStyles, siteFile, siteText} from "./site-files.js";

/** What a notebook in Jupyter needs to go on simulating, whatever its cells have used so far. */
const ALWAYS_FOR_JUPYTER = ["jupyter.js", "jupyter.css", "worker.js", "highs.wasm"];

function fileNameOf({name}: NotebookWithFiles): string {
  return (
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-") ?? "notebook"
  );
}

/** A notebook that has files is saved as a zip, with the files beside the page. */
export function saveAsPage(notebook: NotebookWithFiles): void {
  const [name, page] = [fileNameOf(notebook), toPage(notebook)];
  if (notebook.files.length === 0) return save(`${name}.md`, page, "text/markdown");
  const files = Object.fromEntries(notebook.files.map(({name, bytes}) => [name, bytes]));
  save(`${name}.zip`, zipSync({[`${name}.md`]: strToU8(page), ...files}), "application/zip");
}

export async function saveAsHtml(notebook: NotebookWithFiles, session: Session): Promise<void> {
  const tex = session.usedFiles.includes("tex.css") ? await siteText("tex.css") : "";
  const page = toHtml(notebook, await session.snapshots(), `${await outputStyles()}\n${tex}`);
  save(`${fileNameOf(notebook)}.html`, page, "text/html");
}

export async function saveForJupyter(notebook: NotebookWithFiles, session: Session): Promise<void> {
  const names = new Set([...ALWAYS_FOR_JUPYTER, `${notebook.study}.zip`, ...session.usedFiles]);
  names.delete("tex.css");
  const assets = await Promise.all([...names].map(async (name) => [name, await siteFile(name)] as const));
  const luggage = {assets: Object.fromEntries(assets), addresses: await addresses()};
  save(
    `${fileNameOf(notebook)}.ipynb`,
    toIpynb(notebook, await session.snapshots(), luggage),
    "application/x-ipynb+json"
  );
}
