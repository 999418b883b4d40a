// The parts that the form is built from: fields that come and go, and lists that grow.
import {html} from "npm:htl";
import {linkedText} from "../link.js";

export type Field<Value = unknown> = HTMLElement & {readonly value: Value};

export function withValue<Value>(element: HTMLElement, get: () => Value): Field<Value> {
  return Object.defineProperty(element, "value", {get}) as Field<Value>;
}

const conditions = new WeakMap<Element, () => boolean>();

/** A hidden field keeps its value, and its place in a link. */
export function shownIf<Shown extends HTMLElement>(isShown: () => boolean, element: Shown): Shown {
  conditions.set(element, isShown);
  element.toggleAttribute("data-conditional", true);
  return element;
}

export function allShownIf<Name extends string>(
  isShown: () => boolean,
  fields: Record<Name, HTMLFormElement>
): Record<Name, HTMLFormElement> {
  for (const field of Object.values<HTMLFormElement>(fields)) {
    const own = conditions.get(field) ?? (() => true);
    shownIf(() => isShown() && own(), field);
  }
  return fields;
}

/** Labels are written with this in place of the currency's sign. */
const SOME_CURRENCY = "¤";
const templates = new WeakMap<Element, string>();

/** Shows the fields whose conditions hold, and writes the currency's sign in the labels. */
export function refresh(form: HTMLElement, currencySign: string): void {
  for (const field of form.querySelectorAll<HTMLElement>("[data-conditional]"))
    field.hidden = !conditions.get(field)!();
  for (const label of form.querySelectorAll("label")) {
    if (label.textContent.includes(SOME_CURRENCY)) templates.set(label, label.textContent);
    if (templates.has(label)) label.textContent = templates.get(label)!.replaceAll(SOME_CURRENCY, currencySign);
  }
}

/**
 * Groups of fields with the keys `car`, `car2`, `car3` and so on. A new one is added as the last comes into use, and
 * an unused one shows only after a used one.
 */
export function repeated<Value>(
  key: string,
  make: (key: string, number: number) => Field<Value>,
  isUsed: (value: Value) => boolean
): Field<Value[]> {
  const groups: Field<Value>[] = [];
  const element = html`<div></div>`;
  const keyOf = (number: number): string => (number === 1 ? key : `${key}${number}`);
  const grow = (): void => {
    while (groups.length < 2 || isUsed(groups.at(-1)!.value) || linkedText(keyOf(groups.length + 1)) !== undefined) {
      const [before, group] = [groups.at(-1), make(keyOf(groups.length + 1), groups.length + 1)];
      groups.push(group);
      element.append(shownIf(() => !before || isUsed(before.value) || isUsed(group.value), group));
    }
  };
  grow();
  // The first group's switch may stand elsewhere in the form, so the list grows whenever it is read.
  return withValue(element, () => (grow(), groups.map(({value}) => value)));
}

/** Each visible field that has a value, as its label and that value in words. */
export function entriesOf(form: HTMLElement): [label: string, value: string][] {
  return [...form.querySelectorAll<HTMLElement>("[data-link-key]")].flatMap((field): [string, string][] => {
    const value = field.closest("[hidden]") ? "" : wordsFor(field);
    return value ? [[field.querySelector("label")!.textContent, value]] : [];
  });
}

function wordsFor(field: HTMLElement): string {
  const inputs = [...field.querySelectorAll("input")];
  if (inputs.length === 0) return field.querySelector("select")!.selectedOptions[0].text;
  if (inputs[0].type !== "checkbox") return inputs[0].value || inputs[0].placeholder;
  if (inputs.length === 1) return inputs[0].checked ? "Yes" : "No";
  return inputs.flatMap((box) => (box.checked ? box.closest("label")!.textContent.trim() : [])).join(", ");
}
