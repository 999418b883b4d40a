// Chargers for visiting cars, of which only their sessions are known: when a car came and left, and what it took.
import {z} from "zod";
import {positive} from "../validation/quantities.js";

/** One car's stay at a charger. Its moments count steps from the period's start, and may lie within a step. */
export interface ChargingSession {
  /** When the car arrives, in steps. */
  readonly arriveStep: number;
  /** When it leaves, in steps. */
  readonly leaveStep: number;
  /** What the car asks for, in kWh, measured at the charger. */
  readonly energyKwh: number;
  /** The most that it can draw, in kW. The car park's `chargeKw` if left out. */
  readonly chargeKw?: number;
  /** What results call it. Its number in the list, from 1, if left out. */
  readonly name?: string;
}

/** Chargers on the AC side of a site. They can run at any power up to their rating, and never discharge a car. */
export interface CarPark {
  /** The power of one charger, in kW. */
  readonly chargeKw: number;
  /** Each lies within the period, and they may be in any order. A site's outline has none: they are the future. */
  readonly sessions: readonly ChargingSession[];
}

/** A session as a controller sees it. The driver states the departure and the energy on arrival. */
export interface Visit {
  /** The session's index in the car park's list. */
  readonly id: number;
  /** When the car arrived, in steps from the period's start. */
  readonly arriveStep: number;
  /** When it will leave, in steps from the period's start. */
  readonly leaveStep: number;
  /** What it still lacks, in kWh. */
  readonly neededKwh: number;
  /** The most that it can draw, in kW. */
  readonly chargeKw: number;
}

export const carParkSchema = z.object({chargeKw: positive}).meta({title: "the car park"});

/** A car park's sessions, each as it is on arrival, the earliest first. */
export function visitsOf({sessions, chargeKw: ratedKw}: CarPark): Visit[] {
  return sessions
    .map(({arriveStep, leaveStep, energyKwh, chargeKw = ratedKw}, id) => ({
      id,
      arriveStep,
      leaveStep,
      neededKwh: energyKwh,
      chargeKw
    }))
    .sort((a, b) => a.arriveStep - b.arriveStep);
}

type Stay = Pick<ChargingSession, "arriveStep" | "leaveStep">;

/** How much of the time `[from, to)` a car is plugged in, in steps. */
export function stepsPluggedIn({arriveStep, leaveStep}: Stay, from: number, to = Infinity): number {
  return Math.max(0, Math.min(leaveStep, to) - Math.max(arriveStep, from));
}

/** The highest mean power over a step. In a step that it partly covers, a session may draw that share of its power. */
export function mostKw(visit: Visit, step: number): number {
  return visit.chargeKw * stepsPluggedIn(visit, step, step + 1);
}

/** The least power in a step with which full power in all later steps still completes a session. */
export function lastMomentKw(visit: Visit, step: number, hours: number): number {
  return Math.max(0, visit.neededKwh / hours - visit.chargeKw * stepsPluggedIn(visit, step + 1));
}

/** A session's laxity: the hours that it can still wait and yet be completed. Negative if it is too late for that. */
export function laxityHours(visit: Visit, step: number, hours: number): number {
  return stepsPluggedIn(visit, step) * hours - visit.neededKwh / visit.chargeKw;
}

/**
 * The sessions that touch the steps `[from, to)`, counted from `from`. One that reaches beyond them is cut off there,
 * and keeps the share of its energy that it keeps of its time.
 */
export function sessionsWithin(sessions: readonly ChargingSession[], from: number, to: number): ChargingSession[] {
  return sessions
    .filter((session) => stepsPluggedIn(session, from, to) > 0)
    .map((session) => ({
      ...session,
      arriveStep: Math.max(session.arriveStep, from) - from,
      leaveStep: Math.min(session.leaveStep, to) - from,
      energyKwh: session.energyKwh * (stepsPluggedIn(session, from, to) / (session.leaveStep - session.arriveStep))
    }));
}
