// From the form's contract to a scenario's.
import {SHORTEST_YEARS} from "../../lib/advice/defaults.js";
import {
  contractChanges,
  CONTRACTS,
  contractTerms,
  type ContractChange,
  type ContractId
} from "../../lib/scenario/contracts/index.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import type {ColumnSpec} from "../../lib/scenario/series-schema.js";
import {DAY_MS, isoTime} from "../../lib/series/grid.js";
import {total} from "../../lib/series/vectors.js";
import {OWN, startOf, type OwnTariff, type Settings} from "./settings.js";

type Tariff = NonNullable<ScenarioInput["tariff"]>;

export interface Supply extends Pick<ScenarioInput, "tariff" | "contract"> {
  /** Later terms of a tariff of the reader's own. A preset knows its own. */
  readonly changes?: {from: string; tariff: Tariff}[];
}

/** Whether the reader's own contract pays the prices of a price file. */
export function followsMarket({home: {contract}, tariff}: Settings): boolean {
  return contract === OWN ? tariff.kind === "auto" : CONTRACTS[contract].kind === "dynamic";
}

export function hasPeakCharge({home: {contract}, tariff}: Settings): boolean {
  return Boolean(contract === OWN ? tariff.peak : contractTerms(contract).tariff.peakEurPerKwMonth);
}

/** The last day whose rules the advice uses from the start. */
function soonAfter(start: string): string {
  return isoTime(Date.parse(start) + SHORTEST_YEARS * 365.25 * DAY_MS).slice(0, 10);
}

export function changesSoon(preset: ContractId, start: string): ContractChange[] {
  return contractChanges({preset, on: start}).filter(({from}) => from <= soonAfter(start));
}

/** The day whose terms the page shows and runs: the start, or that of a change just after it, as in the advice. */
export function termsDayOf(preset: ContractId, start: string): string {
  return changesSoon(preset, start).at(-1)?.from ?? start;
}

function tariffOf(own: OwnTariff, market?: ColumnSpec): Tariff {
  const night = {timeOfUse: [{from: "23:00", to: "07:00", price: own.night}], otherwise: own.buy};
  return {
    currency: own.currency,
    ...(market && own.kind === "auto"
      ? {buy: {market, markUp: own.markUp, vat: own.vat / 100}, sell: {market, markUp: -own.sellingFee}}
      : {buy: own.kind === "night" ? night : own.buy, sell: own.sell}),
    ...(own.peak > 0 && {peakEurPerKwMonth: own.peak, peakFloorKw: own.peakFloorKw, peakByDay: true}),
    ...(own.standing !== 0 && {standingCharges: [{name: "Standing charges", eurPerDay: own.standing / 365}]})
  };
}

/** `panelsAreInFiles` tells a preset with a limit on export that the scenario does not list the panels. */
export function supplyOf(settings: Settings, market: ColumnSpec | undefined, panelsAreInFiles: boolean): Supply {
  const {home, tariff: own, feedIn, roofs} = settings;
  const start = startOf(settings.money);
  if (home.contract === OWN) {
    const tariff = tariffOf(own, market);
    if (!own.netMetering || (own.nettingEnds && own.nettingEnds <= soonAfter(start))) return {tariff};
    return {
      tariff: {...tariff, netMetering: true},
      ...(own.nettingEnds && {changes: [{from: own.nettingEnds, tariff}]})
    };
  }
  const figures = Object.fromEntries(Object.entries(settings.figures).filter(([, value]) => value !== null));
  const german = {
    pvSince: feedIn.pvSince || undefined,
    smartMeter: feedIn.smartMeter || undefined,
    pvKwp: (panelsAreInFiles && total(roofs.map(({kwp}) => kwp))) || undefined
  };
  return {
    contract: {
      preset: home.contract,
      on: termsDayOf(home.contract, start),
      figures,
      market,
      ...(CONTRACTS[home.contract].region === "de" && german)
    }
  };
}
