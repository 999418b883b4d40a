import type {SiteOutline} from "../simulation/site.js";

const PARTS = {
  "cable losses": ({cables}) => cables,
  "the converter": ({converter}) => converter,
  "the operator's feed-in limits": ({feedInLimits}) => feedInLimits?.length,
  "the charging taper": ({stores}) => stores.some(({chargeTaper}) => chargeTaper),
  "the discharging taper": ({stores}) => stores.some(({dischargeTaperSoc}) => dischargeTaperSoc),
  "battery ageing": ({stores}) => stores.some(({ageing}) => ageing),
  "the kinetic battery's limits": ({stores}) => stores.some(({kinetic}) => kinetic),
  "the fuel-cell cars": ({fuelCells}) => fuelCells,
  "net metering": ({tariff}) => tariff?.netMetering,
  "the peak charge": ({tariff}) => tariff?.peakEurPerKwMonth
} satisfies Record<string, (site: SiteOutline) => unknown>;

/** The parts that a site has and a planner leaves out, given those that it plans for. */
export function ignoredParts(site: SiteOutline, planned: readonly (keyof typeof PARTS)[]): string[] {
  return (Object.keys(PARTS) as (keyof typeof PARTS)[]).filter((part) => PARTS[part](site) && !planned.includes(part));
}
