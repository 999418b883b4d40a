import {SIZING_FACTOR} from "../../analysis/sizing.js";
import {pricesCovering, type MeasuredInputs} from "../../analysis/study.js";
import {drawFleet, type FuelCellFleet} from "../../components/fuel-cells.js";
import {heatDemandKw} from "../../components/heat-pump.js";
import {CENTRAL_INVERTER} from "../../components/inverter.js";
import {PLAIN_PV_MODEL, pvPerKwp} from "../../components/pv.js";
import {modelBuilding} from "../../profiles/building.js";
import {BUILDINGS} from "../../profiles/fitted/buildings.js";
import {CLIMATES} from "../../profiles/fitted/climates.js";
import {MARKETS} from "../../profiles/fitted/markets.js";
import {modelPrices} from "../../profiles/prices.js";
import {randomStream} from "../../profiles/random.js";
import {modelWeather} from "../../profiles/weather.js";
import {weatherOn} from "../../readers/select.js";
import {calendarOf, yearGrid, type Calendar} from "../../series/calendar.js";
import {withStep} from "../../series/grid.js";
import {refineSmoothly, resampleValues} from "../../series/resample.js";
import {energyKwh, scaledToEnergy, type Series, type Weather} from "../../series/series.js";
import {added, average, memoised, scaled} from "../../series/vectors.js";
import {PROJECTED_YEAR, TIME_ZONE, YEAR, type Load, type Parameters} from "./parameters.js";

const KWH_PER_GWH = 1e6;

type YearlyLoad = Parameters["load"]["printed"];

/** The hourly series from which all else is made. */
export type Hourly = Record<"pv" | "temperature" | "price", Series>;

/** The campus's year, by the quarter hour. */
export interface Inputs {
  readonly parameters: Parameters;
  readonly calendar: Calendar;
  readonly pvKwPerKwp: Float64Array;
  /** Prices of 2019, in EUR/kWh. */
  readonly contracts: Record<"wholesale" | "retail", Float64Array>;
  load: (reading: Load) => Record<"electricityKw" | "heatingKw" | "totalKw", Float64Array>;
  fleet: (terminals: number) => FuelCellFleet;
}

export function weatherFor({seed}: Parameters, measured: MeasuredInputs): Weather {
  const grid = yearGrid(YEAR, TIME_ZONE, 60);
  return measured.weather ? weatherOn(measured.weather, grid) : modelWeather(grid, CLIMATES.twenthe, seed);
}

export function hourlyFor(parameters: Parameters, measured: MeasuredInputs): Hourly {
  const {seed, pv} = parameters;
  const weather = weatherFor(parameters, measured);
  const {grid} = weather.irradiance;
  const gain = pv.efficiency2030 / pv.module.efficiency;
  const output = pvPerKwp(weather, {
    ...PLAIN_PV_MODEL,
    ...CLIMATES.twenthe,
    ...pv,
    module: {...pv.module, efficiency: pv.efficiency2030},
    inverterKwPerKwp: (pv.inverters * CENTRAL_INVERTER.acW) / 1000 / (gain * pv.panels * pv.panelKwp)
  });
  return {
    pv: {...output, values: scaled(output.values, gain)},
    temperature: weather.temperature,
    price: pricesCovering(measured, grid) ?? modelPrices(calendarOf(grid, TIME_ZONE), MARKETS.dutch2019, seed)
  };
}

/** The three buildings' electricity in 2030, from the campus's meters of 2019, by the steps of §2.1.1. */
export function derivedLoadGwh({load: {campus, gas, heatPump}}: Parameters): YearlyLoad {
  const share = campus.share * (1 - campus.yearlyDecline) ** (PROJECTED_YEAR - YEAR);
  const heatGwh = campus.gasMillionM3 * gas.kwhPerM3 * gas.boilerEfficiency + campus.districtHeatGwh;
  return {electricityGwh: share * campus.electricityGwh, heatingGwh: (share * heatGwh) / heatPump.cop};
}

export function prepareInputs(parameters: Parameters, {pv, temperature, price}: Hourly): Inputs {
  const {seed, load, prices, newReading} = parameters;
  const calendar = calendarOf(withStep(pv.grid, 15), TIME_ZONE);
  const {grid} = calendar;
  const holidays = new Set(parameters.holidays);
  const electricity = modelBuilding(calendar, {
    model: BUILDINGS.campus,
    totalKwh: KWH_PER_GWH,
    random: randomStream(seed, "campus"),
    holidays
  }).values;
  const isClosed = ({weekday, date}: Calendar["days"][number]): boolean => weekday > 5 || holidays.has(date);
  const heat = heatDemandKw(load.heatPump, calendarOf(pv.grid, TIME_ZONE), temperature.values, isClosed);
  const heating = scaledToEnergy(refineSmoothly(heat, 4), grid, KWH_PER_GWH);

  const printedGwh = load.printed.electricityGwh + load.printed.heatingGwh;
  const balancedGwh =
    (parameters.pv.panelsA2 * parameters.pv.panelKwp * energyKwh(pv.values, pv.grid)) / SIZING_FACTOR / KWH_PER_GWH;
  const printedTimes = (factor: number): YearlyLoad => ({
    electricityGwh: factor * load.printed.electricityGwh,
    heatingGwh: factor * load.printed.heatingGwh
  });
  const {loadFactor, electricityShare} = newReading;
  const yearlyLoads: Record<Load, YearlyLoad> = {
    printed: load.printed,
    quarter: printedTimes(1 / 4),
    balanced: printedTimes(balancedGwh / printedGwh),
    derived: derivedLoadGwh(parameters),
    tenth: printedTimes(loadFactor),
    even: {
      electricityGwh: electricityShare * loadFactor * printedGwh,
      heatingGwh: (1 - electricityShare) * loadFactor * printedGwh
    }
  };

  const wholesale = resampleValues(price.values, price.grid, grid);
  const mean = average(wholesale);
  return {
    parameters,
    calendar,
    pvKwPerKwp: refineSmoothly(pv.values, 4),
    contracts: {
      wholesale,
      retail: wholesale.map((eur) => (eur > mean ? prices.retail.highEurPerKwh : prices.retail.lowEurPerKwh))
    },
    load: memoised((reading: Load) => {
      const {electricityGwh, heatingGwh} = yearlyLoads[reading];
      const electricityKw = scaled(electricity, electricityGwh);
      const heatingKw = scaled(heating, heatingGwh);
      return {electricityKw, heatingKw, totalKw: added(electricityKw, heatingKw)};
    }),
    fleet: memoised((terminals: number) =>
      drawFleet({...parameters.fuelCells, terminals}, calendar, randomStream(seed, "fuel-cell cars"), holidays)
    )
  };
}
