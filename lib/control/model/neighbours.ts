// Where a store's power can come from or go to, besides the PV and the load. Rows built from these hold for every
// schedule that the plant can run, and bring the linear program nearer to the choices that it leaves open.
import {linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import type {Assembly} from "./assembly.js";
import type {Step, StoreFlows} from "./step.js";

/** The most that a kW on the mains can stand for on the link. */
export function linkKwPerKw({problem}: Assembly): number {
  return 1 / linkEfficiency(problem.site.converter ?? NO_CONVERTER);
}

/** Adds to the open row what a store takes from the link, less all that the site itself could add to the PV's surplus. */
export function writeChargeBeyondSite(assembly: Assembly, step: Step, flows: StoreFlows): void {
  step.link.write(flows.charge, -1);
  for (const other of step.stores) if (other !== flows) step.link.write(other.discharge, -1);
  assembly.plus(step.fuel, -linkKwPerKw(assembly)).plus(step.shed, -linkKwPerKw(assembly));
}

/** Adds to the open row what a store gives to the link, less all that the site itself could add to the load's deficit. */
export function writeDischargeBeyondSite(assembly: Assembly, step: Step, flows: StoreFlows): void {
  step.link.write(flows.discharge, 1);
  for (const other of step.stores) if (other !== flows) step.link.write(other.charge, 1);
  step.writeLoads(-linkKwPerKw(assembly));
  assembly.plus(step.dropped, -1);
}
