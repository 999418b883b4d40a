// A Markdown cell is text with TeX between dollar signs, and live values as `${…}`.
import {parseExpressionAt} from "acorn";

export interface Piece {
  readonly type: "text" | "value" | "tex" | "display-tex";
  /** Without the marks around it. */
  readonly content: string;
  /** Where it starts in the cell, and what stands there, marks included. */
  readonly start: number;
  readonly raw: string;
}

/** In the order of trying. As in Pandoc, inline TeX has no space inside its marks and no digit after, so "$5 or $6" is text. */
const MARKS = new RegExp(
  [
    /^ {0,3}(?<fence>`{3,}|~{3,})[^\n`]*\n[^]*?(?:^ {0,3}\k<fence>[`~]* *$|(?![^]))/,
    /\\[^]/,
    /(?<ticks>`+)(?!`)(?:(?!\n\n|\n {0,3}```)[^])*?(?<!`)\k<ticks>(?!`)/,
    /(?<value>\$\{)/,
    /\$\$(?!\{)(?<display>[^]+?)\$\$/,
    /\$(?![\s$])(?<inline>(?:\\.|[^$\\\n])+?)(?<!\s)\$(?![\d{])/
  ]
    .map(({source}) => source)
    .join("|"),
  "gm"
);

/** Code spans and fenced code stay text. A `${` that opens no whole expression is a syntax error. */
export function piecesOf(source: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  const take = (type: Piece["type"], end: number, content = source.slice(from, end)): void => {
    if (end > from) pieces.push({type, content, start: from, raw: source.slice(from, end)});
    from = end;
  };
  const marks = new RegExp(MARKS);
  for (let match = marks.exec(source); match; match = marks.exec(source)) {
    const {value, display, inline} = match.groups!;
    if (!value && !display && !inline) continue;
    take("text", match.index);
    if (value) {
      marks.lastIndex = endOfValue(source, match.index);
      take("value", marks.lastIndex, source.slice(match.index + 2, marks.lastIndex - 1));
    } else take(display ? "display-tex" : "tex", marks.lastIndex, display ?? inline);
  }
  take("text", source.length);
  return pieces;
}

function endOfValue(source: string, start: number): number {
  const options = {ecmaVersion: "latest", allowAwaitOutsideFunction: true, preserveParens: true} as const;
  const {end} = parseExpressionAt(source, start + 2, options);
  const closing = /^\s*\}/.exec(source.slice(end));
  if (!closing)
    throw new SyntaxError(`a live value lacks its closing brace (${source.slice(0, end).split("\n").length}:0)`);
  return end + closing[0].length;
}

/** The source with some pieces written another way. A cell that does not parse stays as it is. */
export function rewritten(source: string, write: (piece: Piece) => string | undefined): string {
  try {
    return piecesOf(source)
      .map((piece) => write(piece) ?? piece.raw)
      .join("");
  } catch {
    return source;
  }
}
