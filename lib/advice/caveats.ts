// What advice rests on, and what to know before trusting it.
import {decimal, money, percent} from "../analysis/figures.js";
import {labelOf} from "../scenario/controllers.js";
import type {Context, Judged} from "./comparison.js";
import {USUAL_BATTERY, USUAL_BUILDING} from "./defaults.js";
import {nameOf} from "./free-measures.js";
import {STAGES, type Variation} from "./jobs.js";
import {controllerInWords, dateInWords, knowsFuture} from "./words.js";

export function assumptionsOf({question, survey, eras}: Context): string[] {
  const {controller, interestRate, settings, site, offers, searches, hasLocation} = question;
  const {battery, pv, priceTrend} = settings;
  const price = (eur: number): string => money(eur, survey.currency, 0);
  const buysPanels = searches.pv.length > 0 || offers.some(({parts}) => parts.pvArray);
  const lasts = ({years, fadePerYear}: {years: number; fadePerYear: number}): string =>
    `a life of ${years} years, and a loss of ${percent(fadePerYear)} of the capacity each year`;
  return [
    `Each saving is against the same site without that one measure, so savings do not add up. The control on both sides is: ${controllerInWords(controller).toLowerCase()}.`,
    `Interest is ${percent(interestRate)} a year above inflation, and energy prices ${
      priceTrend === 0 ? "keep pace with inflation" : `change by ${percent(priceTrend)} a year beside inflation`
    }.`,
    eras.length > 1 &&
      !settings.buyOn &&
      `The day of buying is taken to be ${dateInWords(eras[0].from)}, which decides how long the present rules still hold. Give another as advice.buyOn.`,
    eras[0].what &&
      `The rules from ${dateInWords(eras[0].from)} are used from the start, as that is so soon. ${eras[0].what}`,
    ...offers.map((offer) => `“${offer.name}” has ${lasts(offer)}.`),
    battery &&
      `A battery costs ${price(battery.fixedEur)} and ${price(battery.eurPerKwh)} for each kWh, with ${lasts(battery)}. It gives back ${percent(USUAL_BATTERY.efficiency ** 2, 0)} of what it takes, and draws ${1000 * USUAL_BATTERY.standbyKw} W all the time.`,
    pv &&
      `Panels cost ${price(pv.fixedEur)} and ${price(pv.eurPerKwp)} for each kWp, and ${price(pv.upkeepEurPerKwp)} a kWp each year, with ${lasts(pv)}. They are tilted by ${pv.tiltDeg}°, face ${pv.azimuthDeg}° from north, and have no shade.`,
    site.heatPump &&
      !site.heatPump.steer &&
      `For steering the heat pump and for comparing contracts, the rooms are kept at the mean of their two set-points or up to ${USUAL_BUILDING.bandK} °C warmer, and the building stores ${decimal(USUAL_BUILDING.timeConstantHours * site.heatPump.heatLossKwPerK, 1)} kWh of heat for each degree.`,
    !hasLocation &&
      (buysPanels || (survey.hasPv && survey.basis.kind === "completed")) &&
      "No place is given, so the sun is that of the middle of the Netherlands."
  ].filter((sentence) => typeof sentence === "string");
}

export function warningsOf({question, survey, book, eras}: Context, judged: readonly Judged[]): string[] {
  const {controller, site, settings} = question;
  const label = labelOf(controller);
  const warningsIn = (variation: Variation): readonly string[] => book.run(STAGES.beside, variation)?.warnings ?? [];
  const asItIs = warningsIn({controller, supply: eras[0].supply});
  // A measure's run repeats most of those, with other figures.
  const kindOf = (warning: string): string => warning.replace(/[\d.,]+/g, "");
  const ofMeasures = judged.flatMap(({measure, comparison}) =>
    warningsIn(comparison.with)
      .filter((warning) => !asItIs.some((known) => kindOf(known) === kindOf(warning)))
      .map((warning) => `with “${measure.name}”, ${warning}`)
  );
  const isDutch = site.timeZone === "Europe/Amsterdam";
  const own = [
    knowsFuture(controller) &&
      `the first controller, ${label}, knows the future, so a real product will not match these savings; leave out controllers to use one that knows only the past`,
    nameOf(controller) === "uncontrolled" &&
      judged.some(({measure}) => measure.kind === "battery") &&
      `the first controller, ${label}, leaves a battery idle, so that saves nothing; put another first, or leave out controllers`,
    site.tariff?.netMetering &&
      settings.changes.length === 0 &&
      `net metering is taken to last for ever${isDutch ? ", but in the Netherlands it ends on 1 January 2027" : ""}; use a contract preset, or give the later tariff in advice.changes`
  ].filter((warning) => typeof warning === "string");
  return [...new Set([...own, ...survey.warnings, ...asItIs, ...ofMeasures])];
}
