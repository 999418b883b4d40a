import {unevennessKwh, type Indicators} from "../../analysis/indicators.js";
import {calendarOf} from "../../series/calendar.js";
import {sliceLedger, type Ledger} from "../../simulation/ledger.js";
import type {Solver} from "../../solvers/solver.js";
import {check} from "../../validation/check.js";
import {InputError, quote} from "../../validation/input-error.js";
import {CONTROLLERS, runController, type ControllerName} from "./controllers.js";
import {thesisIndicators} from "./indicators.js";
import type {Inputs} from "./inputs.js";
import {scenarioSchema, YEAR, type Scenario} from "./parameters.js";
import {drawTrial} from "./trial.js";

export interface DayRequest {
  /** As `2012-07-15`. */
  readonly date: string;
  readonly scenario: Scenario;
  /** Another number gives other trips, households and starting charges. */
  readonly draw: number;
  /** Runs the day before as well, so that the cars start the day as their controller left them. */
  readonly continued?: boolean;
}

export interface DayRun extends Indicators {
  readonly controller: ControllerName;
  readonly ledger: Ledger;
  readonly peakReduction: number;
}

/** All five controllers on one day of the study's year, on the same draws. */
export function exploreDay(inputs: Inputs, solver: Solver, {date, scenario, draw, continued}: DayRequest): DayRun[] {
  const firstDay = inputs.year(60).calendar.days.findIndex((day) => day.date === date);
  if (firstDay < 0) throw new InputError(`date is ${quote(date)}; allowed: ${YEAR}-01-01 to ${YEAR}-12-31`);
  const daysBefore = continued && firstDay > 0 ? 1 : 0;
  const trial = drawTrial(inputs, {
    scenario: check(scenarioSchema, scenario, "scenario"),
    variant: {},
    firstDay: firstDay - daysBefore,
    dayCount: 1 + daysBefore,
    key: `${date} ${draw}`
  });
  const {grid, timeZone} = trial.site;
  const {from, to} = calendarOf(grid, timeZone).days[daysBefore];
  // The year's first day has none before it. Cars that charge at once would be full by midnight.
  const variant = {baselineStartsFull: continued && daysBefore === 0};
  const ledgers = CONTROLLERS.map((name) =>
    sliceLedger(runController(name, trial, {parameters: inputs.parameters, variant, solver}), from, to)
  );
  return ledgers.map((ledger, index) => ({
    controller: CONTROLLERS[index],
    ledger,
    ...thesisIndicators(ledger),
    peakReduction: 1 - unevennessKwh(ledger) / unevennessKwh(ledgers[0])
  }));
}
