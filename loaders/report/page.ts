// The page that `sunshift simulate --report` writes. It holds no script, and asks for no other file.
import {least} from "d3";
import {decimal, money} from "../../lib/analysis/figures.js";
import type {ScenarioOutcome} from "../../lib/analysis/run-scenario.js";
import type {Ledger} from "../../lib/simulation/ledger.js";
import {VERSION} from "../version.js";
import {comparisonFigures, durationFigure, inputFigures, runFigures} from "./charts.js";
import {describeContract} from "./contract.js";
import {html, Markup, type Content} from "./markup.js";
import {describePeriod} from "./period.js";
import {hasCosts, hasOtherCosts, nameOf, runsOf, type ShownRun} from "./runs.js";
import {STYLE} from "./style.js";
import {billTable, contractTable, energyTable, inputTable, storeTable, summaryTable} from "./tables.js";

/** `file` is the scenario's file name, which is the title if the scenario has no name. */
export function reportPage(outcome: ScenarioOutcome, file: string): string {
  const runs = runsOf(outcome);
  const [{ledger}] = runs;
  const title = outcome.name || file;
  const figures = runFigures(outcome.ledgers);
  const page = html`<!doctype html>
    <html lang="en-GB">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>${title}: Sunshift report</title>
        ${new Markup(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <main>
          <h1>${title}</h1>
          <p>${describePeriod(ledger)} ${describeSite(ledger)} ${describeInputs(outcome)}</p>
          ${warningBox(outcome.warnings)}
          <h2>Results</h2>
          ${cheapest(runs)} ${summaryTable(runs)}
          <div class="charts">${runs.length > 1 && comparisonFigures(runs)}${durationFigure(runs)}</div>
          <h3>Energy, kWh</h3>
          ${energyTable(runs)} ${runs.length > 1 && links(runs)} ${inputSection(outcome)}
          ${runs.map((run, index) => runSection(run, index, figures[index]))}
        </main>
        <footer>Made by Sunshift ${VERSION} from ${file}.</footer>
      </body>
    </html>`;
  return `${page.source}\n`;
}

const sentenceList = (parts: string[]): string => new Intl.ListFormat("en-GB").format(parts);

function describeSite({stores, tariff, pvKw}: Ledger): string {
  const cars = stores.filter(({kind}) => kind === "vehicle").length;
  const batteries = stores.length - cars;
  const parts = [
    pvKw.some((kw) => kw > 0) && "solar panels",
    cars > 0 && (cars === 1 ? "one car" : `${cars} cars`),
    batteries > 0 && (batteries === 1 ? "one battery" : `${batteries} batteries`),
    !tariff && "no tariff"
  ].filter((part) => part !== false);
  return parts.length > 0 ? `The site has ${sentenceList(parts)}.` : "";
}

function describeInputs({inputs}: ScenarioOutcome): string {
  return Object.entries({measured: "Measured", modelled: "Modelled"})
    .flatMap(([kind, word]) => {
      const names = inputs.filter((input) => input.kind === kind).map(({name}) => name);
      return names.length > 0 ? `${word} inputs: ${sentenceList([...new Set(names)])}.` : [];
    })
    .join(" ");
}

const list = (items: readonly string[]): Markup =>
  html`<ul>
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;

function warningBox(warnings: readonly string[]): Content {
  if (warnings.length === 0) return false;
  return html`<section class="warnings">
    <h2>Warnings</h2>
    ${list(warnings)}
  </section>`;
}

/** The cheapest controller against the first, with what would make that comparison unfair. */
function cheapest(runs: readonly ShownRun[]): Content {
  if (runs.length < 2 || !hasCosts(runs)) return false;
  const [first] = runs;
  const currency = first.ledger.tariff?.currency;
  const best = least(runs, ({result}) => result.operatingCostEur)!;
  const cost = hasOtherCosts(runs) ? "operating cost" : "bill";
  const savedEur = first.result.operatingCostEur - best.result.operatingCostEur;
  if (savedEur < 0.005) return html`<p>No controller has a lower ${cost} than the first, ${first.key.label}.</p>`;
  const more = (amountOf: (result: ShownRun["result"]) => number): number =>
    amountOf(best.result) - amountOf(first.result);
  const emptierEur = -more(({storedChangeEur}) => storedChangeEur);
  const unservedKwh = more(({unservedTripKwh, unservedLoadKwh}) => unservedTripKwh + unservedLoadKwh);
  return html`<p>
    <strong
      >${best.key.label} has the lowest ${cost}: ${money(savedEur, currency, 2)} less than ${first.key.label}.</strong
    >
    ${emptierEur > Math.max(0.005, 0.05 * savedEur) && `It also leaves the stores emptier, by energy worth ${money(emptierEur, currency, 2)}.`}
    ${unservedKwh >= 0.05 && `It fails to serve ${decimal(unservedKwh, 1)} kWh more of the trips and the load.`}
  </p>`;
}

function links(runs: readonly ShownRun[]): Markup {
  return html`<nav aria-label="Controllers">
    What each did: ${runs.map(({key}, index) => html`<a href="#controller-${String(index + 1)}">${key.label}</a> `)}
  </nav>`;
}

function inputSection({inputs, notes, ledgers, contract}: ScenarioOutcome): Markup {
  const sources =
    inputs.length === 0
      ? html`<p>No series is measured or modelled. Every input is a value that the scenario states.</p>`
      : html`${inputTable(inputs)}
          <p class="note">
            A measured input was read from a file. A modelled one comes from a generator, so it is typical and no record
            of this site. Other values are as the scenario states them.
          </p>`;
  return html`<h2>Inputs</h2>
    ${sources} ${ledgers[0].stores.length > 0 && storeTable(ledgers[0].stores)}
    ${
      contract && [
        html`<h3>Contract</h3>
          <p>${describeContract(contract)}</p>`,
        contractTable(contract),
        list(contract.notes)
      ]
    }
    ${notes.length > 0 && [html`<h3>How the files were read</h3>`, list(notes)]}
    <div class="charts">${inputFigures(ledgers[0])}</div>`;
}

function runSection(run: ShownRun, index: number, figures: Content): Markup {
  return html`<section class="controller" id="controller-${String(index + 1)}">
    <h2>${nameOf(run)}</h2>
    <div class="charts">${figures}</div>
    ${run.ledger.tariff && [html`<h3>The bill</h3>`, billTable(run.ledger)]}
  </section>`;
}
