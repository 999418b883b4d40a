// From a cell's code to the source of a function, line for line, so that an error's line is the reader's own.
import type {DoWhileStatement, ForStatement, WhileStatement} from "acorn";
import {simple} from "acorn-walk";
import {edited, importAsCall, importsOf, namesOf, textOf, type Edit, type ParsedCode} from "./parse.js";

/** The functions that compiled cells expect: one to import a module, and one to call at each turn of a loop. */
export const [IMPORT_MODULE, CHECK_LOOP] = ["importModule", "sunshiftCheckLoop"];

export interface Compiled {
  /** Takes the values of `inputs`. It returns the expression's value, or else an object with the `outputs`. */
  readonly body: string;
  readonly inputs: string[];
  readonly outputs: string[];
  /** Whether the function's value is to be shown. */
  readonly showsValue: boolean;
}

export function compile(parsed: ParsedCode): Compiled {
  const {code, expression} = parsed;
  const [inputs, outputs] = [namesOf(parsed.references), namesOf(parsed.declarations)];
  const imports = importsOf(parsed);
  const blanks = imports.map((node) => ({...node, text: textOf(code, node).replace(/[^\n]/g, "")}));
  const statements = edited(code, [...blanks, ...loopChecks(parsed)]);
  const loading = imports.map((node) => importAsCall(node, IMPORT_MODULE)).join(" ");
  const head = `${parsed.async || imports.length > 0 ? "async " : ""}(${inputs.join(", ")}) =>`;
  return {
    body: expression
      ? `${head} (${statements}\n)`
      : `${head} {${loading}${statements}\n;return {${outputs.join(", ")}};}`,
    inputs,
    outputs,
    showsValue: expression && !inputs.includes("display") && !inputs.includes("view")
  };
}

/** A loop over a list ends by itself. The others get a check in their condition. */
function loopChecks({body}: ParsedCode): Edit[] {
  const edits: Edit[] = [];
  const insert = (at: number, text: string): void => void edits.push({start: at, end: at, text});
  const visit = ({test, body}: WhileStatement | DoWhileStatement | ForStatement): void => {
    if (test) return insert(test.start, `${CHECK_LOOP}(), `);
    insert(body.start, `if (${CHECK_LOOP}()); else `);
  };
  simple(body, {WhileStatement: visit, DoWhileStatement: visit, ForStatement: visit});
  return edits;
}
