// The tables behind the answer.
import {html} from "npm:htl";
import type {Advice, AdviceRange, ContractAdvice, ControlCost, Measure, PairSearch} from "../../lib/advice/answer.js";
import {dateInWords} from "../../lib/advice/words.js";
import {money} from "../../lib/analysis/figures.js";
import {BILL_HEADINGS, billRows, itemisedBill, type ItemisedBill} from "../../lib/analysis/itemised-bill.js";
import type {Result} from "../../lib/analysis/run-scenario.js";
import {swatch} from "../figure.js";
import {decimal, percent, span} from "../format.js";
import {colourOf} from "../palette.js";
import {fold, measuresOf, sentenceList} from "./answer.js";
import type {Comparison} from "./comparison.js";
import {ADVISED, CEILINGS, controllerName} from "./controllers.js";
import {stackingTable} from "./stacking-table.js";

const below = (main: unknown, ...notes: (string | false | null)[]): HTMLElement =>
  html`<span>${main}${notes.map((note) => (note ? html`<small>${note}</small>` : null))}</span>`;

const yearsIn = (years: number | null): string => (years === null ? "never" : `${decimal(years, 1)} years`);

export function measuresTable(advice: Advice): HTMLElement {
  const {currency} = advice;
  const cash = (value?: number): string => (value === undefined ? "–" : money(value, currency));
  const range = (values: AdviceRange | null): string | null => values && span(values, cash);
  return stackingTable<Measure>(measuresOf(advice), {
    Measure: ({name, kind}) => (kind === "contract" ? `Switch to ${name}` : name),
    "Saves a year": ({savedEurPerYear, savedRangeEur, later}) =>
      below(
        cash(savedEurPerYear),
        range(savedRangeEur),
        ...later.map((one) => `${cash(one.savedEurPerYear)} from ${dateInWords(one.from)}`)
      ),
    Price: ({worth}) => cash(worth?.priceEur),
    "Pays back in": ({worth}) => (worth ? below(yearsIn(worth.paybackYears), `it lasts ${worth.years} years`) : "–"),
    "Gain over its life": ({worth, netPresentRangeEur}) =>
      worth ? below(cash(worth.netPresentEur), range(netPresentRangeEur)) : "–",
    "Worth buying below": ({worth}) => cash(worth?.breakEvenPriceEur)
  });
}

/** The gain of panels and a battery that are bought together, with a row for each size of panels. */
export function pairsTable({pairs, best}: PairSearch, currency: string): HTMLElement {
  const sizes = (field: "pvKwp" | "batteryKwh"): number[] => [...new Set(pairs.map((pair) => pair[field]))];
  const gain = (pvKwp: number, batteryKwh: number): unknown => {
    const pair = pairs.find((one) => one.pvKwp === pvKwp && one.batteryKwh === batteryKwh);
    if (!pair) return "–";
    const text = money(pair.netPresentEur, currency);
    return pvKwp === best.pvKwp && batteryKwh === best.batteryKwh ? below(html`<b>${text}</b>`, "best") : text;
  };
  const columns = sizes("batteryKwh").map((kwh): [string, (kwp: number) => unknown] => [
    kwh > 0 ? `With ${kwh} kWh` : "No battery",
    (kwp) => gain(kwp, kwh)
  ]);
  return stackingTable(sizes("pvKwp"), {
    "Gain of both together": (kwp) => (kwp > 0 ? `Panels of ${kwp} kWp` : "No panels"),
    ...Object.fromEntries(columns)
  });
}

export function contractsTable({contracts, currency}: Advice): HTMLElement {
  const cash = (value: number): string => money(value, currency);
  const hasChoice = contracts.some(({controls}) => controls.length > 1);
  return stackingTable<ContractAdvice>(contracts, {
    Contract: ({name, isCurrent}) => below(name, isCurrent && "yours"),
    "Cost a year": ({best}) => below(cash(best.costEurPerYear), hasChoice && best.name),
    "Saves a year": ({savedEurPerYear, isCurrent}) => (isCurrent ? "–" : cash(savedEurPerYear)),
    "A battery would save": ({battery}) =>
      battery ? below(`${cash(battery.savedEurPerYear)} a year`, battery.name) : "–",
    "Its gain over its life": ({battery}) => (battery ? cash(battery.netPresentEur) : "–")
  });
}

function billFold(name: string, bill: ItemisedBill, isOpen: boolean): HTMLElement {
  const columns = Object.fromEntries(BILL_HEADINGS.map((heading, index) => [heading, (row: string[]) => row[index]]));
  return fold(
    `bill ${name}`,
    `${name}: ${money(bill.total, bill.currency, 2)}`,
    stackingTable(billRows(bill), columns),
    isOpen
  );
}

/** The bill with nothing bought and nothing steered, which is the one that the reader gets now. */
export function presentBill({reference}: Comparison): HTMLElement {
  return html`<div class="bills">${billFold("As it is", itemisedBill(reference.ledger), true)}</div>`;
}

/** Each contract's bill under its best control. Where there is nothing to steer, the reader's own is the present one. */
export function otherBills({contracts}: Advice): HTMLElement {
  const others = contracts.filter(({isCurrent, controls}) => !isCurrent || controls.length > 1);
  const folds = others.map(({name, bill, controls}) =>
    billFold(controls.length > 1 ? `${name}, steered` : name, bill, false)
  );
  return html`<div class="bills">${folds}</div>`;
}

/** The site's yearly cost under each way of steering, and each measure's saving under three of them. */
export function controlsTables({controls, measures, currency}: Advice): HTMLElement {
  const cash = (value: number | null): string => (value === null ? "–" : money(value, currency));
  const steered = measures.filter((one) => one.ceilingEurPerYear !== null || one.cheapestHoursEurPerYear !== null);
  const costs = stackingTable<ControlCost>(controls, {
    Steering: ({name, isReliable}) => below(name, !isReliable && "leaves more trips short or rooms cold"),
    "Cost a year": ({costEurPerYear}) => cash(costEurPerYear)
  });
  const savings = stackingTable<Measure>(steered, {
    "Saving a year": ({name}) => name,
    "In the cheapest hours": ({cheapestHoursEurPerYear}) => cash(cheapestHoursEurPerYear),
    "With smart control": ({savedEurPerYear}) => cash(savedEurPerYear),
    "With perfect foresight": ({ceilingEurPerYear}) => cash(ceilingEurPerYear)
  });
  return html`<div>${controls.length > 1 ? costs : null}${steered.length > 0 ? savings : null}</div>`;
}

/** The plain runs of the closer look, with what went wrong in them. */
export function runsTable({reference, runs}: Comparison): HTMLElement {
  const cash = (value: number): string => money(value, reference.ledger.tariff?.currency);
  const share = (value: number | null): string => (value === null ? "–" : percent(value, 0));
  // With nothing bought, or only a battery that rests, the uncontrolled run is the reference over again.
  const isNew = runs[0].result.pvKwh !== reference.result.pvKwh;
  const results = [reference, ...runs.slice(isNew ? 0 : 1)].map(({result}) => result);
  const name = ({controller}: Result): HTMLElement =>
    below(
      html`${swatch(colourOf(controller === ADVISED ? "predictive" : controller))}${controllerName(controller)}`,
      CEILINGS.includes(controller) && "knows the future"
    );
  const warnings = runs.flatMap(({result: {controller}, warnings}) =>
    warnings.map((text) => controllerName(controller) + text.slice(controller.length))
  );
  return html`<div id="runs">
    ${stackingTable<Result>(results, {
      Controller: name,
      Bill: ({costEur, wearEur}) => below(cash(costEur), wearEur >= 0.5 && `and ${cash(wearEur)} wear`),
      "Import, kWh": ({importKwh}) => decimal(importKwh),
      "Export, kWh": ({exportKwh}) => decimal(exportKwh),
      "Self-consumption": ({selfConsumption}) => share(selfConsumption),
      "Self-sufficiency": ({selfSufficiency}) => share(selfSufficiency),
      "Peak in, kW": ({peakImportKw}) => decimal(peakImportKw, 1),
      "Peak out, kW": ({peakExportKw}) => decimal(peakExportKw, 1)
    })}
    ${sentenceList([...runs[0].siteWarnings, ...warnings])}
  </div>`;
}
