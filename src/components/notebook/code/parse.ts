import {parseJavaScript, type JavaScriptCell} from "npm:@observablehq/notebook-kit";
import type {ImportDeclaration, Node} from "acorn";
import {transform} from "sucrase";
import {messageOf} from "../../../lib/validation/input-error.js";
import type {Kind} from "../document.js";

/** A fault in a cell, with the line where it is, counted from 1, if that is known. */
export interface Problem {
  readonly message: string;
  readonly line?: number;
}

export interface ParsedCode extends JavaScriptCell {
  /** JavaScript, on the same lines as the cell's source. */
  readonly code: string;
}

/** Puts `text` in the place of a stretch of code. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function parseCode(source: string, kind: Kind = "js"): ParsedCode {
  const code =
    kind === "ts"
      ? transform(source, {transforms: ["typescript"], disableESTransforms: true, keepUnusedImports: true}).code
      : source;
  return {code, ...parseJavaScript(code)};
}

/** Both parsers end their messages with the line and column. */
export function syntaxProblem(error: unknown): Problem {
  const [, message, line] = /^(.*?)(?: \((\d+):\d+\))?$/s.exec(messageOf(error))!;
  return {message: `Syntax error: ${message}`, line: line ? Number(line) : undefined};
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

export function namesOf(identifiers: readonly {name: string}[] | null): string[] {
  return [...new Set(identifiers?.map(({name}) => name))];
}

export function importsOf({body}: JavaScriptCell): ImportDeclaration[] {
  return body.type === "Program" ? body.body.filter((node) => node.type === "ImportDeclaration") : [];
}

export function textOf(code: string, {start, end}: Node): string {
  return code.slice(start, end);
}

/** Edits may touch but not overlap. Insertions at one place keep their order. */
export function edited(code: string, edits: readonly Edit[]): string {
  let result = "";
  let from = 0;
  for (const {start, end, text} of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += code.slice(from, start) + text;
    from = end;
  }
  return result + code.slice(from);
}

/** An import declaration as a statement that calls `loader`, on one line. */
export function importAsCall({specifiers, source}: ImportDeclaration, loader: string): string {
  const call = `await ${loader}(${JSON.stringify(source.value)})`;
  const whole = specifiers.filter(({type}) => type === "ImportNamespaceSpecifier").map(({local}) => local.name);
  const parts = specifiers.flatMap((specifier) => {
    if (specifier.type === "ImportNamespaceSpecifier") return [];
    if (specifier.type === "ImportDefaultSpecifier") return `default: ${specifier.local.name}`;
    const {imported, local} = specifier;
    const name = imported.type === "Identifier" ? imported.name : imported.raw;
    return name === local.name ? name : `${name}: ${local.name}`;
  });
  const targets = parts.length > 0 ? [...whole, `{${parts.join(", ")}}`] : whole;
  return targets.length > 0 ? targets.map((target) => `const ${target} = ${call};`).join(" ") : `${call};`;
}
