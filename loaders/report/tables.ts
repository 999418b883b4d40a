// A report's tables: the results, and the inputs that they rest on.
import {decimal, money, percent} from "../../lib/analysis/figures.js";
import {BILL_HEADINGS, billRows, itemisedBill} from "../../lib/analysis/itemised-bill.js";
import type {Result, ScenarioOutcome} from "../../lib/analysis/run-scenario.js";
import {storeKeys} from "../../lib/plot/keys.js";
import type {ContractTerms} from "../../lib/scenario/contracts/index.js";
import type {Ledger, StoreLedger} from "../../lib/simulation/ledger.js";
import {FIGURE_HEADINGS, figureRows} from "./contract.js";
import {html, type Content, type Markup} from "./markup.js";
import {plannedBy} from "./planning.js";
import {hasOtherCosts, hasPv, nameOf, swatch, type ShownRun} from "./runs.js";

interface Column {
  readonly heading: string;
  readonly cell: (result: Result) => string;
  /** Said under the table. */
  readonly meaning?: string;
  readonly isLeftOut?: boolean;
}

type Amount = {[Field in keyof Result]-?: Result[Field] extends number | undefined ? Field : never}[keyof Result];

function table(label: string, headings: readonly string[], rows: readonly Content[][], kind: string): Markup {
  const row = ([name, ...cells]: Content[]): Markup =>
    html`<tr>
      <th scope="row">${name}</th>
      ${cells.map((cell) => html`<td>${cell}</td>`)}
    </tr>`;
  return html`<div class="scroll" role="region" aria-label="${label}" tabindex="0">
    <table class="${kind}">
      <thead>
        <tr>
          ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(row)}
      </tbody>
    </table>
  </div>`;
}

function resultTable(label: string, runs: readonly ShownRun[], all: readonly Column[]): Markup {
  const columns = all.filter(({isLeftOut}) => !isLeftOut);
  const rows = runs.map((run) => [nameOf(run), ...columns.map(({cell}) => cell(run.result))]);
  return html`${table(label, ["Controller", ...columns.map(({heading}) => heading)], rows, "figures")}
    <p class="note">${columns.flatMap(({meaning}) => meaning ?? []).join(" ")}</p>`;
}

const share = (value: number | null): string => (value === null ? "–" : percent(value));

export function summaryTable(runs: readonly ShownRun[]): Markup {
  const currency = runs[0].ledger.tariff?.currency;
  const isPvHidden = runs[0].result.selfSufficiency === null;
  return resultTable("Results", runs, [
    {
      heading: "Bill",
      cell: ({costEur}) => money(costEur, currency, 2),
      meaning: `The bill is for electricity over the whole period, ${runs[0].ledger.tariff?.standingCharges?.length ? "with" : "without"} standing charges. Below zero it is income.`,
      isLeftOut: !runs[0].ledger.tariff
    },
    {
      heading: "Operating cost",
      cell: ({operatingCostEur}) => money(operatingCostEur, currency, 2),
      meaning: "Operating cost adds wear, hydrogen and the cost of solar energy to the bill, less any other income.",
      isLeftOut: !hasOtherCosts(runs)
    },
    {
      heading: "CO₂, kg",
      cell: ({emissionsKg}) => decimal(emissionsKg!, 1),
      meaning: "CO₂ is what the imported power caused.",
      isLeftOut: runs[0].result.emissionsKg === undefined
    },
    {
      heading: "Self-consumption",
      cell: ({selfConsumption}) => share(selfConsumption),
      meaning: "Self-consumption is the share of the solar energy that is used on the site.",
      isLeftOut: !hasPv(runs) && !isPvHidden
    },
    {
      heading: "Self-sufficiency",
      cell: ({selfSufficiency}) => share(selfSufficiency),
      meaning: isPvHidden
        ? "Neither share is known here, because the meter does not show what the panels gave."
        : "Self-sufficiency is the share of the demand that needs no import."
    },
    {
      heading: "Too cold, K·h",
      cell: ({discomfortKh}) => decimal(discomfortKh!, 1),
      meaning: "“Too cold” is the degrees that the rooms were below their lowest temperature, times the hours.",
      isLeftOut: runs[0].result.discomfortKh === undefined
    },
    {heading: "Import peak, kW", cell: ({peakImportKw}) => decimal(peakImportKw, 2)},
    {heading: "Export peak, kW", cell: ({peakExportKw}) => decimal(peakExportKw, 2)},
    {
      heading: "Planned by",
      cell: (result) => plannedBy(result, currency) || "–",
      meaning: "“Planned by” names the method, and says whether its schedule is proven the best for its goal.",
      isLeftOut: runs.every(({result}) => !result.method)
    }
  ]);
}

export function energyTable(runs: readonly ShownRun[]): Markup {
  const always = (heading: string, field: Amount): Column => ({
    heading,
    cell: (result) => decimal(result[field] ?? 0, 1)
  });
  const ifAny = (heading: string, field: Amount, meaning?: string): Column => ({
    ...always(heading, field),
    meaning,
    isLeftOut: runs.every(({result}) => Math.abs(result[field] ?? 0) < 0.05)
  });
  return resultTable("Energy", runs, [
    {...always("Demand", "demandKwh"), meaning: "Demand is the load, and what cars took less what they gave back."},
    ifAny("Of which heat pump", "heatPumpKwh"),
    ifAny("Solar", "pvKwh"),
    always("Import", "importKwh"),
    always("Export", "exportKwh"),
    ifAny("Curtailed", "curtailedKwh", "Curtailed solar energy was on offer but not taken."),
    ifAny("Lost", "lossKwh"),
    ifAny("Change in stores", "storedChangeKwh", "A controller that leaves its stores emptier has bought less for it."),
    ifAny("Trips short", "unservedTripKwh", "“Trips short” is what cars lacked for their trips."),
    ifAny("Hot water short", "unservedHotWaterKwh"),
    ifAny("Load unmet", "unservedLoadKwh")
  ]);
}

export function billTable(ledger: Ledger): Markup {
  return table(`Bill under ${ledger.controller}`, BILL_HEADINGS, billRows(itemisedBill(ledger)), "figures");
}

export function contractTable(contract: ContractTerms): Markup {
  return table("Contract", FIGURE_HEADINGS, figureRows(contract), "words");
}

export function inputTable(inputs: ScenarioOutcome["inputs"]): Markup {
  const rows = inputs.map(({name, kind, source, sha256}) => [
    html`<code>${name}</code>`,
    kind,
    [source, sha256 && html`<small>SHA-256 ${sha256}</small>`]
  ]);
  return table("Inputs", ["Input", "Kind", "Source"], rows, "words");
}

export function storeTable(stores: readonly StoreLedger[]): Markup {
  const keys = storeKeys(stores);
  const rows = stores.map(({name, kind, capacityKwh, initialKwh, trips}, index) => [
    [swatch(keys[index]), name],
    decimal(capacityKwh, 1),
    percent(initialKwh / capacityKwh, 0),
    kind === "vehicle" ? decimal(trips.length) : "–"
  ]);
  return table(
    "Cars and batteries",
    ["Car or battery", "Capacity, kWh", "Charge at the start", "Trips"],
    rows,
    "figures"
  );
}
