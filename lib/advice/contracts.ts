// The site under each way of steering, and contracts side by side, each with its best control.
import type {ControllerSpec} from "../scenario/controllers.js";
import type {Advice, ContractAdvice, ControlCost, OfferAdvice} from "./answer.js";
import {allOf, savingOf, withForesight, type Comparison, type Context, type Judged} from "./comparison.js";
import {WORTHWHILE_EUR} from "./defaults.js";
import {judgeFree, nameOf, nearEras} from "./free-measures.js";
import {keyOf, STAGES, type RunResult, type Supply} from "./jobs.js";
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
  readonly controller: ControllerSpec;
  readonly result: RunResult;
}

/** The rules, and last the headline's controller. A site with nothing to steer has only that. */
function triedOn({book, question}: Context, supply: Supply, stage: number): Tried[] | undefined {
  const {vehicles, batteries, chargingSessions, heatPump} = question.site;
  const canSteer = vehicles.length + batteries.length > 0 || chargingSessions || heatPump?.steer;
  const rules = Object.entries(RULES).filter(([, rule]) => canSteer && keyOf(rule) !== keyOf(question.controller));
  const controls = [...rules, ["headline", question.controller]] as [ControlCost["control"], ControllerSpec][];
  const results = allOf(controls.map(([, controller]) => book.run(stage, {controller, supply})));
  return results?.map((result, index) => {
    const [control, controller] = controls[index];
    const cost = costOf(
      control,
      canSteer ? controllerInWords(controller) : "Nothing to steer",
      result,
      results.at(-1)!
    );
    return {cost, controller, result};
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
  return tried
    .filter(({cost}) => cost.isReliable)
    .reduce((best, next) => (next.cost.costEurPerYear < best.cost.costEurPerYear ? next : best));
}

/** The site on its own contract under each control, and with the future known. */
export function controlsOf(context: Context): ControlCost[] {
  const {book, question, eras} = context;
  const tried = triedOn(context, eras[0].supply, STAGES.measures) ?? [];
  const costs = tried.map(({cost}) => cost);
  if (tried.length < 2 || knowsFuture(question.controller)) return costs;
  const variation = withForesight(book, {controller: question.controller, supply: eras[0].supply})!;
  const ceiling = book.run(STAGES.beside, variation);
  return ceiling
    ? [...costs, costOf("ceiling", controllerInWords(variation.controller), ceiling, tried.at(-1)!.result)]
    : costs;
}

export function contractsOf(context: Context): {contracts: ContractAdvice[]; judged?: Judged} {
  const {book, question, survey, eras} = context;
  const own: Alternative = {name: ownName(question), eras};
  const all = [own, ...alternativesOf(question, eras, survey.currency)].flatMap((contract) => {
    const tried = triedOn(context, contract.eras[0].supply, contract === own ? STAGES.measures : STAGES.contracts);
    return tried ? {...contract, isCurrent: contract === own, tried, best: bestOf(tried)} : [];
  });
  const [current, ...others] = all;
  if (!current?.isCurrent) return {contracts: []};
  const comparisonsOf = (other: typeof current): Comparison[] =>
    nearEras(eras).map(({supply}, era) => ({
      without: {controller: current.best.controller, supply},
      with: {controller: other.best.controller, supply: other.eras[era].supply},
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
  // Only the most promising contract is a measure, and it is chosen once all are in.
  const isWaiting = others.length < alternativesOf(question, eras, survey.currency).length;
  if (others.length === 0 || isWaiting) return {contracts};
  const lead = others.reduce(
    (best, _, index) => (contracts[index + 1].savedEurPerYear > contracts[best + 1].savedEurPerYear ? index : best),
    0
  );
  return {
    contracts,
    judged: judgeFree(
      context,
      {kind: "contract", name: others[lead].name},
      comparisonsOf(others[lead]),
      STAGES.contracts
    )
  };
}

function batteryOn(context: Context, {eras}: Alternative): OfferAdvice | null {
  const {offers, searches} = context.question;
  const battery = offers.find(({kind}) => kind === "battery") ?? middleSize(searches.battery);
  const one = battery && simulated(context, battery, STAGES.beside, {eras});
  return one ? figuresOf(context, one, fadeEffectOfOffer(context, one, STAGES.beside)) : null;
}

/** Savings do not add up, as each is against the site with all else in place. This is one comparison for both. */
export function togetherOf({book}: Context, judged: readonly Judged[]): Advice["together"] {
  const advised = judged.filter(({measure}) => measure.savedEurPerYear >= WORTHWHILE_EUR);
  const [cars, contract] = ["steer-cars", "contract"].map((kind) => advised.find(({measure}) => measure.kind === kind));
  if (!cars || !contract || nameOf(contract.comparison.with.controller) === RULES.none) return null;
  const saving = savingOf(book, STAGES.contracts, {...cars.comparison, with: contract.comparison.with})!;
  return {names: [cars.measure.name, contract.measure.name], savedEurPerYear: saving.eur};
}
