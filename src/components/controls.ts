// Controls whose values live in the page's address, so that a link restores the view.
import * as Inputs from "npm:@observablehq/inputs";
import {html} from "npm:htl";
import {clamp} from "../lib/series/vectors.js";
import {capitalised} from "./format.js";
import {linkedText, noteSetting, updateAddress} from "./link.js";

type Input<Value> = Inputs.Input<Value>;

function linked<Value>(key: string, input: Input<Value>, write: (value: Value) => string = String): Input<Value> {
  Object.assign(input.dataset, {linkKey: key, linkValue: write(input.value)});
  let timer: ReturnType<typeof setTimeout>;
  input.addEventListener("input", () => {
    input.dataset.linkValue = write(input.value);
    noteSetting(key, input.dataset.linkValue);
    // Browsers limit how often the address may change, and a dragged slider would pass that limit.
    clearTimeout(timer);
    timer = setTimeout(updateAddress, 150);
  });
  return input;
}

export function slider(
  key: string,
  label: string,
  [least, most]: [number, number],
  options: {value: number; step: number}
): Input<number> {
  const given = parseFloat(linkedText(key) ?? "");
  const value = Number.isFinite(given) ? clamp(given, least, most) : options.value;
  return linked(key, unlinkedSlider(label, [least, most], {...options, value}));
}

/** A slider whose value is not kept in the page's address. */
export function unlinkedSlider(
  label: string,
  extent: [number, number],
  options: {value: number; step: number}
): Input<number> {
  const input = Inputs.range(extent, {...options, label});
  input.querySelector("[type=range]")!.setAttribute("aria-label", label);
  return input;
}

/** A number to type. While the field is blank or out of range, the value stays the last good one. */
export function amount(key: string, label: string, [min, max]: [number, number], initial: number): Input<number> {
  const given = parseFloat(linkedText(key) ?? "");
  const value = Number.isFinite(given) ? clamp(given, min, max) : initial;
  return linked(key, Inputs.number([min, max], {label, required: true, value}));
}

/** A number that may be left blank, for null. `placeholder` says what holds then. */
export function optionalAmount(
  key: string,
  label: string,
  [min, max]: [number, number],
  placeholder: string
): Input<number | null> {
  const given = parseFloat(linkedText(key) ?? "");
  const value = Number.isFinite(given) ? clamp(given, min, max) : null;
  const field = Inputs.text({label, type: "number", min, max, placeholder, value: String(value ?? "")});
  field.querySelector("input")!.step = "any";
  // The field refuses a first value with decimals, which it meets before it has its step.
  field.value = String(value ?? "");
  const input = Object.assign(html<HTMLFormElement>`<div>${field}</div>`, {value});
  field.addEventListener("input", () => (input.value = field.value === "" ? null : Number(field.value)));
  return linked(key, input, (value) => String(value ?? ""));
}

/** A name of the reader's own. */
export function words(key: string, label: string, maxlength: number): Input<string> {
  return linked(key, Inputs.text({label, maxlength, value: (linkedText(key) ?? "").slice(0, maxlength)}));
}

/** A clock time as `07:30`, or a date as `2012-07-15`. It is empty until it is whole. */
export function moment(key: string, label: string, type: "time" | "date", initial = ""): Input<string> {
  return linked(key, Inputs.text({label, type, value: linkedText(key) ?? initial}));
}

export function choice<Value>(
  key: string,
  label: string,
  choices: readonly Value[],
  options: {value?: Value; format?: (value: Value) => string} = {}
): Input<Value> {
  const value = choices.find((option) => String(option) === linkedText(key)) ?? options.value ?? choices[0];
  return linked(key, Inputs.select(choices, {format: capitalised, ...options, label, value}));
}

export function several(
  key: string,
  label: string,
  choices: readonly string[],
  options: {value: readonly string[]; format?: (value: string) => string}
): Input<string[]> {
  return linked(
    key,
    Inputs.checkbox(choices, {...options, label, value: linkedText(key)?.split(",") ?? options.value})
  );
}

export function toggle(key: string, label: string, value: boolean): Input<boolean> {
  return linked(key, Inputs.toggle({label, value: (linkedText(key) ?? String(value)) === "true"}));
}

/** A date as `2012-07-15`. While the field is blank or out of range, the value stays the last good one. */
export function day(key: string, label: string, [min, max]: [string, string], initial: string): Input<string> {
  const isAllowed = (date = ""): boolean =>
    date >= min && date <= max && new Date(date).toJSON()?.slice(0, 10) === date;
  const given = linkedText(key);
  const field = Inputs.date({label, min, max, required: true, value: isAllowed(given) ? given : initial});
  const textOf = (): string | undefined => field.value?.toISOString().slice(0, 10);
  const input = Object.assign(html<HTMLFormElement>`<div>${field}</div>`, {value: textOf()!});
  field.addEventListener("input", (event) =>
    isAllowed(textOf()) ? (input.value = textOf()!) : event.stopPropagation()
  );
  return linked(key, input);
}

/**
 * Lays controls out in a panel whose value is an object of theirs. `presets` gives, for a control, the values that
 * its choice sets on the others, as a scenario sets the PV size.
 */
export function panel(
  controls: Record<string, Input<unknown>>,
  presets: Record<string, (value: unknown) => Record<string, unknown>> = {}
): HTMLElement {
  for (const [name, presetFor] of Object.entries(presets)) {
    controls[name].addEventListener("input", () => {
      for (const [other, value] of Object.entries(presetFor(controls[name].value))) {
        controls[other].value = value;
        controls[other].dispatchEvent(new Event("input"));
      }
    });
  }
  return Object.defineProperty(html`<div class="controls">${Object.values(controls)}</div>`, "value", {
    get: () => Object.fromEntries(Object.entries(controls).map(([name, {value}]) => [name, value]))
  });
}
