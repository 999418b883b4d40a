import {acceptCompletion, closeBrackets, closeBracketsKeymap} from "@codemirror/autocomplete";
import {defaultKeymap, history, historyKeymap, indentWithTab} from "@codemirror/commands";
import {javascript} from "@codemirror/lang-javascript";
import {markdown} from "@codemirror/lang-markdown";
import {bracketMatching, indentOnInput, syntaxHighlighting} from "@codemirror/language";
import {Compartment, StateEffect, StateField, type Extension} from "@codemirror/state";
import {Decoration, EditorView, keymap, lineNumbers, placeholder, type DecorationSet} from "@codemirror/view";
import {classHighlighter} from "@lezer/highlight";
import {KINDS, type Kind} from "../document.js";
import {help} from "../help/extensions.js";

const markLine = StateEffect.define<number | undefined>();

/** The line of the cell's error. It moves along as the reader types. */
const faultyLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, {effects, changes, newDoc}) {
    const effect = effects.findLast((one) => one.is(markLine));
    if (!effect) return marks.map(changes);
    if (effect.value === undefined) return Decoration.none;
    const {from} = newDoc.line(Math.min(effect.value, newDoc.lines));
    return Decoration.set(Decoration.line({class: "faulty-line"}).range(from));
  },
  provide: (field) => EditorView.decorations.from(field)
});

const KEYS = [
  {key: "Tab", run: acceptCompletion},
  ...closeBracketsKeymap,
  // Enter with Shift or Ctrl runs the cell, and Escape leaves it.
  ...defaultKeymap
    .filter(({key}) => key !== "Mod-Enter" && key !== "Escape")
    .map((binding) => (binding.key === "Enter" ? {...binding, shift: undefined} : binding)),
  ...historyKeymap,
  indentWithTab
];

/** The editor of one cell. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();

  /** `others` gives the code of the notebook's other cells, for the help. */
  constructor(
    text: string,
    kind: Kind,
    private readonly others: () => string,
    onType: () => void
  ) {
    this.view = new EditorView({
      doc: text,
      extensions: [
        this.language.of(this.languageOf(kind)),
        history(),
        closeBrackets(),
        bracketMatching(),
        indentOnInput(),
        syntaxHighlighting(classHighlighter),
        faultyLine,
        keymap.of(KEYS),
        EditorView.lineWrapping,
        EditorView.updateListener.of(({docChanged}) => docChanged && onType())
      ]
    });
  }

  get element(): HTMLElement {
    return this.view.dom;
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  setKind(kind: Kind): void {
    this.view.dispatch({effects: this.language.reconfigure(this.languageOf(kind))});
  }

  markLine(line: number | undefined): void {
    this.view.dispatch({effects: markLine.of(line)});
  }

  focus(): void {
    this.view.focus();
  }

  private languageOf(kind: Kind): Extension {
    const common = [
      EditorView.contentAttributes.of({"aria-label": `${KINDS[kind]} of a cell`}),
      placeholder(`${KINDS[kind]}. Shift-Enter runs it.`)
    ];
    if (kind === "md") return [common, markdown()];
    return [common, lineNumbers(), javascript({typescript: kind === "ts"}), help(this.others, kind === "ts")];
  }
}
