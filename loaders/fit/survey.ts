import {levenbergMarquardt} from "ml-levenberg-marquardt";
import {
  departureDensity,
  DESTINATIONS,
  type DepartureCurve,
  type TravelSurvey
} from "../../lib/profiles/travel-survey.js";
import {indices, total} from "../../lib/series/vectors.js";
import {readRows} from "./records.js";

const DAY_TYPES = ["weekdays", "saturday", "sunday"];

/** Fits the driver model's distributions to emobpy's tables of the survey Mobilität in Deutschland 2017. */
export async function fitSurvey(folder: string): Promise<TravelSurvey> {
  const [workers, free] = await Promise.all(
    ["Worker", "Free"].map((group) => readRows(folder, `emobpy_DepartureDestinationTrip_${group}.csv`))
  );
  const halfHours = ([header, ...rows]: string[][], days: string, destination: string): number[] =>
    rows.filter((cells) => cells[0] === days).map((cells) => Number(cells[header.indexOf(destination)]));
  const stops = (table: string[][]): number[][] =>
    DAY_TYPES.map((days) => DESTINATIONS.map((destination) => total(halfHours(table, days, destination))));
  const shares = (table: string[][]): number[][] => stops(table).map((row) => row.map((share) => share / total(row)));
  const counts = (await readRows(folder, "emobpy_TripsPerDay.csv")).slice(1).map((cells) => cells.map(Number));
  const legsPerDay = (column: number): number => total(counts.map((cells) => cells[0] * cells[column]));

  return {
    fittedTo: "Mobilität in Deutschland 2017, through emobpy",
    stopsPerDay: stops(workers).map((row, type) => total(row) * legsPerDay(type === 0 ? 1 : 2)),
    workerShares: shares(workers),
    freeShares: shares(free),
    departures: DESTINATIONS.map((destination) =>
      ["weekdays", "saturday"].map((days) => fitDepartures(halfHours(workers, days, destination)))
    ),
    ...fitDistances(await readRows(folder, "emobpy_DistanceDurationTrip.csv"))
  };
}

function fitDepartures(halfHours: number[]): DepartureCurve {
  const data = {
    x: indices(48).map((index) => index / 2 + 0.25),
    y: halfHours.map((share) => (2 * share) / total(halfHours))
  };
  return levenbergMarquardt(data, (curve) => (hour) => departureDensity(curve, hour), {
    initialValues: [0.5, 9, 2, 16, 3],
    minValues: [0, 0, 0.5, 0, 0.5],
    maxValues: [1, 24, 6, 24, 6],
    gradientDifference: 1e-6,
    errorTolerance: 1e-14,
    maxIterations: 300
  }).parameterValues;
}

/** The table's headings are the upper ends of its classes. Each class stands at its geometric middle. */
function fitDistances([header, ...rows]: string[][]): Pick<
  TravelSurvey,
  "medianKm" | "distanceSpread" | "minutesAtOneKm" | "durationExponent"
> {
  const middles = (ends: number[]): number[] =>
    ends.map((end, index) => Math.log(end * (ends[index - 1] ?? end / 4)) / 2);
  const [logKm, logMinutes] = [middles(rows.map((cells) => Number(cells[0]))), middles(header.slice(1).map(Number))];
  const cells = rows.flatMap((row, distance) =>
    row.slice(1).map((weight, duration) => ({weight: Number(weight), x: logKm[distance], y: logMinutes[duration]}))
  );
  const mean = (of: (cell: (typeof cells)[number]) => number): number =>
    total(cells.map((cell) => cell.weight * of(cell)));
  const [x, y] = [mean((cell) => cell.x), mean((cell) => cell.y)];
  const variance = mean((cell) => (cell.x - x) ** 2);
  const slope = mean((cell) => (cell.x - x) * (cell.y - y)) / variance;
  return {
    medianKm: Math.exp(x),
    distanceSpread: Math.sqrt(variance),
    minutesAtOneKm: Math.exp(y - slope * x),
    durationExponent: slope
  };
}
