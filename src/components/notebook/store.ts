// The notebooks that this browser keeps. Cells go to local storage, which is written at once, and files to the database.
import {del, get, set} from "idb-keyval";
import {readStored, store, storedNames} from "../storage.js";
import {fromJson, STUDY_NAMES, toJson, type Notebook, type NotebookFile} from "./document.js";

const PREFIX = "notebook:";
const FILES_VERSION = 1;

export const storageName = (id: string): string => PREFIX + id;
const filesKey = (id: string): string => `sunshift:notebook files:${id}`;

export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
}

/** Version 1 kept one notebook for each study, one earlier state of it, and a mark while it ran. */
export function adoptVersion1(): void {
  for (const study of STUDY_NAMES) {
    for (const suffix of ["", " earlier"]) {
      const old = `notebook ${study}${suffix}`;
      const text = readStored(old);
      if (text === undefined) continue;
      try {
        const notebook = fromJson(text, study);
        const id = suffix || readStored(storageName(study)) ? newId() : study;
        if (!keep(id, {...notebook, name: notebook.name + (suffix && ", earlier")})) continue;
        markRunning(id, readStored(`notebook ${study} running`) !== undefined);
        store(old);
      } catch {
        // It is damaged, and stays where it is.
      }
    }
  }
}

export function kept(id: string): Notebook | undefined {
  const text = readStored(storageName(id));
  return text === undefined ? undefined : fromJson(text, STUDY_NAMES[0]);
}

/** Returns whether that worked. */
export function keep(id: string, notebook: Notebook): boolean {
  return store(storageName(id), toJson(notebook));
}

export function keptNames(): {id: string; name: string}[] {
  const ids = storedNames().flatMap((name) => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : []));
  return ids.map((id) => ({id, name: nameOf(id)})).sort((a, b) => a.name.localeCompare(b.name));
}

function nameOf(id: string): string {
  try {
    return kept(id)!.name;
  } catch {
    return "A notebook that cannot be read";
  }
}

export async function forget(id: string): Promise<void> {
  store(storageName(id));
  markRunning(id, false);
  await del(filesKey(id)).catch(() => {});
}

/** A run that hangs the browser would hang every later visit too, so it leaves a mark until it has ended. */
export function markRunning(id: string, isRunning: boolean): void {
  store(`notebook running:${id}`, isRunning ? "1" : undefined);
}

export function wasRunning(id: string): boolean {
  return readStored(`notebook running:${id}`) !== undefined;
}

export async function keptFilesOf(id: string): Promise<NotebookFile[]> {
  try {
    const found = await get<{version: number; files: NotebookFile[]}>(filesKey(id));
    return found?.version === FILES_VERSION ? found.files : [];
  } catch {
    return [];
  }
}

/** Returns whether that worked. */
export async function keepFilesOf(id: string, files: readonly NotebookFile[]): Promise<boolean> {
  try {
    await set(filesKey(id), {version: FILES_VERSION, files});
    return true;
  } catch {
    return false;
  }
}
