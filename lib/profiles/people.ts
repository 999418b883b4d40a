import {z} from "zod";
import {fraction, interval, nonNegative, positive} from "../validation/quantities.js";
import type {Random} from "./random.js";

export const personSchema = z.strictObject({
  age: z.int().min(16).max(110),
  gender: z.enum(["female", "male"]),
  status: z.enum(["employed", "student", "not employed", "retired"])
});
export type Person = z.infer<typeof personSchema>;

const byGender = z.strictObject({female: fraction, male: fraction});
const hoursOfWork = z.strictObject({mean: z.number().min(1).max(12), spread: z.number().min(0).max(4)});

/** Who drives, and how they work. */
export const populationSchema = z.strictObject({
  maleShare: fraction,
  ageGroups: z
    .array(
      z.strictObject({
        ages: interval(z.int().min(16).max(110)),
        weight: positive,
        employed: byGender,
        otherwise: personSchema.shape.status
      })
    )
    .min(1),
  partTimeShare: byGender,
  /** Hours at the workplace on a working day, breaks included. */
  fullTimeHours: hoursOfWork,
  partTimeHours: hoursOfWork,
  studyHours: hoursOfWork,
  weekendWork: z.strictObject({saturday: fraction, sunday: fraction}),
  commutesByCar: fraction,
  /** Mean distance driven in a day. `prime` is for the employed aged 30 to 50. */
  dailyKm: z.strictObject({
    prime: nonNegative,
    employed: nonNegative,
    student: nonNegative,
    "not employed": nonNegative,
    retired: nonNegative
  })
});
export type Population = z.infer<typeof populationSchema>;

export function drawPerson({maleShare, ageGroups}: Population, random: Random): Person {
  const gender = random.chance(maleShare) ? "male" : "female";
  const {ages, employed, otherwise} = ageGroups[random.weighted(ageGroups.map(({weight}) => weight))];
  return {
    age: ages[0] + random.index(ages[1] - ages[0] + 1),
    gender,
    status: random.chance(employed[gender]) ? "employed" : otherwise
  };
}

export function distanceGroupOf({status, age}: Person): keyof Population["dailyKm"] {
  return status === "employed" && age >= 30 && age <= 50 ? "prime" : status;
}

/** Someone's work or study: for how long, on which days (0 is Monday), and whether they drive there. */
export interface Occupation {
  readonly hours: number;
  readonly days: readonly number[];
  readonly byCar: boolean;
}

/** Work on a weekend day takes the place of a working day. */
export function drawOccupation(
  population: Population,
  {status, gender}: Person,
  random: Random
): Occupation | undefined {
  if (status !== "employed" && status !== "student") return undefined;
  const isPartTime = random.chance(population.partTimeShare[gender]);
  const {mean, spread} =
    status === "student" ? population.studyHours : isPartTime ? population.partTimeHours : population.fullTimeHours;
  const {saturday, sunday} = population.weekendWork;
  const weekend = status === "employed" ? [5, 6].filter((day) => random.chance(day === 5 ? saturday : sunday)) : [];
  return {
    hours: Math.min(13, Math.max(1, random.normal(mean, spread))),
    days: [...random.shuffled([0, 1, 2, 3, 4]).slice(weekend.length), ...weekend].sort(),
    byCar: random.chance(population.commutesByCar)
  };
}
