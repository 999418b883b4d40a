// Fields that a scenario may leave out because another field implies them.
import {CONTRACTS, type ContractId} from "./contracts/presets.js";
import {placeNamed} from "./places/index.js";

interface Unchecked {
  readonly contract?: {readonly preset?: unknown} | string | null;
  readonly place?: unknown;
  readonly timeZone?: unknown;
  readonly location?: unknown;
}

/** A document, not yet checked, with the location of its place, and the time zone of its place or its contract. */
export function withImpliedFields(document: unknown): unknown {
  if (typeof document !== "object" || document === null) return document;
  const {contract, place, timeZone, location} = document as Unchecked;
  const id = typeof contract === "string" ? contract : contract?.preset;
  const preset = typeof id === "string" && Object.hasOwn(CONTRACTS, id) ? CONTRACTS[id as ContractId] : undefined;
  const town = typeof place === "string" ? placeNamed(place) : undefined;
  const zoned = town ?? preset;
  if (!zoned) return document;
  return {
    ...document,
    ...(timeZone === undefined && {timeZone: zoned.timeZone}),
    ...(town && location === undefined && {location: {latitude: town.latitude, longitude: town.longitude}})
  };
}
