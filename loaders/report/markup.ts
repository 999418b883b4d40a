// HTML in which every value is text, unless it is markup that was made here.
import {escaped} from "../../lib/plot/serialise.js";

export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` leave nothing, so that a part can follow a condition. */
export type Content = Markup | string | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "string") return escaped(content).replaceAll('"', "&quot;");
  return content ? content.map(sourceOf).join("") : "";
}

export function html(strings: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(strings.map((literal, index) => literal + sourceOf(values[index])).join(""));
}
