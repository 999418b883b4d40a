// The scenario's `chargingSessions`: from a log or a model to the site's car park.
import {z} from "zod";
import {sessionsWithin, stepsPluggedIn, type CarPark, type ChargingSession} from "../components/car-park.js";
import {CAR_PARKS, drawSessions} from "../profiles/sessions.js";
import {counted} from "../readers/reading.js";
import {describeLeftOut, readSessions, sessionOptionsSchema, type SessionLog} from "../readers/sessions/read.js";
import {kwhText, listed} from "../readers/sessions/wording.js";
import type {Calendar} from "../series/calendar.js";
import {DAY_MS, isoTime, stepAt, stepHours, timeAt, type TimeGrid} from "../series/grid.js";
import type {Provenance} from "../series/series.js";
import {wallClock} from "../series/time-zone.js";
import {highest, total} from "../series/vectors.js";
import {InputError} from "../validation/input-error.js";
import {positive} from "../validation/quantities.js";
import {aboutField, type ScenarioFiles} from "./files.js";
import {fileSchema} from "./series-schema.js";

const FIELD = "chargingSessions";
/** No car takes this much, so a log whose sessions do on average is in another unit. */
const UNLIKELY_KWH = 1000;

const chargeKw = positive.describe("The power of one charger, in kW.");

const loggedSchema = sessionOptionsSchema.extend({
  file: fileSchema.shape.file,
  chargeKw,
  useLoggedPower: z
    .boolean()
    .default(false)
    .describe("If true, no session draws more than the highest power that the log gives for it. False by default.")
});

const modelledSchema = z.strictObject({
  model: z.enum(Object.keys(CAR_PARKS) as (keyof typeof CAR_PARKS)[]).describe("Whose habits the drivers have."),
  chargers: z.int().min(1).max(1000).describe("The number of chargers. A car that finds them all taken drives on."),
  chargeKw,
  carsPerDay: z.number().min(0).max(5000).describe("How many cars come on a working day.")
});

export const chargingSessionsSchema = z.union([loggedSchema, modelledSchema]);
type LoggedSpec = z.output<typeof loggedSchema>;
type Spec = z.output<typeof chargingSessionsSchema>;

/** A log as a scenario names it. */
export interface LoadedLog extends SessionLog {
  readonly spec: LoggedSpec;
  readonly provenance: Provenance;
}

/** Reads the log, if the sessions come from one. */
export async function loadLog(
  spec: Spec | undefined,
  timeZone: string,
  files: ScenarioFiles
): Promise<LoadedLog | undefined> {
  if (!spec || !("file" in spec)) return undefined;
  const options = {timeZone, ...sessionOptionsSchema.strip().parse(spec)};
  const log = await aboutField(FIELD, spec, () =>
    files.readAs(spec.file, options, async (bytes, provenance) => ({
      ...(await readSessions(bytes, options)),
      provenance
    }))
  );
  return {...log, spec, notes: log.notes.map((note) => `${spec.file}: ${note}`)};
}

/** The whole local days that a log covers. */
export function daysOfLog({sessions}: SessionLog, timeZone: string): {startMs: number; endMs: number} {
  const clock = wallClock(timeZone);
  const midnight = (timeMs: number, round: (days: number) => number): number =>
    clock.toInstant(DAY_MS * round(clock.toWall(timeMs) / DAY_MS));
  return {
    startMs: midnight(sessions[0].arrivalMs, Math.floor),
    endMs: midnight(highest(sessions.map(({departureMs}) => departureMs)), Math.ceil)
  };
}

/** The car park of a period, and where its sessions come from. Whatever is left out or cut short gets a warning. */
export function carParkOf(
  spec: Spec,
  {log, calendar, seed, warn}: {log?: LoadedLog; calendar: Calendar; seed: number; warn: (message: string) => void}
): {carPark: CarPark; provenance: Provenance} {
  const {grid} = calendar;
  const sessions =
    "model" in spec
      ? drawSessions(spec, calendar, seed)
      : loggedSessions(log!, grid, (message) => warn(`${FIELD}: ${message}`));
  return {
    carPark: {chargeKw: spec.chargeKw, sessions: sessionsWithin(sessions, 0, grid.steps)},
    provenance:
      "model" in spec ? {kind: "modelled", source: `assumed habits of a ${spec.model} car park`} : log!.provenance
  };
}

function loggedSessions(log: LoadedLog, grid: TimeGrid, warn: (message: string) => void): ChargingSession[] {
  const {file, chargeKw, useLoggedPower} = log.spec;
  if (useLoggedPower && !log.sessions.some(({peakKw}) => peakKw))
    throw new InputError(
      `${FIELD} (${file}): useLoggedPower needs a column such as "max power (kW)", and there is none`
    );
  const sessions = log.sessions.map(({place, arrivalMs, departureMs, energyKwh, peakKw = Infinity}) => ({
    name: place,
    arriveStep: stepAt(grid, arrivalMs),
    leaveStep: stepAt(grid, departureMs),
    energyKwh,
    chargeKw: useLoggedPower ? Math.min(chargeKw, peakKw) : chargeKw
  }));
  if (!sessions.some((session) => stepsPluggedIn(session, 0, grid.steps) > 0))
    warn(`no session lies in the period from ${isoTime(grid.startMs)} to ${isoTime(timeAt(grid, grid.steps))}`);
  log.leftOut.map(describeLeftOut).forEach(warn);
  warnOfEnds(sessions, grid, warn);
  warnOfShortStays(sessionsWithin(sessions, 0, grid.steps), grid, warn);
  return sessions;
}

const energyOf = (sessions: readonly ChargingSession[]): number => total(sessions.map(({energyKwh}) => energyKwh));
const placesOf = (sessions: readonly ChargingSession[]): string => listed(sessions.map(({name}) => name!));

function warnOfEnds(sessions: readonly ChargingSession[], {steps}: TimeGrid, warn: (message: string) => void): void {
  const outside = sessions.filter((session) => stepsPluggedIn(session, 0, steps) === 0);
  if (outside.length > 0)
    warn(
      `Left out ${counted(outside.length, "session")} and ${kwhText(energyOf(outside))}, for lying outside the period: ${placesOf(outside)}.`
    );
  const across = sessions.filter(
    (session) => stepsPluggedIn(session, 0, steps) > 0 && (session.arriveStep < 0 || session.leaveStep > steps)
  );
  const cutKwh = energyOf(across) - energyOf(sessionsWithin(across, 0, steps));
  if (across.length > 0)
    warn(
      `Cut off ${counted(across.length, "session")} at the period's start or end, and left out ${kwhText(cutKwh)} in proportion to the time outside it: ${placesOf(across)}.`
    );
}

function warnOfShortStays(sessions: readonly ChargingSession[], grid: TimeGrid, warn: (message: string) => void): void {
  const excessKwh = (session: ChargingSession): number =>
    session.energyKwh - session.chargeKw! * stepsPluggedIn(session, 0) * stepHours(grid);
  const tooShort = sessions.filter((session) => excessKwh(session) > 1e-6);
  if (tooShort.length > 0)
    warn(
      `In ${counted(tooShort.length, "session")} the stay is too short for the energy at the charger's power, so ${kwhText(total(tooShort.map(excessKwh)))} goes unserved under any controller: ${placesOf(tooShort)}.`
    );
  if (energyOf(sessions) > UNLIKELY_KWH * sessions.length)
    warn(
      `a session takes ${kwhText(energyOf(sessions) / sessions.length)} on average; if the log is in Wh, set its "unit"`
    );
}
