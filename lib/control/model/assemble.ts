import {storeRatingsSchema} from "../../components/store.js";
import {tariffTermsSchema} from "../../components/tariff.js";
import {sitePartsSchema, type SiteOutline} from "../../simulation/site.js";
import {linkPvKw, mostIntakeKw} from "../../simulation/wiring.js";
import type {LinearProgram, Term} from "../../solvers/program.js";
import {Assembly, type Part} from "./assembly.js";
import {carPark} from "./car-park.js";
import type {Choices} from "./choices.js";
import {compensation} from "./compensation.js";
import {converter} from "./converter.js";
import {fuelCells} from "./fuel-cells.js";
import {SHORTFALLS, type Shortfall} from "./goals.js";
import {grid} from "./grid.js";
import {gridRules} from "./grid-rules.js";
import {heatPump} from "./heat-pump.js";
import {load} from "./load.js";
import {netMetering} from "./netting.js";
import {partLoad} from "./part-load.js";
import {peakCharge} from "./peaks.js";
import type {Plan, Problem} from "./problem.js";
import {pv} from "./pv.js";
import {reserve} from "./reserve.js";
import {Step} from "./step.js";
import {stores} from "./store.js";

/** Every part that has a model, from the link towards the grid. */
const PARTS: readonly Part[] = [
  pv,
  stores,
  partLoad,
  converter,
  load,
  carPark,
  heatPump,
  fuelCells,
  grid,
  gridRules,
  peakCharge,
  netMetering,
  compensation,
  reserve
];

/** A site over some steps, as a linear program. */
export interface Model {
  readonly problem: Problem;
  /** Its costs are the goal's. */
  readonly program: LinearProgram;
  readonly fixedCost: number;
  readonly ties: Float64Array;
  /** What the program leaves open and the plant does not. */
  readonly choices: Choices;
  /** What is minimised before the cost, in order. Each has a row without bounds, for holding it at its least. */
  readonly aims: readonly Aim[];
  /** The row for holding the cost. */
  readonly costRow: number;
  /** In kWh, beside what the aims hold. */
  readonly certainShortfalls: Record<Shortfall, number>;
  readonly isApproximate: boolean;
  readonly hasGuides: boolean;
  readonly forks: number;
  /** The most that all chargers together could have in a step, without help from other stores. */
  roomKw(step: number): number;
  read(values: Float64Array): Plan;
}

/** A shortfall in kWh, or a peak in kW. Emissions, in kg, are minimised as one more peak. */
export interface Aim {
  readonly kind: Shortfall | "peak";
  readonly terms: readonly Term[];
  readonly row: number;
}

/** Lays out the parts of a site and its goal step by step, as one program. `room` is a guess of its variables. */
export function assemble(
  problem: Problem,
  room = (3 + 3 * problem.site.stores.length) * problem.outlook.loadKw.length + 16
): Model {
  const {site, outlook, goal} = problem;
  const assembly = new Assembly(problem, room);
  const {steps} = assembly;
  const parts = [...PARTS.filter((part) => part.isOn(site)), ...goal.parts];
  const sections = parts.map((part) => part.open(assembly));

  const flowAdders = sections.flatMap(({addFlows}) => addFlows ?? []);
  const rowAdders = sections.flatMap(({addRows}) => addRows ?? []);
  const step = new Step(assembly, site.converter !== undefined);
  for (let index = 0; index < steps; index++) {
    assembly.markStep();
    step.begin(
      index,
      goal.invitesWaste || (goal.costs.bill > 0 && (outlook.buy[index] < 0 || outlook.sell[index] < 0))
    );
    for (const addFlows of flowAdders) addFlows(step);
    for (const addRows of rowAdders) addRows(step);
    step.link.addPowerBalance();
    if (step.mains !== step.link) step.mains.addPowerBalance();
  }
  assembly.markStep();
  for (const section of sections) section.close?.();
  assembly.choices.close();

  const openRow = (terms: readonly Term[]): number => assembly.row(-Infinity, Infinity, terms);
  const aims = [
    ...SHORTFALLS.map((kind) => ({kind, terms: assembly.shortfalls[kind]})).filter(({terms}) => terms.length > 0),
    ...assembly.peaks.map((peak) => ({kind: "peak" as const, terms: [[peak, 1] as Term]}))
  ].map((aim) => ({...aim, row: openRow(aim.terms)}));
  for (let variable = 0; goal.isStrict && variable < assembly.variables; variable++)
    assembly.plus(variable, assembly.cost[variable]);
  const costRow = assembly.between(-Infinity, Infinity);
  const {fixedCost, choices, certainShortfalls, isApproximate, hasGuides, forks} = assembly;

  return {
    problem,
    program: assembly.build(),
    fixedCost,
    ties: assembly.ties.subarray(0, assembly.variables),
    choices,
    aims,
    costRow,
    certainShortfalls,
    isApproximate,
    hasGuides,
    forks,
    roomKw: (step) => mostIntakeKw(site, outlook.loadKw[step], linkPvKw(site, outlook.pvKw[step])),
    read(values) {
      const plan = emptyPlan(site, steps);
      for (const section of sections) section.read?.(values, plan);
      return plan;
    }
  };
}

/** A plan in which nothing is done. */
export function emptyPlan({stores, fuelCells, carPark, heatPump}: SiteOutline, steps: number): Plan {
  const column = (): Float64Array => new Float64Array(steps);
  return {
    storeKw: stores.map(column),
    energyKwh: stores.map(column),
    curtailKw: column(),
    upKw: column(),
    downKw: column(),
    gridKw: column(),
    ...(fuelCells && {fuelCellKw: column()}),
    ...(heatPump && {heat: []}),
    ...(carPark && {carPark: {kw: column(), sessions: new Map()}})
  };
}

/** The optional fields that a site, its tariff and its stores have set, each with its name in words. */
export function fieldsOf(site: SiteOutline): {field: string; title: string}[] {
  const setIn = (
    shape: Record<string, {isOptional(): boolean; meta(): {title?: string} | undefined}>,
    holders: readonly object[]
  ): {field: string; title: string}[] =>
    Object.entries(shape)
      .filter(([field]) => holders.some((holder) => isSet((holder as Record<string, unknown>)[field])))
      .filter(([, schema]) => schema.isOptional())
      .map(([field, schema]) => ({field, title: schema.meta()?.title ?? field}));
  return [
    ...setIn(sitePartsSchema.shape, [site]),
    ...setIn(tariffTermsSchema.shape, site.tariff ? [site.tariff] : []),
    ...setIn(storeRatingsSchema.shape, site.stores)
  ];
}

function isSet(value: unknown): boolean {
  return typeof value === "object" && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}

/** What a site has and no part models. The plant still applies it. */
export function ignoredParts(site: SiteOutline): string[] {
  const covered = new Set(PARTS.flatMap(({covers}) => covers));
  return fieldsOf(site).flatMap(({field, title}) => (covered.has(field) ? [] : title));
}
