// What advice assumes beside prices. docs/advice.md gives the reasons.
import type {Scenario} from "../scenario/schema.js";

/**
 * What steers if a scenario names no controllers. It plans on forecasts that are made from the past alone. Planning
 * twice a day, and when prices come out, takes half the time of the usual pace and costs a home a few euros a year.
 */
export const ADVICE_CONTROLLER = {name: "predictive", forecast: "past", replanMinutes: 720};

/** The same for a site that needs a solver, such as a car park. A schedule goes stale sooner than a kWh's worth does. */
const SOLVER_CONTROLLER = {...ADVICE_CONTROLLER, replanMinutes: 180};

export function usualController(site: Scenario): typeof ADVICE_CONTROLLER {
  const {chargingSessions, converter, cables, reserve, fuelCells, feedInLimits} = site;
  const needsSolver = [chargingSessions, converter, cables, reserve, fuelCells, feedInLimits.length].some(Boolean);
  return needsSolver ? SOLVER_CONTROLLER : ADVICE_CONTROLLER;
}

/** Rules that end this soon after `buyOn` are left out: a year's saving says little about a few weeks. */
export const SHORTEST_YEARS = 0.25;

/** A free measure that saves less than this in a year is not worth the trouble. */
export const WORTHWHILE_EUR = 10;

/** Assumed: how far each uncertain thing may lie from its expected value, to either side. */
export const DOUBTS = {
  /** A share of the mean buying price. */
  priceLevel: 0.2,
  /** A share of how far market prices stray from their mean. */
  priceSwings: 0.5,
  /** In money for each kWh: market prices against those that a contract fixes. */
  marketLevel: 0.03,
  /** In money for each kWh. */
  exportPrice: 0.02,
  /** Added to the yearly trend of energy prices. */
  priceTrend: 0.02,
  /** Added to the interest rate. */
  interest: 0.02,
  /** A share of a purchase's life. */
  life: 0.2,
  /** A share of a purchase's price, unless that is a quote. */
  price: 0.2
};

/**
 * The battery of the search over sizes. Its losses are near those of the measured systems among the battery presets,
 * but do not vary with power, which makes a year several times faster to run.
 */
export const USUAL_BATTERY = {kwPerKwh: 0.5, efficiency: 0.92, standbyKw: 0.01};

/** Assumed for a heat pump whose scenario does not say how it may be steered. */
export const USUAL_BUILDING = {
  /** The building's heat capacity over its heat loss, in hours. */
  timeConstantHours: 50,
  /** How far above the day's set-point the rooms may be heated, in kelvin. */
  bandK: 2,
  /** The pump is sized for this outside temperature, in °C, and has this coefficient of performance there. */
  designC: -12,
  designCop: 2
};
