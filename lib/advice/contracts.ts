// The site under each way of steering, and contracts side by side, each with its best control.
import type {ControllerSpec} from "../scenario/controllers.js";
import type {Advice, ContractAdvice, ControlCost, OfferAdvice} from "./answer.js";
import {allOf, mostOf, savingOf, withForesight, type Comparison, type Context, type Judged} from "./comparison.js";
import {WORTHWHILE_EUR} from "./defaults.js";
import {allSteered, judgeFree, nameOf, nearEras} from "./free-measures.js";
import {keyOf, STAGES, type RunResult, type Supply, type Variation} from "./jobs.js";
import {fadeEffectOfOffer, figuresOf, simulated} from "./purchases.js";
import {middleSize} from "./question.js";
import {alternativesOf, ownName, type Alternative} from "./rules.js";
import {controllerInWords, knowsFuture} from "./words.js";

/** In kWh or kelvin-hours a year. A shortfall this much above the headline's makes a control unreliable. */
const SHORTFALL_SLACK = 1;

/** From the simplest. */
const RULES = {none: "uncontrolled", solar: "solar-charge", "cheapest-hours": "cheapest-hours"} as const;

interface Tried {
  readonly cost: ControlCost;
  readonly variation: Variation;
  readonly result: RunResult;
}

/** The rules, and last the headline's controller. A site with nothing to steer has only that. */
function triedOn({book, question}: Context, supply: Supply, stage: number): Tried[] | undefined {
  const {vehicles, batteries, chargingSessions, heatPump} = question.site;
  const steered = allSteered(question);
  const canSteer = vehicles.length + batteries.length > 0 || chargingSessions || (steered.heatPump ?? heatPump)?.steer;
  const rules = Object.entries(RULES).filter(([, rule]) => canSteer && keyOf(rule) !== keyOf(steered.controller));
  const controls = [...rules, ["headline", steered.controller]] as [ControlCost["control"], ControllerSpec][];
  const variations = controls.map(([, controller]) => ({...steered, controller, supply}));
  const results = allOf(variations.map((variation) => book.run(stage, variation)));
  return results?.map((result, index) => {
    const [control, controller] = controls[index];
    const name = canSteer ? controllerInWords(controller) : "Nothing to steer";
    return {cost: costOf(control, name, result, results.at(-1)!), variation: variations[index], result};
  });
}

/** Stores that end fuller than under the headline's controller are credited with the difference. */
function costOf(control: ControlCost["control"], name: string, result: RunResult, headline: RunResult): ControlCost {
  return {
    control,
    name,
    costEurPerYear: result.costEur - (result.storedEur - headline.storedEur),
    isReliable: result.shortfall <= headline.shortfall + SHORTFALL_SLACK
  };
}

function bestOf(tried: readonly Tried[]): Tried {
  return mostOf(
    tried.filter(({cost}) => cost.isReliable),
    ({cost}) => -cost.costEurPerYear
  )!;
}

/** The site on its own contract under each control, and with the future known. */
export function controlsOf(context: Context): ControlCost[] {
  const {book, question, eras} = context;
  const tried = triedOn(context, eras[0].supply, STAGES.measures) ?? [];
  const costs = tried.map(({cost}) => cost);
  if (tried.length < 2 || knowsFuture(question.controller)) return costs;
  const variation = withForesight(book, tried.at(-1)!.variation)!;
  const ceiling = book.run(STAGES.beside, variation);
  return ceiling
    ? [...costs, costOf("ceiling", controllerInWords(variation.controller), ceiling, tried.at(-1)!.result)]
    : costs;
}

export function contractsOf(context: Context): {contracts: ContractAdvice[]; judged?: Judged} {
  const {book, question, survey, eras} = context;
  const own: Alternative = {name: ownName(question), eras};
  const alternatives = alternativesOf(question, eras, survey.currency);
  const all = [own, ...alternatives].flatMap((contract) => {
    const tried = triedOn(context, contract.eras[0].supply, contract === own ? STAGES.measures : STAGES.contracts);
    return tried ? {...contract, isCurrent: contract === own, tried, best: bestOf(tried)} : [];
  });
  const [current, ...others] = all;
  if (!current?.isCurrent) return {contracts: []};
  const comparisonsOf = (other: typeof current): Comparison[] =>
    nearEras(eras).map(({supply}, era) => ({
      without: {...current.best.variation, supply},
      with: {...other.best.variation, supply: other.eras[era].supply},
      valuesCharge: true
    }));
  const contracts = all.map((contract) => ({
    name: contract.name,
    isCurrent: contract.isCurrent,
    best: contract.best.cost,
    savedEurPerYear: savingOf(book, STAGES.contracts, comparisonsOf(contract)[0])!.eur,
    controls: contract.tried.map(({cost}) => cost),
    bill: contract.best.result.bill,
    battery: others.length > 0 ? batteryOn(context, contract) : null
  }));
  // Only the most promising contract is a measure: the best now, or if none is worth a switch, the best later on.
  const savings = allOf(
    others.map((other) => allOf(comparisonsOf(other).map((one) => savingOf(book, STAGES.contracts, one))))
  );
  if (!savings?.length || others.length < alternatives.length) return {contracts};
  const era = savings.some(([{eur}]) => eur >= WORTHWHILE_EUR) ? 0 : -1;
  const lead = mostOf(others, (other) => savings[others.indexOf(other)].at(era)!.eur)!;
  return {
    contracts,
    judged: judgeFree(context, {kind: "contract", name: lead.name}, comparisonsOf(lead), STAGES.contracts)
  };
}

function batteryOn(context: Context, {eras}: Alternative): OfferAdvice | null {
  const {offers, searches} = context.question;
  const battery = offers.find(({kind}) => kind === "battery") ?? middleSize(searches.battery);
  const one = battery && simulated(context, battery, STAGES.beside, {eras});
  return one ? figuresOf(context, one, fadeEffectOfOffer(context, one, STAGES.beside)) : null;
}

/** Savings do not add up, as each is against the site with all else in place. This is one comparison for all. */
export function togetherOf({book, question, eras}: Context, judged: readonly Judged[]): Advice["together"] {
  const advised = judged.filter(({measure}) => !measure.worth && measure.savedEurPerYear >= WORTHWHILE_EUR);
  const contract = advised.find(({measure}) => measure.kind === "contract")?.comparison.with;
  const unsteered = advised.flatMap(({comparison}) => comparison.without.unsteered ?? []).sort();
  if (!contract || unsteered.length === 0 || nameOf(contract.controller) === RULES.none) return null;
  const without = {...allSteered(question), supply: eras[0].supply, unsteered};
  const saving = savingOf(book, STAGES.contracts, {without, with: contract, valuesCharge: true});
  return saving ? {names: advised.map(({measure}) => measure.name), savedEurPerYear: saving.eur} : null;
}
