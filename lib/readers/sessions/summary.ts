import {HOUR_MS, isoTime} from "../../series/grid.js";
import {highest, total} from "../../series/vectors.js";
import type {LoggedSession} from "./read.js";

/** What `sunshift inspect` says of a log of charging sessions. The times and means are null if it has none. */
export interface SessionSummary {
  readonly count: number;
  readonly totalKwh: number;
  readonly firstArrival: string | null;
  readonly lastDeparture: string | null;
  readonly meanKwh: number | null;
  readonly meanStayHours: number | null;
  /** The most cars that are plugged in at one moment. */
  readonly mostAtOnce: number;
  /** Null if the log does not name them. */
  readonly chargers: number | null;
  /** The lowest power of a charger at which every session could get its energy within its stay. */
  readonly leastChargeKw: number | null;
}

/** The sessions must be in order of arrival. */
export function sessionSummaryOf(sessions: readonly LoggedSession[]): SessionSummary {
  const count = sessions.length;
  const totalKwh = total(sessions.map(({energyKwh}) => energyKwh));
  const stayHours = sessions.map(({arrivalMs, departureMs}) => (departureMs - arrivalMs) / HOUR_MS);
  const ifAny = <Value>(value: () => Value): Value | null => (count > 0 ? value() : null);
  return {
    count,
    totalKwh,
    firstArrival: ifAny(() => isoTime(sessions[0].arrivalMs)),
    lastDeparture: ifAny(() => isoTime(highest(sessions.map(({departureMs}) => departureMs)))),
    meanKwh: ifAny(() => totalKwh / count),
    meanStayHours: ifAny(() => total(stayHours) / count),
    mostAtOnce: mostAtOnce(sessions),
    chargers: new Set(sessions.flatMap(({charger}) => charger ?? [])).size || null,
    leastChargeKw: ifAny(() => highest(sessions.map(({energyKwh}, at) => energyKwh / stayHours[at])))
  };
}

function mostAtOnce(sessions: readonly LoggedSession[]): number {
  const departuresMs = Float64Array.from(sessions, ({departureMs}) => departureMs).sort();
  let [most, gone] = [0, 0];
  sessions.forEach(({arrivalMs}, earlier) => {
    while (departuresMs[gone] <= arrivalMs) gone++;
    most = Math.max(most, earlier + 1 - gone);
  });
  return most;
}
