import {get, set} from "idb-keyval";
import type {ReadOptions, Role} from "../../lib/readers/reading.js";
import {indices} from "../../lib/series/vectors.js";
import type {Inspection} from "./reader.js";

/** The uses that the reader can tell from a heading. */
const READ_USES = {import: "From the grid", export: "To the grid", load: "Load", pv: "PV", price: "Price"};

/** What a series stands for. The last three are of a device that the meter already counts; cars start at 1. */
export type Use = "none" | keyof typeof READ_USES | "battery-charge" | "battery-discharge" | `car-${number}`;

/** Uses with their names for the reader. */
export type Uses = Partial<Record<Use, string>>;

export type InspectedSeries = Inspection["series"][number];

/** A user's file, with their answers about it. */
export interface UserFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly options: ReadOptions;
  /** By the name of the series. */
  readonly uses: Record<string, Use>;
  /** It is the example, and so modelled. */
  readonly isExample?: boolean;
  /** It is weather that the page fetched: for which place, and what the service said of it. */
  readonly fetched?: {readonly latitude: number; readonly longitude: number; readonly notes: readonly string[]};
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
    if (!uses.has(name) && role in READ_USES && !isTaken) uses.set(name, role as Use);
  }
  return {...file, uses: Object.fromEntries(uses)};
}

/** The series that has a use, and its file. */
export function usedAs(files: readonly ReadFile[], use: Use): {file: ReadFile; series: InspectedSeries} | undefined {
  return files.flatMap((file) =>
    file.inspection.series.filter(({name}) => file.uses[name] === use).map((series) => ({file, series}))
  )[0];
}

/** The numbers of the cars that have a series of their own. */
export function meteredCars(files: readonly ReadFile[]): number[] {
  return files
    .flatMap(({uses}) => Object.values(uses).flatMap((use) => /^car-(\d+)$/.exec(use)?.[1] ?? []))
    .map(Number);
}

/** All that a series can stand for. There is always room for one more car. */
export function usesFor(files: readonly ReadFile[]): Uses {
  const cars = indices(Math.max(1, ...meteredCars(files)) + 1).map((index): [Use, string] => [
    `car-${index + 1}`,
    `Charging of car ${index + 1}`
  ]);
  return {
    none: "Not used",
    ...READ_USES,
    ...Object.fromEntries(cars),
    "battery-charge": "Into my battery",
    "battery-discharge": "Out of my battery"
  };
}

export const WEATHER_ROLES: readonly Role[] = ["irradiance", "plane-irradiance", "temperature", "wind"];

/** The latest file that has sun, temperature and wind. */
export function weatherFile(files: readonly ReadFile[]): ReadFile | undefined {
  return files.findLast(({inspection}) => {
    const has = (role: Role): boolean => inspection.series.some((one) => one.role === role);
    return (has("irradiance") || has("plane-irradiance")) && has("temperature") && has("wind");
  });
}
