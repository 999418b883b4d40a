// Where notebooks come from: the site's starters, its figures, this browser, a link or a file.
import {strFromU8, unzipSync} from "fflate";
import {InputError, quote} from "../../lib/validation/input-error.js";
import {keptFiles} from "../your-site/files.js";
import {withDrafts, type Notebook, type NotebookFile, type NotebookWithFiles, type StudyName} from "./document.js";
import {withSettings, type FigureNotebook} from "./figure-cells.js";
import {fromIpynb} from "./formats/ipynb.js";
import {fromFragment} from "./formats/link.js";
import {fromPage} from "./formats/page.js";
import {siteText} from "./site-files.js";
import {kept, keptFilesOf, newId} from "./store.js";

export interface Opened {
  /** What it is kept under, from its first change on. */
  readonly id: string;
  readonly notebook: NotebookWithFiles;
  /** For code that the reader has not written or accepted: where it came from. */
  readonly foreign?: "a link" | "a file";
  /** Its cells need the files that Your site keeps. */
  readonly wantsYourSite?: boolean;
  /** The reader is typing in it in another tab, so it does not run here. */
  readonly isChangedElsewhere?: boolean;
}

/** The notebooks that come with the site, by their ids. A reader's changes to one are kept under the same id. */
export async function starters(): Promise<Record<string, Notebook>> {
  return JSON.parse(await siteText("starters.json")) as Record<string, Notebook>;
}

export async function openById(id: string): Promise<Opened> {
  const notebook = kept(id) ?? new Map(Object.entries(await starters())).get(id);
  if (!notebook) throw new InputError("this browser does not keep it; to share a notebook, use “Copy a link”");
  return {id, notebook: {...notebook, files: await keptFilesOf(id)}};
}

export function openNew(study: StudyName): Opened {
  return {id: newId(), notebook: {name: "Untitled", study, cells: [], files: []}};
}

/** What an address names after its `#`, if anything. `study` is for a link that names none. */
export async function openFragment(fragment: string, study: StudyName): Promise<Opened | undefined> {
  const {kept: id, figure, v, ...settings} = Object.fromEntries(new URLSearchParams(fragment));
  if (id) return openById(id);
  if (figure) return openFigure(figure, settings);
  const linked = fromFragment(fragment, study);
  return linked && foreign({...linked, files: []}, "a link");
}

/** The cells are the site's own and the settings only data, so this needs no consent. */
async function openFigure(path: string, settings: Record<string, string>): Promise<Opened> {
  const figures = new Map(Object.entries(JSON.parse(await siteText("figures.json")) as Record<string, FigureNotebook>));
  const figure = figures.get(path);
  if (!figure) throw new InputError(`the site has no figure ${quote(path)}`);
  const notebook = {...withSettings(figure, settings), files: []};
  const wantsYourSite = path.startsWith("your-site/") && (await keptFiles()).length > 0;
  return {id: newId(), notebook, wantsYourSite};
}

/** A Framework page, a Jupyter notebook, or a zip of a page and its files. */
export function openFile({name, bytes}: NotebookFile, study: StudyName): Opened {
  const fallback = {name: name.replace(/\.\w+$/, ""), study};
  if (/\.ipynb$/i.test(name)) return foreign(fromIpynb(strFromU8(bytes), fallback), "a file");
  if (/\.md$/i.test(name)) return foreign({...fromPage(strFromU8(bytes), fallback), files: []}, "a file");
  const entries = /\.zip$/i.test(name) ? Object.entries(unzipSync(bytes)) : [];
  const page = entries.find(([path]) => path.endsWith(".md"));
  if (!page) throw new InputError("it is no Framework page (.md), Jupyter notebook (.ipynb) or zip with a page");
  const files = entries.filter((entry) => entry !== page).map(([name, bytes]) => ({name, bytes}));
  return foreign({...fromPage(strFromU8(page[1]), fallback), files}, "a file");
}

/** What the reader is shown must be what would run, so it has no drafts. */
function foreign(notebook: NotebookWithFiles, origin: Opened["foreign"]): Opened {
  return {id: newId(), notebook: withDrafts(notebook), foreign: origin};
}
