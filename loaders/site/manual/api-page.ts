// Writes the reference of one module as a Markdown page.
import {posix} from "node:path";
import {readApi, type ApiModule, type Export} from "./api.js";
import {escapeHtml, fieldList} from "./field-list.js";
import {SCENARIO_FIELDS} from "./pages.js";
import {cites, readReferences} from "./references.js";
import {addressFrom, sourceAddress} from "./source.js";

/** The main module's folders under their headings, in the order in which a reader needs them. */
const TOPICS: Record<string, string> = {
  scenario: "Scenarios",
  analysis: "Running and analysing",
  simulation: "Sites and ledgers",
  control: "Controllers and forecasts",
  components: "Devices and tariffs",
  readers: "Reading files",
  series: "Series",
  profiles: "Trips and random draws",
  solvers: "Solvers",
  validation: "Errors"
};

/** The scenario has too many fields for this page. */
const SCENARIO_TYPE = "ScenarioInput";

/** The address of an export from the page that is being written. */
type AddressOf = (name: string) => string | undefined;

export async function apiPage(path: string): Promise<string> {
  const modules = await readApi();
  const module = modules.find((page) => page.path === path);
  if (!module) throw new Error(`the reference has no page ${path}`);
  const addressOf: AddressOf = (name) => {
    const home = [module, ...modules].find(({exports}) => exports.some((item) => item.name === name));
    return home && `${home === module ? "" : addressFrom(path, home.path)}#${name}`;
  };
  const topics = topicsOf(module, module === modules[0] ? TOPICS : {});
  const contents = topics.map(([heading, exports]) => {
    const links = exports.map(({name}) => `<a href="#${name}"><code>${name}</code></a>`);
    return `<dt>${heading}</dt><dd>${links.join(" ")}</dd>`;
  });
  return [
    `# ${module.name}`,
    `Everything that you can import from \`${module.name}\`, as its doc comments describe it. ` +
      "A name with a question mark may be left out. The [analyst's guide](../guide) shows the parts at work.",
    `<dl class="fields api-contents">${contents.join("")}</dl>`,
    ...topics.flatMap(([heading, exports]) => [
      `## ${heading}`,
      ...exports.map((item) => entryOf(withImports(item, modules), path, addressOf))
    ])
  ].join("\n\n");
}

/** For the site's search, so that a name leads to its entry and not to the top of a long page. */
export async function* apiSearchEntries(): AsyncGenerator<{path: string; title: string; text: string}> {
  for (const {path, name: module, exports} of await readApi()) {
    for (const {name, comment, fields} of exports) {
      const text = [comment, ...fields.map((field) => field.name)].join(" ").replace(/[^\p{L}\p{N}]/gu, " ");
      yield {path: `${path}.html#${name}`, title: `${name} (${module})`, text};
    }
  }
}

/** Within a topic, functions come before types. What belongs to no topic is split by those two kinds. */
function topicsOf({exports}: ApiModule, topics: Record<string, string>): [string, Export[]][] {
  const headings = [...Object.values(topics), "Functions and values", "Types"];
  const headingOf = ({file, kind}: Export): string =>
    topics[file.split("/")[1]] ?? (kind === "type" ? "Types" : "Functions and values");
  const sorted = exports.toSorted((a, b) => Number(a.kind === "type") - Number(b.kind === "type"));
  return headings
    .map((heading): [string, Export[]] => [heading, sorted.filter((item) => headingOf(item) === heading)])
    .filter(([, members]) => members.length > 0);
}

/** Starts each example with the imports that it needs, so that it can be pasted and run. */
function withImports(item: Export, modules: ApiModule[]): Export {
  const importsFor = (code: string): string[] =>
    modules.flatMap(({name: module, exports}) => {
      const used = exports.filter(({name, kind}) => kind !== "type" && new RegExp(`(?<![\\w.])${name}[(.]`).test(code));
      return used.length > 0 ? [`import {${used.map(({name}) => name).join(", ")}} from "${module}";\n`] : [];
    });
  const examples = item.examples.map((code) =>
    /^import /m.test(code) ? code : [...importsFor(code), "\n", code].join("")
  );
  return {...item, examples};
}

function entryOf(item: Export, page: string, addressOf: AddressOf): string {
  const {name, kind, file, line, signatures, comment, examples} = item;
  const linkTypes = (code: string): string =>
    escapeHtml(code).replace(/\b[A-Z]\w+/g, (word) => {
      const address = word === name ? undefined : addressOf(word);
      return address ? `<a href="${address}">${word}</a>` : word;
    });
  const linkNames = (text: string): string =>
    text.replace(/\{@link ([^}]+)\}/g, (_, target: string) => {
      const address = addressOf(target);
      return address ? `[\`${target}\`](${address})` : `\`${target}\``;
    });
  // The signature already says all there is to say of a parameter without a comment.
  const fields = item.fields
    .filter((field) => kind !== "function" || field.comment)
    .map((field) => ({...field, comment: linkNames(field.comment)}));
  const prose = [comment, ...fields.map((field) => field.comment)].join(" ");
  const source = `<a rel="external" href="${sourceAddress(page, file, line)}">${posix.basename(file)}</a>`;
  return [
    `<h3 id="${name}" class="api-name">${name}</h3>\n<p class="api-origin">${kind} in ${source}</p>`,
    ...signatures.map((code) => `<pre class="signature"><code class="language-ts">${linkTypes(code)}</code></pre>`),
    linkNames(comment),
    name === SCENARIO_TYPE
      ? `[${SCENARIO_FIELDS.name}](${addressFrom(page, SCENARIO_FIELDS.path)}) lists its fields.`
      : fieldList(name, fields, ({type}) => linkTypes(type)),
    ...examples.map((code) => `\`\`\`js run=false\n${code}\n\`\`\``),
    ...readReferences()
      .filter((reference) => cites(prose, reference))
      .map(({text}) => `<div class="api-reference">\n\n${text}\n\n</div>`)
  ].join("\n\n");
}
