// Which terms a site pays under in which years after buying, on its own contract and on others.
import {contractChanges, contractOn, CONTRACTS, contractTerms, type FigureKey} from "../scenario/contracts/index.js";
import {asObject, type Contract} from "../scenario/contracts/schema.js";
import {DAY_MS} from "../series/grid.js";
import {InputError, quote} from "../validation/input-error.js";
import {SHORTEST_YEARS} from "./defaults.js";
import {keyOf, type Supply} from "./jobs.js";
import type {Question} from "./question.js";

/** The figures that a home keeps when it changes its supplier. */
const KEPT_FIGURES: readonly FigureKey[] = [
  "energyTax",
  "levies",
  "network",
  "networkStanding",
  "peak",
  "peakFloorKw",
  "rebate"
];

/** A time with one set of rules. */
export interface Era {
  /** Its first day, as `2027-01-01`. */
  readonly from: string;
  /** In years after buying; 0 for the first. */
  readonly fromYears: number;
  /** The change that starts it, as a sentence. The first has one only if it starts just after buying. */
  readonly what?: string;
  readonly supply: Supply;
}

/** A contract through the same eras as the site's own. */
export interface Alternative {
  readonly name: string;
  readonly eras: readonly Era[];
}

/** `firstDate` is the day on which the scenario's period starts. */
export function erasOf({site, contract, settings}: Question, firstDate: string): Era[] {
  const {buyOn, changes} = settings;
  let start = buyOn ?? firstDate;
  let dated: Omit<Era, "fromYears">[];
  if (contract) {
    const own = {...asObject(contract), on: asObject(contract).on ?? start};
    // Readings from before a contract's first terms are priced by those terms, and so count from then.
    start = buyOn ?? [own.on, contractTerms(own).from].sort()[1];
    dated = [{from: start}, ...contractChanges({...own, on: start})].map((era) => ({
      ...era,
      supply: supplyOn(own, era.from)
    }));
  } else {
    const later = changes
      .toSorted((a, b) => a.from.localeCompare(b.from))
      .map(({from, tariff}) => ({from, what: "The tariff changes.", supply: {tariff}}));
    dated = [{from: start, supply: {tariff: site.tariff}}, ...later];
  }
  const eras = dated.map((era) => ({...era, fromYears: (Date.parse(era.from) - Date.parse(start)) / DAY_MS / 365.25}));
  const first = eras.findLastIndex(({fromYears}) => fromYears <= (buyOn ? SHORTEST_YEARS : 0));
  const {what, ...opening} = eras[first];
  return [{...opening, fromYears: 0, ...(opening.fromYears > 0 && {what})}, ...eras.slice(first + 1)];
}

const supplyOn = (contract: Contract, date: string): Supply => ({contract: contractOn(contract, date) as Contract});

/** In Germany: how much more a kWh earns from the panels that are there than from panels that are new on a day. */
export function olderPanelsPremium({from, supply: {contract}}: Era, newOn: string): number {
  const own = contract && asObject(contract);
  if (!own || CONTRACTS[own.preset].region !== "de" || (own.pvSince ?? own.figures?.feedIn) === undefined) return 0;
  const rateOf = (one: Contract): number => contractTerms(one).figures.find(({key}) => key === "feedIn")!.value;
  return rateOf(own) - rateOf({preset: own.preset, on: from, pvSince: newOn});
}

export function ownName({contract}: Question): string {
  return contract ? CONTRACTS[asObject(contract).preset].name : "Your tariff";
}

/** The contracts that the scenario lists, or else the other presets of its region. */
export function alternativesOf(question: Question, eras: readonly Era[], currency: string): Alternative[] {
  const own = question.contract && asObject(question.contract);
  const listed =
    question.settings.contracts ??
    Object.values(CONTRACTS)
      .filter(({id, region}) => own && id !== own.preset && region === CONTRACTS[own.preset].region)
      .map(({id}) => id);
  const names = [ownName(question)];
  return listed.flatMap((entry, index) => {
    const isTariff = typeof entry === "object" && "tariff" in entry;
    const terms = isTariff ? entry : contractTerms(entry);
    const its = terms.tariff.currency ?? "EUR";
    if (its !== currency)
      throw new InputError(
        `scenario: advice.contracts[${index}] is billed in ${its}; allowed: ${quote(currency)}, as the site is`
      );
    const supplyIn = ({from}: Era): Supply =>
      isTariff ? {tariff: entry.tariff} : supplyOn({on: eras[0].from, ...atHome(asObject(entry), own)}, from);
    if (keyOf(supplyIn(eras[0])) === keyOf(eras[0].supply)) return [];
    const name = names.includes(terms.name) ? `${terms.name} (${names.length + 1})` : terms.name;
    names.push(name);
    return {name, eras: eras.map((era) => ({...era, supply: supplyIn(era)}))};
  });
}

/** Another contract with what belongs to the home: its market prices, its panels, its taxes and its network charges. */
function atHome(other: Contract, own: Contract | undefined): Contract {
  if (!own || CONTRACTS[own.preset].region !== CONTRACTS[other.preset].region) return other;
  const {market, pvSince, pvKwp, figures = {}} = own;
  const allowed = contractTerms(other.preset).figures.map(({key}) => key);
  // The German feed-in tariff is set by law.
  const keys = CONTRACTS[own.preset].region === "de" ? [...KEPT_FIGURES, "feedIn"] : KEPT_FIGURES;
  const kept = Object.entries(figures).filter(
    ([key]) => keys.includes(key as FigureKey) && allowed.includes(key as FigureKey)
  );
  const all = {...Object.fromEntries(kept), ...other.figures};
  return {market, pvSince, pvKwp, ...other, ...(Object.keys(all).length > 0 && {figures: all})};
}
