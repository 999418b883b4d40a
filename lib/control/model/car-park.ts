import {mostKw, stepsPluggedIn, type Visit} from "../../components/car-park.js";
import type {Assembly, Part} from "./assembly.js";
import type {Outlook, Plan, VisitOutlook} from "./problem.js";
import type {Step} from "./step.js";

/** Among equally good plans, a kW at the wrong end of a stay counts as this share of moving it through a store. */
const WRONG_END = 0.5;

/** A session with its power in each step of its stay so far. */
interface Charging {
  readonly visit: VisitOutlook;
  readonly powers: number[];
}

/** Visiting cars. Each session has a power for each step of its stay, and one row that adds those up to its energy. */
export const carPark: Part = {
  covers: ["carPark"],
  isOn: (site) => site.carPark !== undefined,
  open(assembly) {
    const {visits = []} = assembly.problem.outlook;
    const all = visits.map((visit): Charging => ({visit, powers: []}));
    let present: Charging[] = [];
    let arrived = 0;
    return {
      addFlows(step) {
        while (arrived < all.length && visits[arrived].arriveStep < step.index + 1) present.push(all[arrived++]);
        present = present.filter(({visit}) => visit.leaveStep > step.index);
        addChargers(assembly, step, present);
      },
      close: () => all.forEach((charging) => addSessionEnergy(assembly, charging)),
      read: (values, plan) => readPowers(all, values, plan)
    };
  }
};

function addChargers(assembly: Assembly, step: Step, present: readonly Charging[]): void {
  const {hours, goal} = assembly.problem;
  const first = assembly.variables;
  for (const {visit, powers} of present) {
    const power = assembly.variable(0, Math.min(mostKw(visit, step.index), visit.neededKwh / hours));
    const elapsed = stepsPluggedIn(visit, 0, step.index) / stepsPluggedIn(visit, 0);
    assembly.ties[power] = WRONG_END * (goal.ties.held > 0 ? 1 - elapsed : elapsed);
    step.mains.join(power, -1);
    powers.push(power);
  }
  if (present.length > 0) step.loads.push({first, end: assembly.variables});
}

/** What the stay is too short for is certain to be missed. More can be missed only behind an import limit. */
function addSessionEnergy(assembly: Assembly, {visit, powers}: Charging): void {
  const {site, hours} = assembly.problem;
  const possibleKwh = Math.min(visit.neededKwh, visit.chargeKw * stepsPluggedIn(visit, 0) * hours);
  assembly.certainShortfalls.trips += visit.neededKwh - possibleKwh;
  const isLimited = site.connection?.importKw !== undefined;
  const unserved = isLimited ? assembly.slack("trips", possibleKwh, visit.weight) : undefined;
  for (const power of powers) assembly.plus(power, hours);
  assembly.plus(unserved).equals(possibleKwh);
}

function readPowers(all: readonly Charging[], values: Float64Array, plan: Plan): void {
  for (const {visit, powers} of all) {
    const firstStep = Math.floor(visit.arriveStep);
    const kw = powers.map((power) => values[power]);
    plan.carPark!.sessions.set(visit.id, {firstStep, kw});
    kw.forEach((value, at) => (plan.carPark!.kw[firstStep + at] += value));
  }
}

/** In each step of a plan, the most that the visiting cars could draw together. */
export function mostVisitorsKw({loadKw, visits = []}: Outlook): Float64Array {
  return visitorsKw(visits, loadKw.length, mostKw);
}

/** In each step of a plan, what the visiting cars would draw if each spread its energy evenly over its stay. */
export function evenVisitorsKw({loadKw, visits = []}: Outlook, hours: number): Float64Array {
  const evenKw = (visit: Visit): number => visit.neededKwh / (hours * stepsPluggedIn(visit, 0));
  return visitorsKw(visits, loadKw.length, (visit, step) => evenKw(visit) * stepsPluggedIn(visit, step, step + 1));
}

function visitorsKw(
  visits: readonly Visit[],
  steps: number,
  kwOf: (visit: Visit, step: number) => number
): Float64Array {
  const sumKw = new Float64Array(steps);
  for (const visit of visits)
    for (let step = Math.floor(visit.arriveStep); step < visit.leaveStep; step++) sumKw[step] += kwOf(visit, step);
  return sumKw;
}
