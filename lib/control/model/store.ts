import {intakeKw, linkPvKw, mostIntakeKw} from "../../simulation/wiring.js";
import {linkEfficiency, NO_CONVERTER} from "../../components/converter.js";
import type {Assembly, Part} from "./assembly.js";
import {mostSteeredKw} from "./load.js";
import {isEmpty, type Step} from "./step.js";
import {addMinimumGuide} from "./minimum-power.js";
import {surplusKw, type Problem} from "./problem.js";
import {StoreModel} from "./store-model.js";

/** Batteries and cars, with their cables. */
export const stores: Part = {
  covers: [
    "cables",
    "finalSoc",
    "departureSoc",
    "minChargeKw",
    "chargeTaper",
    "dischargeTaperSoc",
    "ageing",
    "selfDischargePerDay",
    "phaseSwitching",
    "finalValueEurPerKwh"
  ],
  isOn: (site) => site.stores.length > 0,
  open(assembly) {
    const {problem} = assembly;
    const hasMinimums = problem.site.stores.some(({minChargeKw}) => minChargeKw);
    const steerableKw = mostSteeredKw(problem);
    const compete = mayCompete(problem, steerableKw);
    const models = problem.site.stores.map((_, index) => new StoreModel(assembly, index, compete));
    return {
      addFlows(step) {
        const steeredKw = steerableKw?.[step.index] ?? 0;
        const deficitKw = problem.goal.storesMayExport
          ? Infinity
          : Math.max(0, -surplusKw(problem, step.index, steeredKw));
        for (const model of models) model.addStep(step, deficitKw);
        addDeficitLimit(assembly, step, deficitKw);
      },
      addRows(step) {
        if (hasMinimums) addMinimumGuide(assembly, step, surplusKw(problem, step.index));
        if (!problem.goal.storesMayExport && step.loads.length > 0) addSteeredDeficitLimit(assembly, step);
      },
      read: (values, plan) => models.forEach((model) => model.read(values, plan))
    };
  }
};

/** Whether the connection or the inverter is ever too small for all chargers at once, or the grid is barred. */
function mayCompete({site, outlook}: Problem, steerableKw?: Float64Array): boolean {
  if (site.stores.some(({noGridCharging}) => noGridCharging)) return true;
  if (site.connection?.importKw === undefined && !site.converter) return false;
  const ratedKw = site.stores.map(({chargeKw}) => intakeKw(site, chargeKw));
  return outlook.loadKw.some((ownKw, step) => {
    const loadKw = ownKw + (steerableKw?.[step] ?? 0);
    const wantedKw = outlook.stores.reduce((kw, {present}, index) => kw + present[step] * ratedKw[index], 0);
    // A straight piece may overstate a cable's loss, so stores with cables compete a little sooner.
    return wantedKw * (site.cables?.store ? 1.001 : 1) > mostIntakeKw(site, loadKw, linkPvKw(site, outlook.pvKw[step]));
  });
}

/** Stores that may not export give no more than the site's deficit between them. Each alone is held by its bounds. */
function addDeficitLimit(assembly: Assembly, {stores}: Step, deficitKw: number): void {
  if (deficitKw === Infinity) return;
  if (stores.reduce((kw, {discharge}) => kw + assembly.mostOf(discharge), 0) <= deficitKw + 1e-12) return;
  for (const {discharge} of stores) assembly.plusAll(discharge);
  assembly.atMost(deficitKw);
}

/** The deficit grows with what the steered loads draw. Where the PV covers the fixed load, there may be none at all. */
function addSteeredDeficitLimit(assembly: Assembly, step: Step): void {
  const {problem, choices} = assembly;
  const discharges = step.stores.map(({discharge}) => discharge).filter((run) => !isEmpty(run));
  if (discharges.length === 0) return;
  const sunKw = surplusKw(problem, step.index);
  const unusedSun = assembly.flow(sunKw);
  for (const discharge of discharges) assembly.plusAll(discharge);
  step.writeLoads(-1 / linkEfficiency(problem.site.converter ?? NO_CONVERTER));
  assembly.plus(unusedSun, -1).atMost(-sunKw);
  if (unusedSun === undefined) return;
  choices.either(step.index).atLower(unusedSun).or();
  for (const discharge of discharges) choices.atLower(discharge);
}
