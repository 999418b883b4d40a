// From one table to its series.
import {DAY_MS, sliceGrid, stepHours} from "../series/grid.js";
import type {Provenance} from "../series/series.js";
import {groupBy} from "../series/vectors.js";
import {InputError, quote} from "../validation/input-error.js";
import {billsIn} from "./bills.js";
import {overlaid, sum, withSignsSettled} from "./combine.js";
import {findCounters} from "./counter-or-amount.js";
import type {Flow} from "./grid-flows.js";
import {MOST_CELLS} from "./limits.js";
import {describeColumns, type Described} from "./meaning.js";
import {withoutMissingMarks} from "./missing-marks.js";
import {paceOf, type Pace} from "./pace.js";
import type {Clock, RawColumn} from "./raw-column.js";
import {about, counted, type FoundSeries} from "./reading.js";
import {columnOnGrid} from "./series.js";
import type {Setting} from "./setting.js";
import {knownSum} from "./summary.js";
import {timelineOf, type Timeline} from "./timeline.js";
import {checkTotals} from "./totals.js";
import {unitNamed} from "./units.js";
import {witnessesAmong, type Witnessed} from "./witnesses.js";
import {says, wordsOf} from "./words.js";

export interface TableSeries {
  readonly flows: Flow[];
  /** The columns that state no unit: those left out, and those read in the user's. */
  readonly unitless: Described[];
  readonly assumed: string[];
}

export function seriesOfTable(columns: RawColumn[], setting: Setting, provenance: Provenance): TableSeries {
  const described = describeColumns(columns, setting);
  const others = columns.filter((column) => !described.some((entry) => entry.column === column));
  const unitless = described.filter(({unit}) => !unit);
  leaveOutOthers(others, setting);
  for (const {column} of unitless) setting.tally.dropColumn(column.name, "no unit that is known");

  const byClock = groupBy(described, ({column}) => column.clock);
  const witnessed = [...byClock.values()].flatMap(witnessesAmong);
  const timelines = new Map<Clock, Timeline>();
  for (const [clock, sharing] of groupBy(columns, (column) => column.clock)) {
    const witness = witnessed.find(({amounts}) => amounts.column.clock === clock);
    const own = byClock.get(clock) ?? [];
    const {timeHeading} = setting.structure;
    const bills = billsIn({columns: sharing, described: own, timeHeading, counterShows: witness?.marks});
    if (own.some(({unit}) => unit))
      timelines.set(clock, timelineOf(sharing, setting, marksShownBy(witness, setting), bills));
    else setting.tally.dropRows(clock.wallMs.length, "no values that are read");
  }
  const timeline = ({column}: Described): Timeline => timelines.get(column.clock)!;

  const usable = described.filter(({unit}) => unit);
  const counters = findCounters(usable, timeline, setting);
  const readable = withoutLoneReadings(
    usable.map((entry, index) => ({...entry, counter: counters[index]})),
    setting
  );
  const paces = pacesOf(timelines, readable, setting);
  let cells = 0;
  const found = readable.map((entry) => {
    const witness = witnessed.find(({amounts}) => amounts.column === entry.column);
    const series = seriesOf(entry, paces.get(entry.column.clock)!, witness, setting, provenance);
    if ((cells += series.grid.steps) > MOST_CELLS)
      throw new InputError(`the series pass the limit of ${counted(MOST_CELLS, "value")}; is a date wrong?`);
    return {entry, series};
  });
  checkTotals(
    found
      .filter(({series}) => series.unit === "kW" && unitNamed(series.fileUnit).isAmount && !series.counter)
      .map(({entry, series}) => ({
        column: entry.column,
        unit: series.fileUnit,
        kwh: knownSum(series.values) * stepHours(series.grid)
      })),
    setting
  );

  const isBilled = others.some(({heading}) => says(wordsOf(heading), "production") && says(wordsOf(heading), "cost"));
  const flows = found.flatMap(({entry: {column, given, roleText}, series}) =>
    withSignsSettled(series, given.role !== undefined, setting.note).map((settled): Flow => ({
      series: settled,
      words: roleText === undefined || settled.role !== series.role ? undefined : wordsOf(roleText),
      isBooked: isBilled || settled.values !== series.values,
      isWitness: witnessed.some(({counter}) => counter.column === column)
    }))
  );
  return {
    // A layout gives one name to columns that are to be added up.
    flows: [...groupBy(flows, ({series}) => series.name).values()].map((pieces) => ({
      ...pieces[0],
      series: overlaid(
        pieces.map(({series}) => series),
        sum
      )
    })),
    unitless,
    assumed: described.filter(({isAssumed}) => isAssumed).map(({column}) => column.name)
  };
}

/** A column with a unit, of which it is known whether it is a counter. */
interface Readable extends Described {
  readonly counter: boolean;
}

function leaveOutOthers(others: RawColumn[], {tally, note}: Setting): void {
  for (const {name} of others) tally.dropColumn(name, "another quantity");
  const names = others.slice(0, 20).map(({name}) => quote(name));
  if (others.length > 0) note(`Left out as other quantities: ${names.join(", ")}.`);
}

/**
 * Which end of its interval a counter shows a stamp to be. Where a row states its own interval, or only a date, the
 * counter may have been read at either end of it, and shows nothing.
 */
function marksShownBy(witness: Witnessed | undefined, {structure}: Setting): "start" | "end" | undefined {
  if (!witness || witness.amounts.column.clock.lengthMs || says(structure.timeHeading, "start", "end"))
    return undefined;
  const hasTimes = structure.sample.some((cells) => {
    const stamp = structure.stampOf(cells)!;
    return stamp.hasTime || stamp.dayFirstMs % DAY_MS > 0;
  });
  return hasTimes ? witness.marks : undefined;
}

/** One reading of a counter tells no energy, nor does one row tell a step. That is no reason to refuse the others. */
function withoutLoneReadings(entries: Readable[], setting: Setting): Readable[] {
  const isLone = ({column: {values, clock}, counter}: Readable): boolean =>
    counter
      ? values.findIndex(Number.isFinite) === values.findLastIndex(Number.isFinite)
      : values.length === 1 && !clock.lengthMs && !setting.options.stepMinutes;
  if (entries.every(isLone)) return entries;
  return entries.filter((entry) => {
    if (!isLone(entry)) return true;
    setting.tally.dropColumn(entry.column.name, "fewer than two readings");
    const {note, warn} = about(entry.column.name, setting);
    if (entry.counter) note("left out, as it has fewer than two readings.");
    else warn("left out, as only one row has it, so that its step is unknown.");
    return false;
  });
}

/** The pace of each clock that is in use. It also accounts for the rows of all. */
function pacesOf(timelines: Map<Clock, Timeline>, entries: Readable[], {options, tally}: Setting): Map<Clock, Pace> {
  const paces = new Map<Clock, Pace>();
  for (const [clock, timeline] of timelines) {
    if (!entries.some(({column}) => column.clock === clock)) {
      tally.dropRows(clock.wallMs.length, "no values that are read");
      continue;
    }
    const pace = paceOf(clock, timeline, options);
    paces.set(clock, pace);
    const repeats = options.duplicates === "sum" ? 0 : timeline.rows.length - pace.timesMs.length;
    tally.useRows(timeline.rows.length - repeats);
    tally.dropRows(repeats, "merged with another row of the same time");
    tally.dropRows(clock.wallMs.length - timeline.rows.length, "a time that does not exist");
  }
  return paces;
}

function seriesOf(
  entry: Readable,
  pace: Pace,
  witness: Witnessed | undefined,
  setting: Setting,
  provenance: Provenance
): FoundSeries {
  const {column, known, role, counter} = entry;
  const unit = entry.unit!;
  const report = about(column.name, setting);
  setting.tally.useColumn(column.name, counter ? "readings of a counter" : "values");
  if (counter) report.note("read as a cumulative counter.");
  if (witness) report.note(`agrees with the rises of the counter ${quote(witness.counter.column.name)}.`);
  const {missingFrom = Infinity, factor = 1} = known ?? {};
  const stated = known ? column.values.map((value) => (value >= missingFrom ? NaN : value * factor)) : column.values;
  const measured = withoutMissingMarks(stated, role, unit, report.note);
  const {grid, values} = columnOnGrid({...column, values: measured}, pace, {unit, counter}, setting.options, report);
  // The row of a counter's first reading has no amount, and stands for no step.
  const skipped = witness && pace.timeline.marksEnd && Number.isNaN(values[0]) ? 1 : 0;
  return {
    name: known?.name ?? column.name,
    role,
    unit: unitNamed(unit).becomes,
    grid: sliceGrid(grid, skipped, grid.steps),
    values: values.subarray(skipped),
    provenance,
    fileUnit: unit,
    counter
  };
}
