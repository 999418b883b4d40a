import {judgeAll} from "../../analysis/claims.js";
import {explained} from "../../analysis/explanations.js";
import type {Findings, Size} from "../../analysis/study.js";
import type {Weather} from "../../series/series.js";
import {UNDER_A_CAUSE} from "./cause-runs.js";
import {causeNamed, CAUSES} from "./causes.js";
import {lateChoices} from "./choices.js";
import {CLAIMS} from "./claims.js";
import {findingsOf} from "./findings.js";
import {growthOf, panelsOf} from "./growth.js";
import {inputFindingsOf} from "./input-findings.js";
import {measuresOf, scoreBookOf} from "./measures.js";
import {outcomesOf} from "./outcomes.js";
import type {Parameters} from "./parameters.js";
import type {Draw, Task} from "./sampling.js";

/** The study's tables and claims, from one result for each task. */
export function summaryOf(
  tasks: readonly Task[],
  results: readonly Draw[][],
  {parameters, size, weather}: {parameters: Parameters; size: Size; weather: Weather}
): Findings {
  const isOutcome = (_: unknown, index: number): boolean => tasks[index].experiment.factor !== UNDER_A_CAUSE;
  const outcomes = outcomesOf(tasks.filter(isOutcome), results.filter(isOutcome));
  const book = scoreBookOf(tasks, results, parameters);
  const main = measuresOf(book, parameters, size);
  const findings = {...findingsOf(main, parameters), ...inputFindingsOf(parameters, outcomes, weather)};
  const experiments = CAUSES.map((cause) => {
    const found = Object.entries(findingsOf(measuresOf(book, parameters, size, cause), parameters));
    return {...cause, computed: Object.fromEntries(found.map(([id, {computed}]) => [id, computed]))};
  });
  const {claims, tables} = explained(judgeAll("utrecht", CLAIMS, findings), experiments);
  const withSlowChargers = measuresOf(book, parameters, size, causeNamed("chargers"));
  return {
    claims,
    tables: {
      outcomes,
      growth: [...growthOf("main", main), ...growthOf("chargers", withSlowChargers)],
      panels: panelsOf(main, parameters),
      ...tables,
      choices: lateChoices(claims, experiments)
    }
  };
}
