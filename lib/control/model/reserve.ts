// Frequency reserve, as `deliverableReserve` in the plant counts it. Source: equations 43 to 53 of Vermeer and others
// (2020), with the power that already flows counted against the inverter's and the connection's limits.
import {linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import {floorKwh, type Store} from "../../components/store.js";
import {stepHours} from "../../series/grid.js";
import {RESERVE_HOURS} from "../../simulation/reserve.js";
import {intakeKw, linkPvKw} from "../../simulation/wiring.js";
import {sumOf, times, type Term} from "../../solvers/program.js";
import {Column, existing, type Assembly, type Part, type Step} from "./assembly.js";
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
  return {
    charge: lowest([{kw: inSlope * fullKwh, slope: -inSlope}, ...chargeLines(problem, store, fullKwh)]),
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
function addAble(assembly: Assembly, step: Step, abilities: readonly Ability[], direction: keyof Ability): number[] {
  const {site, hours} = assembly.problem;
  const atBothEnds = hours > 1.5 * stepHours(site.grid);
  return step.stores.flatMap(({index, before, after}) => {
    const able = assembly.flow(site.stores[index][`${direction}Kw`]);
    if (able === undefined) return [];
    for (const {kw, slope} of abilities[index][direction]) {
      for (const level of atBothEnds ? [before, after] : [before])
        assembly.row(-Infinity, kw, [
          [able, 1],
          [level, -slope]
        ]);
    }
    return able;
  });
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
  const dropped = existing(step.dropped);
  const flows = new Set(step.stores.flatMap(({charge, discharge}) => [...charge, ...discharge]));
  const fromStores = step.link.terms.filter((term) => flows.has(term[0]));
  const [ableIn, ableOut] = [
    addAble(assembly, step, abilities, "charge"),
    addAble(assembly, step, abilities, "discharge")
  ];
  const [overIn, overOut] = [addOverrun(assembly, step, "charge", down), addOverrun(assembly, step, "discharge", up)];
  const towardsMains = [...sumOf(existing(step.feed)), ...sumOf(existing(step.draw), -1)];

  if (efficiency === 1) assembly.row(-Infinity, 0, [[up, 1], ...fromStores, ...sumOf(ableOut, -1), ...overOut]);
  else
    assembly.row(-Infinity, efficiency * pvKw, [
      [up, 1],
      ...towardsMains,
      ...sumOf(dropped, efficiency),
      ...sumOf(ableOut, -efficiency),
      ...overOut
    ]);

  const canTakeMore = [...sumOf(ableIn, -1), ...overIn];
  if (!site.connection?.curtailPv) {
    // Whether the link would then feed or draw is not known, so the inverter's loss counts against the offer.
    if (efficiency < 1 && goal.costs.services > 0) assembly.isApproximate = true;
    assembly.row(-Infinity, 0, [
      [down, isHopeful ? efficiency : 1 / efficiency],
      ...times(fromStores, -1),
      ...canTakeMore
    ]);
  } else if (efficiency === 1) {
    assembly.row(-Infinity, pvKw, [[down, 1], ...times(fromStores, -1), ...sumOf(dropped), ...canTakeMore]);
  } else {
    assembly.row(-Infinity, 0, [[down, efficiency], ...times(towardsMains, -efficiency), ...canTakeMore]);
  }
}

/**
 * A store may run faster than it could keep up for reserve, as in a short step just before it is full. It then offers
 * none. A plan pays for the overrun what that much reserve would earn, so that it has nothing to gain from it. A
 * bound takes it as the choice that it is.
 */
function addOverrun(assembly: Assembly, step: Step, direction: keyof Ability, offer: number): Term[] {
  const {site, outlook, hours, isHopeful, goal} = assembly.problem;
  const siteHours = stepHours(site.grid);
  const keptUpShare = hours > 1.5 * siteHours ? 0 : Math.min(1, siteHours / RESERVE_HOURS);
  const mostKw = step.stores.reduce((kw, {index}) => {
    const ratedKw = site.stores[index][`${direction}Kw`];
    return kw + (direction === "charge" ? intakeKw(site, ratedKw) : ratedKw) - keptUpShare * ratedKw;
  }, 0);
  const overrun = assembly.flow(mostKw);
  if (overrun === undefined) return [];
  if (goal.costs.services > 0) assembly.isApproximate = true;
  const earnings = hours * (outlook.upPrice![step.index] + outlook.downPrice![step.index]);
  if (isHopeful && goal.costs.services > 0) assembly.eitherOr(step, [overrun], [offer], {isTempting: true});
  else assembly.pay("services", overrun, (1.01 * earnings) / linkEfficiency(site.converter ?? NO_CONVERTER));
  return [[overrun, -1]];
}

/** Reserve must also fit through the inverter and the connection. Rows that cannot bind are left out. */
function addWiringHeadroom(assembly: Assembly, step: Step, up: number, down: number): void {
  const {site, outlook} = assembly.problem;
  const {inverterKw} = site.converter ?? NO_CONVERTER;
  const loadKw = outlook.loadKw[step.index];
  const fuelKw = step.fuel === undefined ? 0 : assembly.upper[step.fuel];
  const [importKw, exportKw] = [site.connection?.importKw ?? Infinity, outlook.exportLimitKw[step.index]];
  const fit = (offer: number, same: number | undefined, opposite: number | undefined, limitKw: number): void =>
    void assembly.row(-Infinity, limitKw, [...sumOf(existing(offer, same)), ...sumOf(existing(opposite), -1)]);
  if (site.converter) {
    fit(up, step.feed, step.draw, inverterKw);
    fit(down, step.draw, step.feed, inverterKw);
  }
  if (exportKw + loadKw - fuelKw < inverterKw || step.shed !== undefined) fit(up, step.sold, step.bought, exportKw);
  if (importKw - loadKw < inverterKw) fit(down, step.bought, step.sold, importKw);
}
