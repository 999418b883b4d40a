import {html} from "npm:htl";
import {InputError} from "../../lib/validation/input-error.js";
import {button, fileButton} from "../buttons.js";
import type {NotebookFile} from "./document.js";

/** The readers refuse more than this, so such a file is not even loaded. */
const MOST_BYTES = 500e6;

export async function loaded(file: File): Promise<NotebookFile> {
  if (file.size > MOST_BYTES)
    throw new InputError(`${file.name} has ${sizeOf(file.size)}; allowed: up to ${sizeOf(MOST_BYTES)}`);
  return {name: file.name, bytes: new Uint8Array(await file.arrayBuffer())};
}

function sizeOf(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${Math.round(bytes / 1e6)} MB`;
}

interface FileActions {
  readonly add: (files: File[]) => unknown;
  readonly handOver: () => unknown;
  readonly remove: (name: string) => unknown;
  readonly addCell: (source: string) => unknown;
}

/** A notebook's files, each with buttons that write the cell to read it. */
export function fileList(files: readonly NotebookFile[], {add, handOver, remove, addCell}: FileActions): HTMLElement {
  const item = ({name, bytes}: NotebookFile): HTMLElement => {
    const quoted = JSON.stringify(name);
    const asCsv = (): unknown => addCell(`FileAttachment(${quoted}).csv({typed: true})`);
    return html`<li>
      <span><code>${name}</code> ${sizeOf(bytes.length)}</span>
      ${button("Read as series", () => addCell(`readFile(${quoted})`))}
      ${/\.csv$/i.test(name) ? button("Read as CSV", asCsv) : null} ${button("Remove", () => remove(name))}
    </li>`;
  };
  return html`<div class="notebook-files">
    <div class="actions">
      <span>Drop files anywhere on this page. They stay in your browser.</span>
      ${fileButton("Choose files", add, true)} ${button("Hand over the files of Your site", handOver)}
    </div>
    <ul class="actions">
      ${files.map(item)}
    </ul>
  </div>`;
}

/** Takes the files that are dropped on the page. Meanwhile the sandbox is covered, or it would get them. */
export function onDrop(take: (files: File[]) => unknown, signal: AbortSignal): void {
  const cover = (isOn: boolean): unknown => document.body.classList.toggle("dropping", isOn);
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const options = {signal, capture: true};
  addEventListener("dragover", (event) => hasFiles(event) && (event.preventDefault(), cover(true)), options);
  addEventListener("dragleave", ({relatedTarget}) => relatedTarget ?? cover(false), options);
  const drop = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    cover(false);
    take([...event.dataTransfer!.files]);
  };
  addEventListener("drop", drop, options);
}
