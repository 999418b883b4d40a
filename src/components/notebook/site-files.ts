// The site's files that the page hands to the sandbox, or packs for Jupyter.
import {FileAttachment} from "observablehq:stdlib";
import {InputError, quote} from "../../lib/validation/input-error.js";
import {wasmAddress} from "../wasm.js";

/** The addresses of what the loaders in `src/data` make. Framework ships a file only where its name is spelled out. */
const DATA_FILES = {
  "across.zip": FileAttachment("../../data/across.zip").href,
  "cologne-inputs.zip": FileAttachment("../../data/cologne-inputs.zip").href,
  "cologne.zip": FileAttachment("../../data/cologne.zip").href,
  "delft-inputs.zip": FileAttachment("../../data/delft-inputs.zip").href,
  "delft.zip": FileAttachment("../../data/delft.zip").href,
  "outside.json": FileAttachment("../../data/outside.json").href,
  "prices.zip": FileAttachment("../../data/prices.zip").href,
  "sources.json": FileAttachment("../../data/sources.json").href,
  "twente-inputs.zip": FileAttachment("../../data/twente-inputs.zip").href,
  "twente.zip": FileAttachment("../../data/twente.zip").href,
  "utrecht-inputs.zip": FileAttachment("../../data/utrecht-inputs.zip").href,
  "utrecht.zip": FileAttachment("../../data/utrecht.zip").href,
  "version.json": FileAttachment("../../data/version.json").href
};

/** `loaders/site/notebook` makes these. */
const OWN_FILES = {
  "frame.js": FileAttachment("../../data/notebook/frame.js").href,
  "frame.css": FileAttachment("../../data/notebook/frame.css").href,
  "worker.js": FileAttachment("../../data/notebook/worker.js").href,
  "tex.css": FileAttachment("../../data/notebook/tex.css").href,
  "jupyter.js": FileAttachment("../../data/notebook/jupyter.js").href,
  "jupyter.css": FileAttachment("../../data/notebook/jupyter.css").href,
  "help.js": FileAttachment("../../data/notebook/help.js").href,
  "types.zip": FileAttachment("../../data/notebook/types.zip").href,
  "figures.json": FileAttachment("../../data/notebook/figures.json").href,
  "starters.json": FileAttachment("../../data/notebook/starters.json").href
};

export async function addresses(): Promise<Record<string, string>> {
  return {...DATA_FILES, ...OWN_FILES, "highs.wasm": await wasmAddress()};
}

export async function siteFile(name: string): Promise<Uint8Array> {
  const all = await addresses();
  if (!Object.hasOwn(all, name)) throw new InputError(`the site has no data file ${quote(name)}`);
  const response = await fetch(all[name]);
  if (!response.ok) throw new Error(`${name} could not be fetched from the site (status ${response.status})`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function siteText(name: keyof typeof OWN_FILES): Promise<string> {
  return new TextDecoder().decode(await siteFile(name));
}

/** The page's own styles, and those of the inputs. Outputs look the same in the sandbox and in a saved page. */
export async function outputStyles(): Promise<string> {
  const sheets = [...document.styleSheets].filter(({href}) => href?.startsWith(location.origin) && !/katex/.test(href));
  const rules = sheets.flatMap(({cssRules}) => [...cssRules].map(({cssText}) => cssText));
  return [...rules, await siteText("frame.css")].join("\n");
}
