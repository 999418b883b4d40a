// What the form holds, and how a link of the first version is brought up to it.
import type {BatteryPreset} from "../../lib/components/battery-presets.js";
import type {ContractId, FigureKey} from "../../lib/scenario/contracts/index.js";
import type {WEEKDAYS} from "../../lib/scenario/series-schema.js";

type Numbers<Name extends string> = Readonly<Record<Name, number>>;
type Flags<Name extends string> = Readonly<Record<Name, boolean>>;
type Texts<Name extends string> = Readonly<Record<Name, string>>;

/** In place of a listed place, contract or battery: the reader gives the figures. */
export const OWN = "own";

export interface Home extends Numbers<"yearlyKwh" | "kwp">, Flags<"hasCar" | "hasHeatPump"> {
  readonly place: string;
  readonly contract: ContractId | typeof OWN;
}

export interface Car
  extends
    Numbers<"capacityKwh" | "chargeKw" | "km" | "kwhPer100Km" | "keptPercent" | "readyPercent" | "extraEur">,
    Flags<"present" | "v2g">,
    Texts<"leave" | "back"> {
  readonly days: (typeof WEEKDAYS)[number][];
  readonly phases: "any" | "one" | "three" | "switching";
}

export interface Battery extends Numbers<"capacityKwh" | "hours" | "roundTrip" | "standbyW">, Flags<"usesGrid"> {
  readonly losses: BatteryPreset | typeof OWN;
}

export type Panels = Numbers<"kwp" | "tiltDeg" | "azimuthDeg">;

export interface Quote extends Numbers<"years">, Texts<"name"> {
  /** Null for the usual price of its size. */
  readonly price: number | null;
}

export interface HeatPump
  extends
    Numbers<"wattsPerK" | "tapWaterKwh" | "massKwhPerK" | "minC" | "maxC" | "maxKw" | "tankLitres">,
    Flags<"hasDetails"> {
  readonly flow: "usual" | "radiators" | "floor";
}

export interface OwnTariff
  extends
    Numbers<"buy" | "night" | "sell" | "markUp" | "vat" | "sellingFee" | "peak" | "peakFloorKw" | "standing">,
    Flags<"netMetering">,
    Texts<"currency" | "nettingEnds"> {
  readonly kind: "auto" | "fixed" | "night";
}

export interface Settings {
  readonly home: Home;
  /** The first one's `present` is the home's `hasCar`, and the first roof's `kwp` is the home's. */
  readonly cars: readonly Car[];
  readonly roofs: readonly Panels[];
  readonly ownBattery: Battery;
  readonly heatPump: HeatPump;
  readonly batteryQuotes: readonly (Battery & Quote)[];
  readonly pvQuotes: readonly (Panels & Quote)[];
  /** The reader's own figures for the chosen contract; null for the preset's. */
  readonly figures: Readonly<Partial<Record<FigureKey, number | null>>>;
  readonly feedIn: Texts<"pvSince"> & Flags<"smartMeter">;
  readonly tariff: OwnTariff;
  readonly grid: Flags<"curtail" | "limited"> & Numbers<"exportKw"> & {readonly importKw: number | null};
  readonly money: Texts<"buyOn"> &
    Flags<"hasRoof"> &
    Numbers<"interest" | "trend" | "batteryFixed" | "batteryPerKwh" | "pvFixed" | "pvPerKwp">;
  readonly place: Numbers<"latitude" | "longitude"> &
    Texts<"timeZone" | "from" | "to"> & {readonly step: "auto" | 15 | 60};
  readonly run: {readonly controllers: readonly string[]};
}

export const SETTINGS_VERSION = "2";

/** What the first version's form started with, where today's starts otherwise. */
const FIRST_DEFAULTS = {
  "battery-efficiency": "90",
  "battery-eur": "500",
  "pv-eur": "1200",
  "pv-tilt": "35",
  zone: "Europe/Amsterdam",
  step: "15",
  controllers: "solar-charge,solar-v2g,self-sufficiency,price-based,plan-realistic,predictive,min-cost"
};

/**
 * Every key of version 1 keeps its meaning, so this only adds. That version had coordinates and a tariff of the
 * reader's own, no panels but those in the files, no standby loss, and prices without a fixed part.
 */
export function upgraded(given: URLSearchParams): URLSearchParams {
  // A notebook's settings have no `v`, but those of version 2 always name their contract.
  if (given.size === 0 || given.get("v") === SETTINGS_VERSION || given.has("contract")) return given;
  const first: Record<string, string> = {...FIRST_DEFAULTS, ...Object.fromEntries(given)};
  const priceOf = (key: string): string => String(Number(first[key]) * Number(first[`${key}-eur`]) || "");
  const isDutch = first.zone === "Europe/Amsterdam";
  return new URLSearchParams({
    place: OWN,
    contract: OWN,
    panels: "0",
    "battery-standby": "0",
    "battery-price": priceOf("battery"),
    "pv-price": priceOf("pv"),
    "netting-ends": isDutch ? "2027-01-01" : "",
    ...first,
    v: SETTINGS_VERSION
  });
}

/** A date field is blank at first, and passes through years such as 0020 as it is typed in. */
export function isDay(text: string): boolean {
  return /^(19|20)\d\d-/.test(text) && new Date(text).toJSON()?.slice(0, 10) === text;
}

/** The day from which the advice counts: the one that was given, or else today. */
export function startOf({buyOn}: Pick<Settings["money"], "buyOn">): string {
  return isDay(buyOn) ? buyOn : new Date().toLocaleDateString("sv");
}
