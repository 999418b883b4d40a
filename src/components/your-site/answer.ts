// The answer in words. The sentences are the library's, so the command line says the same.
import {html} from "npm:htl";
import type {Advice, AdviceRange, Measure, MeasureVerdict} from "../../lib/advice/answer.js";
import {money} from "../../lib/analysis/figures.js";
import {total} from "../../lib/series/vectors.js";
import {decimal, span, unbroken} from "../format.js";
import type {Answer} from "./adviser.js";
import type {Comparison} from "./comparison.js";
import {inPageWords} from "./wording.js";

const VERDICTS: Record<MeasureVerdict, [free: string, bought: string]> = {
  do: ["Do this", "Worth buying"],
  close: ["Close call", "Close call"],
  "do-not": ["No gain", "Do not buy"]
};

function verdictOf({verdict, worth}: Measure): HTMLElement {
  return html`<span class="badge ${verdict}">${VERDICTS[verdict][worth ? 1 : 0]}</span>`;
}

/** Free measures, then the reader's own quotes, and then the best sizes at usual prices. */
export function measuresOf({measures}: Advice): Measure[] {
  const rank = ({worth, isOffer}: Measure): number => (worth ? (isOffer ? 1 : 2) : 0);
  return measures.toSorted((a, b) => rank(a) - rank(b));
}

/** The library takes steering to be free, so a charger that costs extra is set beside its saving. */
function chargerNote({advice, settings}: Answer, {kind}: Measure): string[] {
  const extra = total(settings.cars.map(({present, extraEur}) => (present ? extraEur : 0)));
  if (kind !== "steer-cars" || extra === 0) return [];
  return [
    `Set that against the ${money(extra, advice.currency)} that you gave for smart charging, which is paid once.`
  ];
}

/** Which folds are open, by their keys. They are made anew as runs come in, and stay as the reader left them. */
const unfolded = new Map<string, boolean>();

export function fold(key: string, summary: string, content: HTMLElement, isOpen = false): HTMLElement {
  const onclick = ({currentTarget}: Event): unknown =>
    unfolded.set(key, !(currentTarget as Element).closest("details")!.open);
  return html`<details open=${unfolded.get(key) ?? isOpen}>
    <summary onclick=${onclick}>${summary}</summary>
    ${content}
  </details>`;
}

/** A measure's range and its strongest influence, in one line. */
function spreadOf({worth, savedRangeEur, netPresentRangeEur, dependsOn}: Measure, currency: string): string {
  const cash = (value: number): string => money(value, currency);
  const outcome = ([low, high]: AdviceRange): string => {
    if (low < 0 && high > 0) return `from a loss of ${cash(-low)} to a gain of ${cash(high)}`;
    return `a ${low < 0 ? "loss" : "gain"} of ${span([low, high].map(Math.abs), cash)}`;
  };
  const range = worth ? netPresentRangeEur : savedRangeEur;
  const sentences = [
    range && `Range: ${outcome(range)} ${worth ? "over its life" : "a year"}.`,
    dependsOn.length > 0 && `It depends most on ${dependsOn[0].name}.`
  ];
  return sentences.filter(Boolean).join(" ");
}

export function recommendation(answer: Answer): HTMLElement {
  const {headline, together, currency, isComplete} = answer.advice;
  const measures = measuresOf(answer.advice);
  const item = (measure: Measure): HTMLElement => {
    const reasons = unbroken([...measure.sentences, ...chargerNote(answer, measure)].join(" "));
    return html`<li>
      ${verdictOf(measure)}
      <div>
        <strong>${unbroken(measure.headline)}</strong>
        <div class="on-screen">
          ${unbroken(spreadOf(measure, currency))}
          ${fold(measure.isOffer ? measure.name : measure.kind, "Why", html`<p>${reasons}</p>`)}
        </div>
        <p class="on-paper">${reasons}</p>
      </div>
    </li>`;
  };
  return html`<div data-complete=${isComplete}>
    ${
      measures.length > 0
        ? html`<ul class="measures">
            ${measures.map(item)}
          </ul>`
        : html`<p class="headline">${headline}</p>`
    }
    ${together ? html`<p class="basis">Steering and the other contract together save ${money(together.savedEurPerYear, currency)} a year.</p>` : null}
    ${isComplete ? null : html`<p class="basis">This is a first answer. The runs that are under way may still change it.</p>`}
  </div>`;
}

/** The line that stays in sight beside the form. A reader who gave quotes is watching those. */
export function inShort({headline, measures}: Advice): string {
  const quotes = measures.filter(({isOffer}) => isOffer);
  return quotes.length > 0 ? quotes.map((quote) => quote.headline).join(" ") : headline;
}

/** What the answer rests on: which days are measured, and how the form and the files were put together. */
export function basis({advice, questions, files}: Answer): HTMLElement {
  const example = files.some(({isExample}) => isExample)
    ? ["The example's files are modelled, though they are treated as measured."]
    : [];
  const sentences = [...(advice.declined ? [] : advice.basis.sentences), ...example, ...questions.notes];
  return sentenceList(sentences, "basis");
}

/** What the site does with nothing bought and nothing steered, to hold against a real bill. */
export function asItIs({reference: {result, ledger}, days}: Comparison): HTMLElement {
  const kwh = (value: number): string => `${decimal(value)} kWh`;
  const time = Math.abs(days - 365) < 2 ? "a year" : `${decimal(days, days < 3 ? 1 : 0)} days`;
  return html`<p class="basis">
    As it is, your site takes ${kwh(result.importKwh)} from the grid and gives ${kwh(result.exportKwh)} in ${time}, for
    a bill of ${money(result.costEur, ledger.tariff?.currency)}.
  </p>`;
}

export function sentenceList(sentences: readonly string[], className = "warnings"): HTMLElement {
  return html`<ul class=${className}>
    ${[...new Set(sentences)].map((text) => html`<li>${inPageWords(text)}</li>`)}
  </ul>`;
}
