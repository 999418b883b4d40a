// Modelled years of weather at a site: for completing its seasons, and for a dull and a sunny year.
import type {Location} from "../profiles/sun.js";
import {ScenarioFiles} from "../scenario/files.js";
import {pvArraySchema} from "../scenario/modelled-schema.js";
import {Modeller} from "../scenario/modelled.js";
import type {Scenario} from "../scenario/schema.js";
import type {Calendar, Day} from "../series/calendar.js";
import type {TimeGrid} from "../series/grid.js";
import {average, groupBy, indices, total} from "../series/vectors.js";
import {namesFile} from "./files.js";
import type {YearCase} from "./jobs.js";

const WEATHER_YEARS = 10;

/** The azimuth of panels that face the sun at noon. */
export const towardsEquator = ({latitude}: Location): number => (latitude < 0 ? 0 : 180);

/** The output of 1 kWp that faces the equator, in the scenario's own year of weather and those of the next seeds. */
export async function pvOfYears(scenario: Scenario, grid: TimeGrid): Promise<Float64Array[]> {
  const array = pvArraySchema.parse({kwp: 1, azimuthDeg: towardsEquator(scenario.location!)});
  const weather = namesFile(scenario.weather) ? undefined : scenario.weather;
  const years: Float64Array[] = [];
  for (const index of indices(WEATHER_YEARS)) {
    const modeller = new Modeller({...scenario, weather, seed: scenario.seed + index}, grid, new ScenarioFiles());
    years.push(modeller.pvKw(array, await modeller.weather(() => {})));
  }
  return years;
}

/** Which of some years is the dullest or the sunniest, and its yield over their mean. */
export function extremeYear(
  years: readonly Float64Array[],
  weather: NonNullable<YearCase["weather"]>
): {index: number; factor: number} {
  const yields = years.map(total);
  const extreme = weather === "dull" ? Math.min(...yields) : Math.max(...yields);
  return {index: yields.indexOf(extreme), factor: extreme / average(yields) || 1};
}

/**
 * Modelled PV with the days of each month in another order, so that its sunny days are those of the measured PV.
 * New panels would otherwise fill the dull days of the old ones, and seem to be of more use than they are.
 */
export function onSunnyDaysOf(measuredKw: Float64Array, modelledKw: Float64Array, {days}: Calendar): Float64Array {
  const sortedKw = modelledKw.slice();
  // The day on which the clocks change has no like.
  for (const alike of groupBy(days, ({year, month, from, to}) => `${year} ${month} ${to - from}`).values()) {
    const ranked = (kw: Float64Array): Day[] =>
      alike
        .map((day) => ({day, sum: total(kw.subarray(day.from, day.to))}))
        .sort((a, b) => a.sum - b.sum)
        .map(({day}) => day);
    const sources = ranked(modelledKw);
    ranked(measuredKw).forEach(({from}, rank) =>
      sortedKw.set(modelledKw.subarray(sources[rank].from, sources[rank].to), from)
    );
  }
  return sortedKw;
}
