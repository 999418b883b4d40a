// Comments cite a work by its first author and its year. docs/references.md has it in full, under that name.
import {readText} from "./pages.js";

export interface Reference {
  readonly author: string;
  readonly year: string;
  /** The full reference, in Markdown. */
  readonly text: string;
}

export function readReferences(): Reference[] {
  const entries = readText("docs/references.md").matchAll(/^### (.+?)(?: and .+)? \((\d{4})\)\n+(.+)/gm);
  return [...entries].map(([, author, year, text]) => ({author, year, text}));
}

/** Whether a text names the first author and then, after no more than the other authors, the year. */
export function cites(text: string, {author, year}: Reference): boolean {
  return new RegExp(`${author}[^\\d]{0,70}${year}`, "i").test(text);
}
