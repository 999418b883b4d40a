import {linkPvKw, unmetLoadKw} from "../../simulation/wiring.js";
import {existing, join, type Assembly, type Part, type Step} from "./assembly.js";
import {atLower, atUpper} from "./choices.js";

/** The site's own demand. */
export const load: Part = {
  covers: [],
  isOn: () => true,
  open: (assembly) => ({addFlows: (step) => addDemand(assembly, step), addRows: (step) => addShedding(assembly, step)})
};

/** No more load can be shed than the import limit would force if all stores rested. */
function addDemand(assembly: Assembly, step: Step): void {
  const {site, outlook, hours} = assembly.problem;
  const loadKw = outlook.loadKw[step.index];
  step.mains.fixedKw -= loadKw;
  const unmetKw = unmetLoadKw(site, loadKw, linkPvKw(site, outlook.pvKw[step.index]));
  if (unmetKw > 0) join(step.mains, (step.shed = assembly.slack("load", unmetKw, hours)), 1);
}

/** While load is shed, stores charge only from what the inverter cannot pass. */
function addShedding(assembly: Assembly, {index, shed, feed, stores}: Step): void {
  const charge = stores.flatMap((store) => store.charge);
  if (shed === undefined || charge.length === 0) return;
  const canFillInverter = feed !== undefined && assembly.upper[feed] === assembly.problem.site.converter!.inverterKw;
  assembly.choices.add(index, [
    [atLower(shed)],
    charge.map(atLower),
    ...(canFillInverter ? [existing(feed).map(atUpper)] : [])
  ]);
}
