import {RuntimeError, type Module, type Variable} from "observablehq:runtime";
import {messageOf} from "../../../lib/validation/input-error.js";
import {CHECK_LOOP, compile, IMPORT_MODULE, type Compiled} from "../code/compile.js";
import {lineAt, type ParsedCode, type Problem} from "../code/parse.js";
import {consoleFor} from "./console.js";
import {checkLoop} from "./loop-check.js";
import {importModule} from "./modules.js";
import {Generators} from "./stand-ins/stdlib.js";

/** A whole cell, or one live value of a Markdown cell. */
export interface Code {
  readonly parsed: ParsedCode;
  readonly firstLine: number;
  /** Where it shows values, and how. */
  readonly holder: HTMLElement;
  readonly render: (value: unknown) => (Node | string)[];
}

/** For each shared value that starts jobs, a version that belongs to one run; and that run's version of the library. */
export interface OwnVersions {
  readonly versions: Map<unknown, unknown>;
  readonly library: unknown;
}

interface Owner {
  readonly module: Module;
  readonly versionsUntil: (invalidation: Promise<unknown>) => OwnVersions;
  readonly onChange: () => void;
}

type Input = Element & {value?: unknown};
type Definition = (
  load: (specifier: string) => unknown,
  check: () => void,
  console: Console
) => (...values: unknown[]) => unknown;

/** These names differ from run to run. */
const OWN_NAMES = ["display", "view", "invalidation"];

let scripts = 0;

/** Code as a variable in Observable's runtime, which runs it whenever a name that it uses changes. */
export class RunningCode {
  isPending = true;
  problem?: Problem;
  /** What the last run gave to `view`. */
  inputs: Input[] = [];
  /** Names the code in stack traces. */
  private readonly script = `cell-${++scripts}`;
  private readonly compiled: Compiled;
  private readonly definition: Definition;
  private readonly sharedNames: string[];
  private variables: Variable[];
  /** The last run's output stays until the next has something to show, so that the page does not jump. */
  private isOutputOld = true;
  private hasFinished = false;

  constructor(
    readonly code: Code,
    private readonly owner: Owner
  ) {
    const {body, inputs, outputs} = (this.compiled = compile(code.parsed));
    const source = `(${IMPORT_MODULE}, ${CHECK_LOOP}, console) => {"use strict"; return ${body}}`;
    this.definition = (0, eval)(`${source}\n//# sourceURL=${this.script}`) as Definition;
    this.sharedNames = inputs.filter((name) => !OWN_NAMES.includes(name));

    // The runtime reports on a variable once more after it is deleted.
    const ifDefined = (action: (value?: unknown) => void) => (value?: unknown) => {
      if (this.variables.length === 0) return;
      action(value);
      owner.onChange();
    };
    const observer = {
      pending: ifDefined(() => this.begin()),
      fulfilled: ifDefined((value) => this.finish(value)),
      rejected: ifDefined((error) => this.fail(error))
    };
    const compute = (invalidation: Promise<unknown>, ...values: unknown[]): unknown => this.run(invalidation, values);
    const valueOf = (name: string) => (all: Record<string, unknown>) => all[name];
    this.variables = [
      owner.module.variable(observer).define(this.script, ["invalidation", ...this.sharedNames], compute),
      ...outputs.map((name) => owner.module.variable().define(name, [this.script], valueOf(name)))
    ];
  }

  delete(): void {
    for (const variable of this.variables.splice(0)) variable.delete();
  }

  private run(invalidation: Promise<unknown>, values: unknown[]): unknown {
    let isStale = false;
    void invalidation.then(() => (isStale = true));
    this.inputs = [];
    const display = <Value>(value: Value): Value => {
      if (!isStale) this.show(value);
      return value;
    };
    const view = (input: Input): unknown => {
      this.inputs.push(input);
      return Generators.input(display(input));
    };
    const {versions, library} = this.owner.versionsUntil(invalidation);
    const named = new Map(this.sharedNames.map((name, at) => [name, versions.get(values[at]) ?? values[at]]));
    named.set("display", display).set("view", view).set("invalidation", invalidation);
    const work = this.definition((specifier) => importModule(specifier, library), checkLoop, consoleFor(display));
    return work(...this.compiled.inputs.map((name) => named.get(name)));
  }

  private begin(): void {
    this.isPending = this.isOutputOld = true;
    this.hasFinished = false;
    this.problem = undefined;
  }

  private finish(value: unknown): void {
    this.isPending = false;
    // A generator gives value after value, and each replaces the last.
    this.isOutputOld ||= this.compiled.showsValue && this.hasFinished;
    this.hasFinished = true;
    try {
      if (this.compiled.showsValue && value !== undefined) this.show(value);
      this.clearOld();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.isPending = false;
    this.problem = problemOf(error, this.code, this.script);
    this.clearOld();
  }

  private show(value: unknown): void {
    const nodes = this.code.render(value);
    this.clearOld();
    this.code.holder.append(...nodes);
    this.owner.onChange();
  }

  private clearOld(): void {
    if (this.isOutputOld) this.code.holder.replaceChildren();
    this.isOutputOld = false;
  }
}

/** The line is the innermost of this cell in the stack, or else the first that uses a name which has no value. */
function problemOf(error: unknown, {parsed, firstLine}: Code, script: string): Problem {
  const message = messageOf(error);
  const use = error instanceof RuntimeError && parsed.references.find(({name}) => name === error.input);
  if (use)
    return {
      message: message.startsWith(`${use.name} is `) ? message : `${use.name} has no value: ${message}`,
      line: firstLine - 1 + lineAt(parsed.code, use.start)
    };
  const line = error instanceof Error && new RegExp(`${script}:(\\d+):`).exec(error.stack ?? "")?.[1];
  return {message, line: line ? firstLine - 1 + Number(line) : undefined};
}
