import {closest} from "fastest-levenshtein";
import {z} from "zod";
import {InputError, quote} from "./input-error.js";

type Path = readonly PropertyKey[];
type JsonSchema = z.core.JSONSchema.JSONSchema;

const MOST_PROBLEMS_SHOWN = 10;

/**
 * Checks a value against a schema and returns it with defaults filled in.
 * Each problem is reported with the field's path, its value and what is allowed.
 *
 * @example
 * const schema = z.object({minSoc: z.number().min(0).max(1)});
 * check(schema, {minSoc: 20}, "car"); // InputError: car: minSoc is 20; allowed: a number from 0 to 1
 */
export function check<Schema extends z.ZodType>(schema: Schema, value: unknown, subject: string): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const root = z.toJSONSchema(schema, {io: "input", unrepresentable: "any"}) as JsonSchema;
  const problems = [...new Set(result.error.issues.flatMap((issue) => explain(issue, [], root, value)))];
  const shown = problems.slice(0, MOST_PROBLEMS_SHOWN);
  if (problems.length > shown.length) shown.push(`and ${problems.length - shown.length} more`);
  throw new InputError(`${subject}:${shown.length > 1 ? "\n  " : " "}${shown.join("\n  ")}`);
}

/** As {@link check}, for a function's object of options. */
export function checkOptions<Schema extends z.ZodType>(
  schema: Schema,
  options: unknown,
  subject: string
): z.output<Schema> {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new InputError(`${subject}: options is ${quote(options)}; allowed: an object`);
  return check(schema, options, subject);
}

/** Returns `table[key]`, or refuses the key and lists the known ones. */
export function lookUp<Value>(table: Readonly<Record<string, Value>>, key: string, subject: string): Value {
  if (typeof key === "string" && Object.hasOwn(table, key)) return table[key];
  throw new InputError(`${subject} is ${quote(key)}; allowed: ${Object.keys(table).join(", ")}`);
}

function explain(issue: z.core.$ZodIssue, parent: Path, root: JsonSchema, input: unknown): string[] {
  const path = [...parent, ...issue.path];
  const value = path.reduce(childOf, input);
  const forms = formsAt(root, path, input);
  if (issue.code === "unrecognized_keys") {
    const known = forms.flatMap((form) => Object.keys(form.properties ?? {}));
    return issue.keys.map((key) => {
      const hint = known.length > 0 ? `; the nearest is "${closest(key.slice(0, 80), known)}"` : "";
      return `${formatPath([...path, key])} is not a known key${hint}`;
    });
  }
  if (issue.code === "invalid_union") {
    const [likeliest] = issue.errors.filter(isOfRightKind).sort((a, b) => distance(a) - distance(b));
    if (likeliest) return likeliest.flatMap((inner) => explain(inner, path, root, input));
  }
  const allowed =
    issue.code === "custom"
      ? issue.message
      : [...new Set(forms.map(describe).filter(Boolean))].join(forms.every((form) => "const" in form) ? ", " : ", or ");
  return [`${formatPath(path) || "the value"} is ${quote(value)}; allowed: ${allowed || issue.message}`];
}

/** How far a value is from a union's branch. Each key that the branch does not know counts. */
function distance(issues: z.core.$ZodIssue[]): number {
  return issues.reduce(
    (sum, issue) => sum + (issue.code === "unrecognized_keys" && issue.path.length === 0 ? 2 * issue.keys.length : 1),
    0
  );
}

/** Whether a union's branch failed on details, rather than on the kind of value. */
function isOfRightKind(issues: z.core.$ZodIssue[]): boolean {
  return issues.every(({path, code}) => path.length > 0 || code === "unrecognized_keys" || code === "custom");
}

function alternatives(schema: JsonSchema): JsonSchema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(alternatives) ?? [schema];
}

/** Whether a form of object is ruled out by a field that tells its kind, other than the one in question. */
function isOtherKind({properties = {}}: JsonSchema, value: unknown, inQuestion: PropertyKey): boolean {
  return Object.entries(properties).some(
    ([key, field]) =>
      key !== inQuestion &&
      key !== "version" &&
      typeof field === "object" &&
      "const" in field &&
      field.const !== childOf(value, key)
  );
}

function childOf(node: unknown, key: PropertyKey): unknown {
  return (node as Record<PropertyKey, unknown> | null)?.[key];
}

function formsAt(root: JsonSchema, path: Path, input: unknown): JsonSchema[] {
  let forms = alternatives(root);
  for (const [depth, key] of path.entries()) {
    const parent = path.slice(0, depth).reduce(childOf, input);
    forms = forms
      .filter((form) => !isOtherKind(form, parent, key))
      .flatMap((form) => {
        const child =
          typeof key === "number"
            ? (form.prefixItems?.[key] ?? form.items)
            : (form.properties?.[String(key)] ?? form.additionalProperties);
        return typeof child === "object" && !Array.isArray(child) ? alternatives(child) : [];
      });
  }
  return forms;
}

function describe(form: JsonSchema): string {
  const choices = form.enum ?? (form.const === undefined ? undefined : [form.const]);
  if (choices) return choices.join(", ");
  if (Array.isArray(form.type))
    return form.type
      .map((type) => describe({type}))
      .filter(Boolean)
      .join(", or ");
  switch (form.type) {
    case "number":
      return `a number${describeRange(form)}`;
    case "integer":
      return `a whole number${describeRange(form)}`;
    case "boolean":
      return "true or false";
    case "string":
      return (form.examples as string[] | undefined)?.map((example) => `text such as "${example}"`)[0] ?? "text";
    case "array":
      return `a list${describeRange({minimum: form.minItems, maximum: form.maxItems}, " with a length")}`;
    case "object":
      return form.required?.length ? `an object with ${form.required.join(", ")}` : "an object";
    default:
      return "";
  }
}

function describeRange({minimum, maximum, exclusiveMinimum, exclusiveMaximum}: JsonSchema, lead = ""): string {
  const stated = (bound: unknown): bound is number =>
    typeof bound === "number" && Math.abs(bound) < Number.MAX_SAFE_INTEGER;
  if (stated(minimum) && stated(maximum)) return `${lead} from ${minimum} to ${maximum}`;
  const bounds = [
    stated(minimum) && `of at least ${minimum}`,
    stated(exclusiveMinimum) && `above ${exclusiveMinimum}`,
    stated(maximum) && `up to ${maximum}`,
    stated(exclusiveMaximum) && `below ${exclusiveMaximum}`
  ].filter(Boolean);
  return bounds.length > 0 ? `${lead} ${bounds.join(" and ")}` : "";
}

function formatPath(path: Path): string {
  const part = (key: PropertyKey): string =>
    typeof key === "string" && /^[\w$-]{1,60}$/.test(key) ? `.${key}` : `[${quote(key)}]`;
  return path.map(part).join("").replace(/^\./, "");
}
