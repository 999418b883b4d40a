import {PLAIN_PV_MODEL, pvPerKwp} from "../../components/pv.js";
import {driverFactory, type Driver} from "../../profiles/drivers.js";
import {CLIMATES} from "../../profiles/fitted/climates.js";
import {HOUSEHOLDS} from "../../profiles/fitted/households.js";
import {SURVEYS} from "../../profiles/fitted/surveys.js";
import {modelHousehold} from "../../profiles/household.js";
import {randomStream} from "../../profiles/random.js";
import {modelWeather} from "../../profiles/weather.js";
import {weatherOn, type WeatherRecord} from "../../readers/select.js";
import {calendarOf, yearGrid, type Calendar} from "../../series/calendar.js";
import {refineSmoothly} from "../../series/resample.js";
import {scaledToEnergy, type Series, type Weather} from "../../series/series.js";
import {indices, memoised, scaled, tabulate, total} from "../../series/vectors.js";
import {heldUnder, stretchedTo, weightedByDay, weightForSelfConsumption} from "./loads.js";
import {TIME_ZONE, YEAR, type Parameters, type Variant} from "./parameters.js";
import {HOUSEHOLD_PEAKS_KW, NO_CAR} from "./published.js";
import {movedEarlier, withShortOutings} from "./weeks.js";

/** The paper's own home, or one of its household types. */
type HomeType = "main" | number;

export interface Inputs {
  readonly parameters: Parameters;
  readonly calendar: Calendar;
  /** At the paper's yield, and at the PV model's own. */
  readonly pvKw: Float64Array;
  readonly fullPvKw: Float64Array;
  readonly tariff: {buy: Float64Array; sell: Float64Array};
  /** The paper's household. */
  readonly home: Series;
  loadKw: (variant: Variant, driver: number) => Float64Array;
  driver: (index: number, household?: number, variant?: Variant) => Driver;
}

export function weatherFor({seed}: Parameters, measured?: WeatherRecord): Weather {
  const grid = yearGrid(YEAR, TIME_ZONE, 60);
  return measured ? weatherOn(measured, grid) : modelWeather(grid, CLIMATES.essen, seed);
}

/** Hourly output of 1 kWp, at the PV model's own yield. */
export function pvFor({pv: {tiltDeg, azimuthDeg}}: Parameters, weather: Weather): Series {
  const {latitude, longitude} = CLIMATES.essen;
  return pvPerKwp(weather, {...PLAIN_PV_MODEL, latitude, longitude, tiltDeg, azimuthDeg});
}

/** The roof's output in each quarter hour, from the hourly output of 1 kWp. */
export function pvKwOf({pv}: Parameters, perKwp: Series, {grid}: Calendar): Pick<Inputs, "pvKw" | "fullPvKw"> {
  const fullPvKw = scaled(refineSmoothly(perKwp.values, 4), pv.kwp);
  return {fullPvKw, pvKw: scaledToEnergy(fullPvKw, grid, pv.yearlyKwh)};
}

export function prepareInputs(parameters: Parameters, pv: Series): Inputs {
  const {seed, household, households} = parameters;
  const calendar = calendarOf(yearGrid(YEAR, TIME_ZONE, 15), TIME_ZONE);
  const {grid} = calendar;
  const homeOf = (yearlyKwh: number, ...name: (string | number)[]): Series =>
    modelHousehold(calendar, {model: HOUSEHOLDS.german, yearlyKwh, random: randomStream(seed, "home", ...name)});
  const spiky = homeOf(household.yearlyKwh);
  const home = {...spiky, values: heldUnder(spiky.values, household.peakKw)};
  const typical = memoised((type: number) => homeOf(households[type].yearlyKwh, "type", type).values);
  const {pvKw, fullPvKw} = pvKwOf(parameters, pv, calendar);

  const stretched = (loadKw: Float64Array, type: HomeType): Float64Array =>
    stretchedTo(loadKw, pvKw, type === "main" ? household.peakKw : HOUSEHOLD_PEAKS_KW[type]);
  const withPrintedPeak = memoised((type: HomeType) => stretched(type === "main" ? spiky.values : typical(type), type));
  const dayWeight = memoised(() => weightForSelfConsumption(withPrintedPeak("main"), pvKw, NO_CAR.selfConsumption));
  const withLessByDay = memoised((type: HomeType) =>
    stretched(weightedByDay(withPrintedPeak(type), pvKw, dayWeight()), type)
  );

  const drawUsual = driverFactory(parameters.drivers, SURVEYS.german);
  const drawShort = driverFactory(parameters.drivers, withShortOutings(SURVEYS.german));
  return {
    parameters,
    calendar,
    fullPvKw,
    pvKw,
    tariff: {
      buy: new Float64Array(grid.steps).fill(parameters.tariff.buy),
      sell: new Float64Array(grid.steps).fill(parameters.tariff.sell)
    },
    home,
    loadKw({household: type, ownHome, spikyHome, printedPeak, lessLoadByDay}, driver) {
      if (ownHome) return homeOf(household.yearlyKwh, "own", driver).values;
      if (lessLoadByDay) return withLessByDay(type ?? "main");
      if (printedPeak) return withPrintedPeak(type ?? "main");
      return type !== undefined ? typical(type) : spikyHome ? spiky.values : home.values;
    },
    driver(index, type, {shortOutings, hoursEarlier} = {}) {
      const person = type === undefined ? undefined : households[type].driver;
      const driver = (shortOutings ? drawShort : drawUsual)(randomStream(seed, "driver", index, type ?? "any"), person);
      return hoursEarlier ? {...driver, week: movedEarlier(driver.week, hoursEarlier)} : driver;
    }
  };
}

/**
 * The first step of a representative week in summer and in winter: the one, from Monday, whose load less PV is
 * nearest in least squares to the mean week of June to August, or of December to February.
 */
export function representativeWeeks({calendar, home, pvKw}: Inputs): {summer: number; winter: number} {
  const length = 7 * 96;
  const nearestToMean = (months: number[]): number => {
    const starts = calendar.days
      .filter(({weekday, month, from}) => weekday === 1 && months.includes(month) && from + length <= pvKw.length)
      .map(({from}) => from);
    const net = (step: number): number => home.values[step] - pvKw[step];
    const mean = tabulate(length, (step) => total(starts.map((from) => net(from + step))) / starts.length);
    const distances = starts.map((from) => total(indices(length).map((step) => (net(from + step) - mean[step]) ** 2)));
    return starts[distances.indexOf(Math.min(...distances))];
  };
  return {summer: nearestToMean([6, 7, 8]), winter: nearestToMean([12, 1, 2])};
}
