// The figures of the advice, and the ways to take it along.
import {strToU8, zipSync} from "fflate";
import {html} from "npm:htl";
import type {Advice, Measure, SizeSearch} from "../../lib/advice/answer.js";
import {dateInWords} from "../../lib/advice/words.js";
import type {NamedInput} from "../../lib/analysis/study.js";
import {CONTRACTS} from "../../lib/scenario/contracts/index.js";
import {button, shareLink} from "../buttons.js";
import {save} from "../downloads.js";
import {linkToNotebook, linkToView} from "../link.js";
import type {Answer} from "./adviser.js";
import {measuresOf} from "./answer.js";
import {OWN, startOf, type Settings} from "./settings.js";
import {bytesByPath} from "./sources.js";

/** What the figures of the advice say of their origin. */
export function adviceInputs({advice: {basis}, files, questions}: Answer): NamedInput[] {
  const isExample = files.some((file) => file.isExample);
  const byModel = (name: string): NamedInput => ({name, kind: "modelled", source: "Sunshift's generators"});
  if (basis.kind === "modelled" || isExample) return [byModel("use and solar power")];
  const given = {
    name: `${Math.round(basis.measuredDays)} days of your files`,
    kind: "measured",
    source: "your files"
  } as const;
  const {pvArrays = [], vehicles = [], heatPump} = questions.advice;
  const modelled = [
    basis.kind === "completed" && "the other days",
    pvArrays.length > 0 && "your panels",
    vehicles.length > 0 && "trips",
    heatPump && "the heat pump",
    "what is bought"
  ];
  return [given, ...modelled.flatMap((name) => (name ? byModel(name) : []))];
}

/** The line under a printed report's title. */
export function homeInWords({home, money, place}: Settings): string {
  const where = home.place === OWN ? `at ${place.latitude}, ${place.longitude}` : `near ${home.place}`;
  const contract = home.contract === OWN ? "its own prices" : `the contract “${CONTRACTS[home.contract].name}”`;
  return `a home ${where} with ${contract}, counted from ${dateInWords(startOf(money))}`;
}

export function purchasesOf(advice: Advice): Measure[] {
  return measuresOf(advice).filter(({worth}) => worth !== null);
}

/** For each size of a search, its price and all that it saves in today's money. */
export function sizeRows({sizes}: SizeSearch): Record<string, number | null>[] {
  return sizes.map(({size, priceEur, breakEvenPriceEur, savedEurPerYear, netPresentEur, paybackYears}) => ({
    size,
    price: priceEur,
    lifetimeSaving: breakEvenPriceEur,
    yearlySaving: savedEurPerYear,
    netPresentValue: netPresentEur,
    paybackYears
  }));
}

export function takeAway({questions, files}: Answer): HTMLElement {
  const json = (document: object): Uint8Array => strToU8(`${JSON.stringify(document, null, 2)}\n`);
  const zip = (): Uint8Array =>
    zipSync({
      "advice.json": json(questions.advice),
      "scenario.json": json(questions.closerLook),
      "reference.json": json(questions.reference),
      ...bytesByPath(files)
    });
  return html`<div class="actions">
    ${button("Print the report", () => print())}
    ${button("Copy a link to these settings", (element) => shareLink(linkToView(""), element))}
    ${button("Download the scenario with its data", () => save("sunshift-your-site.zip", zip(), "application/zip"))}
    ${button("Open the advice in the notebook", () => location.assign(linkToNotebook("payback")))}
  </div>`;
}
