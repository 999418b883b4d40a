// The site of the page on a car park, and its chart of sessions.
import * as Plot from "@observablehq/plot";
import {decimal} from "../../lib/analysis/figures.js";
import {stepDates, timeScale} from "../../lib/plot/time.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import {DAY_MS} from "../../lib/series/grid.js";
import type {Ledger, SessionLedger} from "../../lib/simulation/ledger.js";
import {colourOf, type Key} from "../palette.js";
import {startWorker, type Remote} from "../remote.js";
import type {Api} from "./car-park-worker.js";

/** What the reader cannot change. */
export const SITE = {chargers: 30, chargeKw: 11, officeKwh: 40_000, markUpEur: 0.12, days: 7};

/** The Monday on which each week starts. */
export const WEEKS: Record<string, string> = {
  May: "2023-05-08",
  July: "2023-07-10",
  October: "2023-10-09",
  January: "2023-01-16"
};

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
  const end = new Date(Date.parse(WEEKS[month]) + SITE.days * DAY_MS).toISOString().slice(0, 10);
  const market = {model: "dutch2023"} as const;
  return {
    version: 1,
    timeZone: "Europe/Amsterdam",
    period: {start: WEEKS[month], end},
    location: {latitude: 52.1, longitude: 5.2},
    load: {model: "office", yearlyKwh: SITE.officeKwh},
    pvArrays: pvKwp > 0 ? [{kwp: pvKwp}] : [],
    grid: {importKw},
    tariff: {buy: {market, markUp: SITE.markUpEur}, sell: {market}},
    chargingSessions: {model, chargers: SITE.chargers, chargeKw: SITE.chargeKw, carsPerDay},
    controllers
  };
}

/** Runs scenarios in a worker. */
export function startCarPark(invalidation: Promise<unknown>): Remote<Api> {
  return startWorker<Api>(import.meta.resolve("./car-park-worker.js"), ["run"], invalidation);
}

/** A driver would not notice less than this. */
const NOTICED_KWH = 0.05;

export const isShort = ({unservedKwh}: SessionLedger): boolean => unservedKwh > NOTICED_KWH;
export const sessionsOf = ({stores}: Ledger): readonly SessionLedger[] => stores.at(-1)!.sessions!;

const SERVED: Key = {label: "Got all that it asked for", colour: colourOf("car")};
const SHORT: Key = {label: "Left short", colour: colourOf("heat")};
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
