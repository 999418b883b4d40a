// A scenario, split into the site that is simulated and the money that is only calculated with.
import type {z} from "zod";
import {adviceSettingsSchema} from "../scenario/advice-schema.js";
import {asObject} from "../scenario/contracts/schema.js";
import type {ControllerSpec} from "../scenario/controllers.js";
import {pvArraySchema} from "../scenario/modelled-schema.js";
import {INTEREST_RATE, PURCHASE_DEFAULTS} from "../scenario/purchase-defaults.js";
import {parseScenario, type Scenario, type ScenarioInput} from "../scenario/schema.js";
import {batterySchema} from "../scenario/store-schema.js";
import {InputError} from "../validation/input-error.js";
import {USUAL_BATTERY, usualController} from "./defaults.js";
import type {Variation} from "./jobs.js";
import {towardsEquator} from "./weather-years.js";

/** Where a site is taken to be if it does not say: near Utrecht. */
const DEFAULT_LOCATION = {latitude: 52.1, longitude: 5.2};
/** Before every contract's first terms. */
const LONG_AGO = "2000-01-01";

/** A thing to buy: an offer, or one size of a search. */
export interface Purchase {
  readonly kind: "battery" | "pv";
  readonly name: string;
  /** In kWh or kWp, for a size of a search. An offer has none. */
  readonly size?: number;
  readonly parts: Pick<Variation, "battery" | "pvArray">;
  readonly priceEur: number;
  readonly years: number;
  readonly fadePerYear: number;
  readonly upkeepEurPerYear: number;
}

export interface Question {
  /** All that a simulation needs, and nothing else. */
  readonly site: Scenario;
  /** As the scenario gives it. */
  readonly contract: Scenario["contract"];
  readonly controller: ControllerSpec;
  readonly hasLocation: boolean;
  readonly offers: readonly Purchase[];
  /** The sizes of each search, from the smallest. Empty where none is made. */
  readonly searches: Readonly<Record<Purchase["kind"], readonly Purchase[]>>;
  readonly interestRate: number;
  readonly settings: z.output<typeof adviceSettingsSchema>;
}

export function questionOf(document: unknown): Question {
  const scenario = parseScenario(document);
  const {
    offers = [],
    interestRate = INTEREST_RATE,
    advice,
    name,
    description,
    $schema,
    controllers,
    ...site
  } = scenario;
  const given = (document as ScenarioInput).advice;
  const byDefault = offers.length === 0 && {};
  const pv = given?.pv ?? byDefault;
  const settings = adviceSettingsSchema.parse({
    ...given,
    battery: given?.battery ?? byDefault,
    pv: pv && {
      ...pv,
      azimuthDeg: (pv as {azimuthDeg?: number}).azimuthDeg ?? towardsEquator(site.location ?? DEFAULT_LOCATION)
    }
  });
  if (site.contract && settings.changes.length > 0)
    throw new InputError("scenario: advice.changes is for a tariff; a contract brings its own changes");
  const isOwnController = (document as Partial<Scenario>).controllers !== undefined;
  return {
    site: {
      ...site,
      controllers: [],
      location: site.location ?? DEFAULT_LOCATION,
      // Each run states the date of its own terms.
      contract: site.contract && {on: LONG_AGO, ...asObject(site.contract)}
    },
    contract: site.contract,
    controller: isOwnController ? controllers[0] : usualController(scenario),
    hasLocation: site.location !== undefined,
    offers: offers.map(({battery, pvArray, fadePerYear, ...terms}): Purchase => {
      const kind = battery ? "battery" : "pv";
      return {
        ...terms,
        kind,
        parts: {battery: battery && {...battery, name: undefined}, pvArray},
        fadePerYear: fadePerYear ?? PURCHASE_DEFAULTS[kind].fadePerYear
      };
    }),
    searches: {battery: batteriesOf(settings), pv: panelsOf(settings)},
    interestRate,
    settings
  };
}

const ascending = (sizes: readonly number[]): number[] => [...new Set(sizes)].sort((a, b) => a - b);

function batteriesOf({battery: search}: Question["settings"]): Purchase[] {
  if (!search) return [];
  const {sizesKwh, fixedEur, eurPerKwh, years, fadePerYear} = search;
  const {kwPerKwh, efficiency, standbyKw} = USUAL_BATTERY;
  return ascending(sizesKwh).map((size) => ({
    kind: "battery",
    name: `A battery of ${size} kWh`,
    size,
    parts: {
      battery: batterySchema.parse({
        capacityKwh: size,
        chargeKw: kwPerKwh * size,
        chargeEfficiency: efficiency,
        dischargeEfficiency: efficiency,
        standbyKw
      })
    },
    priceEur: fixedEur + eurPerKwh * size,
    years,
    fadePerYear,
    upkeepEurPerYear: 0
  }));
}

function panelsOf({pv: search}: Question["settings"]): Purchase[] {
  if (!search) return [];
  const {sizesKwp, fixedEur, eurPerKwp, upkeepEurPerKwp, years, fadePerYear, tiltDeg, azimuthDeg} = search;
  return ascending(sizesKwp).map((size) => ({
    kind: "pv",
    name: `New panels of ${size} kWp`,
    size,
    parts: {pvArray: pvArraySchema.parse({kwp: size, tiltDeg, azimuthDeg})},
    priceEur: fixedEur + eurPerKwp * size,
    years,
    fadePerYear,
    upkeepEurPerYear: upkeepEurPerKwp * size
  }));
}

/** The size of a search that is run first, and on which the other years of weather are tried. */
export function middleSize(sizes: readonly Purchase[]): Purchase | undefined {
  return sizes.at(Math.floor(sizes.length / 3));
}
