// The worker that reads files. It is apart from those that simulate, so that it starts sooner and is never ended.
import {expose} from "comlink";
import {readSeries} from "../../lib/readers/read.js";
import {Question, type Reading, type ReadOptions} from "../../lib/readers/reading.js";
import {summaryOf, type Summary} from "../../lib/readers/summary.js";
import {withStep} from "../../lib/series/grid.js";
import {resample} from "../../lib/series/resample.js";
import type {Series} from "../../lib/series/series.js";
import {messageOf} from "../../lib/validation/input-error.js";

/** What a file holds, or why that is not known yet. */
export interface Inspection extends Pick<Reading, "unitless" | "notes" | "warnings" | "tables"> {
  readonly series: (Summary & {readonly hourly: Series})[];
  readonly typicalYear?: boolean;
  readonly question?: Pick<Question, "doubt" | "option" | "choices" | "column">;
  readonly problem?: string;
}

const api = {
  example: async (): Promise<Record<string, Uint8Array>> => (await import("./example.js")).exampleFiles(),
  async inspect(bytes: Uint8Array, options: ReadOptions): Promise<Inspection> {
    try {
      const {series, unitless, notes, warnings, tables, typicalYear} = await readSeries(bytes, options);
      const shown = series.map((one) => {
        const {parts, ...whole} = one;
        return {...summaryOf(one), hourly: resample(whole, withStep(one.grid, 60))};
      });
      return {series: shown, unitless, notes, warnings, tables, typicalYear};
    } catch (error) {
      const nothing = {series: [], unitless: [], notes: [], warnings: [], tables: []};
      if (!(error instanceof Question)) return {...nothing, problem: messageOf(error)};
      const {doubt, option, choices, column} = error;
      return {...nothing, question: {doubt, option, choices, column}};
    }
  }
};
export type ReaderApi = typeof api;

expose(api);
