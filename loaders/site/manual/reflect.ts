// Reads the package's exports and their doc comments with the TypeScript compiler. TypeDoc would lose the names,
// defaults and descriptions of all types that come from a schema, and most options do.
import {join, relative, sep} from "node:path";
import ts from "typescript";
import type {z} from "zod";
import {PACKAGE_ROOT} from "../../files.js";
import type {ApiModule, Export} from "./api.js";
import {nestedFieldsOf, type Field} from "./fields.js";
import {apiPages} from "./pages.js";
import {importModules} from "./values.js";

/** Types are shown as they are written, so those of the browser and of Node need not be read. */
const COMPILER_OPTIONS: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2023.d.ts"],
  types: [],
  strict: true
};

/** A longer signature gets a line for each parameter. */
const LINE_WIDTH = 96;
const SPELLED_OUT = ts.TypeFormatFlags.InTypeAlias | ts.TypeFormatFlags.NoTruncation;
const printer = ts.createPrinter({removeComments: true});

export async function reflectApi(): Promise<ApiModule[]> {
  const pages = apiPages();
  const program = ts.createProgram(
    pages.map(({file}) => join(PACKAGE_ROOT, file)),
    COMPILER_OPTIONS
  );
  const checker = program.getTypeChecker();
  const symbolsByPage = pages.map(({file}) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(PACKAGE_ROOT, file))!)!)
  );
  const libraryFiles = program
    .getSourceFiles()
    .map(fileOf)
    .filter((file) => /^lib\/(?!studies|plot)/.test(file));
  const reader = new ExportReader(checker, symbolsByPage.flat(), await importModules(libraryFiles));
  return pages.map((page, index) => ({...page, exports: symbolsByPage[index].map((symbol) => reader.read(symbol))}));
}

function fileOf(node: ts.Node): string {
  return relative(PACKAGE_ROOT, node.getSourceFile().fileName).replaceAll(sep, "/");
}

function isOurs(symbol: ts.Symbol): boolean {
  const declaration = symbol.declarations?.[0];
  return declaration !== undefined && !declaration.getSourceFile().fileName.includes("/node_modules/");
}

function descendantsOf(node: ts.Node): ts.Node[] {
  const found = [node];
  node.forEachChild((child) => void found.push(...descendantsOf(child)));
  return found;
}

/** A node as it is written, on one line and without comments. */
function written(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/\s+/g, " ")
    .replace(/([{[]) |;? ([}\]])/g, "$1$2");
}

function markdownOf(parts?: ts.SymbolDisplayPart[]): string {
  return ts.displayPartsToString(parts).replace(/\{@link (\S+?) ?\}/g, "{@link $1}");
}

/** A parameter that is taken apart in place has no name of its own. */
function nameOf({name}: ts.ParameterDeclaration): string {
  return ts.isIdentifier(name) ? name.text : "options";
}

class ExportReader {
  private readonly exported: Set<ts.Symbol>;
  /** The unexported types that were met in the export that is being read. */
  private readonly hiddenTypes = new Set<string>();

  constructor(
    private readonly checker: ts.TypeChecker,
    exported: ts.Symbol[],
    private readonly modules: Map<string, Record<string, unknown>>
  ) {
    this.exported = new Set(exported.map((symbol) => this.targetOf(symbol)));
  }

  read(exported: ts.Symbol): Export {
    const symbol = this.targetOf(exported);
    // Another package that is passed on whole is described where that is done.
    const node = isOurs(symbol) ? symbol.declarations![0] : exported.declarations![0].parent;
    const comment = isOurs(symbol)
      ? this.commentOf(symbol)
      : (ts.getTextOfJSDocComment(ts.getJSDocCommentsAndTags(node)[0]?.comment) ?? "");
    this.hiddenTypes.clear();
    const shape = this.shapeOf(exported.name, symbol, node);
    return {
      name: exported.name,
      file: fileOf(node),
      line: node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1,
      comment,
      examples: symbol.getJsDocTags().flatMap(({name, text}) => (name === "example" ? [markdownOf(text)] : [])),
      ...shape,
      hiddenTypes: [...this.hiddenTypes]
    };
  }

  private targetOf(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  private commentOf(symbol: ts.Symbol): string {
    return markdownOf(symbol.getDocumentationComment(this.checker));
  }

  private shapeOf(name: string, symbol: ts.Symbol, node: ts.Node): Pick<Export, "kind" | "signatures" | "fields"> {
    if (ts.isFunctionDeclaration(node)) {
      const calls = this.checker.getTypeOfSymbol(symbol).getCallSignatures();
      const signatures = calls.map((call) => this.signatureOf(name, call.getDeclaration()));
      return {kind: "function", signatures, fields: node.parameters.flatMap((part) => this.parameterFields(part))};
    }
    if (ts.isClassDeclaration(node))
      return {
        kind: "class",
        signatures: [["class", name, ...(node.heritageClauses ?? []).map(written)].join(" ")],
        fields: []
      };
    if (ts.isVariableDeclaration(node))
      return {kind: "constant", signatures: [`const ${name}: ${this.typeOf(node)}`], fields: []};
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node))
      return {kind: "type", ...this.typeShapeOf(name, node)};
    return {kind: "constant", signatures: [written(node)], fields: []};
  }

  /** An object type lists its bases' fields as its own, and names a base only if that comes from another package. */
  private typeShapeOf(
    name: string,
    node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration
  ): Pick<Export, "signatures" | "fields"> {
    const type = this.checker.getTypeAtLocation(node);
    const fields = this.membersOf(type);
    if (fields.length > 0 && type.getProperties().every(isOurs)) return {signatures: [], fields};
    const heading = ts.isTypeAliasDeclaration(node)
      ? ["type", name, "=", this.typeOf(node)]
      : ["interface", name, ...(node.heritageClauses ?? []).map(written)];
    return {signatures: [heading.join(" ")], fields};
  }

  private signatureOf(name: string, node: ts.SignatureDeclaration): string {
    const generics = node.typeParameters ? `<${node.typeParameters.map(written).join(", ")}>` : "";
    const parameters = this.parametersOf(node);
    const signature = (list: string): string => `function ${name}${generics}(${list}): ${this.typeOf(node)}`;
    const line = signature(parameters.join(", "));
    return line.length <= LINE_WIDTH ? line : signature(`\n  ${parameters.join(",\n  ")}\n`);
  }

  private parametersOf({parameters}: ts.SignatureDeclaration): string[] {
    return parameters.map((parameter) => {
      const mark = this.checker.isOptionalParameter(parameter) && !parameter.dotDotDotToken ? "?" : "";
      return `${parameter.dotDotDotToken ? "..." : ""}${nameOf(parameter)}${mark}: ${this.typeOf(parameter)}`;
    });
  }

  /** The type of a declaration as it is written. One that is inferred, or derived from a value, is spelled out. */
  private typeOf(node: ts.Node & {type?: ts.TypeNode}): string {
    if (node.type && !isDerived(node.type)) {
      for (const part of descendantsOf(node.type)) if (ts.isTypeReferenceNode(part)) this.note(part.typeName);
      return written(node.type);
    }
    const type = this.checker.getTypeAtLocation(node.type ?? node);
    if (!node.type && type.symbol) this.noteSymbol(type.aliasSymbol ?? type.symbol);
    if (node.type && this.membersOf(type).length > 0) return "object";
    return this.checker.typeToString(type, undefined, SPELLED_OUT);
  }

  private note(name: ts.EntityName): void {
    const symbol = this.checker.getSymbolAtLocation(name);
    if (symbol) this.noteSymbol(this.targetOf(symbol));
  }

  private noteSymbol(symbol: ts.Symbol): void {
    const isNamedType = symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class);
    if (isNamedType && isOurs(symbol) && !this.exported.has(symbol)) this.hiddenTypes.add(symbol.name);
  }

  private membersOf(type: ts.Type): Field[] {
    return type.isUnion()
      ? []
      : type
          .getProperties()
          .filter(isOurs)
          .flatMap((member) => this.memberFields(member));
  }

  private memberFields(member: ts.Symbol): Field[] {
    const node = member.declarations![0];
    const isOptional = (member.flags & ts.SymbolFlags.Optional) !== 0;
    const field = {name: member.name, isOptional, comment: this.commentOf(member)};
    if (ts.isMethodSignature(node))
      return [{...field, type: `(${this.parametersOf(node).join(", ")}) => ${this.typeOf(node)}`}];
    if (ts.isPropertySignature(node))
      return [
        {...field, type: this.typeOf(node)},
        ...(node.type && isDerived(node.type) ? this.within(node, member.name) : [])
      ];
    const [checked, ...inner] = this.schemaFields(node, member.name);
    if (!checked) return [{...field, type: this.typeOf(node)}];
    const comment = checked.comment || field.comment;
    return [{...checked, isOptional, comment, default: isOptional ? checked.default : undefined}, ...inner];
  }

  /** A field of the exported schema in whose definition a node lies, followed by the fields within that field. */
  private schemaFields(node: ts.Node, name: string): Field[] {
    const variable = ts.findAncestor(node, ts.isVariableDeclaration)?.name.getText() ?? "";
    const schema = this.modules.get(fileOf(node))?.[variable] as Partial<z.ZodType> | undefined;
    if (!schema?.toJSONSchema) return [];
    return nestedFieldsOf(schema.toJSONSchema({io: "input"})).filter((field) => field.name.split(".")[0] === name);
  }

  private parameterFields(parameter: ts.ParameterDeclaration): Field[] {
    const {type, initializer} = parameter;
    const symbol = this.checker.getSymbolAtLocation(parameter.name);
    const field = {
      name: nameOf(parameter),
      type: this.typeOf(parameter),
      isOptional: this.checker.isOptionalParameter(parameter),
      comment: symbol ? this.commentOf(symbol) : "",
      default: initializer && ts.isLiteralExpression(initializer) ? initializer.getText() : undefined
    };
    const isInPlace = type && (ts.isTypeLiteralNode(type) || isDerived(type));
    return [field, ...(isInPlace ? this.within(parameter, field.name) : [])];
  }

  /** The fields of a declaration's type, where that has no name to look up. */
  private within(node: ts.PropertySignature | ts.ParameterDeclaration, name: string): Field[] {
    const members = this.membersOf(this.checker.getTypeAtLocation(node.type!));
    return members.map((member) => ({...member, name: `${name}.${member.name}`}));
  }
}

/** Whether a type is derived from a value, as `z.input<typeof schema>` is. */
function isDerived(type: ts.TypeNode): boolean {
  return descendantsOf(type).some(ts.isTypeQueryNode);
}
