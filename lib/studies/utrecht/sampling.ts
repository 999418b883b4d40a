import {unevennessKwh} from "../../analysis/indicators.js";
import {randomStream} from "../../profiles/random.js";
import {calendarOf, type Day} from "../../series/calendar.js";
import {average, groupBy, indices} from "../../series/vectors.js";
import {sliceLedger, type Ledger} from "../../simulation/ledger.js";
import type {Solver} from "../../solvers/solver.js";
import {runController, type ControllerName} from "./controllers.js";
import type {Experiment} from "./experiments.js";
import {thesisIndicators} from "./indicators.js";
import type {Inputs} from "./inputs.js";
import type {ScenarioName} from "./parameters.js";
import {repeatsMainCase} from "./repeats.js";
import {drawTrial} from "./trial.js";

/** A controller's energy figures for a mean day of one run. */
export interface Score {
  readonly pvKwh: number;
  readonly selfConsumedKwh: number;
  readonly exportKwh: number;
  readonly importKwh: number;
  readonly lossKwh: number;
  readonly unevennessKwh: number;
  readonly unservedTripKwh: number;
  readonly storedChangeKwh: number;
}

/** One run, or one month of a year's run. */
export interface Draw {
  readonly month: number;
  /** Runs that would only repeat the main case are left out. */
  readonly scores: Partial<Record<ControllerName, Score>>;
  /** The share of its days on which every car made a trip. */
  readonly allDrive: number;
}

/** A share of an experiment: all draws of one month, or one whole year. */
export interface Task {
  readonly experiment: Experiment;
  readonly scenario: ScenarioName;
  readonly part: number;
}

export function tasksOf(experiments: readonly Experiment[]): Task[] {
  return experiments.flatMap((experiment) =>
    experiment.scenarios.flatMap((scenario) =>
      indices(experiment.period === "year" ? experiment.draws : 12).map((part) => ({experiment, scenario, part}))
    )
  );
}

export function runTask(inputs: Inputs, solver: Solver, task: Task): Draw[] {
  const {parameters} = inputs;
  const {variant, controllers} = task.experiment;
  const scenario = parameters.scenarios[task.scenario];
  const names = (["uncontrolled", ...controllers] as const).filter(
    (name) => !repeatsMainCase(task.experiment, name, parameters)
  );
  return runsOf(inputs, task).flatMap(({days, key}) => {
    const trial = drawTrial(inputs, {scenario, variant, key, firstDay: days[0].dayOfYear - 1, dayCount: days.length});
    const ledgers = names.map((name) => [name, runController(name, trial, {parameters, variant, solver})] as const);
    const {grid, timeZone, stores} = trial.site;
    const allDriveOn = ({from, to}: Day): number =>
      Number(stores.every(({trips}) => trips.some(({leaveStep}) => leaveStep >= from && leaveStep < to)));
    return [...groupBy(calendarOf(grid, timeZone).days, (day) => day.month)].map(([month, monthDays]) => ({
      month,
      scores: Object.fromEntries(ledgers.map(([name, ledger]) => [name, scoreOf(ledger, monthDays)])),
      allDrive: average(monthDays.map(allDriveOn))
    }));
  });
}

/** The days of each run. Single days are dealt from a shuffled deck of the month, so each comes up about equally often. */
function runsOf(inputs: Inputs, {experiment: {period, draws}, part}: Task): {days: readonly Day[]; key: string}[] {
  const {days} = inputs.year(60).calendar;
  if (period === "year") return [{days, key: `year ${part}`}];
  const month = days.filter((day) => day.month === part + 1);
  const deck = randomStream(inputs.parameters.seed, "days", part).shuffled(month);
  return indices(draws).map((draw) => ({
    days: period === "month" ? month : [deck[draw % deck.length]],
    key: `${period} ${part} ${draw}`
  }));
}

/** Unevenness is taken about each day's own mean, as the thesis does. */
function scoreOf(ledger: Ledger, days: readonly Day[]): Score {
  const part = (from: number, to: number): Ledger =>
    to - from === ledger.grid.steps ? ledger : sliceLedger(ledger, from, to);
  const whole = thesisIndicators(part(days[0].from, days.at(-1)!.to));
  return {
    pvKwh: whole.pvKwh / days.length,
    selfConsumedKwh: whole.selfConsumedKwh / days.length,
    exportKwh: whole.exportKwh / days.length,
    importKwh: whole.importKwh / days.length,
    lossKwh: whole.lossKwh / days.length,
    unevennessKwh: average(days.map(({from, to}) => unevennessKwh(part(from, to)))),
    unservedTripKwh: whole.unservedTripKwh / days.length,
    storedChangeKwh: whole.storedChangeKwh / days.length
  };
}
