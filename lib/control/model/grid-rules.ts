// Stores that may not charge from the grid, or not discharge into it. Either may still trade with the site's other parts.
import {dcKwOf, NO_CONVERTER} from "../../components/converter.js";
import {linkPvKw} from "../../simulation/wiring.js";
import type {Assembly, Part} from "./assembly.js";
import {writeChargeBeyondSite, writeDischargeBeyondSite} from "./neighbours.js";
import {surplusKw} from "./problem.js";
import {isEmpty, type Step, type StoreFlows} from "./step.js";

export const gridRules: Part = {
  covers: ["noGridCharging", "noExport"],
  isOn: ({stores}) => stores.some(({noGridCharging, noExport}) => noGridCharging || noExport),
  open: (assembly) => ({
    addRows(step) {
      for (const flows of step.stores) {
        const {noGridCharging, noExport} = assembly.problem.site.stores[flows.index];
        if (noGridCharging) addNoGridCharging(assembly, step, flows);
        if (noExport) addNoExport(assembly, step, flows);
      }
    }
  })
};

/** The store does not charge while the site imports, unless it takes PV that a full inverter cannot pass. */
function addNoGridCharging(assembly: Assembly, step: Step, flows: StoreFlows): void {
  const {index, bought, feed} = step;
  if (bought === undefined || isEmpty(flows.charge)) return;
  const {site, outlook} = assembly.problem;
  const converter = site.converter ?? NO_CONVERTER;
  const fedKw = dcKwOf(converter, Math.min(converter.inverterKw, outlook.loadKw[index]));
  writeChargeBeyondSite(assembly, step, flows);
  assembly.atMost(Math.max(0, linkPvKw(site, outlook.pvKw[index]) - fedKw));

  const {choices} = assembly;
  choices
    .either(index, {isTempting: isTempting(step)})
    .atLower(flows.charge)
    .or()
    .atLower(bought);
  if (feed !== undefined && assembly.upper[feed] === converter.inverterKw)
    choices.or().atUpper(feed).atLower(step.draw);
}

/** The store does not discharge while the site exports. */
function addNoExport(assembly: Assembly, step: Step, flows: StoreFlows): void {
  if (step.sold === undefined || isEmpty(flows.discharge)) return;
  writeDischargeBeyondSite(assembly, step, flows);
  assembly.atMost(Math.max(0, -surplusKw(assembly.problem, step.index)));
  assembly.choices
    .either(step.index, {isTempting: isTempting(step)})
    .atLower(flows.discharge)
    .or()
    .atLower(step.sold);
}

/** The rows alone hold a store that has only the PV and the load beside it, unless it pays to drop PV. */
function isTempting({stores, invitesWaste}: Step): boolean {
  return stores.length > 1 || invitesWaste;
}
