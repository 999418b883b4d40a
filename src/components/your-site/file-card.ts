import {html} from "npm:htl";
import {accountInWords, tableTitle, type TableAccount} from "../../lib/readers/account.js";
import type {ReadOptions} from "../../lib/readers/reading.js";
import {UNIT_NAMES} from "../../lib/readers/units.js";
import {timeAt} from "../../lib/series/grid.js";
import {button} from "../buttons.js";
import {decimal} from "../format.js";
import {table} from "../tables.js";
import {USES, type ReadFile, type Use} from "./files.js";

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

/** What was read from a file, with every guess and the means to overrule it. */
export function fileCard({name, options, uses, inspection}: ReadFile, {reread, use, remove}: CardActions): HTMLElement {
  const {series, unitless, warnings, tables, question, problem} = inspection;
  const notes = inspection.notes.filter((note) => !warnings.includes(note));
  const setColumn = (column: string, change: object): void =>
    reread({...options, columns: {...options.columns, [column]: {...options.columns?.[column], ...change}}});
  const units = Object.fromEntries(UNIT_NAMES.map((unit) => [unit, unit]));
  const answer = (choice: string): void =>
    question!.option === "unit"
      ? setColumn(question!.column ?? "*", {unit: choice})
      : reread({...options, [question!.option]: question!.option === "stepMinutes" ? Number(choice) : choice});
  const words = (choice: string): string =>
    Object.entries(OVERRIDES[question!.option]?.[1] ?? {}).find(([, value]) => value === choice)?.[0] ?? choice;
  const date = (ms: number): string => new Date(ms).toLocaleDateString("sv", {timeZone: options.timeZone});

  const found = table(series, {
    Column: (one) => html`<span style="overflow-wrap: anywhere">${one.name}</span>`,
    "Total or mean": ({totalKwh, mean, unit}) =>
      unit === "kW" ? `${decimal(totalKwh!)} kWh` : mean === null ? "–" : `${decimal(mean, 3)} ${unit}`,
    "Use as": (one) =>
      select(
        `Use of ${one.name}`,
        Object.fromEntries(Object.entries(USES).map(([key, text]) => [text, key])),
        uses[one.name] ?? "none",
        (chosen) => use(one.name, chosen)
      ),
    Unit: (one) => select(`Unit of ${one.name}`, units, one.fileUnit, (unit) => setColumn(one.name, {unit})),
    Values: (one) =>
      select(`Kind of ${one.name}`, {"per step": false, counter: true}, one.counter, (counter) =>
        setColumn(one.name, {counter})
      ),
    Period: ({hourly: {grid}, stepMinutes, missingSteps}) =>
      html`<span style="white-space: nowrap">${date(grid.startMs)} to ${date(timeAt(grid, grid.steps) - 1)}</span
        ><br />${stepMinutes} min steps, ${missingSteps > 0 ? decimal(missingSteps) : "none"} missing`
  });
  return html`<section class="file-card">
    <header><strong>${name}</strong>${button("Remove", remove)}</header>
    ${problem ? html`<p class="problem" role="alert">This file cannot be read: ${problem}</p>` : null}
    ${question ? html`<div class="notice" role="alert">${question.doubt} ${question.choices.map((choice) => button(words(choice), () => answer(choice)))}</div>` : null}
    ${series.length > 0 ? found : null}
    ${warnings.map((warning) => html`<p class="notice" role="alert"><b>Please check.</b> ${warning}</p>`)}
    ${tables.length > 0 ? accountOf(tables) : null}
    <details>
      <summary>
        How it was read${notes.length > 0 ? ` (${notes.length} ${notes.length === 1 ? "note" : "notes"})` : ""}, and how
        to change that
      </summary>
      <ul>
        ${notes.map((note) => html`<li>${note}</li>`)}
      </ul>
      <div class="controls">
        ${unitless.map((column) => html`<label>Unit of ${column} ${select(`Unit of ${column}`, {"not known": undefined, ...units}, undefined, (unit) => setColumn(column, {unit}))}</label>`)}
        ${Object.entries(OVERRIDES).map(
          ([key, [label, answers]]) =>
            html`<label
              >${label}
              ${select(label, {"as found": undefined, ...answers}, options[key as keyof ReadOptions], (value) => reread({...options, [key]: value}))}</label
            >`
        )}
      </div>
    </details>
  </section>`;
}
