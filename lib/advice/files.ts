// A scenario's files as advice sees them: with columns that are noted, continued, or made up.
import type {Role} from "../readers/reading.js";
import {ScenarioFiles, type LoadedColumn} from "../scenario/files.js";
import type {ColumnSpec} from "../scenario/series-schema.js";

/** Whether a part of a scenario names a file anywhere. */
export function namesFile(part: unknown): boolean {
  return typeof part === "object" && part !== null && ("file" in part || Object.values(part).some(namesFile));
}

/** Shares what other files have read and drawn. `own` holds the series of some fields, and `change` sees the others. */
export class ViewOfFiles extends ScenarioFiles {
  constructor(
    private readonly files: ScenarioFiles,
    private readonly change: (column: LoadedColumn) => LoadedColumn | Promise<LoadedColumn>,
    private readonly own: Readonly<Record<string, LoadedColumn["series"] | undefined>> = {}
  ) {
    super();
    this.remembered = files.remembered.bind(files);
    this.read = files.read.bind(files);
    this.readAs = files.readAs.bind(files);
  }

  override async column(field: string, spec: ColumnSpec, role: Role, timeZone: string): Promise<LoadedColumn> {
    const series = this.own[field];
    return series
      ? {field, spec, series, notes: [], warnings: []}
      : this.change(await this.files.column(field, spec, role, timeZone));
  }
}
