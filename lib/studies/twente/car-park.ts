// The cars on the campus and their hydrogen, as in the thesis's Figures D.1 and D.2.
import {estimateMean, type Estimate} from "../../analysis/estimate.js";
import {drawFleet, HydrogenPool} from "../../components/fuel-cells.js";
import {randomStream} from "../../profiles/random.js";
import {calendarOf, yearGrid} from "../../series/calendar.js";
import {sliceGrid, stepHours} from "../../series/grid.js";
import {indices} from "../../series/vectors.js";
import {TIME_ZONE, YEAR, type Parameters} from "./parameters.js";

export const CAR_PARK_DRAWS = 20;

/**
 * For each quarter hour of a week without holidays, from Monday: the parked cars that can spare hydrogen, and how much
 * they can spare if none is used. Each is the mean of the draws.
 */
export function carParkWeek({fuelCells, seed}: Parameters): {hour: number; cars: Estimate; spareKg: Estimate}[] {
  const year = calendarOf(yearGrid(YEAR, TIME_ZONE, 15), TIME_ZONE);
  const monday = year.days.findIndex(({weekday}) => weekday === 1);
  const week = calendarOf(sliceGrid(year.grid, year.days[monday].from, year.days[monday + 6].to), TIME_ZONE);
  const [steps, hours] = [indices(week.grid.steps), stepHours(week.grid)];
  const random = randomStream(seed, "car park");
  const draws = indices(CAR_PARK_DRAWS).map(() => {
    // With a terminal for every car, the pool is the whole car park.
    const fleet = drawFleet({...fuelCells, terminals: fuelCells.cars}, week, random);
    const pool = new HydrogenPool(fleet, hours);
    return steps.map((step) => {
      pool.begin(step);
      return {cars: fleet.limitKw[step] / fuelCells.terminalKw, spareKg: pool.poolKg};
    });
  });
  return steps.map((step) => ({
    hour: step * hours,
    cars: estimateMean(draws.map((draw) => draw[step].cars)),
    spareKg: estimateMean(draws.map((draw) => draw[step].spareKg))
  }));
}
