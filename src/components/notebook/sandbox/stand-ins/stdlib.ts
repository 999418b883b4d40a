// Framework's standard library, with files that come from the notebook and the page instead of a server.
import {AbstractFile} from "framework:client/stdlib/fileAttachment.js";
import {InputError, quote} from "../../../../lib/validation/input-error.js";
import type {NotebookFile} from "../../document.js";
import {assetUrl} from "../assets.js";

export * as Generators from "framework:client/stdlib/generators/index.js";
export {Mutable} from "framework:client/stdlib/mutable.js";
export {resize} from "framework:client/stdlib/resize.js";
export {AbstractFile};

class HandedFile extends AbstractFile {
  constructor(
    name: string,
    readonly url: () => Promise<string>,
    size?: number
  ) {
    super(name, undefined, undefined, size);
  }
}

export let ownFiles: readonly NotebookFile[] = [];
export const attachments: HandedFile[] = [];

export function useFiles(files: readonly NotebookFile[]): void {
  ownFiles = files;
  const handed = files.map(({name, bytes}) => {
    let url: string | undefined;
    const address = (): string => (url ??= URL.createObjectURL(new Blob([bytes as BlobPart])));
    return new HandedFile(name, () => Promise.resolve(address()), bytes.length);
  });
  attachments.splice(0, Infinity, ...handed);
}

/** One of the notebook's files, or with a path like `../data/twente.zip` one of the site's. */
export function FileAttachment(path: string): HandedFile {
  const own = attachments.find(({name}) => name === path.replace(/^\.\//, ""));
  if (own) return own;
  const name = /^(?:\.\.?\/)*data\/([^/]+)$/.exec(path)?.[1];
  if (name) return new HandedFile(name, () => assetUrl(name));
  throw new InputError(`the notebook has no file ${quote(path)}; drop it on the page`);
}
