import {linkPvKw, unmetLoadKw} from "../../simulation/wiring.js";
import type {Assembly, Part} from "./assembly.js";
import {mostVisitorsKw} from "./car-park.js";
import type {Problem} from "./problem.js";
import {isEmpty, type Step} from "./step.js";

/** The site's own demand, which an outlook gives with the stores' standby. */
export const load: Part = {
  covers: ["standbyKw"],
  isOn: () => true,
  open: (assembly) => ({addFlows: (step) => addDemand(assembly, step), addRows: (step) => addShedding(assembly, step)})
};

/** The most that the steered loads can draw together in each step; nothing on a site that has none. */
export function mostSteeredKw({site: {carPark, heatPump}, outlook}: Problem): Float64Array | undefined {
  if (!heatPump) return carPark && mostVisitorsKw(outlook);
  return mostVisitorsKw(outlook).map((kw) => kw + heatPump.steer.maxKw);
}

/** No more load can be shed than the import limit would force if all stores rested. */
function addDemand(assembly: Assembly, step: Step): void {
  const {site, outlook, hours} = assembly.problem;
  const loadKw = outlook.loadKw[step.index];
  step.mains.fixedKw -= loadKw;
  const unmetKw = unmetLoadKw(site, loadKw, linkPvKw(site, outlook.pvKw[step.index]));
  if (unmetKw > 0) step.mains.join((step.shed = assembly.slack("load", unmetKw, hours)), 1);
}

/** While load is shed, steered loads are off, and stores charge only from what the inverter cannot pass. */
function addShedding(assembly: Assembly, step: Step): void {
  const {index, shed, feed, stores, loads} = step;
  for (const run of loads) assembly.eitherOr(step, shed, run);
  if (shed === undefined || stores.every(({charge}) => isEmpty(charge))) return;
  const {choices, problem} = assembly;
  choices.either(index).atLower(shed).or();
  for (const {charge} of stores) choices.atLower(charge);
  if (feed !== undefined && assembly.upper[feed] === problem.site.converter!.inverterKw) choices.or().atUpper(feed);
}
