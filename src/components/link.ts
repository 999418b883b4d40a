// The link format: one parameter for each control, lists joined by commas, and `v` for the version.
import {readStored, store} from "./storage.js";

let linkVersion = "1";

/** Set on a page whose settings are personal. They go after the `#`, which a browser never sends to the server. */
let privateName: string | undefined;
let settings = new URLSearchParams(location.search);
/** The controls stand in a notebook, whose address is not theirs to change. Its sandbox is at `about:srcdoc`. */
let isInNotebook = location.protocol === "about:";

/** Keeps this page's settings out of requests, and remembers them for the next visit. Call it before any control is made. */
export function keepPrivately(name: string): void {
  if (isInNotebook) return;
  privateName = name;
  const fragment = new URLSearchParams(location.hash.slice(1));
  settings = fragment.has("v") ? fragment : new URLSearchParams(readStored(name) ?? "");
  addEventListener("hashchange", () => new URLSearchParams(location.hash.slice(1)).has("v") && location.reload());
}

/** Gives the values that controls start with, by their keys in a link. A notebook's cells call it, as they have no link. */
export function useSettings(values: Record<string, string>): void {
  settings = new URLSearchParams(values);
  isInNotebook = true;
}

/** For a page whose links are of a later version: brings the settings up to it. Call it before any control is made. */
export function upgradeSettings(version: string, upgrade: (given: URLSearchParams) => URLSearchParams): void {
  settings = upgrade(settings);
  linkVersion = version;
}

export function linkedText(key: string): string | undefined {
  return settings.get(key) ?? undefined;
}

/** Notes a control's value at once, so that it keeps it if a change elsewhere on the page makes the control anew. */
export function noteSetting(key: string, text: string): void {
  settings.set(key, text);
}

export function linkedAnchor(): string {
  const fragment = new URLSearchParams(location.hash.slice(1));
  return fragment.has("v") ? (fragment.get("at") ?? "") : location.hash.slice(1);
}

function noteAllSettings(): void {
  settings.set("v", linkVersion);
  settings.delete("at");
  for (const {dataset} of document.querySelectorAll<HTMLElement>("[data-link-key]"))
    settings.set(dataset.linkKey!, dataset.linkValue!);
}

/** The present page with every control's value spelled out, so that it outlives a change of the defaults. */
export function linkToView(anchor: string): string {
  noteAllSettings();
  const url = new URL(location.href);
  if (privateName) url.hash = `${settings}${anchor && `&at=${anchor}`}`;
  else [url.search, url.hash] = [String(settings), anchor];
  return url.href;
}

/** The link that opens a figure of the present page in the notebook, with the reader's settings. */
export function linkToNotebook(figure: string): string {
  // Framework serves this module from `_import/components` under the site's root.
  const root = new URL("../../", import.meta.url);
  const page = location.pathname.slice(root.pathname.length).replace(/(^|\/)$/, "$1index");
  noteAllSettings();
  return `${root.href}notebook.html#figure=${page.replace(/\.html$/, "")}/${figure}&${settings}`;
}

export function updateAddress(): void {
  if (isInNotebook) return;
  history.replaceState(null, "", linkToView(linkedAnchor()));
  if (privateName) store(privateName, String(settings));
}
