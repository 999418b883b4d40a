// Compiles kernels to WebAssembly when they are first needed, so that there is no build step and no binary in the source.
//
// A kernel is one function in a subset of TypeScript:
// - Parameters are `Float64Array`, `Int32Array`, `int` or `float`. It returns nothing, and indices are not checked.
// - A variable has the type of its first value. `0` is an int and `0.0` a float. `/` always gives a float.
// - Statements are `let`, `const`, `=`, `+=`, `-=`, `*=`, `++`, `--`, `if`, `for` and `while`.
// - Expressions have `+ - * /`, comparisons, `abs`, `sqrt`, `min`, `max`, `trunc`, and `? :`, which computes both sides.
// - `simd: for (let i = from; i < to; i++)` does two rounds at once. Each index in its body must rise in step with `i`.
//   The body has no `if` and no loop. It may change an outer float only by `sum += …` or `most = max(most, …)`.
import * as wasm from "./binary.js";
import type {Code, Routine, ValueType} from "./binary.js";
import type {Expression, KernelTree, Loop, Statement} from "./parse.js";

interface Value {
  readonly type: ValueType;
  readonly code: Code;
}

/** A local variable. That of an array holds its address. */
interface Local {
  readonly index: number;
  readonly type: ValueType;
  readonly elements?: "int" | "float";
}

type Scope = Map<string, Local>;

const WIDENING: readonly ValueType[] = ["int", "float", "pair"];
const ELEMENTS: Record<string, "int" | "float" | undefined> = {Int32Array: "int", Float64Array: "float"};
const COMPARISON = /^[<>=!]/;

/** The bytes of a module that exports each kernel by its name. Without `useSimd`, all loops do one round at a time. */
export function compileKernels(kernels: readonly KernelTree[], useSimd: boolean): Uint8Array<ArrayBuffer> {
  return wasm.moduleOf(kernels.map((kernel) => new Compiler(useSimd).routine(kernel)));
}

class Compiler {
  private readonly locals: ValueType[] = [];
  /** Whether the code being written does two rounds at once. */
  private isPaired = false;

  constructor(private readonly useSimd: boolean) {}

  routine({name, parameters, body}: KernelTree): Routine {
    const scope: Scope = new Map();
    for (const {name, type} of parameters)
      scope.set(name, {...this.newLocal(type === "float" ? "float" : "int"), elements: ELEMENTS[type]});
    return {name, parameterCount: parameters.length, locals: this.locals, code: this.statement(body, scope)};
  }

  private newLocal(type: ValueType): Local {
    return {index: this.locals.push(type) - 1, type};
  }

  private statement(statement: Statement, scope: Scope): Code {
    switch (statement.kind) {
      case "block": {
        const inner = new Map(scope);
        return statement.body.map((part) => this.statement(part, inner));
      }
      case "declare": {
        const {type, code} = this.value(statement.value, scope);
        const local = this.newLocal(type);
        scope.set(statement.name, local);
        return [code, wasm.setLocal(local.index)];
      }
      case "assign":
        return this.assignment(statement.target, this.value(statement.value, scope), scope);
      case "if": {
        const [then, otherwise] = [statement.then, statement.otherwise].map((part) => this.statement(part, scope));
        return wasm.ifElse(this.value(statement.test, scope).code, then, otherwise);
      }
      case "loop": {
        const inner = new Map(scope);
        const first = this.statement(statement.first, inner);
        const paired = statement.isSimd && this.useSimd ? this.pairedRounds(statement, inner) : [];
        const round = [this.statement(statement.body, inner), this.statement(statement.next, inner)];
        return [first, paired, wasm.whileLoop(this.value(statement.test, inner).code, round)];
      }
    }
  }

  private assignment(target: Expression, value: Value, scope: Scope): Code {
    if (target.kind === "element") {
      const {type, code} = this.address(target.name, target.index, scope);
      return [code, widened(value, type), instruction("store", type)];
    }
    const {index, type} = lookUp(scope, target.kind === "name" ? target.name : target.kind);
    return [widened(value, type), wasm.setLocal(index)];
  }

  /** All rounds of a loop but perhaps the last, two at a time. Each outer sum or maximum is kept as a pair meanwhile. */
  private pairedRounds({test, next, body}: Loop, scope: Scope): Code {
    if (test.kind !== "operation" || test.operator !== "<") throw new SyntaxError("a simd loop runs while i < to");
    const [counter, end] = test.operands.map((operand) => this.value(operand, scope).code);
    const hasTwoLeft = [counter, wasm.intConstant(1), instruction("+", "int"), end, instruction("<", "int")];
    const inner = new Map(scope);
    const [before, after]: Code[][] = [[], []];
    for (const part of body.kind === "block" ? body.body : [body]) {
      if (part.kind !== "assign" || part.target.kind !== "name" || !scope.has(part.target.name)) continue;
      const operator = part.value.kind === "operation" ? part.value.operator : "";
      if (operator !== "+" && operator !== "max") throw new SyntaxError(`${part.target.name} is no sum or maximum`);
      const [outer, pair] = [lookUp(scope, part.target.name), this.newLocal("pair")];
      inner.set(part.target.name, pair);
      const neutral = operator === "+" ? wasm.floatConstant(0) : wasm.getLocal(outer.index);
      before.push([neutral, wasm.FLOAT_TO_PAIR, wasm.setLocal(pair.index)]);
      const lanes = [0, 1].map((lane) => [wasm.getLocal(pair.index), wasm.lane(lane), instruction(operator, "float")]);
      after.push([wasm.getLocal(outer.index), lanes, wasm.setLocal(outer.index)]);
    }
    this.isPaired = true;
    const round = this.statement(body, inner);
    this.isPaired = false;
    const advance = this.statement(next, scope);
    return [before, wasm.whileLoop(hasTwoLeft, [round, advance, advance]), after];
  }

  private value(expression: Expression, scope: Scope): Value {
    switch (expression.kind) {
      case "number":
        return /^\d{1,9}$/.test(expression.text)
          ? {type: "int", code: wasm.intConstant(Number(expression.text))}
          : {type: "float", code: wasm.floatConstant(Number(expression.text))};
      case "name": {
        const {index, type} = lookUp(scope, expression.name);
        return {type, code: wasm.getLocal(index)};
      }
      case "element": {
        const {type, code} = this.address(expression.name, expression.index, scope);
        return {type, code: [code, instruction("load", type)]};
      }
      case "operation":
        return operation(
          expression.operator,
          expression.operands.map((operand) => this.value(operand, scope))
        );
    }
  }

  /** The code gives an element's address, and the type is that of what is there. */
  private address(name: string, index: Expression, scope: Scope): Value {
    const {index: base, elements} = lookUp(scope, name);
    if (!elements || (this.isPaired && elements === "int")) throw new SyntaxError(`${name} cannot be indexed here`);
    const offset = [
      widened(this.value(index, scope), "int"),
      wasm.intConstant(elements === "int" ? 2 : 3),
      wasm.SHIFT_LEFT
    ];
    return {type: this.isPaired ? "pair" : elements, code: [wasm.getLocal(base), offset, instruction("+", "int")]};
  }
}

/** Works in the narrowest type that holds all operands and has that operator. The test of `? :` is its last operand. */
function operation(operator: string, operands: readonly Value[]): Value {
  const widest = Math.max(...operands.map(({type}) => WIDENING.indexOf(type)));
  const type = WIDENING.slice(widest).find((candidate) => wasm.INSTRUCTIONS[operator]?.[candidate]) ?? "pair";
  const codes = operands.map((operand, at) => (operator === "?" && at === 2 ? operand.code : widened(operand, type)));
  const givesInt = operator === "trunc" || (COMPARISON.test(operator) && type !== "pair");
  return {type: givesInt ? "int" : type, code: [codes, instruction(operator, type)]};
}

function widened({type, code}: Value, to: ValueType): Code {
  if (WIDENING.indexOf(type) > WIDENING.indexOf(to)) throw new SyntaxError(`a ${type} is used where ${to} is needed`);
  if (type === to) return code;
  return [code, type === "int" ? wasm.INT_TO_FLOAT : [], to === "pair" ? wasm.FLOAT_TO_PAIR : []];
}

function instruction(operator: string, type: ValueType): Code {
  const code = wasm.INSTRUCTIONS[operator]?.[type];
  if (code === undefined) throw new SyntaxError(`there is no ${operator} for a ${type}`);
  return code;
}

function lookUp(scope: Scope, name: string): Local {
  const local = scope.get(name);
  if (!local) throw new SyntaxError(`${name} is not declared`);
  return local;
}
