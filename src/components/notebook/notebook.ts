// The notebook as a page shows it: the reader's notebooks, of which one is open.
import {html} from "npm:htl";
import {messageOf} from "../../lib/validation/input-error.js";
import {button, fileButton} from "../buttons.js";
import {loaded, onDrop} from "./file-list.js";
import {Notice} from "./notice.js";
import {OpenNotebook} from "./open-notebook.js";
import {openById, openFile, openFragment, openNew, starters, type Opened} from "./opening.js";
import {adoptVersion1, forget, keep, keepFilesOf, keptNames, storageName} from "./store.js";

/** Opens what the address names, or else the starter with the id `home`, as the reader last left it. */
export async function notebook(home: string, invalidation?: Promise<unknown>): Promise<HTMLElement> {
  adoptVersion1();
  const originals = await starters();
  const {study} = originals[home];
  const notice = new Notice();
  const {guarded} = notice;
  const menu = html<HTMLSelectElement>`<select aria-label="The open notebook"></select>`;
  const holder = html`<div></div>`;
  const reset = button("Reset to the original", () => open.sheet.replace(originals[open.id].cells));
  let open: OpenNotebook;

  function fillMenu(): void {
    const names = new Map([
      ...Object.entries(originals).map(([id, {name}]) => [id, name] as const),
      ...keptNames().map(({id, name}) => [id, name] as const),
      [open.id, open.notebook.name]
    ]);
    menu.replaceChildren(...[...names].map(([id, name]) => new Option(name, id, false, id === open.id)));
  }

  /** The address names the open notebook, so that a reload comes back to it. */
  function point(id: string): void {
    const hash = id === home ? "" : `#kept=${id}`;
    if (location.hash !== hash) history.replaceState(null, "", location.pathname + hash);
  }

  function show(opened: Opened): void {
    open?.close();
    notice.clear();
    const onKept = (): void => {
      point(opened.id);
      if (menu.selectedOptions[0]?.text !== open.notebook.name) fillMenu();
    };
    open = new OpenNotebook(opened, {notice, onKept, onDiscard: () => void switchTo(home)});
    holder.append(open.element);
    reset.hidden = !Object.hasOwn(originals, opened.id);
    fillMenu();
    open.start();
  }

  const switchTo = guarded(async (id: string) => {
    show(await openById(id));
    point(id);
  }, "The notebook");

  const followAddress = guarded(async () => {
    const opened = await openFragment(location.hash.slice(1), study);
    if (opened) show(opened);
  }, "The notebook in this address");

  const openGiven = (file: File): Promise<void> =>
    guarded(async () => show(openFile(await loaded(file), study)), file.name)();

  async function remove(): Promise<void> {
    const {id, notebook, isHeld} = open;
    await forget(id);
    await switchTo(home);
    const restore = async (): Promise<void> => {
      keep(id, notebook);
      await keepFilesOf(id, notebook.files);
      await switchTo(id);
    };
    // A stranger's code was never kept, and must not come back as the reader's own.
    if (!isHeld) notice.tell(`“${notebook.name}” is deleted.`, {"Bring it back": restore});
  }

  function drop(files: File[]): Promise<void> {
    const isNotebook = files.length === 1 && /\.(ipynb|md)$/i.test(files[0].name);
    return isNotebook ? openGiven(files[0]) : open.addFiles(files);
  }

  const listening = new AbortController();
  const {signal} = listening;
  void invalidation?.then(() => (listening.abort(), open.close()));
  onDrop(guarded(drop), signal);
  addEventListener("hashchange", () => void followAddress(), {signal});
  // Another tab has changed this notebook. Its version is the newer one, and the next key here would overwrite it.
  const followOtherTab = ({key, newValue}: StorageEvent): void => {
    if (newValue === null || !key?.endsWith(storageName(open.id))) return;
    void openById(open.id).then((opened) => show({...opened, isChangedElsewhere: true}));
  };
  addEventListener("storage", followOtherTab, {signal});
  menu.onchange = () => switchTo(menu.value);

  const failures: string[] = [];
  const attempt = (opening: Promise<Opened | undefined>, subject: string): Promise<Opened | undefined> =>
    opening.catch((error) => void failures.push(`${subject} cannot be opened: ${messageOf(error)}`));
  show(
    (await attempt(openFragment(location.hash.slice(1), study), "The notebook in this address")) ??
      (await attempt(openById(home), "The kept notebook")) ??
      openNew(study)
  );
  for (const failure of failures) notice.fail(failure);

  return html`<div class="notebook">
    <div class="actions">
      ${menu} ${button("New", () => show(openNew(study)))}
      ${fileButton("Open a file", ([file]) => file && openGiven(file))} ${button("Delete", remove)} ${reset}
    </div>
    ${holder}
  </div>`;
}
