// Which cells need which. A cell runs after those that define the names it uses, wherever they stand.
import type {CellData} from "../document.js";
import {namesOf, parseCode} from "./parse.js";
import {piecesOf} from "./prose.js";

type Source = Pick<CellData, "kind" | "source">;

export interface Names {
  readonly defines: string[];
  readonly uses: string[];
}

/** A cell that does not parse has none. */
export function namesIn({kind, source}: Source): Names {
  try {
    const values = kind === "md" ? piecesOf(source).filter(({type}) => type === "value") : [{content: source}];
    const parsed = values.map(({content}) => parseCode(content, kind));
    return {
      defines: namesOf(parsed.flatMap(({declarations}) => declarations ?? [])),
      uses: namesOf(parsed.flatMap(({references}) => references))
    };
  } catch {
    return {defines: [], uses: []};
  }
}

/** The `wanted` cells and all that they need, each after its needs and otherwise in the order given. */
export function withNeeds<Cell extends Source>(wanted: readonly Cell[], cells: readonly Cell[]): Cell[] {
  const names = new Map(cells.map((cell) => [cell, namesIn(cell)]));
  const seen = new Set<Cell>();
  const ordered: Cell[] = [];
  const visit = (cell: Cell): void => {
    if (seen.has(cell)) return;
    seen.add(cell);
    const {uses} = names.get(cell)!;
    cells.filter((other) => names.get(other)!.defines.some((name) => uses.includes(name))).forEach(visit);
    ordered.push(cell);
  };
  wanted.forEach(visit);
  return ordered;
}

/** The names that the cells use and none of them defines. */
export function outsideNames(cells: readonly Source[]): string[] {
  const names = cells.map(namesIn);
  const defined = new Set(names.flatMap(({defines}) => defines));
  return [...new Set(names.flatMap(({uses}) => uses))].filter((name) => !defined.has(name));
}
