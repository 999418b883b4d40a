import {transpileJavaScript} from "npm:@observablehq/notebook-kit";
import {classHighlighter, EditorView, javascript, minimalSetup, syntaxHighlighting} from "npm:codemirror";
import {html} from "npm:htl";
import {Inspector, type Module, type Variable} from "observablehq:runtime";
import {Generators} from "observablehq:stdlib";
import {messageOf} from "../../lib/validation/input-error.js";
import {describePicture} from "../figure.js";

const TYPING_PAUSE_MS = 500;

let count = 0;

/** An editor and its output. The cell's top-level names are variables of the notebook's module. */
export class Cell {
  readonly element: HTMLElement;
  private readonly output = html`<div class="cell-output"></div>`;
  private readonly editor: EditorView;
  private readonly id = `cell ${++count}`;
  private variables: Variable[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    code: string,
    private readonly module: Module,
    events: {onType: () => void; onPause: (cell: Cell) => void},
    actions: (cell: Cell) => HTMLElement[]
  ) {
    this.editor = new EditorView({
      doc: code,
      extensions: [
        minimalSetup,
        javascript(),
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({"aria-label": "Code of a cell"}),
        EditorView.updateListener.of(({docChanged}) => {
          if (!docChanged) return;
          events.onType();
          clearTimeout(this.timer);
          this.timer = setTimeout(() => events.onPause(this), TYPING_PAUSE_MS);
        })
      ]
    });
    this.element = html`<section class="cell">
      ${this.editor.dom}${this.output}
      <div class="actions">${actions(this)}</div>
    </section>`;
  }

  get code(): string {
    return this.editor.state.doc.toString();
  }

  focus(): void {
    this.editor.focus();
  }

  /** Defines the cell anew, which runs it and all that depend on it. */
  run(): void {
    this.undefine();
    try {
      const {body, inputs = [], outputs = [], autodisplay} = transpileJavaScript(this.code);
      const compute = (0, eval)(body) as (...values: unknown[]) => unknown;
      const own: Record<string, (value: never) => unknown> = {
        display: (value) => this.show(value),
        view: (input) => Generators.input(this.show(input))
      };
      const shared = inputs.filter((name) => !Object.hasOwn(own, name));
      const observer = {
        fulfilled: (value: unknown) => autodisplay && (this.output.replaceChildren(), this.show(value)),
        rejected: (error: unknown) => this.fail(error)
      };
      this.variables = [
        this.module.variable(observer).define(this.id, shared, (...values: unknown[]) => {
          if (!autodisplay) this.output.replaceChildren();
          return compute(...inputs.map((name) => (shared.includes(name) ? values[shared.indexOf(name)] : own[name])));
        }),
        ...outputs.map((name) =>
          this.module.variable().define(name, [this.id], (all: Record<string, unknown>) => all[name])
        )
      ];
    } catch (error) {
      this.fail(error);
    }
  }

  remove(): void {
    clearTimeout(this.timer);
    this.undefine();
    this.editor.destroy();
    this.element.remove();
  }

  private undefine(): void {
    for (const variable of this.variables.splice(0)) variable.delete();
  }

  private show<Value>(value: Value): Value {
    const holder = this.output.appendChild(html`<div></div>`);
    new Inspector(holder).fulfilled(value);
    for (const picture of holder.querySelectorAll('svg[class^="plot-"]'))
      describePicture(picture, picture.ariaLabel ?? "The cell's chart");
    return value;
  }

  private fail(error: unknown): void {
    this.output.replaceChildren(html`<p class="problem" role="alert">${messageOf(error)}</p>`);
  }
}
