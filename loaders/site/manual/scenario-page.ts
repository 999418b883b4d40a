// Writes every field of a scenario as a Markdown page, from the schema that checks scenarios.
import {scenarioSchema} from "../../../lib/scenario/schema.js";
import {escapeHtml, fieldList} from "./field-list.js";
import {fieldsOf, type Schema, type SchemaField} from "./fields.js";
import {SCENARIO_FIELDS} from "./pages.js";

/** One form of object. It is described once, under the name of the first field that takes it. */
interface Form {
  readonly id: string;
  readonly heading: string;
  readonly fields: SchemaField[];
}

export function scenarioPage(): string {
  const forms = new Map<string, Form>();
  const scenario = fieldsOf(scenarioSchema.toJSONSchema({io: "input"}));
  collectForms(scenario, "", forms);
  const typeHtml = ({type, objects}: SchemaField): string => {
    const linked = objects.map((object) => forms.get(keyOf(object))!);
    const links = linked.map(({id}, index) => `<a href="#${id}">{${outlineOf(objects[index])}}</a>`);
    return escapeHtml(type).replace("object", () => links.join(" | "));
  };
  return [
    `# ${SCENARIO_FIELDS.name}`,
    "Every field of a scenario, with its meaning, range and default, from the schema that checks it. " +
      "A name with a question mark may be left out. The [scenario reference](../scenario) explains how they work together.",
    fieldList("scenario", scenario, typeHtml),
    ...[...forms.values()].flatMap(({id, heading, fields}) => [
      `<h2 id="${id}" class="api-name">${heading}</h2>`,
      fieldList(id, fields, typeHtml)
    ])
  ].join("\n\n");
}

function keyOf({properties, required}: Schema): string {
  return JSON.stringify([properties, required]);
}

/** What tells a form from the others that a field takes: its fixed name, or else its first field. */
function markOf(object: Schema): string {
  const fixedName = (object.properties!.name as Schema | undefined)?.const;
  return String(fixedName ?? object.required?.[0] ?? Object.keys(object.properties!)[0]);
}

function outlineOf(object: Schema): string {
  const mark = markOf(object);
  const outline = mark in object.properties! ? mark : `name: ${mark}`;
  return Object.keys(object.properties!).length > 1 ? `${outline}, …` : outline;
}

function collectForms(fields: SchemaField[], prefix: string, forms: Map<string, Form>): void {
  for (const {name, objects} of fields) {
    const path = prefix + name;
    for (const object of objects) {
      if (forms.has(keyOf(object))) continue;
      const [id, heading] =
        objects.length > 1 ? [`${path}-${markOf(object)}`, `${path} {${outlineOf(object)}}`] : [path, path];
      // A field's own id has a dot, so a form's has none.
      const form = {id: id.replaceAll(".", "-"), heading, fields: fieldsOf(object)};
      forms.set(keyOf(object), form);
      collectForms(form.fields, `${path}.`, forms);
    }
  }
}
