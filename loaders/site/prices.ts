import {MARKETS} from "../../lib/profiles/fitted/markets.js";
import {modelPrices} from "../../lib/profiles/prices.js";
import {calendarOf, yearGrid} from "../../lib/series/calendar.js";
import {resampleWhole} from "../../lib/series/resample.js";
import {loadMeasured} from "../sources.js";
import {seriesArchive, warn, type Archive} from "./archives.js";

const TIME_ZONE = "Europe/Amsterdam";
const SEED = 1;

/** Dutch day-ahead prices for 2018: measured if SMARD's file is at hand, else modelled. */
export async function dutchPrices(): Promise<Archive> {
  const calendar = calendarOf(yearGrid(2018, TIME_ZONE, 60), TIME_ZONE);
  const {prices} = await loadMeasured(["smard-2018"], {warn});
  const series = prices ? resampleWhole(prices[0], calendar.grid) : modelPrices(calendar, MARKETS.dutch2018, SEED);
  return seriesArchive(
    {parameters: {seed: SEED}, inputs: [{name: "prices", ...series.provenance}]},
    {prices: [series]}
  );
}
