import {z} from "zod";
import {stepAtHour, type Calendar} from "../series/calendar.js";
import {average, indices, memoised, total} from "../series/vectors.js";
import {positive} from "../validation/quantities.js";
import {distanceGroupOf, drawOccupation, drawPerson, populationSchema, type Occupation, type Person} from "./people.js";
import {randomStream, type Random} from "./random.js";
import {dayType} from "./shape.js";
import {DESTINATIONS, drawDeparture, type TravelSurvey} from "./travel-survey.js";
import type {Trip} from "./trips.js";

const QUARTERS_A_DAY = 96;
const QUARTERS_A_WEEK = 7 * QUARTERS_A_DAY;
/** An outing that finds no free time in this many tries is dropped. */
const TRIES = 20;
/** Drivers drawn to find the factor on distances that gives a group its mean. */
const CALIBRATION_DRIVERS = 1000;

export const driverModelSchema = z.strictObject({
  population: populationSchema,
  /** Purposes other than work and education. Each takes a share, by weight, of the stops at one kind of destination. */
  purposes: z.record(
    z.string(),
    z.strictObject({
      destination: z.enum(DESTINATIONS).exclude(["workplace"]),
      weight: positive,
      stayMinutes: z.number().min(1).max(720)
    })
  ),
  /** One way. Longer journeys are not weekly habits. */
  longestKm: positive
});
export type DriverModel = z.infer<typeof driverModelSchema>;

/** A round trip from home, in quarter hours from Monday 00:00. It may end in the next week. */
export interface Outing {
  readonly purpose: string;
  readonly from: number;
  readonly to: number;
  /** There and back. */
  readonly km: number;
  readonly stayHours: number;
}

export interface Driver extends Person {
  readonly occupation?: Occupation;
  /** In order of time, without overlaps. The same week repeats all year. */
  readonly week: readonly Outing[];
}

export function dailyKm({week}: Driver): number {
  return total(week.map(({km}) => km)) / 7;
}

/**
 * The bottom-up driver model of Paschmann (2017), §3.1. Returns a function that draws a driver, or a week for a given
 * person. The survey's distances are scaled, group by group, so that each group drives its stated mean.
 */
export function driverFactory(model: DriverModel, survey: TravelSurvey): (random: Random, person?: Person) => Driver {
  const factorFor = memoised((group: ReturnType<typeof distanceGroupOf>): number => {
    const status = group === "prime" ? "employed" : group;
    let factor = 1;
    // The cap on distance and the lack of free time make the mean rise less than the factor, so it takes a few rounds.
    for (let round = 0; round < 4; round++) {
      const drivers = indices(CALIBRATION_DRIVERS).map((index) => {
        const random = randomStream(0, "distances", index);
        return drawDriver(model, survey, {...drawPerson(model.population, random), status}, factor, random);
      });
      factor *= model.population.dailyKm[group] / (average(drivers.map(dailyKm)) || 1);
    }
    return factor;
  });
  return (random, person = drawPerson(model.population, random)) =>
    drawDriver(model, survey, person, factorFor(distanceGroupOf(person)), random);
}

function drawDriver(
  model: DriverModel,
  survey: TravelSurvey,
  person: Person,
  distanceFactor: number,
  random: Random
): Driver {
  const week: Outing[] = [];
  const drawKm = (): number =>
    Math.min(model.longestKm, distanceFactor * survey.medianKm * Math.exp(random.normal(0, survey.distanceSpread)));
  const place = (purpose: string, day: number, hour: number, oneWayKm: number, stayHours: number): boolean => {
    const from = day * QUARTERS_A_DAY + Math.floor(4 * hour);
    const drivingHours = (2 * survey.minutesAtOneKm * oneWayKm ** survey.durationExponent) / 60;
    const to = from + Math.max(1, Math.round(4 * (drivingHours + stayHours)));
    const overlaps = (other: Outing, shift: number): boolean => from < other.to + shift && to > other.from + shift;
    const clashes = (other: Outing): boolean =>
      overlaps(other, 0) || overlaps(other, -QUARTERS_A_WEEK) || overlaps(other, QUARTERS_A_WEEK);
    return !week.some(clashes) && week.push({purpose, from, to, km: 2 * oneWayKm, stayHours}) > 0;
  };

  const occupation = drawOccupation(model.population, person, random);
  const [startHour, commuteKm] = [drawDeparture(survey.departures[0][0], random), drawKm()];
  for (const day of occupation?.days ?? [])
    place(person.status === "student" ? "education" : "work", day, startHour, commuteKm, occupation!.hours);

  const purposes = Object.entries(model.purposes);
  const peerWeights = purposes.map(([, {destination}]) =>
    purposes.reduce((sum, [, other]) => (other.destination === destination ? sum + other.weight : sum), 0)
  );
  for (let day = 0; day < 7; day++) {
    const type = dayType(day + 1);
    const shares = (occupation ? survey.workerShares : survey.freeShares)[type];
    const weights = purposes.map(
      ([, {destination, weight}], index) => (shares[DESTINATIONS.indexOf(destination)] * weight) / peerWeights[index]
    );
    // Outings come as a Poisson process with the survey's mean.
    for (let left = survey.stopsPerDay[type] * total(weights); (left += Math.log(1 - random.uniform())) > 0;) {
      const [purpose, {destination, stayMinutes}] = purposes[random.weighted(weights)];
      const curve = survey.departures[DESTINATIONS.indexOf(destination)][Math.min(1, type)];
      const km = drawKm();
      for (let tries = 0; tries < TRIES && !place(purpose, day, drawDeparture(curve, random), km, stayMinutes / 60);)
        tries++;
    }
  }
  // Someone who gets to work by other means is still away, so those hours were kept free of outings.
  const driven = week.filter(({purpose}) => occupation?.byCar || (purpose !== "work" && purpose !== "education"));
  return {...person, occupation, week: driven.sort((a, b) => a.from - b.from)};
}

/** A week repeated over a calendar, by the local clock. `energyOf` gives an outing's energy in kWh. */
export function repeatWeek(week: readonly Outing[], calendar: Calendar, energyOf: (outing: Outing) => number): Trip[] {
  const {days} = calendar;
  const stepAt = (day: number, quarter: number): number => {
    const on = days[day + Math.floor(quarter / QUARTERS_A_DAY)];
    return on ? stepAtHour(calendar, on, (quarter % QUARTERS_A_DAY) / 4) : calendar.grid.steps;
  };
  const outingsByWeekday = indices(7).map((day) => week.filter(({from}) => Math.floor(from / QUARTERS_A_DAY) === day));
  const trips: Trip[] = [];
  days.forEach(({weekday}, day) => {
    const midnight = (weekday - 1) * QUARTERS_A_DAY;
    for (const outing of outingsByWeekday[weekday - 1])
      trips.push({
        leaveStep: stepAt(day, outing.from - midnight),
        backStep: stepAt(day, outing.to - midnight),
        energyKwh: energyOf(outing)
      });
  });
  return trips;
}
