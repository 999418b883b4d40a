import {get, set} from "idb-keyval";
import type {ReadOptions} from "../../lib/readers/reading.js";
import type {Inspection} from "./worker.js";

export const USES = {
  none: "Not used",
  import: "From the grid",
  export: "To the grid",
  load: "Load",
  pv: "PV",
  price: "Price"
};
export type Use = keyof typeof USES;

/** A user's file, with their answers about it. */
export interface UserFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly options: ReadOptions;
  /** By the name of the series. */
  readonly uses: Record<string, Use>;
  /** It is the example, and so modelled. */
  readonly isExample?: boolean;
}

export interface ReadFile extends UserFile {
  readonly inspection: Inspection;
}

const KEY = "sunshift:your-site files";
const FILES_VERSION = 1;

/** The files kept in this browser; none if it keeps nothing. */
export async function keptFiles(): Promise<UserFile[]> {
  try {
    const kept = await get<{version: number; files: UserFile[]}>(KEY);
    return kept?.version === FILES_VERSION ? kept.files : [];
  } catch {
    return [];
  }
}

/** Returns whether that worked. */
export async function keepFiles(files: readonly ReadFile[]): Promise<boolean> {
  try {
    await set(KEY, {version: FILES_VERSION, files: files.map(({inspection, ...file}) => file)});
    return true;
  } catch {
    return false;
  }
}

/** Gives each series that has no use yet the use of its role, unless another series has that. */
export function withDefaultUses(file: ReadFile, others: readonly ReadFile[]): ReadFile {
  const uses = new Map(Object.entries(file.uses));
  for (const {name, role} of file.inspection.series) {
    const isTaken = [...uses.values(), ...others.flatMap((other) => Object.values(other.uses))].some(
      (use) => use === role
    );
    if (!uses.has(name) && role in USES && !isTaken) uses.set(name, role as Use);
  }
  return {...file, uses: Object.fromEntries(uses)};
}

/** The series that has a use, and its file. */
export function usedAs(
  files: readonly ReadFile[],
  use: Use
): {file: ReadFile; series: Inspection["series"][number]} | undefined {
  return files.flatMap((file) =>
    file.inspection.series.filter(({name}) => file.uses[name] === use).map((series) => ({file, series}))
  )[0];
}

export function weatherFile(files: readonly ReadFile[]): ReadFile | undefined {
  return files.find(({inspection}) =>
    ["irradiance", "temperature", "wind"].every((role) => inspection.series.some((one) => one.role === role))
  );
}
