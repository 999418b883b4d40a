// The site of the page on a car park, and its chart of sessions.
import * as Plot from "@observablehq/plot";
import {decimal} from "../../lib/analysis/figures.js";
import {paint} from "../../lib/plot/colours.js";
import {stepDates, timeScale} from "../../lib/plot/time.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import type {Ledger, SessionLedger} from "../../lib/simulation/ledger.js";
import {colourOf, MONTHS, type Key} from "../palette.js";
import {IN_UTRECHT, weekIn} from "./scenarios.js";

/** What the reader cannot change. */
export const SITE = {chargers: 30, chargeKw: 11, officeKwh: 40_000, markUpEur: 0.12};

export interface Settings {
  readonly model: "workplace" | "street";
  readonly carsPerDay: number;
  readonly importKw: number;
  readonly pvKwp: number;
  readonly month: string;
}

/** The scenario for some settings. It would run as a file too. */
export function scenarioOf(
  {model, carsPerDay, importKw, pvKwp, month}: Settings,
  controllers: string[]
): ScenarioInput {
  const market = {model: "dutch2023"} as const;
  return {
    ...IN_UTRECHT,
    period: weekIn(MONTHS.indexOf(month)),
    load: {model: "office", yearlyKwh: SITE.officeKwh},
    pvArrays: pvKwp > 0 ? [{kwp: pvKwp}] : [],
    grid: {importKw},
    tariff: {buy: {market, markUp: SITE.markUpEur}, sell: {market}},
    chargingSessions: {model, chargers: SITE.chargers, chargeKw: SITE.chargeKw, carsPerDay},
    controllers
  };
}

/** A driver would not notice less than this. */
const NOTICED_KWH = 0.05;

export const isShort = ({unservedKwh}: SessionLedger): boolean => unservedKwh > NOTICED_KWH;
export const sessionsOf = ({stores}: Ledger): readonly SessionLedger[] => stores.at(-1)!.sessions!;

const SERVED: Key = {label: "Got all that it asked for", colour: colourOf("car")};
const SHORT: Key = {label: "Left short", colour: paint("bad")};
export const SESSION_KEYS = [SERVED, SHORT];

/** Each stay as a bar on the first charger that is free, as the cars would park. */
export function sessionChart(ledger: Ledger, width: number): Plot.PlotOptions {
  const at = stepDates(ledger.grid);
  const freeFromStep: number[] = [];
  const stays = sessionsOf(ledger).map((session) => {
    const free = freeFromStep.findIndex((step) => step <= session.arriveStep);
    const charger = free < 0 ? freeFromStep.length : free;
    freeFromStep[charger] = session.leaveStep;
    return {...session, charger: charger + 1};
  });
  type Stay = (typeof stays)[number];
  const describe = ({energyKwh, unservedKwh}: Stay): string =>
    `Asked for ${decimal(energyKwh, 1)} kWh, and got ${decimal(energyKwh - unservedKwh, 1)} kWh`;
  return {
    height: 300,
    marginTop: 28,
    x: timeScale(ledger.grid, ledger.timeZone, width),
    y: {domain: [0.5, SITE.chargers + 0.5], label: "Charger", labelArrow: "none", ticks: 6},
    marks: [
      Plot.rect(stays, {
        x1: ({arriveStep}: Stay) => at(arriveStep),
        x2: ({leaveStep}: Stay) => at(leaveStep),
        y1: ({charger}: Stay) => charger - 0.4,
        y2: ({charger}: Stay) => charger + 0.4,
        fill: (stay: Stay) => (isShort(stay) ? SHORT : SERVED).colour,
        title: describe,
        tip: true
      })
    ]
  };
}
