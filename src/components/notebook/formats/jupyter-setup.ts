// The first cell of a notebook for Jupyter. It holds Sunshift's code and the data, so nothing has to be installed.
import {z} from "zod";
import {check} from "../../../lib/validation/check.js";
import type {NotebookFile, NotebookWithFiles} from "../document.js";
import {pack, unpack} from "./base64.js";

/** The site's files that go along. */
export interface Luggage {
  readonly assets: Record<string, Uint8Array>;
  /** Where the site keeps all of them, for a cell that is added later and needs another. */
  readonly addresses: Record<string, string>;
}

function packed(entries: [string, Uint8Array][]): string {
  return JSON.stringify(Object.fromEntries(entries.map(([name, bytes]) => [name, pack(bytes)])));
}

export function setupCode({study, files}: NotebookWithFiles, names: string[], {assets, addresses}: Luggage): string {
  return `// Run this cell first. It holds Sunshift's code, the data and the notebook's files, deflated and in Base64.
{
  const files = ${packed(files.map(({name, bytes}) => [name, bytes]))};
  const answers = ${JSON.stringify(Object.fromEntries(files.map(({name, bytes, ...answers}) => [name, answers])))};
  const assets = ${packed(Object.entries(assets))};
  const addresses = ${JSON.stringify(addresses)};
  const unpack = async (text) => {
    const deflated = new Blob([Uint8Array.from(atob(text), (sign) => sign.charCodeAt(0))]);
    return new Response(deflated.stream().pipeThrough(new DecompressionStream("deflate-raw"))).bytes();
  };
  const asset = async (name) => (name in assets ? unpack(assets[name]) : (await fetch(addresses[name])).bytes());
  const {start} = await import(URL.createObjectURL(new Blob([await asset("jupyter.js")], {type: "text/javascript"})));
  const own = Object.entries(files).map(async ([name, text]) => ({...answers[name], name, bytes: await unpack(text)}));
  await start({study: "${study}", names: ${JSON.stringify(names)}, files: await Promise.all(own), asset});
}`;
}

/** The notebook's own files, from that cell's code. */
export function filesIn(code: string): NotebookFile[] {
  const read = <Value>(name: string, value: z.ZodType<Value>): Record<string, Value> => {
    const json = new RegExp(`^  const ${name} = (\\{.*\\});$`, "m").exec(code)?.[1] ?? "{}";
    return check(z.record(z.string(), value), JSON.parse(json), "the notebook's files");
  };
  const answers = read("answers", z.looseObject({}));
  return Object.entries(read("files", z.string())).map(([name, text]) => ({
    ...answers[name],
    name,
    bytes: unpack(text)
  }));
}
