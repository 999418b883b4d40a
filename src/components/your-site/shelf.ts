import {html} from "npm:htl";
import {messageOf} from "../../lib/validation/input-error.js";
import {button, fileButton} from "../buttons.js";
import type {Remote} from "../remote.js";
import {withValue} from "./fields.js";
import {fileCard} from "./file-card.js";
import {keepFiles, keptFiles, usesFor, withDefaultUses, type ReadFile, type Use, type UserFile} from "./files.js";
import {startReader} from "./remote.js";
import type {ReaderApi} from "./reader.js";

/** The readers refuse more than this, so such a file is not even loaded. */
const MOST_BYTES = 500e6;

export type Shelf = HTMLElement & {readonly add: (file: UserFile) => void};

/**
 * Where files are dropped and looked over. Its value is the list of those that have been read, once the kept ones are
 * among them. `zone` gives the time zone of a new file's stamps.
 */
export function shelf(zone: () => string, invalidation?: Promise<unknown>): Shelf {
  let engine: Remote<ReaderApi> | undefined;
  const reader = (): Remote<ReaderApi> => (engine ??= startReader(invalidation));
  let isLoaded = false;
  const [cards, status] = [html`<div></div>`, html`<p role="status"></p>`];
  let files: ReadFile[] = [];
  let queue = Promise.resolve();

  /** Changes run one at a time, each on the outcome of the last. */
  function change(step: () => Promise<ReadFile[]> | ReadFile[]): void {
    queue = queue.then(async () => {
      status.textContent = "Reading…";
      try {
        files = await step();
        status.textContent =
          (await keepFiles(files)) || files.length === 0
            ? ""
            : "This browser will not keep the files for your next visit.";
      } catch (error) {
        status.textContent = messageOf(error);
      }
      cards.replaceChildren(...files.map(cardOf));
      isLoaded = true;
      element.dispatchEvent(new Event("input"));
    });
  }

  async function withFile(list: readonly ReadFile[], file: UserFile): Promise<ReadFile[]> {
    const others = list.filter(({name}) => name !== file.name);
    const read = withDefaultUses({...file, inspection: await reader().inspect(file.bytes, file.options)}, others);
    return others.length < list.length ? list.map((old) => (old.name === file.name ? read : old)) : [...list, read];
  }

  const add = (load: () => Promise<UserFile[]>): void =>
    change(async () => {
      const added = await load();
      // A user's own files replace the example, and fetched weather replaces what was fetched before.
      const isWeather = added.every(({fetched}) => fetched);
      let list = files.filter((file) => !(isWeather ? file.fetched : file.isExample));
      for (const file of added) list = await withFile(list, file);
      return list;
    });

  const take = (given: File[]): void =>
    add(() =>
      Promise.all(
        given.map(async (file) => {
          if (file.size > MOST_BYTES)
            throw new Error(`${file.name} has ${Math.ceil(file.size / 1e6)} MB; allowed: up to ${MOST_BYTES / 1e6} MB`);
          return {
            name: file.name,
            bytes: new Uint8Array(await file.arrayBuffer()),
            options: {timeZone: zone()},
            uses: {}
          };
        })
      )
    );

  /** Only one series can have a use, so any other gives it up. */
  const assign = (owner: string, series: string, use: Use): ReadFile[] =>
    files.map((file) => {
      const kept = Object.entries(file.uses).map(([name, old]): [string, Use] => [name, old === use ? "none" : old]);
      return {...file, uses: Object.fromEntries(file.name === owner ? [...kept, [series, use]] : kept)};
    });

  const cardOf = (file: ReadFile): HTMLElement =>
    fileCard(file, usesFor(files), {
      reread: (options) => change(() => withFile(files, {...file, options})),
      use: (series, use) => change(() => assign(file.name, series, use)),
      remove: () => change(() => files.filter(({name}) => name !== file.name))
    });

  const example = async (): Promise<UserFile[]> =>
    Object.entries(await reader().example()).map(([name, bytes]) => ({
      name,
      bytes,
      options: {timeZone: zone()},
      uses: {},
      isExample: true
    }));
  const ondrop = (event: DragEvent): void => (event.preventDefault(), take([...event.dataTransfer!.files]));
  const element = html`<div>
    <div class="drop-zone actions" ondragover=${(event: Event) => event.preventDefault()} ondrop=${ondrop}>
      <p>Drop a meter export here, and any inverter, price or weather files.</p>
      ${fileButton("Choose files", take, true)} ${button("Try an example", () => add(example))} ${status}
    </div>
    ${cards}
  </div>`;
  add(keptFiles);
  return Object.assign(
    withValue(element, () => (isLoaded ? files : undefined)),
    {add: (file: UserFile) => add(() => Promise.resolve([file]))}
  );
}
