import {NO_CONVERTER} from "../../components/converter.js";
import {leastIntakeKw, linkPvKw, pvOutputKw} from "../../simulation/wiring.js";
import {Column, type Assembly, type Part} from "./assembly.js";
import type {Step} from "./step.js";

/** The PV, counted where it reaches the link. Its cable's loss is therefore exact, whatever is dropped. */
export const pv: Part = {
  covers: ["pvCost"],
  isOn: () => true,
  open(assembly) {
    const {site, outlook} = assembly.problem;
    const {pvKw} = outlook;
    const mayCurtail = site.connection?.curtailPv ?? false;
    const dropped = new Column(assembly.steps);
    return {
      addFlows(step) {
        addOutput(assembly, step);
        addEnergyCost(assembly, step);
        dropped.set(step, step.dropped);
      },
      addRows: (step) => (mayCurtail ? undefined : addClipping(assembly, step)),
      read(values, {curtailKw}) {
        dropped.addTo(curtailKw, values);
        for (let step = 0; step < curtailKw.length; step++) {
          if (curtailKw[step] === 0) continue;
          const usedKw = pvOutputKw(site, Math.max(0, linkPvKw(site, pvKw[step]) - curtailKw[step]));
          curtailKw[step] = Math.max(0, pvKw[step] - usedKw);
        }
      }
    };
  }
};

/** All of the PV may be dropped, or else only what a limit would clip if the stores rested. */
function addOutput(assembly: Assembly, step: Step): void {
  const {site, outlook} = assembly.problem;
  const {index} = step;
  const linkKw = linkPvKw(site, outlook.pvKw[index]);
  step.link.fixedKw += linkKw;
  step.dropped = assembly.flow(
    site.connection?.curtailPv
      ? linkKw
      : leastIntakeKw(site, outlook.loadKw[index], linkKw, outlook.exportLimitKw[index])
  );
  step.link.join(step.dropped, -1);
  assembly.pay("dropped", step.dropped, 1);
}

/** All PV is paid for, less what is dropped. */
function addEnergyCost(assembly: Assembly, {index, dropped}: Step): void {
  const {site, outlook, hours, goal, isHopeful} = assembly.problem;
  if (!site.pvCost || goal.costs.pv === 0) return;
  const eurPerKw = hours * site.pvCost;
  const pvKw = outlook.pvKw[index];
  assembly.fixedCost += goal.costs.pv * eurPerKw * pvKw;
  if (dropped === undefined) return;
  // With a cable, the first kW that is dropped saves a little more than the last. A bound takes the first for all.
  const firstKw = (isHopeful ? 1e-3 : 1) * assembly.upper[dropped];
  const savedKw = pvKw - pvOutputKw(site, linkPvKw(site, pvKw) - firstKw);
  assembly.pay("pv", dropped, (-eurPerKw * savedKw) / firstKw);
  if (site.cables?.pv) assembly.isApproximate = true;
}

/** Where controllers may not drop PV, it is lost only when the inverter or the connection is full and no store discharges. */
function addClipping(assembly: Assembly, step: Step): void {
  if (step.dropped === undefined) return;
  const {site, outlook} = assembly.problem;
  const {inverterKw} = site.converter ?? NO_CONVERTER;
  const inverterIsFull = inverterKw <= outlook.loadKw[step.index] + outlook.exportLimitKw[step.index];
  const {choices} = assembly;
  choices.either(step.index, {isTempting: step.invitesWaste}).atLower(step.dropped).or().atLower(step.draw);
  for (const {discharge} of step.stores) choices.atLower(discharge);
  if (inverterIsFull) return void choices.atUpper(step.feed);
  choices.atUpper(step.sold).atLower(step.fuel).atLower(step.bought);
  // Steered loads can take so much that the inverter is full before the connection is.
  if (step.loads.length === 0 || step.feed === undefined || assembly.upper[step.feed] < inverterKw) return;
  choices.or().atLower(step.draw).atUpper(step.feed);
  for (const {discharge} of step.stores) choices.atLower(discharge);
}
