import {html} from "npm:htl";
import {accountInWords, tableTitle, type TableAccount} from "../../lib/readers/account.js";
import {counted, type ColumnOptions, type ReadOptions} from "../../lib/readers/reading.js";
import {UNIT_NAMES} from "../../lib/readers/units.js";
import {timeAt} from "../../lib/series/grid.js";
import {button} from "../buttons.js";
import {decimal} from "../format.js";
import {table} from "../tables.js";
import {WEATHER_ROLES, weatherFile, type InspectedSeries, type ReadFile, type Use, type Uses} from "./files.js";
import {stackingTable} from "./stacking-table.js";

/** What the reader can overrule for a whole file, with the words for each answer. */
const OVERRIDES: Record<string, [label: string, answers: Record<string, unknown>]> = {
  timeZone: [
    "Times without a zone are in",
    Object.fromEntries(["UTC", ...Intl.supportedValuesOf("timeZone")].map((zone) => [zone, zone]))
  ],
  dateOrder: ["03/04 is", {"3 April": "dmy", "March 4": "mdy"}],
  decimal: ["The decimal mark is", {"a point": ".", "a comma": ","}],
  stamps: ["A time marks its step's", {start: "start", end: "end"}],
  stepMinutes: ["Minutes in a step", {1: 1, 5: 5, 15: 15, 30: 30, 60: 60, 1440: 1440}],
  duplicates: ["Of values with one time, take", {"the first": "first", "the last": "last", "the sum": "sum"}],
  repairCounters: ["A counter that falls is", {mended: true, "left as a gap": false}],
  sumRegisters: ["Tariff registers are", {summed: true, "kept apart": false}]
};

function select(
  label: string,
  answers: Record<string, unknown>,
  value: unknown,
  choose: (value: never) => void
): HTMLElement {
  const values = Object.values(answers);
  const onchange = (event: Event): void => choose(values[(event.target as HTMLSelectElement).selectedIndex] as never);
  return html`<select aria-label=${label} onchange=${onchange} oninput=${(event: Event) => event.stopPropagation()}>
    ${Object.keys(answers).map((text, index) => html`<option selected=${values[index] === value}>${text}</option>`)}
  </select>`;
}

/** What became of every row and column, under a line that sums it up. */
function accountOf(tables: TableAccount[]): HTMLElement {
  const rows = tables.flatMap((one) => one.rows);
  const columns = tables.flatMap((one) => one.columns);
  const countOf = (some: typeof rows): string => decimal(some.reduce((sum, {count}) => sum + count, 0));
  const usedRows = `${countOf(rows.filter(({isUsed}) => isUsed))} of ${countOf(rows)} rows`;
  const usedColumns = `${columns.filter(({isUsed}) => isUsed).length} of ${columns.length} columns`;
  return html`<details>
    <summary>What was used: ${usedRows} and ${usedColumns}</summary>
    ${tables.map((one, index) =>
      table(accountInWords(one), {
        [tableTitle(one, index, tables)]: ({part}) => part,
        "What became of it": ({fate}) => fate
      })
    )}
  </details>`;
}

export interface CardActions {
  readonly reread: (options: ReadOptions) => void;
  readonly use: (series: string, use: Use) => void;
  readonly remove: () => void;
}

const UNITS: Record<string, string> = Object.fromEntries(UNIT_NAMES.map((unit) => [unit, unit]));

/** A file's notes stand in the open up to this number. The rest are folded. */
const OPEN_NOTES = 4;

type SetColumn = (column: string, change: ColumnOptions) => void;

function seriesTable(file: ReadFile, allUses: Uses, use: CardActions["use"], setColumn: SetColumn): HTMLElement {
  const date = (ms: number): HTMLElement =>
    html`<time>${new Date(ms).toLocaleDateString("sv", {timeZone: file.options.timeZone})}</time>`;
  const answers = Object.fromEntries(Object.entries(allUses).map(([key, text]) => [text!, key]));
  const isWeather = weatherFile([file]) !== undefined;
  const columns: Record<string, (series: InspectedSeries) => unknown> = {
    Column: ({name}) => name,
    "Total or mean": ({totalKwh, mean, unit}) =>
      unit === "kW" ? `${decimal(totalKwh!)} kWh` : mean === null ? "–" : `${decimal(mean, 3)} ${unit}`,
    Covers: ({hourly: {grid}, stepMinutes, missingSteps}) =>
      html`${date(grid.startMs)} to ${date(timeAt(grid, grid.steps) - 1)}
        <small>every ${stepMinutes} min, ${missingSteps > 0 ? decimal(missingSteps) : "none"} missing</small>`,
    "Use as": ({name, role}) =>
      isWeather && WEATHER_ROLES.includes(role)
        ? "Weather"
        : select(`Use of ${name}`, answers, file.uses[name] ?? "none", (chosen) => use(name, chosen)),
    Unit: ({name, fileUnit}) => select(`Unit of ${name}`, UNITS, fileUnit, (unit) => setColumn(name, {unit})),
    Values: ({name, counter}) =>
      select(`Kind of ${name}`, {"per step": false, counter: true}, counter, (counter) => setColumn(name, {counter}))
  };
  return stackingTable(file.inspection.series, columns, {hasFigures: false});
}

/** What the reader cannot settle by itself, with a button for each answer. */
function questionBox({options, inspection}: ReadFile, reread: CardActions["reread"], setColumn: SetColumn): unknown {
  if (!inspection.question) return null;
  const {doubt, option, choices, column} = inspection.question;
  const answer = (choice: string): void =>
    option === "unit"
      ? setColumn(column ?? "*", {unit: choice as ColumnOptions["unit"]})
      : reread({...options, [option]: option === "stepMinutes" ? Number(choice) : choice});
  const words = (choice: string): string =>
    Object.entries(OVERRIDES[option]?.[1] ?? {}).find(([, value]) => value === choice)?.[0] ?? choice;
  return html`<div class="notice" role="alert">
    ${doubt} ${choices.map((choice) => button(words(choice), () => answer(choice)))}
  </div>`;
}

const noteList = (notes: readonly string[]): HTMLElement | null =>
  notes.length > 0
    ? html`<ul class="warnings">
        ${notes.map((note) => html`<li>${note}</li>`)}
      </ul>`
    : null;

/** What was read from a file, with every guess and the means to overrule it. `allUses` is what a series can be. */
export function fileCard(file: ReadFile, allUses: Uses, {reread, use, remove}: CardActions): HTMLElement {
  const {name, options, inspection} = file;
  const {series, unitless, warnings, tables, problem} = inspection;
  const notes = [...(file.fetched?.notes ?? []), ...inspection.notes.filter((note) => !warnings.includes(note))];
  const folded = notes.slice(OPEN_NOTES);
  const setColumn: SetColumn = (column, change) =>
    reread({...options, columns: {...options.columns, [column]: {...options.columns?.[column], ...change}}});
  const askUnit = (column: string): HTMLElement =>
    html`<label
      >“${column}” is left out until you give its unit
      ${select(`Unit of ${column}`, {"not known": undefined, ...UNITS}, undefined, (unit) => setColumn(column, {unit}))}</label
    >`;
  const override = ([key, [label, answers]]: [string, (typeof OVERRIDES)[string]]): HTMLElement =>
    html`<label
      >${label}
      ${select(label, {"as found": undefined, ...answers}, options[key as keyof ReadOptions], (value) => reread({...options, [key]: value}))}</label
    >`;
  return html`<section class="file-card">
    <header><strong>${name}</strong>${button("Remove", remove)}</header>
    ${problem ? html`<p class="problem" role="alert">This file cannot be read: ${problem}</p>` : null}
    ${questionBox(file, reread, setColumn)} ${series.length > 0 ? seriesTable(file, allUses, use, setColumn) : null}
    ${unitless.length > 0 ? html`<div class="controls">${unitless.map(askUnit)}</div>` : null}
    ${warnings.map((warning) => html`<p class="notice" role="alert"><b>Please check.</b> ${warning}</p>`)}
    ${noteList(notes.slice(0, OPEN_NOTES))} ${tables.length > 0 ? accountOf(tables) : null}
    <details>
      <summary>
        ${folded.length > 0 ? `${counted(folded.length, "more note")}, and how` : "How"} to read it otherwise
      </summary>
      ${noteList(folded)}
      <div class="controls">${Object.entries(OVERRIDES).map(override)}</div>
    </details>
  </section>`;
}
