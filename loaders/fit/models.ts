import type {MeasuredInputs} from "../../lib/analysis/study.js";
import {weatherOn} from "../../lib/readers/select.js";
import {yearGrid} from "../../lib/series/calendar.js";
import {InputError} from "../../lib/validation/input-error.js";
import {loadMeasured} from "../sources.js";
import {fitBuilding, fitHousehold, relativeShape} from "./loads.js";
import {fitPrices} from "./prices.js";
import {readCambridge, readKonstanz, readLiander, readStandardProfile} from "./records.js";
import {fitSurvey} from "./survey.js";
import {fitClimate} from "./weather.js";

/** One file of `lib/profiles/fitted`: a constant that holds models of one type. */
export interface FittedFile {
  readonly file: string;
  readonly constant: string;
  readonly type: string;
  readonly typeFrom: string;
  readonly models: Record<string, unknown>;
}

/** Fits every generator to the publishers' files in a folder. Numbers are rounded to four digits. */
export async function fitAll(data: string): Promise<FittedFile[]> {
  const measured = async (source: string): Promise<Required<MeasuredInputs>> => {
    const inputs = await loadMeasured([source], {data});
    if (Object.keys(inputs).length === 0)
      throw new InputError(`the fit needs the source ${source}, which is not in ${data}`);
    return inputs as Required<MeasuredInputs>;
  };
  const konstanz = await readKonstanz(data);
  const cambridge = await readCambridge(data);

  // Each climate leaves out the years its studies run on, so that modelled against measured is a fair test.
  const climates = {
    deBilt: fitClimate(
      (await measured("knmi-de-bilt")).weather,
      {latitude: 52.1, longitude: 5.18},
      "KNMI De Bilt, 2011–2020 without 2012 and 2018",
      [2012, 2018]
    ),
    twenthe: fitClimate(
      (await measured("knmi-twenthe")).weather,
      {latitude: 52.27, longitude: 6.89},
      "KNMI Twenthe, 2011–2020 without 2019",
      [2019]
    ),
    essen: fitClimate(
      weatherOn((await measured("dwd-region-5")).weather, yearGrid(2019, "UTC", 60)),
      {latitude: 51.4, longitude: 6.97},
      "DWD test reference year 2010, region 5"
    )
  };
  const households = {
    dutch: fitHousehold(
      relativeShape(await readLiander(data)),
      konstanz,
      "Liander's 2009 profiles and a house in Konstanz"
    ),
    german: fitHousehold(
      relativeShape(await readStandardProfile(data, "h0")),
      konstanz,
      "BDEW profile H0 and a house in Konstanz"
    )
  };
  const buildings = {
    office: fitBuilding(
      relativeShape(await readStandardProfile(data, "g1")),
      cambridge,
      "BDEW profile G1 and a building in Cambridge"
    ),
    campus: fitBuilding(relativeShape(cambridge), cambridge, "a university building in Cambridge")
  };
  const markets = {
    dutch2018: fitPrices((await measured("smard-2018")).prices[0], 2018, "Europe/Amsterdam"),
    dutch2019: fitPrices((await measured("smard-2019")).prices[0], 2019, "Europe/Amsterdam"),
    dutch2023: fitPrices((await measured("entsoe-2023")).prices[0], 2023, "UTC")
  };
  return [
    {file: "climates", constant: "CLIMATES", type: "Climate", typeFrom: "weather", models: rounded(climates)},
    {
      file: "households",
      constant: "HOUSEHOLDS",
      type: "HouseholdModel",
      typeFrom: "household",
      models: rounded(households)
    },
    {file: "buildings", constant: "BUILDINGS", type: "BuildingModel", typeFrom: "building", models: rounded(buildings)},
    {file: "markets", constant: "MARKETS", type: "PriceModel", typeFrom: "prices", models: rounded(markets)},
    {
      file: "surveys",
      constant: "SURVEYS",
      type: "TravelSurvey",
      typeFrom: "travel-survey",
      models: rounded({german: await fitSurvey(data)})
    }
  ];
}

function rounded(models: object): Record<string, unknown> {
  const text = JSON.stringify(models, (key, value: unknown) => {
    if (typeof value !== "number") return value;
    if (!Number.isFinite(value)) throw new Error(`the fit gave ${value} for ${key}`);
    return Number(value.toPrecision(4));
  });
  return JSON.parse(text) as Record<string, unknown>;
}
