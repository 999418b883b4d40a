import type {MarkdownIt} from "markdown-it";
import {declaredAnchors} from "./loaders/site/anchors.js";
import {apiSearchEntries} from "./loaders/site/manual/api-page.js";
import {linkTerms} from "./loaders/site/manual/glossary.js";
import {showDocuments} from "./loaders/site/manual/markdown.js";
import {withManual} from "./loaders/site/manual/pages.js";
import {repositoryAddress, sourceLinks} from "./loaders/site/manual/source.js";
import {prepareSite} from "./loaders/site/prepare.js";
import {VERSION} from "./loaders/version.js";
import {SECTIONS} from "./src/components/contents.js";

await prepareSite();

const REPOSITORY = repositoryAddress();

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><circle cx="13" cy="14" r="11" fill="#f2b01e"/><rect x="13" y="17" width="17" height="11" rx="3" fill="#2f6fc4"/></svg>`;

/**
 * Framework's frame has no language, an unnamed switch, and a label loose in a list. Screen readers trip on those.
 * And a keyboard can scroll wide code only if that takes the focus.
 */
const MEND_FRAME = `document.documentElement.lang = "en-GB";
addEventListener("DOMContentLoaded", () => {
  document.querySelector("#observablehq-sidebar-toggle")?.setAttribute("aria-label", "Show the contents");
  const close = document.querySelector("#observablehq-sidebar-close");
  close?.nextElementSibling.append(close);
  for (const code of document.querySelectorAll("main pre[data-language]:not(.signature)")) code.tabIndex = 0;
});`;

export default {
  title: "Sunshift",
  root: "src",
  output: process.env.SUNSHIFT_OUTPUT || "dist",
  style: "style.css",
  globalStylesheets: [],
  head: `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}"><script>${MEND_FRAME}</script>`,
  footer: ({path}: {path: string}) =>
    `Sunshift ${VERSION}. MIT licence. The studies are their authors'; the code, the words and any mistakes here are ours. ` +
    sourceLinks(path, REPOSITORY) +
    declaredAnchors(path),
  pages: withManual(SECTIONS).map(({name, pages}) => ({
    name,
    pages,
    collapsible: pages.length > 1,
    open: pages.length === 1
  })),
  interpreters: {".ts": [process.execPath, "loaders/site/run.js"]},
  markdownIt: (markdown: MarkdownIt) => markdown.use(showDocuments).use(linkTerms),
  search: {index: apiSearchEntries},
  toc: false,
  // Links then work on any static host, whether or not it adds ".html" itself.
  preserveExtension: true
};
