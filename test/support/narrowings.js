const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];

/** Each place where a later JSON Schema may refuse what an earlier one accepted. */
export function narrowings(earlierRoot, laterRoot) {
  /** Every form of the earlier schema needs a later form that accepts it. The nearest one's faults are named. */
  const compare = (earlier, later, path) =>
    formsOf(earlier, earlierRoot).flatMap((form) => {
      const candidates = formsOf(later, laterRoot).filter((other) => isSameKind(form, other));
      const faults = candidates.map((other) => compareForms(form, other, path));
      return faults.sort((a, b) => a.length - b.length)[0] ?? [`${path} no longer takes ${kindOf(form)}`];
    });

  const compareForms = (earlier, later, path) => {
    const isTighter = (sign) => (key) => key in later && !(sign * later[key] <= sign * earlier[key]);
    const bounds =
      "const" in earlier ? [] : [...LOWER_BOUNDS.filter(isTighter(1)), ...UPPER_BOUNDS.filter(isTighter(-1))];
    const patterns = ["pattern", "format"].filter((key) => key in later && later[key] !== earlier[key]);
    return [
      ...[...bounds, ...patterns].map((key) => `${path} has a new ${key}`),
      ...(later.required ?? [])
        .filter((key) => !earlier.required?.includes(key))
        .map((key) => `${path}.${key} is required`),
      ...Object.entries(earlier.properties ?? {}).flatMap(([key, field]) =>
        later.properties?.[key] ? compare(field, later.properties[key], `${path}.${key}`) : `${path}.${key} is gone`
      ),
      ...(earlier.prefixItems ?? []).flatMap((item, at) =>
        compare(item, later.prefixItems?.[at] ?? later.items, `${path}[${at}]`)
      ),
      ...(earlier.items ? compare(earlier.items, later.items, `${path}[]`) : [])
    ];
  };
  return [...new Set(compare(earlierRoot, laterRoot, "scenario"))];
}

/** A schema's alternatives, with references followed and one form for each type and each listed value. */
function formsOf(schema, root) {
  if (!schema) return [];
  const {$ref, anyOf, oneOf, enum: values, ...rest} = schema;
  if ($ref) return formsOf({...root.$defs[$ref.split("/").at(-1)], ...rest}, root);
  if (anyOf ?? oneOf) return (anyOf ?? oneOf).flatMap((form) => formsOf(form, root));
  if (values) return values.map((value) => ({type: typeof value, const: value}));
  return [rest.type].flat().map((type) => ({...rest, type}));
}

function isSameKind(earlier, later) {
  if ("const" in later) return later.const === earlier.const;
  return later.type === earlier.type || (later.type === "number" && earlier.type === "integer");
}

function kindOf(form) {
  return "const" in form ? JSON.stringify(form.const) : `any ${form.type}`;
}
