import {z} from "zod";
import type {Random} from "../profiles/random.js";
import {stepAtHour, type Calendar} from "../series/calendar.js";
import {clamp, total} from "../series/vectors.js";
import {efficiency, fraction, hourOfDay, interval, nonNegative, positive} from "../validation/quantities.js";

/** Hydrogen's higher heating value. */
export const HYDROGEN_KWH_PER_KG = 39.4;

/** Parked fuel-cell cars as a power plant. The defaults are from §2.5 of Kota (2021), unless said to be assumed. */
export const fuelCellsSchema = z.strictObject({
  terminals: z
    .int()
    .min(0)
    .max(10_000)
    .describe("The number of sockets, through each of which one parked car can supply the site."),
  cars: z.int().min(0).max(10_000).default(155).describe("The number of cars that come on a working day."),
  terminalKw: positive.default(9.5).describe("The most that one terminal gives, in kW."),
  efficiency: efficiency
    .default(0.6)
    .describe("The share of hydrogen's higher heating value that becomes electricity."),
  tankKg: positive.default(5.63).describe("The hydrogen in a full tank, in kg."),
  reserveShare: fraction.default(0.17).describe("The share of a tank that is kept for the drive to a filling station."),
  fill: z
    .strictObject({
      mean: fraction.describe("The mean share of a full tank."),
      deviation: fraction.describe("The standard deviation of that share.")
    })
    .default({mean: 0.55, deviation: 0.2})
    .describe("How full a tank is on arrival. Assumed."),
  arriveHours: interval(hourOfDay)
    .default([8, 10])
    .describe("Cars arrive evenly over these hours. The end is assumed."),
  leaveHours: interval(hourOfDay).default([13, 18]).describe("Cars leave evenly between these hours of the day."),
  swapHours: z
    .number()
    .min(0.25)
    .max(24)
    .default(4)
    .describe("Unused cars take over the terminals after this many hours."),
  eurPerKg: nonNegative
    .default(2.81)
    .describe("The price of hydrogen, in EUR/kg. The default gives the €0.119 for a kWh of electricity of Kota (2021).")
});
export type FuelCellSettings = z.output<typeof fuelCellsSchema>;

/** What the cars at the terminals offer in each step. Their tanks count as one pool. */
export interface FuelCellFleet {
  /** The most that they can give together in each step, in kW. */
  readonly limitKw: Float64Array;
  /** The share of the pool that stays at the start of each step. The rest drives off. */
  readonly keptShare: Float64Array;
  /** The hydrogen that cars add as they plug in at the start of each step, in kg. */
  readonly addedKg: Float64Array;
  /** The electricity from a kg of hydrogen, in kWh. */
  readonly kwhPerKg: number;
  /** The price of hydrogen, in EUR/kg. */
  readonly eurPerKg: number;
}

/** Draws the cars of each working day. The draws do not depend on the number of terminals. */
export function drawFleet(
  settings: FuelCellSettings,
  calendar: Calendar,
  random: Random,
  holidays: ReadonlySet<string> = new Set()
): FuelCellFleet {
  const {terminals, fill, arriveHours, leaveHours} = settings;
  const [limitKw, keptShare, addedKg] = [0, 0, 0].map(() => new Float64Array(calendar.grid.steps));
  for (const day of calendar.days) {
    if (day.weekday > 5 || holidays.has(day.date)) continue;
    let waiting = Array.from({length: settings.cars}, () => ({
      from: stepAtHour(calendar, day, random.uniform(...arriveHours)),
      to: stepAtHour(calendar, day, random.uniform(...leaveHours)),
      spareKg: settings.tankKg * (clamp(random.normal(fill.mean, fill.deviation), 0, 1) - settings.reserveShare)
    })).filter(({spareKg}) => spareKg > 0);
    let connected: typeof waiting = [];
    let shift = 0;
    const end = stepAtHour(calendar, day, leaveHours[1]);
    for (let step = stepAtHour(calendar, day, arriveHours[0]); step < end; step++) {
      const shiftNow = Math.floor((calendar.hour[step] - arriveHours[0]) / settings.swapHours);
      const fresh = waiting.filter(({from, to}) => from <= step && step < to);
      const parked = connected.filter(({to}) => to > step);
      // At a swap, a used car keeps its terminal only if no unused one wants it.
      const staying = shiftNow === shift ? parked : parked.slice(Math.max(0, parked.length + fresh.length - terminals));
      const joining = fresh.slice(0, terminals - staying.length);
      if (joining.length > 0) waiting = waiting.filter((car) => !joining.includes(car));
      keptShare[step] = staying.length && spareKgOf(staying) / spareKgOf(connected);
      addedKg[step] = spareKgOf(joining);
      [connected, shift] = [[...staying, ...joining], shiftNow];
      limitKw[step] = connected.length * settings.terminalKw;
    }
  }
  return {
    limitKw,
    keptShare,
    addedKg,
    kwhPerKg: settings.efficiency * HYDROGEN_KWH_PER_KG,
    eurPerKg: settings.eurPerKg
  };
}

function spareKgOf(cars: readonly {spareKg: number}[]): number {
  return cars.reduce((sum, {spareKg}) => sum + spareKg, 0);
}

/** The steps `[from, to)`. Cars that plugged in earlier bring no hydrogen. */
export function sliceFleet(fleet: FuelCellFleet, from: number, to: number): FuelCellFleet {
  const [limitKw, keptShare, addedKg] = [fleet.limitKw, fleet.keptShare, fleet.addedKg].map((values) =>
    values.subarray(from, to)
  );
  return {...fleet, limitKw, keptShare, addedKg};
}

/** The hydrogen that some output of a fleet used, in kg. */
export function hydrogenKg({kwhPerKg}: FuelCellFleet, outputKw: Float64Array, hours: number): number {
  return (total(outputKw) * hours) / kwhPerKg;
}

/** A fleet in operation. */
export class HydrogenPool {
  /** The hydrogen that the connected cars can spare. */
  poolKg = 0;

  constructor(
    private readonly fleet: FuelCellFleet,
    private readonly hours: number
  ) {}

  /** Lets cars come and go, and returns the most that they can give in this step. */
  begin(step: number): number {
    const {limitKw, keptShare, addedKg, kwhPerKg} = this.fleet;
    this.poolKg = this.poolKg * keptShare[step] + addedKg[step];
    return Math.min(limitKw[step], (this.poolKg * kwhPerKg) / this.hours);
  }

  run(powerKw: number): void {
    this.poolKg = Math.max(0, this.poolKg - (powerKw * this.hours) / this.fleet.kwhPerKg);
  }
}
