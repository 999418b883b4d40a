import {ageingSchema} from "../../components/ageing.js";
import {tripsWithin, type Store} from "../../components/store.js";
import type {Tariff} from "../../components/tariff.js";
import {perfectForesight, type Forecaster} from "../../control/forecast.js";
import {predictive, type PredictiveOptions} from "../../control/predictive.js";
import {realisticForecast} from "../../control/realistic-forecast.js";
import {uncontrolled} from "../../control/uncontrolled.js";
import {stepAtHour} from "../../series/calendar.js";
import {sliceGrid, withStep} from "../../series/grid.js";
import {resampleValues} from "../../series/resample.js";
import {average, tabulate} from "../../series/vectors.js";
import type {Controller} from "../../simulation/controller.js";
import type {Ledger} from "../../simulation/ledger.js";
import {simulate} from "../../simulation/plant.js";
import {sliceSite, type Site} from "../../simulation/site.js";
import type {Solver} from "../../solvers/solver.js";
import type {Inputs} from "./inputs.js";
import {TIME_ZONE, type Case, type Parameters, type Period, type Variant} from "./parameters.js";

const MINUTES_A_WEEK = 7 * 1440;

function storesOf(parameters: Parameters, which: Case, variant: Variant, trips: Store["trips"]): Store[] {
  const {battery, car, commute, taper} = parameters;
  const chargerEfficiency = variant.printedLosses ? 1 : parameters.chargerEfficiency;
  const eurPerKwh = variant.batteryEurPerKwh ?? parameters.batteryEurPerKwh;
  const store = (
    {capacityKwh, powerKw, initialKwh, cells}: Parameters["car"],
    wearShare = 1
  ): Omit<Store, "name" | "kind"> => ({
    capacityKwh,
    chargeKw: powerKw,
    dischargeKw: powerKw,
    chargeEfficiency: chargerEfficiency,
    dischargeEfficiency: chargerEfficiency,
    minSoc: 0,
    initialSoc: initialKwh / capacityKwh,
    chargeTaper: {fromSoc: taper.fullFromSoc, endShare: 0},
    dischargeTaperSoc: taper.emptyBelowSoc,
    ageing: ageingSchema.parse({cells, eurPerKwh: wearShare * eurPerKwh}),
    trips: []
  });
  const departureSoc = commute.departureKwh / car.capacityKwh;
  const vehicle: Store = {...store(car, variant.carWearShare), name: "Car", kind: "vehicle", departureSoc, trips};
  // A car that cannot feed back is at its departure charge or near it every midnight, so it starts and ends there.
  if (which === "uncontrolled") return [{...vehicle, initialSoc: departureSoc}];
  const withoutV2g = {
    ...vehicle,
    dischargeKw: 0,
    initialSoc: (commute.departureKwh - commute.tripKwh) / car.capacityKwh
  };
  return [{...store(battery), name: "Battery", kind: "battery"}, which === "no-v2g" ? withoutV2g : vehicle];
}

/**
 * As printed, the inverter's efficiency multiplies power in both directions, so what a store loses on the way out it
 * gained on the way in. Only solar power passes one way and keeps that loss. The cable's printed gain is left out.
 */
function converterOf({converter}: Parameters, {printedLosses}: Variant): Parameters["converter"] {
  if (!printedLosses) return converter;
  const trackerEfficiency = converter.trackerEfficiency * converter.inverterEfficiency;
  return {...converter, trackerEfficiency, inverterEfficiency: 1, cableEfficiency: 1};
}

/** The reserve price in EUR for a MW and a week, in the week that holds a minute of the year. */
export function weeklyReserveEur({reserve: {weeklyEurPerMw}}: Parameters, minute: number): number {
  return weeklyEurPerMw[Math.floor(minute / MINUTES_A_WEEK) % weeklyEurPerMw.length];
}

function tariffOf(
  {parameters, market, laterMarket}: Inputs,
  {prices = "scaled"}: Variant,
  from: number,
  steps: number
): Tariff {
  const {meanEurPerKwh, sellingDiscount} = parameters.prices;
  const mean = average(market);
  const priceAt = (hour: number): number =>
    prices === "2023"
      ? laterMarket![hour]
      : prices === "scaled"
        ? (market[hour] * meanEurPerKwh) / mean
        : market[hour] + meanEurPerKwh - mean;
  const buy = tabulate(steps, (step) => priceAt(Math.floor((from + step) / 60)));
  return {buy, sell: buy.map((price) => price - sellingDiscount * Math.abs(price))};
}

/** The building over the minutes `[from, to)` of the year. */
function buildingOver(inputs: Inputs, which: Case, variant: Variant, from: number, to: number): Site {
  const {parameters, calendar, appliances, heatPumpKw} = inputs;
  const {reserve, feedInLimit, gridKw} = parameters;
  const steps = to - from;
  // A band's weekly price is split evenly over its two directions.
  const reservePrice = tabulate(
    steps,
    (step) => (variant.reserveEurPerMw ?? weeklyReserveEur(parameters, from + step)) / 1000 / 168 / 2
  );
  const windows = calendar.days.filter((day) => variant.feedInLimit && day.to > from && day.from < to);
  return {
    grid: sliceGrid(calendar.grid, from, to),
    timeZone: TIME_ZONE,
    loadKw: tabulate(
      steps,
      (step) => (variant.loadFactor ?? 1) * (appliances.values[from + step] + heatPumpKw[from + step])
    ),
    pvKw: inputs.pvKw.subarray(from, to),
    stores: storesOf(parameters, which, variant, tripsWithin(inputs.trips, from, to)),
    converter: converterOf(parameters, variant),
    connection: {importKw: gridKw, exportKw: gridKw, curtailPv: true},
    tariff: tariffOf(inputs, variant, from, steps),
    pvCost: parameters.pv.eurPerKwh,
    reserve:
      which === "uncontrolled" || which === "no-reserve" || variant.noReserve
        ? undefined
        : {
            upPrice: reservePrice,
            downPrice: reservePrice,
            symmetric: reserve.symmetric,
            ignoresFlow: variant.printedReserve
          },
    feedInLimits: windows.map((day) => ({
      fromStep: stepAtHour(calendar, day, feedInLimit.fromHour) - from,
      toStep: stepAtHour(calendar, day, feedInLimit.toHour) - from,
      exportKw: feedInLimit.exportKw,
      compensated: true
    }))
  };
}

/** The building over a period, and a forecaster that also remembers the week before it. */
export function buildingFor(
  inputs: Inputs,
  which: Case,
  variant: Variant,
  {start, days}: Period
): {site: Site; forecast: Forecaster} {
  const {calendar, parameters} = inputs;
  const first = calendar.days.findIndex(({date}) => date === start);
  const [from, to] = [calendar.days[first].from, calendar.days[Math.min(first + days, calendar.days.length) - 1].to];
  const lead = Math.min(from, MINUTES_A_WEEK);
  const withPast = buildingOver(inputs, which, variant, from - lead, to);
  const factor = variant.errorFactor ?? 1;
  const {nowError, dayAheadError} = parameters.forecast;
  const forecast = realisticForecast(withPast, {
    nowError: factor * nowError,
    dayAheadError: factor * dayAheadError,
    seed: parameters.seed
  });
  return {site: sliceSite(withPast, lead, lead + to - from), forecast: (a, b) => forecast(lead + a, lead + b)};
}

/** A site by the minute as one by the quarter hour, with its trips known in advance. */
export function inQuarterHours(site: Site): Site {
  const grid = withStep(site.grid, 15);
  const mean = (values: Float64Array): Float64Array => resampleValues(values, site.grid, grid);
  const {tariff, reserve} = site;
  return {
    ...site,
    grid,
    loadKw: mean(site.loadKw),
    pvKw: mean(site.pvKw),
    tariff: tariff && {buy: mean(tariff.buy), sell: mean(tariff.sell)},
    reserve: reserve && {...reserve, upPrice: mean(reserve.upPrice), downPrice: mean(reserve.downPrice)},
    feedInLimits: site.feedInLimits?.map((limit) => ({
      ...limit,
      fromStep: Math.floor(limit.fromStep / 15),
      toStep: Math.ceil(limit.toStep / 15)
    })),
    stores: site.stores.map((store) => ({
      ...store,
      trips: store.trips.map(({leaveStep, backStep, energyKwh}) => ({
        leaveStep: Math.ceil(leaveStep / 15),
        backStep: Math.max(Math.ceil(leaveStep / 15), Math.floor(backStep / 15)),
        energyKwh
      }))
    }))
  };
}

export type RunOptions = {readonly solver: Solver} & Pick<PredictiveOptions, "onPlan" | "wearSegments">;

/** The site of one of the paper's cases over a period, and its controller. */
export function caseFor(
  inputs: Inputs,
  which: Case,
  variant: Variant,
  period: Period,
  options: RunOptions
): {site: Site; controller: Controller} {
  const {site, forecast} = buildingFor(inputs, which, variant, period);
  const {commute, car, horizonHours} = inputs.parameters;
  if (which === "uncontrolled")
    return {
      site,
      controller: uncontrolled({powerKw: commute.uncontrolledKw, untilSoc: commute.departureKwh / car.capacityKwh})
    };
  if (!variant.foresight) {
    const settings = {
      horizonHours: variant.horizonHours ?? horizonHours,
      replanMinutes: variant.dailyPlan && which === "plan-only" ? 1440 : variant.replanMinutes,
      realTime: which !== "plan-only"
    };
    return {site, controller: predictive({...options, ...settings, forecast})};
  }
  const known = inQuarterHours(site);
  const hours = known.grid.steps / 4;
  const once = {horizonHours: hours, replanMinutes: 60 * hours, realTime: false};
  return {site: known, controller: predictive({...options, ...once, forecast: perfectForesight(known)})};
}

export function runCase(inputs: Inputs, which: Case, variant: Variant, period: Period, options: RunOptions): Ledger {
  const {site, controller} = caseFor(inputs, which, variant, period, options);
  return simulate(site, controller);
}
