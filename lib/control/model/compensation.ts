import {linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import {compensatedKw} from "../../simulation/feed-in.js";
import {linkPvKw} from "../../simulation/wiring.js";
import type {Assembly, Part} from "./assembly.js";
import {isEmpty, type Step} from "./step.js";
import {heeds} from "./goals.js";

/** What the operator pays for export that its limit prevents. */
export const compensation: Part = {
  covers: [],
  isOn: ({feedInLimits}) => feedInLimits?.some(({compensated}) => compensated) ?? false,
  open: (assembly) =>
    heeds(assembly.problem.goal, "services") ? {addRows: (step) => addCompensation(assembly, step)} : {}
};

/** PV that a store or a steered load takes was not prevented from being sold, so charging lowers the payment until none is left. */
function addCompensation(assembly: Assembly, step: Step): void {
  const {site, outlook, hours} = assembly.problem;
  const {index} = step;
  const [loadKw, limitKw] = [outlook.loadKw[index], outlook.exportLimitKw[index]];
  const spareKw = linkPvKw(site, outlook.pvKw[index]);
  const mostKw = compensatedKw(site, {spareKw, loadKw, limitKw, unpaidLimitKw: outlook.unpaidExportLimitKw![index]});
  if (mostKw === 0 || outlook.sell[index] <= 0) return;
  const paid = assembly.variable(0, mostKw);
  assembly.pay("services", paid, -hours * outlook.sell[index]);

  const efficiency = linkEfficiency(site.converter ?? NO_CONVERTER);
  const overLimitKw = efficiency * spareKw - loadKw - limitKw;
  if (step.loads.length === 0 && step.stores.every(({charge}) => isEmpty(charge))) return;
  const beyond = assembly.flow(step.writeCharging(efficiency) + step.writeLoads(1) - overLimitKw);
  assembly.plus(paid).plus(beyond, -1).atMost(overLimitKw);
  assembly.eitherOr(step, paid, beyond, {isTempting: true});
}
