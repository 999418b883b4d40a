import type {Random} from "./random.js";

export const DESTINATIONS = ["workplace", "shopping", "errands", "escort", "leisure"] as const;
export type Destination = (typeof DESTINATIONS)[number];

/** Two bell curves over the hours of the day: the weight of the first, then the mean and deviation of each. */
export type DepartureCurve = readonly number[];

/** What a travel survey says of car trips. Lists of three are for working days, Saturdays and Sundays. */
export interface TravelSurvey {
  readonly fittedTo: string;
  /** Mean number of stops away from home in a day. */
  readonly stopsPerDay: readonly number[];
  /** The share of those stops at each of {@link DESTINATIONS}, for people with work and without. */
  readonly workerShares: readonly (readonly number[])[];
  readonly freeShares: readonly (readonly number[])[];
  /** For each destination, when people leave for it: on working days, and at the weekend. */
  readonly departures: readonly (readonly DepartureCurve[])[];
  /** One-way distances are log-normal. */
  readonly medianKm: number;
  readonly distanceSpread: number;
  /** Driving takes `minutesAtOneKm × km ^ durationExponent` minutes. */
  readonly minutesAtOneKm: number;
  readonly durationExponent: number;
}

export function departureDensity([weight, ...bells]: DepartureCurve, hour: number): number {
  const bell = (mean: number, deviation: number): number =>
    Math.exp(-(((hour - mean) / deviation) ** 2) / 2) / (deviation * Math.sqrt(2 * Math.PI));
  return weight * bell(bells[0], bells[1]) + (1 - weight) * bell(bells[2], bells[3]);
}

/** An hour of the day, from 0 up to 24. */
export function drawDeparture([weight, ...bells]: DepartureCurve, random: Random): number {
  const hour = random.chance(weight) ? random.normal(bells[0], bells[1]) : random.normal(bells[2], bells[3]);
  return ((hour % 24) + 24) % 24;
}
