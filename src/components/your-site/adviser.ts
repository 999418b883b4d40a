// Keeps the advice up to date. The library says which runs it needs, and works out the answer from those that are in.
import {adviceSoFar} from "../../lib/advice/advise.js";
import type {Advice} from "../../lib/advice/answer.js";
import {STAGES, type AdviceJob, type JobResult} from "../../lib/advice/jobs.js";
import {messageOf} from "../../lib/validation/input-error.js";
import type {Engines, Task} from "./engines.js";
import type {ReadFile} from "./files.js";
import {Progress} from "./progress.js";
import {questionsOf, type Questions} from "./scenario.js";
import type {Settings} from "./settings.js";

export interface Answer {
  readonly advice: Advice;
  readonly questions: Questions;
  readonly settings: Settings;
  readonly files: readonly ReadFile[];
}

export type Starter = HTMLElement & {start: (files: readonly ReadFile[], settings: Settings) => void};

const DOING: Record<number, string> = {
  [STAGES.survey]: "Preparing your year",
  [STAGES.first]: "Working out a first answer",
  [STAGES.measures]: "Trying more measures and sizes",
  [STAGES.range]: "Finding the range",
  [STAGES.contracts]: "Comparing contracts"
};

/** No run starts for this long after a change, which may be one digit of a longer number. */
export const TYPING_MS = 150;

/** A site takes about a hundred runs, and each result is a few kB. */
const MOST_RESULTS = 3000;

/** Shows the progress of the advice. Its value is the latest answer, or null. */
export function adviser(engines: Engines): Starter {
  let asked: Omit<Answer, "advice"> | undefined;
  let known = {files: undefined as unknown, results: new Map<string, JobResult>(), problems: new Map<string, string>()};
  let isPaused = false;
  let typing: ReturnType<typeof setTimeout> | undefined;

  const progress = new Progress<Answer>({
    cancel: () => ((isPaused = true), engines.want(progress, [])),
    resume: () => ((isPaused = false), attempt(advance))
  });

  function taskOf(job: AdviceJob, files: readonly ReadFile[]): Task {
    const {results, problems} = known;
    const run: Task["run"] = async (engine) => {
      await engine.advise(job).then(
        (result) => results.set(job.key, result),
        (error) => problems.set(job.key, messageOf(error))
      );
      if (!isPaused && !typing) attempt(advance);
    };
    return {key: job.key, rank: job.stage, files, run};
  }

  function advance(): void {
    if (!asked) return;
    const {files, questions} = asked;
    const {advice, jobs, shareDone} = adviceSoFar(questions.advice, known.results);
    const open = jobs.filter(({key}) => !known.problems.has(key));
    const [problem] = jobs.flatMap(({key}) => known.problems.get(key) ?? []);
    if (problem && !advice) throw new Error(problem);
    if (advice) progress.publish({...asked, advice}, open.length === 0);
    if (open.length === 0) progress.end(problem && `a part of the advice is missing: ${problem}`);
    else progress.working(DOING[open[0].stage] ?? "Comparing ways of steering", shareDone);
    if (!typing)
      engines.want(
        progress,
        open.map((job) => taskOf(job, files))
      );
  }

  function attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      asked = undefined;
      engines.want(progress, []);
      progress.publish(null, true);
      progress.end(messageOf(error));
    }
  }

  function start(files: readonly ReadFile[], settings: Settings): void {
    if (known.files !== files || known.results.size > MOST_RESULTS)
      known = {files, results: new Map(), problems: new Map()};
    isPaused = false;
    clearTimeout(typing);
    typing = setTimeout(() => {
      typing = undefined;
      if (!isPaused) attempt(advance);
    }, TYPING_MS);
    progress.outdate();
    attempt(() => {
      asked = {files, settings, questions: questionsOf(files, settings)};
      advance();
    });
  }

  progress.element.id = "advice-progress";
  return Object.assign(progress.element, {start});
}
