import {strToU8, zipSync} from "fflate";
import {html} from "npm:htl";
import {batteryYearlyEur, recommend, yearlySavingEur} from "../../lib/analysis/advice.js";
import {paybackYears} from "../../lib/analysis/economics.js";
import type {Result} from "../../lib/analysis/run-scenario.js";
import {button, shareLink} from "../buttons.js";
import {save} from "../downloads.js";
import {capitalised, decimal, euro, percent} from "../format.js";
import {linkToView} from "../link.js";
import {labelOf} from "../palette.js";
import {named, table} from "../tables.js";
import type {Comparison} from "./comparison.js";
import type {ReadFile} from "./files.js";
import {BOUNDS, investmentEur, pathOf, referenceOf} from "./scenario.js";

const years = (count: number): string => (count > 100 ? "never" : `${decimal(count, 1)} years`);

/** For each size of battery, what it saves and what it costs in a year. Its price covers its wear. */
export function batteryCurve({
  sizes,
  days,
  settings
}: Comparison): {batteryKwh: number; savingEur: number; costEur: number}[] {
  const bill = (result: Result): Result => ({...result, operatingCostEur: result.costEur});
  return sizes.map(({batteryKwh, ...result}) => ({
    batteryKwh,
    savingEur: yearlySavingEur(bill(result), bill(sizes[0]), days),
    costEur: batteryYearlyEur(batteryKwh, settings.battery.eurPerKwh)
  }));
}

function steeringAdvice({runs, days, settings}: Comparison): string {
  const [reference, ...others] = runs.map(({result}) => result);
  const spent = investmentEur(settings);
  const advice = recommend(
    others.filter(({controller}) => !BOUNDS.includes(controller)),
    reference,
    {days, investmentEur: spent}
  );
  if (others.length === 1 && spent === 0)
    return `As it is, your site takes ${decimal(reference.importKwh)} kWh from the grid and gives ${decimal(reference.exportKwh)} kWh, for a bill of ${euro(reference.costEur)}. Add a car, a battery or panels above to compare ways of steering them.`;
  if (!advice || advice.savingEur < 1) return "None of these ways of steering saves money here, once wear is counted.";
  const {best, savingEur, paybackYears} = advice;
  const bound = others.find(({controller}) => controller === "min-cost");
  return [
    best.controller === "uncontrolled"
      ? "Steering adds little here. Without it, the additions save"
      : `Choose the controller “${labelOf(best.controller)}”. It saves`,
    `about ${euro(savingEur)} a year, after wear.`,
    spent > 0 &&
      `Out of that whole saving, the ${euro(spent)} that you would spend ${paybackYears > 100 ? "never comes back" : `comes back in ${years(paybackYears)}`}.`,
    bound &&
      `Knowing the future would lower the bill by a further ${euro((Math.max(0, best.costEur - best.storedChangeEur - bound.costEur + bound.storedChangeEur) * 365) / days)} a year.`
  ]
    .filter(Boolean)
    .join(" ");
}

function batteryAdvice(comparison: Comparison): string {
  const [best] = batteryCurve(comparison).sort((a, b) => b.savingEur - b.costEur - (a.savingEur - a.costEur));
  const price = `At ${euro(comparison.settings.battery.eurPerKwh)} a kWh`;
  return best.batteryKwh > 0
    ? `${price}, a battery of about ${best.batteryKwh} kWh pays best as a store for solar power: ${euro(best.savingEur - best.costEur)} a year more than it costs.`
    : `${price}, no size of battery earns its cost back as a store for solar power.`;
}

export function recommendation(comparison: Comparison): HTMLElement {
  return html`<div class="recommendation" id="recommendation">
    <p>${steeringAdvice(comparison)}</p>
    <p>${batteryAdvice(comparison)}</p>
    ${comparison.days < 330 ? html`<p><strong>The files cover only ${decimal(comparison.days, comparison.days < 3 ? 1 : 0)} days.</strong> Yearly figures are scaled up from those, and the seasons will make them wrong.</p>` : null}
  </div>`;
}

export function resultsTable({runs, days, settings}: Comparison): HTMLElement {
  const results = runs.map(({result}) => result);
  const spent = investmentEur(settings);
  const share = (value: number | null): string => (value === null ? "–" : percent(value, 0));
  const saving = (result: Result): number => yearlySavingEur(result, results[0], days);
  // With nothing bought, the uncontrolled run is the reference over again.
  const shown = results.filter(({controller}) => controller !== "uncontrolled" || settings.pv.kwp > 0);
  return table(shown, {
    Controller: ({controller}) =>
      html`${named(controller)}${BOUNDS.includes(controller) ? html`<br /><small>knows the future</small>` : null}`,
    Bill: ({costEur}) => euro(costEur),
    Wear: ({wearEur}) => euro(wearEur),
    "Saved a year": (result) => (result === results[0] ? "–" : euro(saving(result))),
    Payback: (result) => (result === results[0] || spent === 0 ? "–" : years(paybackYears(spent, saving(result)))),
    "Import, kWh": ({importKwh}) => decimal(importKwh),
    "Export, kWh": ({exportKwh}) => decimal(exportKwh),
    "Self-consumption": ({selfConsumption}) => share(selfConsumption),
    "Self-sufficiency": ({selfSufficiency}) => share(selfSufficiency),
    "Peak in, kW": ({peakImportKw}) => decimal(peakImportKw, 1),
    "Peak out, kW": ({peakExportKw}) => decimal(peakExportKw, 1)
  });
}

export function warningList({warnings, runs}: Comparison): HTMLElement {
  const own = runs.flatMap(({result: {controller}, warnings}) =>
    warnings.map((text) => labelOf(controller) + text.slice(controller.length))
  );
  return html`<ul class="warnings">
    ${[...warnings, ...own].map((text) => html`<li>${capitalised(text)}.</li>`)}
  </ul>`;
}

export function takeAway({scenario}: Comparison, files: readonly ReadFile[]): HTMLElement {
  const json = (document: object): Uint8Array => strToU8(`${JSON.stringify(document, null, 2)}\n`);
  const zip = (): Uint8Array =>
    zipSync({
      "scenario.json": json(scenario),
      "reference.json": json(referenceOf(scenario)),
      ...Object.fromEntries(files.map((file) => [pathOf(files, file), file.bytes]))
    });
  return html`<div class="actions">
    ${button("Download the scenario with its data", () => save("sunshift-your-site.zip", zip(), "application/zip"))}
    ${button("Copy a link to these settings", (element) => shareLink(linkToView(""), element))}
  </div>`;
}
