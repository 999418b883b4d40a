// The answer in plain words.
import {decimal, money} from "../analysis/figures.js";
import {CONTROLLER_KINDS, labelOf, type ControllerSpec} from "../scenario/controllers.js";
import type {Advice, AdviceRange, Measure, SizeSearch} from "./answer.js";
import {WORTHWHILE_EUR} from "./defaults.js";
import type {SurveyResult} from "./jobs.js";

type Figures = Omit<Measure, "headline" | "sentences">;
type Words = Pick<Measure, "headline" | "sentences">;

const DATE = new Intl.DateTimeFormat("en-GB", {dateStyle: "long", timeZone: "UTC"});

export const dateInWords = (date: string): string => DATE.format(Date.parse(date));

const lowered = (text: string): string => text[0].toLowerCase() + text.slice(1);

/** An amount without its sign. Large ones are rounded to tens, as more digits would claim too much. */
function amount(eur: number, currency: string): string {
  return money(Math.abs(eur) < 1000 ? Math.abs(eur) : 10 * Math.round(Math.abs(eur) / 10), currency, 0);
}

const saves = (eur: number, currency: string): string =>
  eur > -0.5 ? `saves ${amount(eur, currency)} a year` : `costs ${amount(eur, currency)} a year more`;

const outcome = (eur: number, currency: string): string => `a ${eur < 0 ? "loss" : "gain"} of ${amount(eur, currency)}`;

function between([low, high]: AdviceRange, currency: string): string {
  return `between ${money(low, currency, 0)} and ${money(high, currency, 0)}`;
}

/** What is said of every measure's yearly saving. */
function savingSentences({savedRangeEur, later}: Figures, currency: string): string[] {
  const isWide = savedRangeEur && savedRangeEur[1] - savedRangeEur[0] >= 1;
  return [
    ...(isWide ? [`The yearly saving may well lie ${between(savedRangeEur, currency)}.`] : []),
    ...later.map(
      ({from, what, savedEurPerYear}) => `From ${dateInWords(from)} it ${saves(savedEurPerYear, currency)}. ${what}`
    )
  ];
}

function closingSentences(
  {dependsOn, later, ceilingEurPerYear: ceiling, cheapestHoursEurPerYear: byRule}: Figures,
  currency: string
): string[] {
  const when = later.length > 0 ? " under the first rules" : "";
  const strongest = dependsOn.slice(0, 2).map(({name}) => name);
  return [
    ...(strongest.length > 0 ? [`The answer depends most on ${strongest.join(", and then on ")}.`] : []),
    ...(byRule === null
      ? []
      : [`With the plain rule of charging in the cheapest hours it ${saves(byRule, currency)}${when}.`]),
    ...(ceiling === null
      ? []
      : [`With perfect knowledge of the future, which no product has, it ${saves(ceiling, currency)}${when}.`])
  ];
}

/** `search` is the one whose most promising size this is; an offer has none. */
export function purchaseInWords(figures: Figures, {currency, hasPv}: SurveyResult, search?: SizeSearch): Words {
  const {name, kind, verdict, netPresentRangeEur: range} = figures;
  const {priceEur, years, netPresentEur, paybackYears, breakEvenPriceEur} = figures.worth!;
  const thing = search ? lowered(name) : `“${name}”`;
  const [present, life] = [amount(netPresentEur, currency), `${decimal(years, Number.isInteger(years) ? 0 : 1)} years`];
  const [expected, possible] = netPresentEur > 0 ? ["gain", "lose"] : ["lose", "gain"];
  const anySize = kind === "battery" ? "a battery" : hasPv ? "more panels" : "panels";
  const headline = {
    do: `Buy ${thing}: over ${life} you gain about ${present}.`,
    close: `Buying ${thing} is a close call: over ${life} you ${expected} about ${present}, but you may also ${possible}.`,
    "do-not": search?.isComplete
      ? `Do not buy ${anySize} at these prices: even with the best size you lose about ${present} over ${life}.`
      : `Do not buy ${thing}: over ${life} you lose about ${present}.`
  }[verdict];
  const isLargest = search?.isComplete && search.sizes.length > 2 && search.best === search.sizes.at(-1)!.size;
  const sentences = [
    `For ${search ? "an assumed " : ""}${money(priceEur, currency, 0)}, buying ${thing} ${saves(figures.savedEurPerYear, currency)} at first.`,
    ...savingSentences(figures, currency),
    paybackYears === null
      ? `The savings do not repay the price within ${life}.`
      : `The savings repay the price in ${decimal(paybackYears, 1)} years${netPresentEur <= 0 ? ", but not the interest" : ""}.`,
    breakEvenPriceEur >= 1
      ? `With interest, it breaks even at a price of ${amount(breakEvenPriceEur, currency)}.`
      : "It would not pay even if it were free.",
    ...(range
      ? [
          `In today's money, the outcome may well lie between ${outcome(range[0], currency)} and ${outcome(range[1], currency)}.`
        ]
      : []),
    ...(isLargest ? ["This is the largest size that was tried, so a larger one may do better still."] : []),
    ...closingSentences(figures, currency)
  ];
  return {headline, sentences};
}

const FREE_MEASURES = {
  "steer-cars": "This is against charging at full power on arrival. It needs a charger or a car that can be steered.",
  "steer-heat-pump":
    "This is against a thermostat that holds one temperature. Steering warms the rooms ahead when power is cheap.",
  contract: "Both contracts are taken with their best control. Hold the prices against a real offer before you switch."
};

const MODELLED_MARKET =
  "The modelled market prices follow the Dutch market of one past year. A file of real ones may give another answer.";

export function freeMeasureInWords(figures: Figures, currency: string, hasModelledMarket: boolean): Words {
  const {kind, name, verdict, savedEurPerYear, later} = figures;
  const saving = saves(savedEurPerYear, currency) + (hasModelledMarket ? " at modelled market prices" : "");
  const action = kind === "contract" ? `Switch to “${name}”` : name;
  const turn = later.find((era) => era.savedEurPerYear >= WORTHWHILE_EUR === (verdict === "do-not"));
  const but = turn ? `, but from ${dateInWords(turn.from)} it ${saves(turn.savedEurPerYear, currency)}` : "";
  const headline = {
    do: `${action}: that ${saving}${but}.`,
    close: `You could ${lowered(action)}: that ${saving}${but || ", but it may also save nothing"}.`,
    "do-not":
      kind === "contract"
        ? `Keep your contract${turn ? " for now" : ""}: the best other one ${saving}${but}.`
        : `There is no need to ${lowered(name)}${turn ? " yet" : ""}: that ${saving}${but}.`
  }[verdict];
  const notes = [FREE_MEASURES[kind as keyof typeof FREE_MEASURES], ...(hasModelledMarket ? [MODELLED_MARKET] : [])];
  return {
    headline,
    sentences: [...notes, ...savingSentences(figures, currency), ...closingSentences(figures, currency)]
  };
}

/** A battery that does not pay on the site as it is, with a word on where it would. */
export function withOtherChances(
  measure: Measure,
  {contracts, sizePairs, currency}: Pick<Advice, "contracts" | "sizePairs" | "currency">
): Measure {
  if (measure.kind !== "battery" || measure.worth!.netPresentEur > 0) return measure;
  const onContracts = contracts.flatMap(({name, isCurrent, battery}) =>
    !isCurrent && battery && battery.netPresentEur > 0 && (!measure.isOffer || battery.name === measure.name)
      ? `On “${name}”, ${measure.isOffer ? "it" : lowered(battery.name)} would gain about ${amount(battery.netPresentEur, currency)}.`
      : []
  );
  const sentences = [...measure.sentences, ...onContracts];
  if (measure.isOffer || !sizePairs) return {...measure, sentences};
  const {pvKwp, batteryKwh, netPresentEur} = sizePairs.best;
  if (batteryKwh === 0)
    return {...measure, sentences: [...sentences, "It does not pay to buy one with new panels either."]};
  const pair = `A battery of ${batteryKwh} kWh does pay beside ${pvKwp} kWp of new panels: with both you gain about ${amount(netPresentEur, currency)}.`;
  return {...measure, headline: `A battery alone does not pay. ${pair}`, sentences};
}

/** The first measure of each kind, leaving out free ones that never matter. */
export function headlineOf(measures: readonly Measure[]): string {
  const matters = ({worth, verdict, later}: Measure): boolean =>
    worth !== null || verdict !== "do-not" || later.some(({savedEurPerYear}) => savedEurPerYear >= WORTHWHILE_EUR);
  const leading = measures.filter((measure) => measures.find(({kind}) => kind === measure.kind) === measure);
  const told = leading.some(matters) ? leading.filter(matters) : leading;
  return (
    told.map(({headline}) => headline).join(" ") || "There is nothing to steer, to buy or to compare on this site."
  );
}

/** The forecast that a controller plans on; nothing for a rule. */
function forecastOf(controller: ControllerSpec): unknown {
  const {name, label, ...options} = typeof controller === "string" ? {name: controller, label: undefined} : controller;
  return CONTROLLER_KINDS[name].options.parse(options).forecast;
}

export const knowsFuture = (controller: ControllerSpec): boolean => forecastOf(controller) === "perfect";

const RULES: Partial<Record<string, string>> = {
  uncontrolled: "No steering",
  "solar-charge": "Charging on spare solar power",
  "cheapest-hours": "Charging in the cheapest hours"
};

export function controllerInWords(controller: ControllerSpec): string {
  const forecast = forecastOf(controller);
  if (forecast === undefined) return RULES[labelOf(controller)] ?? `The rule ${labelOf(controller)}`;
  if (forecast === "perfect") return "Planning with the future known";
  return forecast === "past" ? "Planning on forecasts from the past" : "Planning on forecasts with assumed errors";
}
