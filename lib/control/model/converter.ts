import {linkEfficiency} from "../../components/converter.js";
import type {Assembly, Part} from "./assembly.js";
import type {Step} from "./step.js";

/** The inverter between the link and the mains. Source: equations 37, 38, 42 and 57 of Vermeer and others (2020). */
export const converter: Part = {
  covers: ["converter"],
  isOn: (site) => site.converter !== undefined,
  open: (assembly) => ({addFlows: (step) => addInverter(assembly, step)})
};

function addInverter(assembly: Assembly, step: Step): void {
  const ratings = assembly.problem.site.converter!;
  const efficiency = linkEfficiency(ratings);
  const {leastKw, mostKw} = step.link;
  const feed = (step.feed = assembly.flow(Math.min(ratings.inverterKw, mostKw * efficiency)));
  const draw = (step.draw = assembly.flow(Math.min(ratings.inverterKw, -leastKw / efficiency)));
  step.link.join(feed, -1 / efficiency);
  step.link.join(draw, efficiency);
  step.mains.join(feed, 1);
  step.mains.join(draw, -1);
  assembly.pay("converted", feed, 1);
  assembly.pay("converted", draw, 1);
  if (efficiency < 1) assembly.eitherOr(step, feed, draw, {isTempting: step.invitesWaste});
}
