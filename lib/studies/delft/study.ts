import type {Study} from "../../analysis/study.js";
import {groupBy, total} from "../../series/vectors.js";
import {accountOf, addAccounts, dailyEur, powerCounts, type Account} from "./accounts.js";
import {runCase} from "./building.js";
import {experiments, MAIN} from "./experiments.js";
import {findingsOf} from "./findings.js";
import type {AccountsOf} from "./half-year.js";
import {hourlyFor, laterPricesFor, prepareInputs, type Inputs} from "./inputs.js";
import {linearisation} from "./linearisation.js";
import {parametersSchema, type Parameters, type Period} from "./parameters.js";

/** One period of the experiment with this number, or the check of the linearisation on a day. */
type Task = {readonly experiment: number; readonly period: Period} | {readonly date: string};

interface Result {
  readonly experiment?: number;
  readonly account?: Account;
  readonly daily?: (ReturnType<typeof dailyEur>[number] & {case: string})[];
  readonly power?: ReturnType<typeof powerCounts>;
  readonly linearisation?: ReturnType<typeof linearisation>;
}

/** Vermeer, Chandra Mouli and Bauer (2020): one building with PV, heat pump, battery and car under predictive control. */
export const delft: Study<Parameters, Task, Result> = {
  name: "delft",
  parametersSchema,
  prepare({parameters, size, measured}, solver) {
    const hourly = hourlyFor(parameters, measured);
    const laterPrices = laterPricesFor(parameters, measured);
    const inputs = prepareInputs(parameters, hourly, laterPrices);
    let redrawn: Inputs | undefined;
    const otherInputs = (): Inputs => (redrawn ??= prepareInputs({...parameters, seed: parameters.seed + 1}, hourly));
    const all = experiments(parameters, size);
    return {
      inputs: () => [
        {name: "weather", ...hourly.irradiance.provenance},
        {name: "prices of 2018", ...hourly.price.provenance},
        {name: "prices of 2023", ...laterPrices.provenance},
        {name: "appliances", ...inputs.appliances.provenance},
        {name: "heat pump", kind: "modelled", source: "heat balance of an assumed building"},
        {name: "passing clouds", kind: "modelled", source: "generator that keeps each hour's energy"},
        {name: "commutes", kind: "modelled", source: "the paper's routine, with an assumed spread"},
        {name: "reserve prices", kind: "modelled", source: "assumed"}
      ],
      series: () => ({hourly: Object.entries(hourly).map(([name, series]) => ({...series, name}))}),
      tasks: () => [
        ...all.flatMap(({periods}, experiment) => periods.map((period) => ({experiment, period}))),
        ...Object.values(parameters.days).map((date) => ({date}))
      ],
      run(task) {
        if ("date" in task) return {linearisation: linearisation(inputs, task.date, solver)};
        const {name, which, variant} = all[task.experiment];
        const ledger = runCase(variant.otherDraws ? otherInputs() : inputs, which, variant, task.period, {solver});
        return {
          experiment: task.experiment,
          account: accountOf(ledger, parameters.commute.departureKwh),
          ...(name === MAIN && {daily: dailyEur(ledger).map((day) => ({case: which, ...day}))}),
          ...(name === MAIN && which === "predictive" && {power: powerCounts(ledger)})
        };
      },
      summarise(results) {
        const accounts = all.map((_, index) =>
          results.filter(({experiment}) => experiment === index).map(({account}) => account!)
        );
        const accountsOf: AccountsOf = (name, which) =>
          accounts[all.findIndex((run) => run.name === name && run.which === which)] ?? [];
        const {claims, tables} = findingsOf(parameters, accountsOf);
        const runs = all.map(({name, setting, which}, index) => ({
          experiment: name,
          setting,
          case: which,
          ...addAccounts(accounts[index])
        }));
        const bins = groupBy(
          results.flatMap(({power = []}) => power),
          ({store, upToKw}) => `${store} ${upToKw}`
        );
        const steps = total([...bins.values()].flat().flatMap(({store, steps}) => (store === "Car" ? steps : [])));
        const power = [...bins.values()].map((parts) => ({
          store: parts[0].store,
          upToKw: parts[0].upToKw,
          share: total(parts.map((part) => part.steps)) / steps
        }));
        return {
          tables: {
            runs,
            daily: results.flatMap(({daily = []}) => daily),
            power,
            linearisation: results.flatMap(({linearisation}) => linearisation ?? []),
            ...tables
          },
          claims
        };
      }
    };
  }
};
