// Jupyter shows the value of a cell's last line. Framework shows only that of a cell which is one expression.
import type {Expression} from "acorn";
import type {CellData} from "../document.js";
import {lineAt, parseCode, textOf} from "./parse.js";

/**
 * The cell's source with its last statement rewritten by `show`, if that is a value: an expression that starts a line
 * and has no semicolon after it. Every line keeps its number.
 */
export function showingLastValue(
  {kind, source}: Pick<CellData, "kind" | "source">,
  show: (expression: string) => string
): string {
  const line = lineOfLastValue(source, kind);
  if (line === undefined) return source;
  const lines = source.split("\n");
  return [...lines.slice(0, line - 1), show(lines.slice(line - 1).join("\n"))].join("\n");
}

/** A line and not an offset, because taking out TypeScript's types keeps only the lines. */
function lineOfLastValue(source: string, kind: CellData["kind"]): number | undefined {
  try {
    const {code, body} = parseCode(source, kind);
    const last = body.type === "Program" ? body.body.at(-1) : undefined;
    if (last?.type !== "ExpressionStatement" || textOf(code, last).endsWith(";")) return undefined;
    const startsLine = /(^|\n)[ \t]*$/.test(code.slice(0, last.start));
    return startsLine && !isForItsEffect(last.expression) ? lineAt(code, last.start) : undefined;
  } catch {
    // Running the cell reports the fault.
    return undefined;
  }
}

function isForItsEffect(node: Expression): boolean {
  if (node.type !== "CallExpression") return node.type === "AssignmentExpression" || node.type === "UpdateExpression";
  return node.callee.type === "Identifier" && ["display", "view"].includes(node.callee.name);
}

/** For Framework and Jupyter, where the reader sees the code. */
export function asDisplayCall(expression: string): string {
  return `display(await (\n${expression}\n));`;
}

/** Undoes `showingLastValue` with `asDisplayCall`. */
export function withoutDisplayCall({kind, source}: Pick<CellData, "kind" | "source">): string {
  const plain = source.replace(/^([^]*\n)display\(await \(\n([^]*)\n\)\);$/, "$1$2");
  return showingLastValue({kind, source: plain}, asDisplayCall) === source ? plain : source;
}
