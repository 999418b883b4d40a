import {MARKETS} from "../../lib/profiles/fitted/markets.js";
import {modelPrices} from "../../lib/profiles/prices.js";
import {loadSite} from "../../lib/scenario/load-site.js";
import {calendarOf, yearGrid} from "../../lib/series/calendar.js";
import {csvChunks} from "../../lib/series/table.js";

const TIME_ZONE = "Europe/Amsterdam";

/** A modelled year of a house with panels, as the files that its owner would have. */
export async function exampleFiles(): Promise<Record<string, Uint8Array>> {
  const {site} = await loadSite({
    version: 1,
    timeZone: TIME_ZONE,
    period: {start: "2023-01-01", end: "2024-01-01"},
    location: {latitude: 52.1, longitude: 5.2},
    load: {model: "dutch-household", yearlyKwh: 3800},
    pvArrays: [{kwp: 5}]
  });
  const {grid, loadKw, pvKw} = site;
  const prices = modelPrices(calendarOf(yearGrid(2023, TIME_ZONE, 60), TIME_ZONE), MARKETS.dutch2023, 1);
  const csv = (on: typeof grid, columns: Record<string, Float64Array>): Uint8Array => {
    const rounded = Object.entries(columns).map(([name, values]) => ({
      name,
      values: values.map((value) => Math.round(1e4 * value) / 1e4)
    }));
    return new TextEncoder().encode([...csvChunks(on, rounded)].join(""));
  };
  return {
    "example-meter.csv": csv(grid, {
      "Import (kW)": loadKw.map((kw, step) => Math.max(0, kw - pvKw[step])),
      "Export (kW)": loadKw.map((kw, step) => Math.max(0, pvKw[step] - kw)),
      "PV (kW)": pvKw
    }),
    "example-prices.csv": csv(prices.grid, {"Price (EUR/kWh)": prices.values})
  };
}
