// Frequency reserve, as `deliverableReserve` in the plant counts it. Source: equations 43 to 53 of Vermeer and others
// (2020), with the power that already flows counted against the inverter's and the connection's limits.
import {linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import {curveLossKw} from "../../components/part-load.js";
import {floorKwh, type Store} from "../../components/store.js";
import {stepHours} from "../../series/grid.js";
import {RESERVE_HOURS} from "../../simulation/reserve.js";
import {intakeKw, linkPvKw} from "../../simulation/wiring.js";
import type {Run} from "../../solvers/program.js";
import {Column, type Assembly, type Part} from "./assembly.js";
import type {Step} from "./step.js";
import type {Problem} from "./problem.js";
import {chargeLines, dischargeLines, type Line} from "./tapers.js";

/** What limits the power that a store could take and give for as long as reserve must last. */
interface Ability {
  readonly charge: readonly Line[];
  readonly discharge: readonly Line[];
}

export const reserve: Part = {
  covers: ["reserve"],
  isOn: (site) => site.reserve !== undefined,
  open(assembly) {
    const {problem} = assembly;
    if (!problem.goal.offersReserve) return {};
    const abilities = problem.site.stores.map((_, index) => abilityOf(problem, index));
    const [ups, downs] = [new Column(assembly.steps), new Column(assembly.steps)];
    return {
      addRows(step) {
        const {up, down} = addOffers(assembly, step);
        addStoreHeadroom(assembly, step, abilities, up, down);
        addWiringHeadroom(assembly, step, up, down);
        ups.set(step, up);
        downs.set(step, down);
      },
      read(values, {upKw, downKw}) {
        ups.addTo(upKw, values);
        downs.addTo(downKw, values);
      }
    };
  }
};

function abilityOf(problem: Problem, index: number): Ability {
  const store: Store = problem.site.stores[index];
  const {capacityKwh: leftKwh, energyKwh} = problem.outlook.stores[index];
  const [emptyKwh, fullKwh] = [Math.min(floorKwh(store), energyKwh), Math.max(leftKwh, energyKwh)];
  const hours = Math.max(RESERVE_HOURS, stepHours(problem.site.grid));
  const [inSlope, outSlope] = [1 / (store.chargeEfficiency * hours), store.dischargeEfficiency / hours];
  // A line that is at or above another at both ends is above it everywhere between, and can go.
  const covers = (one: Line, other: Line): boolean =>
    [emptyKwh, fullKwh].every((kwh) => one.kw + one.slope * kwh <= other.kw + other.slope * kwh + 1e-9);
  const lowest = ([own, ...taper]: Line[]): Line[] =>
    taper.some((line) => covers(line, own)) ? taper : [own, ...taper.filter((line) => !covers(own, line))];
  // A converter's loss lets a battery that is nearly full take more than its cells have room for.
  const lossKw = store.partLoad ? curveLossKw(store.partLoad.charge, store.chargeKw, store.chargeKw) : 0;
  return {
    charge: lowest([{kw: inSlope * fullKwh + lossKw, slope: -inSlope}, ...chargeLines(problem, store, fullKwh)]),
    discharge: lowest([{kw: -outSlope * emptyKwh, slope: outSlope}, ...dischargeLines(problem, store, emptyKwh)])
  };
}

function addOffers(assembly: Assembly, step: Step): {up: number; down: number} {
  const {site, outlook, hours} = assembly.problem;
  const swingKw = step.stores.reduce(
    (kw, {index}) => kw + intakeKw(site, site.stores[index].chargeKw) + site.stores[index].dischargeKw,
    outlook.pvKw[step.index]
  );
  const mostKw = swingKw / linkEfficiency(site.converter ?? NO_CONVERTER);
  const up = assembly.variable(0, mostKw);
  const down = site.reserve!.symmetric ? up : assembly.variable(0, mostKw);
  assembly.pay("services", up, -hours * outlook.upPrice![step.index]);
  assembly.pay("services", down, -hours * outlook.downPrice![step.index]);
  return {up, down};
}

/** The power that each store could run at. In a step longer than the site's, it must be there at both ends. */
function addAble(assembly: Assembly, step: Step, abilities: readonly Ability[], charges: boolean): Run {
  const {site, hours} = assembly.problem;
  const atBothEnds = hours > 1.5 * stepHours(site.grid);
  const first = assembly.variables;
  for (const {index, before, after} of step.stores) {
    const able = assembly.flow(charges ? site.stores[index].chargeKw : site.stores[index].dischargeKw);
    if (able === undefined) continue;
    for (const {kw, slope} of charges ? abilities[index].charge : abilities[index].discharge) {
      assembly.plus(able).plus(before, -slope).atMost(kw);
      if (atBothEnds) assembly.plus(able).plus(after, -slope).atMost(kw);
    }
  }
  return {first, end: assembly.variables};
}

/** Reserve is no more than the stores and the PV could add to what they do already. */
function addStoreHeadroom(
  assembly: Assembly,
  step: Step,
  abilities: readonly Ability[],
  up: number,
  down: number
): void {
  const {site, outlook, isHopeful, goal} = assembly.problem;
  const efficiency = linkEfficiency(site.converter ?? NO_CONVERTER);
  const pvKw = linkPvKw(site, outlook.pvKw[step.index]);
  const ableIn = addAble(assembly, step, abilities, true);
  const ableOut = addAble(assembly, step, abilities, false);
  const overIn = addOverrun(assembly, step, true, down);
  const overOut = addOverrun(assembly, step, false, up);

  assembly.plus(up).plusAll(ableOut, -efficiency).plus(overOut, -1);
  if (site.converter) {
    assembly
      .plus(step.feed)
      .plus(step.draw, -1)
      .plus(step.dropped, efficiency)
      .atMost(efficiency * pvKw);
  } else {
    step.writeIntake(-1);
    assembly.atMost(0);
  }

  assembly.plusAll(ableIn, -1).plus(overIn, -1);
  if (!site.connection?.curtailPv) {
    // Whether the link would then feed or draw is not known, so the inverter's loss counts against the offer.
    if (efficiency < 1 && goal.costs.services > 0) assembly.isApproximate = true;
    step.writeIntake(1);
    assembly.plus(down, isHopeful ? efficiency : 1 / efficiency).atMost(0);
  } else if (site.converter) {
    assembly.plus(down, efficiency).plus(step.feed, -efficiency).plus(step.draw, efficiency).atMost(0);
  } else {
    step.writeIntake(1);
    assembly.plus(down).plus(step.dropped).atMost(pvKw);
  }
}

/**
 * A store may run faster than it could keep up for reserve, as in a short step just before it is full. It then offers
 * none. A plan pays for the overrun what that much reserve would earn, so that it has nothing to gain from it. A
 * bound takes it as the choice that it is.
 */
function addOverrun(assembly: Assembly, step: Step, charges: boolean, offer: number): number | undefined {
  const {site, outlook, hours, isHopeful, goal} = assembly.problem;
  const siteHours = stepHours(site.grid);
  const keptUpShare = hours > 1.5 * siteHours ? 0 : Math.min(1, siteHours / RESERVE_HOURS);
  let mostKw = 0;
  for (const {index} of step.stores) {
    const {chargeKw, dischargeKw} = site.stores[index];
    mostKw += charges ? intakeKw(site, chargeKw) - keptUpShare * chargeKw : (1 - keptUpShare) * dischargeKw;
  }
  const overrun = assembly.flow(mostKw);
  if (overrun === undefined) return undefined;
  if (goal.costs.services > 0) assembly.isApproximate = true;
  const earnings = hours * (outlook.upPrice![step.index] + outlook.downPrice![step.index]);
  if (isHopeful && goal.costs.services > 0) assembly.eitherOr(step, overrun, offer, {isTempting: true});
  else assembly.pay("services", overrun, (1.01 * earnings) / linkEfficiency(site.converter ?? NO_CONVERTER));
  return overrun;
}

/** Reserve must also fit through the inverter and the connection. Rows that cannot bind are left out. */
function addWiringHeadroom(assembly: Assembly, step: Step, up: number, down: number): void {
  const {site, outlook} = assembly.problem;
  const {inverterKw} = site.converter ?? NO_CONVERTER;
  const loadKw = outlook.loadKw[step.index];
  const fuelKw = step.fuel === undefined ? 0 : assembly.upper[step.fuel];
  const [importKw, exportKw] = [site.connection?.importKw ?? Infinity, outlook.exportLimitKw[step.index]];
  if (site.reserve!.ignoresFlow) {
    const [mostUpKw, mostDownKw] = [Math.min(inverterKw, exportKw + loadKw), Math.min(inverterKw, importKw)];
    if (mostUpKw < Infinity) assembly.plus(up).atMost(mostUpKw);
    if (mostDownKw < Infinity) assembly.plus(down).atMost(mostDownKw);
    return;
  }
  if (site.converter) {
    assembly.plus(up).plus(step.feed).plus(step.draw, -1).atMost(inverterKw);
    assembly.plus(down).plus(step.draw).plus(step.feed, -1).atMost(inverterKw);
  }
  if (exportKw + loadKw - fuelKw < inverterKw || (step.shed !== undefined && exportKw < Infinity))
    assembly.plus(up).plus(step.sold).plus(step.bought, -1).atMost(exportKw);
  if (importKw - loadKw < inverterKw) assembly.plus(down).plus(step.bought).plus(step.sold, -1).atMost(importKw);
}
