import {Column, type Assembly, type Part} from "./assembly.js";
import type {Step} from "./step.js";

/** The connection within its limits and the operator's, and the price of the energy that passes it. */
export const grid: Part = {
  covers: ["connection", "feedInLimits", "tariff"],
  isOn: () => true,
  open(assembly) {
    const [bought, sold] = [new Column(assembly.steps), new Column(assembly.steps)];
    return {
      addFlows(step) {
        addExchange(assembly, step);
        bought.set(step, step.bought);
        sold.set(step, step.sold);
      },
      addRows: (step) => addOneWayMeter(assembly, step),
      read(values, {gridKw}) {
        bought.addTo(gridKw, values);
        sold.addTo(gridKw, values, -1);
      }
    };
  }
};

function addExchange(assembly: Assembly, step: Step): void {
  const {site, outlook, hours} = assembly.problem;
  const {leastKw, mostKw} = step.mains;
  step.bought = assembly.flow(Math.min(site.connection?.importKw ?? Infinity, -leastKw));
  step.sold = assembly.flow(Math.min(outlook.exportLimitKw[step.index], mostKw));
  step.mains.join(step.bought, 1);
  step.mains.join(step.sold, -1);
  assembly.pay("bill", step.bought, hours * outlook.buy[step.index]);
  assembly.pay("bill", step.sold, -hours * outlook.sell[step.index]);
}

/** A site imports or exports. That needs saying only where doing both would earn money. */
function addOneWayMeter(assembly: Assembly, step: Step): void {
  const {bought, sold} = step;
  if (bought === undefined || sold === undefined || assembly.cost[bought] + assembly.cost[sold] > -1e-12) return;
  assembly.eitherOr(step, bought, sold, {isTempting: true});
}
