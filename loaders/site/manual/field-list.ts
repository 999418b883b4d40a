import type {Field} from "./fields.js";

export function escapeHtml(text: string): string {
  // Framework would take a dollar and a brace for the start of an expression.
  return text.replace(/[&<>"$]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Fields as a list of definitions in a Markdown page. Each has the id `OWNER.NAME`, and `typeHtml` may add links. */
export function fieldList<Item extends Field>(
  owner: string,
  fields: Item[],
  typeHtml: (field: Item) => string
): string {
  if (fields.length === 0) return "";
  const entries = fields.map((field) => {
    const name = `<code>${escapeHtml(field.name)}${field.isOptional ? "?" : ""}</code>`;
    const notes = [
      `<code>${typeHtml(field)}</code>`,
      field.range,
      field.default && `default <code>${escapeHtml(field.default)}</code>`
    ];
    const small = `<p class="field-type">${notes.filter(Boolean).join(" · ")}</p>`;
    return `<dt id="${escapeHtml(`${owner}.${field.name}`)}">${name}</dt>\n<dd>\n\n${field.comment}\n\n${small}</dd>`;
  });
  return `<dl class="fields">\n${entries.join("\n")}\n</dl>`;
}
