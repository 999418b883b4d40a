import MarkdownIt from "markdown-it";
import {expect, test} from "vitest";
import {linkTerms} from "../../loaders/site/manual/glossary.js";
import {showDocuments} from "../../loaders/site/manual/markdown.js";
import {docFiles, withManual} from "../../loaders/site/manual/pages.js";
import {repositoryAddress, webAddressOf} from "../../loaders/site/manual/source.js";
import {SECTIONS} from "../../src/components/contents.js";

const markdown = new MarkdownIt({html: true}).use(showDocuments).use(linkTerms);
const GUIDE = {path: "/manual/guide"};
const STUDY_PAGE = {path: "/delft/method"};

test("every file of docs is in the site's contents, and no two pages share an address", () => {
  const pages = withManual(SECTIONS).flatMap((section) => section.pages);
  expect(pages.map(({file}) => file)).toEqual(expect.arrayContaining(docFiles()));
  expect(new Set(pages.map(({path}) => path)).size).toBe(pages.length);
});

test.each([
  ["scenario.md#meters", 'href="./scenario#meters"'],
  ["../README.md", 'href="./index"'],
  ["../src/delft/method.md", 'href="../delft/method"'],
  ["../lib/index.ts#L3", 'href="../source.html?file=lib/index.ts&amp;line=3" rel="external"'],
  ["https://example.org/a.md", 'href="https://example.org/a.md"']
])("a document's link to %s is made to work on the site", (href, attributes) => {
  expect(markdown.render(`[it](${href})`, GUIDE)).toBe(`<p><a ${attributes}>it</a></p>\n`);
});

test("a document's headings have the ids that GitHub gives them", () => {
  const html = markdown.render("## The `pvArrays` field: what's in it\n\n## Notes\n\n## Notes", GUIDE);
  expect([...html.matchAll(/id="(.*?)"/g)].map(([, id]) => id)).toEqual([
    "the-pvarrays-field-whats-in-it",
    "notes",
    "notes-1"
  ]);
});

test("code runs in the site's own pages, and only TeX does in a document", () => {
  const infosOn = (page) => markdown.parse("```js\n1\n```\n```math\nx\n```", page).map(({info}) => info);
  expect(infosOn(GUIDE)).toEqual(["js run=false", "tex"]);
  expect(infosOn(STUDY_PAGE)).toEqual(["js", "math"]);
});

test.each([
  ["With $E_t$ and $`a_b`$.", "With ${tex`E_t`} and ${tex`a_b`}."],
  ["$$\\sum_t x_t$$", "${tex.block`\\sum_t x_t`}"],
  ["From $5 to $8, `$schema` and `${x}$`", "From $5 to $8, `$schema` and `${x}$`"],
  ["Set ${HOME}", "Set $\\{HOME}"]
])("in a document, %s keeps its meaning", (text, forFramework) => {
  expect(markdown.parse(text, GUIDE)[1].content).toBe(forFramework);
});

test("a term links to the glossary once, at its first use in plain text", () => {
  const text = "# V2G\n\n[V2G](./results), `V2G` and a store.\n\nVehicle-to-grid, or V2G, causes wear.\n\nMore wear.";
  const links = markdown.render(text, STUDY_PAGE).matchAll(/href="([^"]*)" class="term" title="([^"]*)">(.*?)</g);
  expect([...links].map(([, ...parts]) => parts)).toEqual([
    ["../manual/glossary#vehicle-to-grid-v2g", expect.stringMatching(/^A parked car[^.]*\.$/), "Vehicle-to-grid"],
    ["../manual/glossary#cycle-ageing-wear", expect.stringMatching(/^The capacity[^.]*\.$/), "wear"]
  ]);
});

test.each([
  ["git@github.com:someone/sunshift.git", "https://github.com/someone/sunshift"],
  ["git+https://name:password@gitlab.com/a/b/sunshift.git", "https://gitlab.com/a/b/sunshift"],
  ["https://git.example.org/sunshift.git", undefined],
  ["/home/someone/sunshift", undefined]
])("the remote %s has the public address %s", (remote, address) => {
  expect(webAddressOf(remote)).toBe(address);
});

test("the build's environment can name the repository", () => {
  const actions = {GITHUB_SERVER_URL: "https://github.com", GITHUB_REPOSITORY: "someone/sunshift"};
  expect(repositoryAddress(actions)).toBe("https://github.com/someone/sunshift");
  expect(repositoryAddress({...actions, SUNSHIFT_REPOSITORY: "https://example.org/s"})).toBe("https://example.org/s");
});
