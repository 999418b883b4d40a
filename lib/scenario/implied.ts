// Fields that a scenario may leave out because another field implies them.
import {CONTRACTS, type ContractId} from "./contracts/presets.js";

/** A document, not yet checked, with the time zone of its contract unless it states one. */
export function withImpliedFields(document: unknown): unknown {
  if (typeof document !== "object" || document === null) return document;
  const {contract, timeZone} = document as {contract?: {preset?: unknown} | string | null; timeZone?: unknown};
  const preset = typeof contract === "string" ? contract : contract?.preset;
  const isKnown = typeof preset === "string" && Object.hasOwn(CONTRACTS, preset);
  return isKnown && timeZone === undefined
    ? {...document, timeZone: CONTRACTS[preset as ContractId].timeZone}
    : document;
}
