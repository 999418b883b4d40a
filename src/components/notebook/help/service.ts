// TypeScript's language service over the library's own source, with the notebook as one more module.
import ts from "typescript";

/** What `loaders/site/notebook/types.ts` gathers. */
export interface Sources {
  readonly files: Record<string, string>;
  /** For each file, where its imports lead. Under `""` stand the modules that cells can import. */
  readonly imports: Record<string, Record<string, string>>;
  readonly roots: string[];
}

export const CELL_NAMES = "/src/components/notebook/help/cell-names.ts";
export const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Legacy,
  // The library's types are derived from schemas, which needs this. A cell need not annotate its parameters.
  strict: true,
  noImplicitAny: false,
  skipLibCheck: true,
  types: []
};

export const NOTEBOOK = "/notebook.ts";
const GLOBALS = "/globals.d.ts";

/** Returns a function that gives the service for a notebook's text. */
export function serviceFor({files, imports, roots}: Sources): (text: string) => ts.LanguageService {
  const own: Record<string, string> = {[NOTEBOOK]: "", [GLOBALS]: ""};
  const textOf = (path: string): string | undefined => own[path] ?? files[path];
  let version = 0;
  const write = (path: string, text: string): void => {
    if (own[path] !== text) [own[path], version] = [text, version + 1];
  };
  const resolve = (specifier: string, from: string): string | undefined => {
    if (from === GLOBALS) return CELL_NAMES;
    return from in own ? imports[""][specifier.replace(/^(\.\.?\/)+|^npm:/, "")] : imports[from]?.[specifier];
  };
  const service = ts.createLanguageService({
    getCompilationSettings: () => OPTIONS,
    getProjectVersion: () => String(version),
    getScriptFileNames: () => [...roots, GLOBALS, NOTEBOOK],
    getScriptVersion: (path) => own[path] ?? "",
    getScriptSnapshot: (path) => (textOf(path) === undefined ? undefined : ts.ScriptSnapshot.fromString(textOf(path)!)),
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "/node_modules/typescript/lib/lib.d.ts",
    readFile: textOf,
    fileExists: (path) => textOf(path) !== undefined,
    resolveModuleNameLiterals: (literals, from) =>
      literals.map(({text}) => {
        const resolvedFileName = resolve(text, from);
        const extension = /(\.d)?\.[cm]?ts$/.exec(resolvedFileName ?? "")?.[0];
        return {resolvedModule: resolvedFileName && extension ? {resolvedFileName, extension} : undefined};
      })
  });
  write(GLOBALS, globalsOf(service.getProgram()!));
  return (text) => (write(NOTEBOOK, `${text}\n;export {};`), service);
}

/** The cells' names as globals with their comments, so that a cell may declare one of them again. */
function globalsOf(program: ts.Program): string {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(CELL_NAMES)!)!;
  const names = checker.getDeclaredTypeOfSymbol(checker.tryGetMemberInModuleExports("CellNames", module)!);
  return names
    .getProperties()
    .map((symbol) => {
      const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker));
      return `/** ${comment} */ declare const ${symbol.name}: import("names").CellNames["${symbol.name}"];`;
    })
    .join("\n");
}
