// Reads a kernel: one function in a small subset of TypeScript, which `compile.ts` describes.

export type Expression =
  | {readonly kind: "number"; readonly text: string}
  | {readonly kind: "name"; readonly name: string}
  | {readonly kind: "element"; readonly name: string; readonly index: Expression}
  | {readonly kind: "operation"; readonly operator: string; readonly operands: readonly Expression[]};

export type Statement =
  | {readonly kind: "declare"; readonly name: string; readonly value: Expression}
  | {readonly kind: "assign"; readonly target: Expression; readonly value: Expression}
  | {readonly kind: "block"; readonly body: readonly Statement[]}
  | {readonly kind: "if"; readonly test: Expression; readonly then: Statement; readonly otherwise: Statement}
  | Loop;

export interface Loop {
  readonly kind: "loop";
  readonly first: Statement;
  readonly test: Expression;
  readonly next: Statement;
  readonly body: Statement;
  readonly isSimd: boolean;
}

export interface KernelTree {
  readonly name: string;
  readonly parameters: readonly {readonly name: string; readonly type: string}[];
  readonly body: Statement;
}

/** From the loosest binding to the tightest. */
const OPERATORS = [
  ["<", "<=", ">", ">=", "===", "!=="],
  ["+", "-"],
  ["*", "/"]
];
const NOTHING: Statement = {kind: "block", body: []};
const TOKEN = /\/\/.*|\d[\d.]*(?:e[-+]?\d+)?|\w+|[=!]==|[-+*<>]=|\+\+|--|\S/g;

export function parseKernel(source: string): KernelTree {
  return new Parser(source).kernel();
}

class Parser {
  private readonly tokens: string[];
  private at = 0;

  constructor(source: string) {
    this.tokens = (source.match(TOKEN) ?? []).filter((token) => !token.startsWith("//"));
  }

  kernel(): KernelTree {
    this.expect("function");
    const name = this.take();
    this.expect("(");
    const parameters = this.listUpTo(")", () => {
      const parameter = this.take();
      this.expect(":");
      return {name: parameter, type: this.take()};
    });
    return {name, parameters, body: this.statement()};
  }

  private statement(): Statement {
    if (this.skip("{")) {
      const body: Statement[] = [];
      while (!this.skip("}")) body.push(this.statement());
      return {kind: "block", body};
    }
    if (this.skip("if")) {
      const test = this.primary();
      return {kind: "if", test, then: this.statement(), otherwise: this.skip("else") ? this.statement() : NOTHING};
    }
    if (this.skip("while"))
      return {kind: "loop", first: NOTHING, test: this.primary(), next: NOTHING, body: this.statement(), isSimd: false};
    const isSimd = this.skip("simd") && this.skip(":");
    if (!this.skip("for")) return this.simpleUpTo(";");
    this.expect("(");
    const first = this.simpleUpTo(";");
    const test = this.expression();
    this.expect(";");
    return {kind: "loop", first, test, next: this.simpleUpTo(")"), body: this.statement(), isSimd};
  }

  private simpleUpTo(end: string): Statement {
    if (this.skip(end)) return NOTHING;
    const isNew = this.skip("let") || this.skip("const");
    const target = this.primary();
    const sign = this.take();
    if (!/^([-+*]?=|\+\+|--)$/.test(sign)) this.fail("an assignment");
    const operand: Expression = sign.endsWith("=") ? this.expression() : {kind: "number", text: "1"};
    const value: Expression =
      sign === "=" ? operand : {kind: "operation", operator: sign[0], operands: [target, operand]};
    this.expect(end);
    return isNew && target.kind === "name"
      ? {kind: "declare", name: target.name, value}
      : {kind: "assign", target, value};
  }

  private expression(): Expression {
    const test = this.binary(0);
    if (!this.skip("?")) return test;
    const then = this.expression();
    this.expect(":");
    return {kind: "operation", operator: "?", operands: [then, this.expression(), test]};
  }

  private binary(level: number): Expression {
    if (level === OPERATORS.length) return this.primary();
    let left = this.binary(level + 1);
    while (OPERATORS[level].includes(this.tokens[this.at]))
      left = {kind: "operation", operator: this.take(), operands: [left, this.binary(level + 1)]};
    return left;
  }

  private primary(): Expression {
    if (this.skip("-")) return {kind: "operation", operator: "negate", operands: [this.primary()]};
    if (this.skip("(")) return this.listUpTo(")", () => this.expression())[0];
    const name = this.take();
    if (/^\d/.test(name)) return {kind: "number", text: name};
    if (this.skip("("))
      return {kind: "operation", operator: name, operands: this.listUpTo(")", () => this.expression())};
    if (this.skip("[")) return {kind: "element", name, index: this.listUpTo("]", () => this.expression())[0]};
    return {kind: "name", name};
  }

  private listUpTo<Item>(end: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.skip(",")) items.push(item());
    this.expect(end);
    return items;
  }

  private take(): string {
    return this.tokens[this.at++] ?? this.fail("more");
  }

  private skip(token: string): boolean {
    const isNext = this.tokens[this.at] === token;
    if (isNext) this.at++;
    return isNext;
  }

  private expect(token: string): void {
    if (!this.skip(token)) this.fail(token);
  }

  private fail(expected: string): never {
    throw new SyntaxError(`expected ${expected} after "${this.tokens.slice(0, this.at).slice(-8).join(" ")}"`);
  }
}
