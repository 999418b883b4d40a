// Modelled sessions of a car park. The habits are round figures that are assumed, and are fitted to no data.
import {stepAtHour, type Calendar, type Day} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import {clamp} from "../series/vectors.js";
import {logNormalFactor, randomStream, type Random} from "./random.js";

/** One kind of driver. Arrivals are normal about their hour, and stays and energies log-normal about their means. */
interface Habit {
  /** The share of a working day's arrivals, and that of a day of the weekend, counted against a working day. */
  readonly weekday: number;
  readonly weekend: number;
  readonly arriveHour: number;
  readonly arriveSpreadHours: number;
  readonly stayHours: number;
  readonly energyKwh: number;
}

const COMMUTER = {arriveHour: 8.3, arriveSpreadHours: 0.9, stayHours: 8.2, energyKwh: 16};
const CALLER = {arriveHour: 13, arriveSpreadHours: 2.5, stayHours: 2.5, energyKwh: 10};
const RESIDENT = {arriveHour: 18.5, arriveSpreadHours: 1.8, stayHours: 13, energyKwh: 22};

export const CAR_PARKS = {
  workplace: [
    {...COMMUTER, weekday: 0.75, weekend: 0.03},
    {...CALLER, weekday: 0.25, weekend: 0.03}
  ],
  street: [
    {...COMMUTER, weekday: 0.2, weekend: 0.05},
    {...CALLER, weekday: 0.3, weekend: 0.45},
    {...RESIDENT, weekday: 0.5, weekend: 0.45}
  ]
} satisfies Record<string, Habit[]>;

/** The deviations of the logarithms of a stay and of its energy. */
const STAY_SPREAD = 0.25;
const ENERGY_SPREAD = 0.55;
const MOST_KWH = 75;

/** Its moments count steps from the start of the period, and may lie outside it. */
export type DrawnSession = Readonly<Record<"arriveStep" | "leaveStep" | "energyKwh", number>>;

export interface ModelledCarPark {
  readonly model: keyof typeof CAR_PARKS;
  readonly chargers: number;
  readonly chargeKw: number;
  /** How many cars come on a working day. */
  readonly carsPerDay: number;
}

/**
 * The sessions that start in a period. A car that finds all chargers taken drives on, and none asks for more than its
 * stay allows. Each date has its own stream of draws, so that a day's arrivals do not depend on the period.
 */
export function drawSessions(carPark: ModelledCarPark, calendar: Calendar, seed: number): DrawnSession[] {
  const freeFromStep = new Float64Array(carPark.chargers);
  const sessions: DrawnSession[] = [];
  for (const day of calendar.days) {
    for (const session of arrivalsOn(day, carPark, calendar, randomStream(seed, "charging sessions", day.date))) {
      const charger = freeFromStep.findIndex((step) => step <= session.arriveStep);
      if (charger < 0) continue;
      freeFromStep[charger] = session.leaveStep;
      sessions.push(session);
    }
  }
  return sessions;
}

function arrivalsOn(day: Day, carPark: ModelledCarPark, calendar: Calendar, random: Random): DrawnSession[] {
  const hours = stepHours(calendar.grid);
  // Clock times are counted from a step near noon, which no change of the clocks comes between.
  const noon = Math.min(stepAtHour(calendar, day, 12), day.to - 1);
  const arrivals: DrawnSession[] = [];
  for (const habit of CAR_PARKS[carPark.model]) {
    const count = Math.floor(carPark.carsPerDay * (day.weekday > 5 ? habit.weekend : habit.weekday) + random.uniform());
    for (let car = 0; car < count; car++) {
      const arriveHour = clamp(random.normal(habit.arriveHour, habit.arriveSpreadHours), 4, 23.9);
      const stayHours = habit.stayHours * logNormalFactor(random.normal(), STAY_SPREAD);
      const wantedKwh = habit.energyKwh * logNormalFactor(random.normal(), ENERGY_SPREAD);
      const arriveStep = noon + (arriveHour - calendar.hour[noon]) / hours;
      const energyKwh = Math.min(wantedKwh, MOST_KWH, carPark.chargeKw * stayHours);
      arrivals.push({arriveStep, leaveStep: arriveStep + stayHours / hours, energyKwh});
    }
  }
  return arrivals.sort((a, b) => a.arriveStep - b.arriveStep);
}
