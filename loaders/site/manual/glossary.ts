// Links the first use of a term on a page to docs/glossary.md. There each term is a heading, with any other name for it
// in brackets. An everyday word, such as "store", is marked there so that it is never linked.

import type {MarkdownIt, StateCore, Token} from "markdown-it";
import {headingId, pageOf} from "./markdown.js";
import {pageOfFile, readText} from "./pages.js";
import {addressFrom} from "./source.js";

const FILE = "docs/glossary.md";
const NEVER_LINKED = "<!-- not linked -->";

/** A paragraph with more links than this is hard to read. The other terms wait for their next use. */
const MOST_IN_A_PARAGRAPH = 3;

interface Term {
  readonly id: string;
  readonly pattern: RegExp;
  /** The first sentence of its entry. */
  readonly meaning: string;
}

function readTerms(): Term[] {
  const entries = [...readText(FILE).matchAll(/^### (.+)\n+(.+)/gm)];
  return entries
    .filter(([, , text]) => !text.includes(NEVER_LINKED))
    .map(([, heading, text]) => {
      const names = heading.split(/ \(|, |\)/).filter(Boolean);
      const plain = text.replace(/\[([^\]]+)\]\([^)]+\)/g, "$1").replace(/[`*]/g, "");
      return {
        id: headingId(heading),
        pattern: new RegExp(`(?<![\\w-])(${names.join("|")})s?(?![\\w-])`, "i"),
        meaning: plain.split(/(?<=\.) (?=[A-Z])/)[0]
      };
    });
}

export function linkTerms(markdown: MarkdownIt): void {
  markdown.core.ruler.push("glossary", (state) => {
    if (pageOf(state) === pageOfFile(FILE)) return;
    const unlinked = new Set(readTerms());
    state.tokens.forEach((token, index) => {
      if (token.type === "paragraph_open") linkParagraph(state.tokens[index + 1].children!, unlinked, state);
    });
  });
}

function linkParagraph(parts: Token[], unlinked: Set<Term>, state: StateCore): void {
  let links = 0;
  let isInLink = false;
  for (let index = 0; index < parts.length && links < MOST_IN_A_PARAGRAPH; index++) {
    const {type, content} = parts[index];
    if (type === "link_open" || (type === "html_inline" && /^<a\b/.test(content))) isInLink = true;
    if (type === "link_close" || (type === "html_inline" && content === "</a>")) isInLink = false;
    const term = type === "text" && !isInLink ? firstIn(content, unlinked) : undefined;
    if (!term) continue;
    parts.splice(index, 1, ...withLink(content, term, state));
    unlinked.delete(term);
    links++;
  }
}

function firstIn(text: string, terms: Set<Term>): Term | undefined {
  const present = [...terms].filter(({pattern}) => pattern.test(text));
  return present.sort((a, b) => text.search(a.pattern) - text.search(b.pattern))[0];
}

function withLink(text: string, {id, pattern, meaning}: Term, state: StateCore): Token[] {
  const textToken = (content: string): Token => Object.assign(new state.Token("text", "", 0), {content});
  const {0: words, index} = pattern.exec(text)!;
  const link = new state.Token("link_open", "a", 1);
  link.attrs = [
    ["href", `${addressFrom(pageOf(state), pageOfFile(FILE)!)}#${id}`],
    ["class", "term"],
    ["title", meaning]
  ];
  const [before, after] = [text.slice(0, index), text.slice(index + words.length)];
  return [textToken(before), link, textToken(words), new state.Token("link_close", "a", -1), textToken(after)];
}
