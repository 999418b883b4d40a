// Shows one file or folder of the source that the site was built from.
import {strFromU8, unzipSync} from "fflate";
import highlighter from "highlight.js/lib/core";
import typescript from "highlight.js/lib/languages/typescript";
import {html} from "npm:htl";

/** The zip unpacks into one folder. */
const ROOT = "sunshift/";

highlighter.registerLanguage("typescript", typescript);

/** `wanted` is a path from the root of the checkout. A file is scrolled to `line`, if it has that one. */
export function sourceView(zip: Uint8Array, wanted: string, line: number): HTMLElement {
  const path = wanted.replace(/\/$/, "");
  const paths: string[] = [];
  const unpacked = unzipSync(zip, {
    filter({name}) {
      paths.push(name.slice(ROOT.length));
      return name === ROOT + path;
    }
  });
  const file = unpacked[ROOT + path];
  return html`<div class="source">${trailTo(path)}${file ? fileView(path, file, line) : folderView(path, paths)}</div>`;
}

function linkTo(path: string, label: string): HTMLElement {
  return html`<a href="?${new URLSearchParams({file: path})}">${label}</a>`;
}

function trailTo(path: string): HTMLElement {
  const names = path.split("/").filter(Boolean);
  const steps = names.map((name, index) => [" / ", linkTo(names.slice(0, index + 1).join("/"), name)]);
  return html`<h2>${linkTo("", "sunshift")}${steps.flat()}</h2>`;
}

function folderView(folder: string, paths: string[]): HTMLElement {
  const prefix = folder && `${folder}/`;
  const within = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
  if (within.length === 0) return html`<p>The source of this site has no such file or folder.</p>`;
  const names = [...new Set(within.map((path) => path.replace(/\/.*/, "/")))];
  const foldersFirst = names.sort((a, b) => Number(b.endsWith("/")) - Number(a.endsWith("/")) || a.localeCompare(b));
  return html`<ul>
    ${foldersFirst.map((name) => html`<li>${linkTo(prefix + name, name)}</li>`)}
  </ul>`;
}

function fileView(path: string, bytes: Uint8Array, line: number): HTMLElement {
  if (bytes.includes(0)) return html`<p>This file is not text. It is in the download.</p>`;
  const text = strFromU8(bytes).trimEnd();
  const code = html`<code>${text}</code>`;
  // A line of prose is a whole paragraph, so it wraps and has no number.
  if (path.endsWith(".md")) return html`<pre class="prose">${code}</pre>`;
  // The highlighter escapes the text.
  if (/\.[jt]s$/.test(path)) code.innerHTML = highlighter.highlight(text, {language: "typescript"}).value;
  const numbers = text.split("\n").map((_, index) => html`<span>${index + 1}</span>`);
  const marked = numbers[line - 1];
  marked?.classList.add("marked");
  requestAnimationFrame(() => marked?.scrollIntoView({block: "center"}));
  return html`<pre tabindex="0"><span class="line-numbers" aria-hidden="true">${numbers}</span>${code}</pre>`;
}
