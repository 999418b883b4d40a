// Puts a scenario's contract in the place of its tariff.
import type {Calendar} from "../../series/calendar.js";
import {total} from "../../series/vectors.js";
import {sourceOfPrice} from "../prices.js";
import type {Scenario} from "../schema.js";
import {contractTerms, type ContractTerms} from "./index.js";
import {PRESETS} from "./presets.js";
import {asObject, type Contract} from "./schema.js";

/** A peak charge is on the highest quarter hour. */
const PEAK_MINUTES = 15;

/** The scenario with a tariff that names the files which its contract needs. The period is not yet known. */
export function withContractFiles(scenario: Scenario): Scenario {
  return scenario.contract ? {...scenario, tariff: contractTerms(scenario.contract).tariff} : scenario;
}

/** The field by which the user knows a series. Under a contract, both prices come from its market. */
export function asWritten(field: string, {contract}: Pick<Scenario, "contract">): string {
  return contract && field.startsWith("tariff.") ? "contract.market" : field;
}

/** The scenario with the tariff and the export limit that its contract sets for a period. */
export function withContract(
  scenario: Scenario,
  calendar: Calendar,
  warn: (message: string) => void
): {scenario: Scenario; terms?: ContractTerms} {
  if (!scenario.contract) return {scenario};
  const contract = asObject(scenario.contract);
  const terms = contractTerms({...contract, on: contract.on ?? calendar.days[0].date});
  warningsOf(contract, terms, calendar).forEach(warn);
  const limitKw = exportLimitKw(scenario, contract, terms, warn);
  const {grid} = scenario;
  return {
    scenario: {
      ...scenario,
      tariff: terms.tariff,
      ...(limitKw !== undefined && {
        grid: {curtailPv: true, ...grid, exportKw: Math.min(limitKw, grid?.exportKw ?? Infinity)}
      })
    },
    terms
  };
}

function warningsOf(contract: Contract, {tariff, until}: ContractTerms, {days, grid, timeZone}: Calendar): string[] {
  const preset = PRESETS[contract.preset];
  const warnings: string[] = [];
  const market = sourceOfPrice(tariff.buy) ?? sourceOfPrice(tariff.sell);
  if (market && !contract.market)
    warnings.push(
      "the market prices are modelled on the Dutch market of 2023 and do not follow the weather; give a price file as contract.market"
    );
  if (!contract.on && until && days.at(-1)!.date >= until)
    warnings.push(
      `the contract's terms change on ${until}, but those of the start price the whole period; run the two parts apart, or choose with contract.on`
    );
  if (tariff.peakEurPerKwMonth && grid.stepMinutes !== PEAK_MINUTES)
    warnings.push(
      `the peak charge is on quarter hours, so steps of ${grid.stepMinutes} minutes make it too ${grid.stepMinutes > PEAK_MINUTES ? "low" : "high"}`
    );
  if ((preset.night ?? preset.evening) && clockOf(timeZone, grid.startMs) !== clockOf(preset.timeZone, grid.startMs))
    warnings.push(`the contract's hours are read in ${timeZone}; set timeZone to ${preset.timeZone}`);
  return warnings;
}

const clockOf = (timeZone: string, ms: number): string => new Date(ms).toLocaleString("en", {timeZone});

function exportLimitKw(
  {pv, meter, pvArrays}: Scenario,
  {pvKwp}: Contract,
  {exportShare}: ContractTerms,
  warn: (message: string) => void
): number | undefined {
  if (exportShare === undefined) return undefined;
  if (pvKwp === undefined && (pv || meter?.export)) {
    warn(
      `without a smart meter new panels may feed in ${100 * exportShare}% of their rating, which is left out; give contract.pvKwp, or contract.pvSince for older panels`
    );
    return undefined;
  }
  const kwp = (pvKwp ?? 0) + total(pvArrays.map(({kwp}) => kwp));
  return kwp > 0 ? exportShare * kwp : undefined;
}
