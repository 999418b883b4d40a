// Runs the code under an `@example`. A comment after a statement is its value, or the error that it throws.
import {parse, parseExpressionAt} from "acorn";
import {simple} from "acorn-walk";
import {expect} from "vitest";

const AsyncFunction = (async () => {}).constructor;
const SYNTAX = {ecmaVersion: "latest", sourceType: "module"};

/** Replaces `[start, end)` with `text` for each edit. */
function edited(code, edits) {
  const lastFirst = edits.toSorted((a, b) => b.start - a.start);
  return lastFirst.reduce((rest, {start, end, text}) => rest.slice(0, start) + text + rest.slice(end), code);
}

/** A number with decimals must match to as many as it shows, and a whole number all but exactly. */
function withTolerance(literal) {
  const edits = [];
  const loosen = ({start, end}) => {
    const text = literal.slice(start, end);
    edits.push({start, end, text: `expect.closeTo(${text}, ${text.split(".")[1]?.length ?? 6})`});
  };
  const signed = new Set();
  const tree = parseExpressionAt(literal, 0, SYNTAX);
  simple(tree, {UnaryExpression: (node) => (signed.add(node.argument), loosen(node))});
  simple(tree, {Literal: (node) => typeof node.value === "number" && !signed.has(node) && loosen(node)});
  return edited(literal, edits);
}

/** A comment writes a typed array as a plain one. */
const asWritten = (value) => (ArrayBuffer.isView(value) ? Array.from(value) : value);

function checkOf(expression, comment) {
  const [, error, message] = /^(\w*Error): (.*)/.exec(comment) ?? [];
  if (!error) return `expect(asWritten(${expression})).toEqual(${withTolerance(comment)});`;
  const thrown = JSON.stringify({name: error, message});
  return `await expect((async () => ${expression})()).rejects.toMatchObject(${thrown});`;
}

/** `scope` holds the names that the example may use. Its own imports of those are skipped. */
export async function runExample(code, scope) {
  const edits = parse(code, SYNTAX).body.flatMap(({type, start, end, expression}) => {
    if (type === "ImportDeclaration") return [{start, end, text: ""}];
    const [, comment] = /^ *\/\/ (.+)/.exec(code.slice(end)) ?? [];
    if (!expression || !comment) return [];
    return [{start, end, text: checkOf(code.slice(expression.start, expression.end), comment)}];
  });
  const names = {...scope, expect, asWritten};
  await new AsyncFunction(...Object.keys(names), `{${edited(code, edits)}\n}`)(...Object.values(names));
}
