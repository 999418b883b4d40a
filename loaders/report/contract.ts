// A contract's terms in words, for the command line and the report.
import type {ContractTerms} from "../../lib/scenario/contracts/index.js";

export function describeContract({name, from, figures}: ContractTerms): string {
  const assumed = figures.filter(({isAssumed}) => isAssumed).length;
  const advice = ` Of its ${figures.length} figures, ${assumed} ${assumed === 1 ? "is" : "are"} assumed; give your own as contract.figures.`;
  return `The contract is “${name}”, on the terms that hold from ${from}.${assumed > 0 ? advice : ""}`;
}

export const FIGURE_HEADINGS = ["Figure", "Field", "Value", "Source"] as const;

export function figureRows({figures}: ContractTerms): string[][] {
  return figures.map(({label, key, value, unit, source, isAssumed}) => [
    label,
    key,
    ["factor", "fraction"].includes(unit) ? String(value) : `${value} ${unit}`,
    isAssumed ? `Assumed: ${source}` : source
  ]);
}
