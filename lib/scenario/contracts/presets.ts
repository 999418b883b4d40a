import {BRITAIN} from "./britain.js";
import {FLANDERS} from "./flanders.js";
import {GERMANY} from "./germany.js";
import {NETHERLANDS} from "./netherlands.js";
import type {ContractSummary, Preset} from "./preset.js";

const ALL = {...NETHERLANDS, ...FLANDERS, ...GERMANY, ...BRITAIN};

/** The name by which a scenario asks for a contract preset, such as `nl-fixed`. */
export type ContractId = keyof typeof ALL;

export const PRESETS: Readonly<Record<ContractId, Preset>> = ALL;
export const CONTRACT_IDS = Object.keys(PRESETS) as ContractId[];

/** The contract presets, by the name that a scenario gives. */
export const CONTRACTS = Object.fromEntries(
  CONTRACT_IDS.map((id) => {
    const {name, region, kind, currency, timeZone} = PRESETS[id];
    return [id, {id, name, region, kind, currency, timeZone}];
  })
) as Readonly<Record<ContractId, ContractSummary & {readonly id: ContractId}>>;
