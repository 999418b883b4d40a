// Reads the fields of a JSON Schema, for the reference of the scenario and of the options that a schema checks.
import type {z} from "zod";
import {LARGEST} from "../../../lib/validation/quantities.js";

export type Schema = z.core.JSONSchema.BaseSchema;

/** A parameter, an option, or a field of a result. */
export interface Field {
  /** With dots, if it lies within another field. */
  readonly name: string;
  /** In TypeScript's notation. */
  readonly type: string;
  readonly isOptional: boolean;
  /** In Markdown. */
  readonly comment: string;
  readonly default?: string;
  /** The values that a number may take, in words. */
  readonly range?: string;
}

/** A field, and the forms of object that it may hold: itself, in a list, or under names of the user's own. */
export interface SchemaField extends Field {
  readonly objects: Schema[];
}

export function fieldsOf({properties = {}, required = []}: Schema): SchemaField[] {
  return Object.entries(properties as Record<string, Schema>).map(([name, schema]) => {
    const isOptional = !required.includes(name);
    const examples = schema.examples?.map((example) => ` For example, \`${String(example)}\`.`) ?? [];
    return {
      name,
      type: typeOf(schema),
      isOptional,
      comment: schema.description ? schema.description + examples.join("") : "",
      default: isOptional ? JSON.stringify(schema.default)?.replaceAll(/([,:])(?=["\d])/g, "$1 ") : undefined,
      range: rangeOf(schema),
      objects: objectsIn(schema)
    };
  });
}

/** The fields of an object, each followed by those within it. */
export function nestedFieldsOf(schema: Schema, prefix = ""): Field[] {
  return fieldsOf(schema).flatMap(({objects, ...field}) => {
    const name = prefix + field.name;
    return [{...field, name}, ...objects.flatMap((object) => nestedFieldsOf(object, `${name}.`))];
  });
}

function choicesOf(schema: Schema): Schema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(choicesOf) ?? [schema];
}

function objectsIn(schema: Schema): Schema[] {
  return choicesOf(schema).flatMap((choice) => {
    if (choice.properties) return [choice];
    const inner = choice.items ?? choice.additionalProperties;
    return typeof inner === "object" ? objectsIn(inner as Schema) : [];
  });
}

function typeOf(schema: Schema): string {
  return [...new Set(choicesOf(schema).map(singleTypeOf))].join(" | ");
}

function singleTypeOf(schema: Schema): string {
  const values = schema.const === undefined ? schema.enum : [schema.const];
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  if (schema.prefixItems) return `[${(schema.prefixItems as Schema[]).map(typeOf).join(", ")}]`;
  if (schema.type === "array") {
    const item = typeOf(schema.items as Schema);
    return item.includes(" | ") ? `(${item})[]` : `${item}[]`;
  }
  if (schema.type === "object" && typeof schema.additionalProperties === "object")
    return `Record<string, ${typeOf(schema.additionalProperties)}>`;
  return schema.type === "integer" ? "number" : String(schema.type ?? "unknown");
}

function rangeOf({type, minimum, exclusiveMinimum, maximum, exclusiveMaximum}: Schema): string | undefined {
  const bounds = Object.entries({
    "at least": minimum,
    above: exclusiveMinimum,
    "at most": maximum,
    below: exclusiveMaximum
  })
    // The widest bounds only guard the arithmetic.
    .filter(([, bound]) => typeof bound === "number" && Math.abs(bound) < LARGEST)
    .map(([words, bound]) => `${words} ${bound}`);
  return [...(type === "integer" ? ["whole"] : []), ...bounds].join(", ") || undefined;
}
