import {linkEfficiency} from "../../components/converter.js";
import {existing, join, type Assembly, type Part, type Step} from "./assembly.js";

/** The inverter between the link and the mains. Source: equations 37, 38, 42 and 57 of Vermeer and others (2020). */
export const converter: Part = {
  covers: ["converter"],
  isOn: (site) => site.converter !== undefined,
  open: (assembly) => ({addFlows: (step) => addInverter(assembly, step)})
};

function addInverter(assembly: Assembly, step: Step): void {
  const ratings = assembly.problem.site.converter!;
  const efficiency = linkEfficiency(ratings);
  const {leastKw, mostKw} = assembly.rangeOf(step.link);
  const feed = (step.feed = assembly.flow(Math.min(ratings.inverterKw, mostKw * efficiency)));
  const draw = (step.draw = assembly.flow(Math.min(ratings.inverterKw, -leastKw / efficiency)));
  join(step.link, feed, -1 / efficiency);
  join(step.link, draw, efficiency);
  join(step.mains, feed, 1);
  join(step.mains, draw, -1);
  assembly.pay("converted", feed, 1);
  assembly.pay("converted", draw, 1);
  if (efficiency < 1) assembly.eitherOr(step, existing(feed), existing(draw), {isTempting: step.invitesWaste});
}
