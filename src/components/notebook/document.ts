// A notebook as plain data, and the versions of that data.
import {z} from "zod";
import {check} from "../../lib/validation/check.js";

export const NOTEBOOK_VERSION = 2;

export const STUDY_NAMES = ["utrecht", "cologne", "delft", "twente"] as const;
export type StudyName = (typeof STUDY_NAMES)[number];

/** The languages of cells, with their names for the reader. */
export const KINDS = {js: "JavaScript", ts: "TypeScript", md: "Markdown"} as const;
export type Kind = keyof typeof KINDS;

export const cellSchema = z.object({
  kind: z.enum(["js", "ts", "md"]),
  source: z.string(),
  /** What the reader has typed since the cell last ran. It is kept, but never started by itself. */
  draft: z.string().optional(),
  /** The cell shows only its output. */
  folded: z.boolean().optional()
});
export type CellData = z.infer<typeof cellSchema>;

export interface Notebook {
  readonly name: string;
  /** The study that `tables`, `rows` and `parameters` belong to. */
  readonly study: StudyName;
  readonly cells: readonly CellData[];
}

/** A file that a notebook's cells can read. One that came from Your site also keeps the reader's answers about it. */
export interface NotebookFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface NotebookWithFiles extends Notebook {
  readonly files: readonly NotebookFile[];
}

const versionSchema = z.object({version: z.literal([1, NOTEBOOK_VERSION])});
const firstSchema = z.object({cells: z.array(z.string())});
const currentSchema = z.object({name: z.string(), study: z.enum(STUDY_NAMES), cells: z.array(cellSchema)});

export function checkVersion(version: unknown): number {
  return check(versionSchema, {version}, "the notebook").version;
}

export function checkNotebook(value: unknown): Notebook {
  return check(currentSchema, value, "the notebook");
}

export function toJson({name, study, cells}: Notebook): string {
  return JSON.stringify({version: NOTEBOOK_VERSION, name, study, cells});
}

/** Version 1 held only JavaScript, and belonged to the study whose page it was opened on. */
export function fromJson(text: string, study: StudyName): Notebook {
  const value: unknown = JSON.parse(text);
  if (check(versionSchema, value, "the notebook").version === NOTEBOOK_VERSION) return checkNotebook(value);
  const {cells} = check(firstSchema, value, "the notebook");
  return {name: nameFor(study), study, cells: cells.map((source) => ({kind: "js", source}))};
}

export function nameFor(study: StudyName): string {
  return `My notebook on the ${study[0].toUpperCase()}${study.slice(1)} study`;
}

/** The notebook as the reader sees it, for saving and sharing. */
export function withDrafts<Whole extends Notebook>(notebook: Whole): Whole {
  return {...notebook, cells: notebook.cells.map(({draft, ...cell}) => ({...cell, source: draft ?? cell.source}))};
}
