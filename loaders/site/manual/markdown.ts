// Lets Framework show the files of docs as GitHub does: nothing in them runs, and their links are paths in the checkout.
import {readFileSync} from "node:fs";
import {join, posix} from "node:path";

import type {MarkdownIt, StateCore, Token} from "markdown-it";
import {PACKAGE_ROOT} from "../../files.js";
import {fileOfPage, pageOfFile} from "./pages.js";
import {addressFrom, sourceAddress} from "./source.js";

const IMAGE_TYPES: Record<string, string> = {".png": "png", ".jpg": "jpeg", ".svg": "svg+xml", ".webp": "webp"};
const OUTSIDE_OR_HERE = /^(\w+:|#|$)/;

/** GitHub's rule for TeX in a line, which leaves "from $5 to $8" alone. Code is matched so as to be skipped. */
const CODE_OR_TEX = /(`+)[^]*?\1|\$`([^`]+)`\$|(?<![\\$\w])\$([^\s$`](?:[^$`]*[^\s$`])?)\$(?!\w)|\$\{/g;

/** The address of the page that Framework is parsing. */
export function pageOf({env}: StateCore): string {
  return env.path as string;
}

/** The id that GitHub gives a heading, so that one link serves in both places. */
export function headingId(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

export function showDocuments(markdown: MarkdownIt): void {
  const onDocuments = (change: (tokens: Token[], file: string) => void) => (state: StateCore) => {
    const file = fileOfPage(pageOf(state));
    if (file?.endsWith(".md") && !file.startsWith("src/")) change(state.tokens, file);
  };
  markdown.core.ruler.before("inline", "document-blocks", onDocuments(adaptBlocks));
  markdown.core.ruler.push("document-links", onDocuments(adaptLinks));
}

function adaptBlocks(tokens: Token[]): void {
  for (const token of tokens) {
    if (token.type === "fence") token.info = token.info === "math" ? "tex" : `${token.info || "text"} run=false`;
    if (token.type === "inline") token.content = withTex(token.content);
  }
}

/** Turns TeX into Framework's expressions, and keeps other text from being taken for one. */
function withTex(text: string): string {
  const [, block] = /^\$\$([^]+)\$\$$/.exec(text) ?? [];
  if (block) return `\${tex.block\`${block}\`}`;
  return text.replace(CODE_OR_TEX, (match, ticks?: string, quoted?: string, plain?: string) => {
    if (ticks) return match;
    return match === "${" ? "$\\{" : `\${tex\`${quoted ?? plain}\`}`;
  });
}

function adaptLinks(tokens: Token[], file: string): void {
  const uses = new Map<string, number>();
  tokens.forEach((token, index) => {
    if (token.type !== "heading_open") return;
    const words = tokens[index + 1].children!.map(({content}) => content);
    const id = headingId(words.join(""));
    const earlier = uses.get(id) ?? 0;
    uses.set(id, earlier + 1);
    token.attrSet("id", earlier > 0 ? `${id}-${earlier}` : id);
  });
  for (const token of tokens.flatMap(({children}) => children ?? [])) {
    if (token.type === "link_open") redirect(token, file);
    if (token.type === "image") embed(token, file);
  }
}

/** A link leads to the page that shows its file, or else to that file's source. */
function redirect(link: Token, file: string): void {
  const href = String(link.attrGet("href"));
  if (OUTSIDE_OR_HERE.test(href)) return;
  const [path, anchor] = href.split("#");
  const target = posix.join(posix.dirname(file), decodeURI(path));
  const [from, to] = [pageOfFile(file)!, pageOfFile(target)];
  if (to) return link.attrSet("href", addressFrom(from, to) + (anchor ? `#${anchor}` : ""));
  link.attrSet("href", sourceAddress(from, target, Number(anchor?.match(/^L(\d+)/)?.[1])));
  link.attrSet("rel", "external");
}

/** Framework copies only files from under `src`, so a picture goes into the page itself. */
function embed(image: Token, file: string): void {
  const address = String(image.attrGet("src"));
  const type = IMAGE_TYPES[posix.extname(address)];
  if (OUTSIDE_OR_HERE.test(address) || !type) return;
  const data = readFileSync(join(PACKAGE_ROOT, posix.dirname(file), decodeURI(address)), "base64");
  image.attrSet("src", `data:image/${type};base64,${data}`);
}
