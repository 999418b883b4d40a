// A battery whose converter has an idle loss. Each direction has a switch, which runs from 0 to the rated power so
// that it weighs like a flow when choices are settled. A switch that is partly on stands for running part of the step.
import {leastRunningKw} from "../../components/part-load.js";
import type {PartLoadStore} from "../../components/store.js";
import type {Run} from "../../solvers/program.js";
import type {Assembly, Part} from "./assembly.js";
import {linkKwPerKw, writeChargeBeyondSite, writeDischargeBeyondSite} from "./neighbours.js";
import type {Pieces} from "./pieces.js";
import {surplusKw} from "./problem.js";
import {isEmpty, type Step, type StoreFlows, type Switches} from "./step.js";

export const partLoad: Part = {
  covers: ["partLoad"],
  isOn: ({stores}) => stores.some(({partLoad}) => partLoad),
  open: (assembly) => ({addRows: (step) => step.stores.forEach((flows) => addPartTimeExchange(assembly, step, flows))})
};

/** The converter rests, charges or discharges. */
export function addSwitches(assembly: Assembly, step: Step, store: PartLoadStore, flows: StoreFlows): Switches {
  const charging = addSwitch(assembly, flows.charge, store.chargeKw, leastRunningKw(store, 1));
  const discharging = addSwitch(assembly, flows.discharge, store.dischargeKw, leastRunningKw(store, -1));
  const {choices} = assembly;
  if (charging === undefined && discharging === undefined) return {};
  choices.either(step.index, {isTempting: true}).atLower(charging).atLower(discharging);
  if (charging !== undefined) choices.or().atUpper(charging).atLower(discharging);
  if (discharging !== undefined) choices.or().atLower(charging).atUpper(discharging);
  if (charging !== undefined && discharging !== undefined)
    assembly
      .plus(charging, 1 / store.chargeKw)
      .plus(discharging, 1 / store.dischargeKw)
      .atMost(1);
  return {charging, discharging};
}

/** No piece of the power runs for longer than its switch is on, and together they run at `leastKw` or more. */
function addSwitch(assembly: Assembly, pieces: Run, ratedKw: number, leastKw: number): number | undefined {
  if (isEmpty(pieces)) return undefined;
  const running = assembly.variable(0, ratedKw);
  for (let piece = pieces.first; piece < pieces.end; piece++)
    assembly
      .plus(piece)
      .plus(running, -assembly.upper[piece] / ratedKw)
      .atMost(0);
  assembly
    .plusAll(pieces)
    .plus(running, -leastKw / ratedKw)
    .atLeast(0);
  return running;
}

/** Adds to the open row what the cells gain in a step, after the converter's loss and their own. */
export function writeStoredAtPartLoad(
  assembly: Assembly,
  store: PartLoadStore,
  {charge, discharge, switches}: StoreFlows,
  pieces: Pieces
): void {
  const gain = assembly.problem.hours * store.chargeEfficiency;
  const drain = assembly.problem.hours / store.dischargeEfficiency;
  for (let piece = charge.first; piece < charge.end; piece++)
    assembly.plus(piece, gain * (1 - pieces.charge[piece - charge.first].converterShare));
  for (let piece = discharge.first; piece < discharge.end; piece++)
    assembly.plus(piece, -drain * (1 + pieces.discharge[piece - discharge.first].converterShare));
  assembly.plus(switches!.charging, -gain * store.partLoad.charge.idle);
  assembly.plus(switches!.discharging, -drain * store.partLoad.discharge.idle);
}

/**
 * A converter that runs for part of a step meets only that part of the site's surplus or deficit, and trades the rest
 * of its power with the grid. Without this, a program would serve a small load in short, efficient bursts.
 */
function addPartTimeExchange(assembly: Assembly, step: Step, flows: StoreFlows): void {
  const {charging, discharging} = flows.switches ?? {};
  const spareKw = surplusKw(assembly.problem, step.index);
  if (charging !== undefined) {
    writeChargeBeyondSite(assembly, step, flows);
    assembly.plus(step.bought, -linkKwPerKw(assembly));
    assembly.plus(charging, -spareKw / assembly.upper[charging]).atMost(0);
  }
  if (discharging !== undefined) {
    writeDischargeBeyondSite(assembly, step, flows);
    assembly.plus(step.sold, -linkKwPerKw(assembly));
    assembly.plus(discharging, spareKw / assembly.upper[discharging]).atMost(0);
  }
}
