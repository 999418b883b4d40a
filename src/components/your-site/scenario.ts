// From the form and the files to an ordinary scenario, which is all that the page runs.
import type {ControllerSpec} from "../../lib/scenario/controllers.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import type {ColumnSpec, FileSpec, WEEKDAYS} from "../../lib/scenario/series-schema.js";
import {DAY_MS, HOUR_MS, isoTime, timeAt} from "../../lib/series/grid.js";
import {InputError} from "../../lib/validation/input-error.js";
import {usedAs, weatherFile, type ReadFile, type Use} from "./files.js";

interface Car extends Record<"capacityKwh" | "chargeKw" | "km" | "kwhPer100Km" | "extraEur", number> {
  readonly present: boolean;
  readonly v2g: boolean;
  readonly leave: string;
  readonly back: string;
  readonly days: (typeof WEEKDAYS)[number][];
}

export interface Settings {
  readonly battery: Record<"capacityKwh" | "hours" | "roundTrip" | "eurPerKwh", number>;
  readonly car: Car;
  readonly secondCar: Car;
  readonly pv: Record<"kwp" | "tiltDeg" | "azimuthDeg" | "eurPerKwp", number>;
  readonly heatPump: {present: boolean; wattsPerK: number; tapWaterKwh: number};
  readonly tariff: {kind: string; netMetering: boolean; curtail: boolean; limited: boolean} & Record<
    "buy" | "night" | "sell" | "markUp" | "vat" | "sellingFee" | "peak" | "exportKw",
    number
  >;
  readonly place: Record<"latitude" | "longitude" | "stepMinutes", number> & Record<"timeZone" | "from" | "to", string>;
  readonly run: {controllers: string[]};
}

/** From the simplest up. */
export const CONTROLLERS: Record<string, ControllerSpec & object> = {
  "solar-charge": {name: "solar-charge"},
  "solar-v2g": {name: "solar-v2g"},
  "self-sufficiency": {name: "self-sufficiency"},
  "price-based": {name: "price-based"},
  "plan-realistic": {name: "solar-plan", label: "plan-realistic", ...{forecast: "realistic"}},
  predictive: {name: "predictive", ...{planMinutes: 60, replanMinutes: 180}},
  "min-cost": {name: "min-cost"},
  "min-operating-cost": {name: "min-operating-cost"},
  "min-peak": {name: "min-peak"}
};
/** These know the future, so they are bounds and are never recommended. */
export const BOUNDS = ["min-cost", "min-operating-cost", "min-peak"];

/** Assumed: what a car's battery costs to replace, and the charge that is always kept in it. */
const CAR_EUR_PER_KWH = 150;
const CAR_MIN_SOC = 0.2;

/** A file's place beside the scenario. Its number keeps names apart that differ only in unsafe characters. */
export function pathOf(files: readonly ReadFile[], file: ReadFile): string {
  return `data/${files.indexOf(file) + 1}-${file.name.replace(/[^\w.-]+/g, "_").slice(-80)}`;
}

function fileSpec(files: readonly ReadFile[], file: ReadFile): FileSpec {
  const {columns, ...options} = file.options;
  return {file: pathOf(files, file), ...options};
}

function columnFor(files: readonly ReadFile[], use: Use): ColumnSpec | undefined {
  const used = usedAs(files, use);
  if (!used) return undefined;
  const {file, series} = used;
  const {unit, counter} = file.options.columns?.[series.name] ?? {};
  const answered = unit ?? (file.options.columns?.["*"]?.unit && (series.fileUnit as ColumnSpec["unit"]));
  return {...fileSpec(files, file), column: series.name, unit: answered, counter, gaps: "fill"};
}

/** The days asked for, or else the last year that all used series cover. */
function periodOf(
  files: readonly ReadFile[],
  uses: Use[],
  {from, to, stepMinutes}: Settings["place"]
): ScenarioInput["period"] {
  const used = uses.flatMap((use) => usedAs(files, use) ?? []);
  const spans = used.map(({series}) => ({startMs: Date.parse(series.start), ...series}));
  const endMs = Math.floor(Math.min(...spans.map((span) => timeAt(span, span.steps))) / HOUR_MS) * HOUR_MS;
  const startMs = Math.ceil(Math.max(...spans.map((span) => span.startMs)) / HOUR_MS) * HOUR_MS;
  if (endMs <= startMs) {
    const covers = spans.map(
      (span, index) =>
        `${used[index].file.name} covers ${span.start.slice(0, 10)} to ${isoTime(timeAt(span, span.steps)).slice(0, 10)}`
    );
    throw new InputError(`The files have no hour in common: ${[...new Set(covers)].join(", and ")}.`);
  }
  const lastMs = to ? Date.parse(to) + DAY_MS : endMs;
  const finest = Math.min(...spans.map((span) => span.stepMinutes));
  if (finest > 60)
    throw new InputError(`The files have a value every ${finest} minutes. Steering needs at least one an hour.`);
  return {
    start: from || isoTime(lastMs - startMs > 366 * DAY_MS ? lastMs - 365 * DAY_MS : startMs),
    end: to ? isoTime(lastMs).slice(0, 10) : isoTime(endMs),
    stepMinutes: Math.max(stepMinutes, finest)
  };
}

function tariffOf(tariff: Settings["tariff"], market?: ColumnSpec): ScenarioInput["tariff"] {
  const terms = {netMetering: tariff.netMetering, peakEurPerKwMonth: tariff.peak};
  if (market)
    return {
      ...terms,
      buy: {market, markUp: tariff.markUp, vat: tariff.vat / 100},
      sell: {market, markUp: -tariff.sellingFee}
    };
  const night = {timeOfUse: [{from: "23:00", to: "07:00", price: tariff.night}], otherwise: tariff.buy};
  return {...terms, buy: tariff.kind === "night" ? night : tariff.buy, sell: tariff.sell};
}

/** Only cycling counts as wear here: the battery's price already pays for its years. */
const ageing = (eurPerKwh: number): object => ({eurPerKwh, calendarPercentPerYear: 0});

export function scenarioOf(files: readonly ReadFile[], settings: Settings): ScenarioInput {
  const {battery, pv, heatPump, tariff, place} = settings;
  const [imported, exported, load, made, prices] = (["import", "export", "load", "pv", "price"] as const).map((use) =>
    columnFor(files, use)
  );
  if (!imported && !load)
    throw new InputError('Under "Use as", choose the column that is your load or what you take from the grid.');
  const useLoad = load && (made || !imported);
  const market = tariff.kind === "auto" ? prices : undefined;
  const uses: Use[] = [
    ...(useLoad ? (["load"] as const) : (["import", "export"] as const)),
    "pv",
    ...(market ? (["price"] as const) : [])
  ];
  const weather = weatherFile(files);
  const oneWay = Math.sqrt(battery.roundTrip / 100);
  const batteries = [battery]
    .filter(({capacityKwh}) => capacityKwh > 0)
    .map(({capacityKwh, hours, eurPerKwh}) => ({
      name: "Battery",
      capacityKwh,
      chargeKw: capacityKwh / hours,
      chargeEfficiency: oneWay,
      dischargeEfficiency: oneWay,
      ageing: ageing(eurPerKwh)
    }));
  const vehicles = [settings.car, settings.secondCar]
    .filter(({present}) => present)
    .map((car, index) => ({
      name: index === 0 ? "Car" : "Second car",
      capacityKwh: car.capacityKwh,
      chargeKw: car.chargeKw,
      dischargeKw: car.v2g ? car.chargeKw : 0,
      minSoc: CAR_MIN_SOC,
      ageing: ageing(CAR_EUR_PER_KWH),
      routine:
        car.days.length > 0
          ? [{days: car.days, leave: car.leave, back: car.back, energyKwh: (car.km * car.kwhPer100Km) / 100}]
          : []
    }));
  const steered =
    batteries.length + vehicles.length > 0
      ? Object.keys(CONTROLLERS).filter((name) => settings.run.controllers.includes(name))
      : [];
  return {
    version: 1,
    name: "Your site",
    timeZone: place.timeZone,
    period: periodOf(files, uses, place),
    ...(useLoad ? {load} : {meter: {import: imported!, export: exported}}),
    pv: made,
    location: {latitude: place.latitude, longitude: place.longitude},
    weather: weather && fileSpec(files, weather),
    pvArrays: pv.kwp > 0 ? [{kwp: pv.kwp, tiltDeg: pv.tiltDeg, azimuthDeg: pv.azimuthDeg}] : [],
    heatPump: heatPump.present
      ? {heatLossKwPerK: heatPump.wattsPerK / 1000, tapWaterKw: heatPump.tapWaterKwh / 24}
      : undefined,
    tariff: tariffOf(tariff, market),
    grid: {curtailPv: tariff.curtail || tariff.limited, exportKw: tariff.limited ? tariff.exportKw : undefined},
    batteries,
    vehicles,
    controllers: ["uncontrolled", ...steered.map((name) => CONTROLLERS[name])]
  };
}

/** The site to compare with: its cars and heat pump, but no new panels, no battery and no steering. */
export function referenceOf(scenario: ScenarioInput): ScenarioInput {
  return {...scenario, pvArrays: [], batteries: [], controllers: [{name: "uncontrolled", label: "reference"}]};
}

export function investmentEur({battery, pv, car, secondCar}: Settings): number {
  const chargers = [car, secondCar].reduce((sum, {present, extraEur}) => sum + (present ? extraEur : 0), 0);
  return battery.capacityKwh * battery.eurPerKwh + pv.kwp * pv.eurPerKwp + chargers;
}
