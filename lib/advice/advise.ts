// Advice from whatever results are in, and the loop that runs the rest.
import {z} from "zod";
import type {ScenarioOptions} from "../analysis/run-scenario.js";
import {progressReporter, progressSchema} from "../control/progress.js";
import {argumentCheck, functionSchema} from "../validation/arguments.js";
import {checkOptions} from "../validation/check.js";
import type {Advice, Measure} from "./answer.js";
import {assumptionsOf, warningsOf} from "./caveats.js";
import type {Context, MeasureJobs} from "./comparison.js";
import {contractsOf, controlsOf, togetherOf} from "./contracts.js";
import {steeringOf} from "./free-measures.js";
import {JobBook, STAGES, type AdviceJob, type JobResult, type SurveyResult} from "./jobs.js";
import {offersOf} from "./purchases.js";
import {questionOf, type Question} from "./question.js";
import {erasOf} from "./rules.js";
import {adviceRunner, runnerOptionsSchema} from "./runner.js";
import {pairsOf, searchOf} from "./sizes.js";
import {headlineOf, withOtherChances} from "./words.js";

/** How far advice has come. */
export interface AdviceProgress {
  /** The advice from the results that are in. Null until there is a first answer. */
  readonly advice: Advice | null;
  /** The work that is missing, the most important first. More may follow from its results; none, once all is in. */
  readonly jobs: readonly AdviceJob[];
  /** For each of the advice's `measures`, the two simulations behind its saving, as for a chart of their ledgers. */
  readonly measureJobs: readonly MeasureJobs[];
  /** The share of the work that is known so far which is done, from 0 to 1. It may fall as more becomes known. */
  readonly shareDone: number;
}

const checkArguments = argumentCheck("adviceSoFar", {
  results: z.custom((value) => value instanceof Map, "a Map from the keys of jobs to their results")
});

/**
 * Works out advice from the results of earlier jobs, and lists the jobs that it still needs. It simulates nothing, so
 * it is quick; call it again after each result. Another purchase price or interest rate needs no new job.
 *
 * @param document A scenario: see {@link ScenarioInput}.
 * @example
 * const scenario = {version: 1, load: 0.4, tariff: {buy: 0.3}};
 * const results = new Map();
 * const [survey] = adviceSoFar(scenario, results).jobs;
 * results.set(survey.key, await adviceRunner().run(survey));
 * adviceSoFar(scenario, results).jobs[0].stage; // 1
 */
export function adviceSoFar(document: unknown, results: ReadonlyMap<string, JobResult>): AdviceProgress {
  checkArguments({results});
  const question = questionOf(document);
  const book = new JobBook(question.site, results);
  const {survey} = book;
  if (!survey) return {advice: null, jobs: book.jobs(), measureJobs: [], shareDone: 0};
  if (survey.declined) return {advice: declined(question, survey), jobs: [], measureJobs: [], shareDone: 1};

  const context: Context = {question, book, survey, eras: erasOf(question, survey.firstDate)};
  const {offers, judged: judgedOffers} = offersOf(context);
  const battery = searchOf(context, "battery", question.offers.length === 0);
  const pv = searchOf(context, "pv", question.offers.length === 0 && !battery);
  const steering = steeringOf(context);
  const controls = controlsOf(context);
  const {contracts, judged: contract} = contractsOf(context);
  const judged = [...steering, contract, ...judgedOffers, battery?.judged, pv?.judged]
    .filter((one) => one !== undefined)
    .sort((a, b) => byRank(a.measure, b.measure));
  const sizePairs = pairsOf(context, pv?.search);
  const {currency} = survey;
  const measures = judged.map(({measure}) => withOtherChances(measure, {contracts, sizePairs, currency}));
  const together = togetherOf(context, judged);
  const jobs = book.jobs();
  const shareDone = book.shareDone();
  if (jobs.some(({stage}) => stage <= STAGES.first) || (measures.length === 0 && jobs.length > 0))
    return {advice: null, jobs, measureJobs: [], shareDone};
  const advice: Advice = {
    offers,
    best: measures.find(({isOffer, worth}) => isOffer && worth!.netPresentEur > 0)?.name ?? null,
    headline: headlineOf(measures),
    declined: null,
    isComplete: jobs.length === 0,
    currency,
    controller: question.controller,
    measures,
    together,
    sizes: {battery: battery?.search ?? null, pv: pv?.search ?? null},
    sizePairs,
    controls,
    contracts,
    basis: survey.basis,
    assumptions: assumptionsOf(context),
    warnings: warningsOf(context, judged)
  };
  const measureJobs = judged.map(({comparison}) => ({
    without: book.job(STAGES.beside, comparison.without),
    with: book.job(STAGES.beside, comparison.with)
  }));
  return {advice, jobs, measureJobs, shareDone};
}

/** Free measures by their saving, and then purchases by their net present value. */
function byRank(a: Measure, b: Measure): number {
  if (a.worth && b.worth) return b.worth.netPresentEur - a.worth.netPresentEur;
  return a.worth ? 1 : b.worth ? -1 : b.savedEurPerYear - a.savedEurPerYear;
}

function declined({controller}: Question, {declined, currency, basis, warnings}: SurveyResult): Advice {
  return {
    offers: [],
    best: null,
    headline: `No advice can be given. ${declined}`,
    declined,
    isComplete: true,
    currency,
    controller,
    measures: [],
    together: null,
    sizes: {battery: null, pv: null},
    sizePairs: null,
    controls: [],
    contracts: [],
    basis: {...basis, sentences: []},
    assumptions: [],
    warnings
  };
}

/** The options of {@link advise}. */
export interface AdviseOptions extends Omit<ScenarioOptions, "solver"> {
  /** Called with the first answer, and again each time that it has grown. None by default. */
  readonly onAdvice?: (advice: Advice) => void;
}

const optionsSchema = progressSchema.extend({
  ...runnerOptionsSchema.shape,
  onAdvice: functionSchema<AdviseOptions["onAdvice"]>().optional()
});

/**
 * Says what a site should steer, switch or buy, and what each of those saves. It runs every job in this thread; to
 * spread them over workers or to keep their results, use {@link adviceSoFar}.
 *
 * @param document A scenario: see {@link ScenarioInput}.
 * @example
 * const {offers, best} = await advise({
 *   version: 1,
 *   period: {stepMinutes: 60},
 *   load: 0.4,
 *   tariff: {buy: 0.3},
 *   controllers: ["solar-charge"],
 *   offers: [{name: "Small", priceEur: 3000, years: 15, battery: {capacityKwh: 5, chargeKw: 2.5}}]
 * });
 * offers[0].paybackYears; // null
 * best; // null
 */
export async function advise(document: unknown, options: AdviseOptions = {}): Promise<Advice> {
  const {open, wasmUrl, onAdvice, ...progress} = checkOptions(optionsSchema, options, "advise");
  const [runner, report] = [adviceRunner({open, wasmUrl}), progressReporter(progress)];
  const results = new Map<string, JobResult>();
  let shown = 0;
  for (;;) {
    const {advice, jobs, shareDone} = adviceSoFar(document, results);
    report?.((shown = Math.max(shown, shareDone)));
    if (advice) onAdvice?.(advice);
    if (jobs.length === 0) return advice!;
    results.set(jobs[0].key, await runner.run(jobs[0]));
  }
}
