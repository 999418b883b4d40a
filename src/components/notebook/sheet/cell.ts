import {html} from "npm:htl";
import {KINDS, type CellData, type Kind} from "../document.js";
import type {CellState} from "../messages.js";
import {Editor} from "./editor.js";

/** What the buttons of a cell ask of the sheet. */
export type CellAction = "run" | "stop" | "up" | "down" | "fold" | "add" | "delete";

export interface CellEvents {
  readonly act: (action: CellAction) => void;
  readonly changeKind: (kind: Kind) => void;
  readonly onType: () => void;
  /** The code of the other cells. */
  readonly others: () => string;
}

const BUTTONS: [CellAction, sign: string, label: string][] = [
  ["run", "Run", "Run the cell"],
  ["up", "↑", "Move up"],
  ["down", "↓", "Move down"],
  ["fold", "Fold", "Fold or unfold the cell"],
  ["add", "Add", "Add a cell below"],
  ["delete", "Delete", "Delete the cell"]
];

let count = 0;

/** A cell on the page: its editor, its buttons, its state, and the gap over which the sandbox draws its output. */
export class Cell {
  readonly id = `cell-${++count}`;
  readonly element: HTMLElement;
  readonly gap = html`<div class="cell-gap"></div>`;
  readonly editor: Editor;
  /** The text that last ran, or that runs when the notebook opens. */
  source: string;
  kind: Kind;
  isRunning = false;
  private readonly kindMenu: HTMLSelectElement;
  private readonly progress = html<HTMLProgressElement>`<progress aria-label="Progress of the cell"></progress>`;
  private readonly problem = html`<p class="problem" role="alert"></p>`;

  constructor({kind, source, draft, folded}: CellData, events: CellEvents) {
    this.kind = kind;
    const onType = (): void => {
      this.showIfEdited();
      events.onType();
    };
    this.editor = new Editor(draft ?? source, kind, events.others, onType);
    // The editor has its own line ends.
    this.source = draft === undefined ? this.editor.text : source;
    this.kindMenu = html<HTMLSelectElement>`<select aria-label="Language of the cell">
      ${Object.entries(KINDS).map(([value, name]) => html`<option value=${value}>${name}</option>`)}
    </select>`;
    this.kindMenu.value = kind;
    this.kindMenu.onchange = () => events.changeKind(this.kindMenu.value as Kind);
    const button = (action: CellAction, sign: string, label: string): HTMLElement =>
      html`<button type="button" aria-label=${label} title=${label} onclick=${() => events.act(action)}>
        ${sign}
      </button>`;
    this.element = html`<section class="cell" tabindex="-1" data-kind=${kind}>
      <div class="cell-tools">${this.kindMenu}${BUTTONS.map((entry) => button(...entry))}</div>
      <button type="button" class="cell-folded" onclick=${() => events.act("fold")}>Show the code</button>
      ${this.editor.element}
      <p class="cell-edited">Edited. Shift-Enter runs it.</p>
      ${this.problem}
      <div class="cell-busy">${this.progress}${button("stop", "Stop", "Stop the cell")}</div>
      ${this.gap}
    </section>`;
    this.isFolded = kind !== "md" && folded === true;
    this.showIfEdited();
  }

  get isFolded(): boolean {
    return this.element.classList.contains("folded");
  }

  set isFolded(isFolded: boolean) {
    this.element.classList.toggle("folded", isFolded);
  }

  get isEdited(): boolean {
    return this.editor.text !== this.source;
  }

  get data(): CellData {
    const {kind, source, editor} = this;
    const folded = kind !== "md" && this.isFolded;
    return {kind, source, ...(this.isEdited && {draft: editor.text}), ...(folded && {folded})};
  }

  /** Makes what the reader has typed the text that runs. */
  commit(): void {
    this.source = this.editor.text;
    this.showIfEdited();
  }

  /** The text has not run in its new language, so it becomes a draft. */
  changeKind(kind: Kind): void {
    this.kind = this.kindMenu.value = this.element.dataset.kind = kind;
    this.editor.setKind(kind);
    this.source = "";
    this.isFolded = false;
    this.showIfEdited();
  }

  edit(): void {
    this.isFolded = false;
    this.editor.focus();
  }

  showState({isRunning, progress, problem}: CellState): void {
    this.isRunning = isRunning;
    this.element.ariaBusy = String(isRunning);
    if (progress === undefined) this.progress.removeAttribute("value");
    else this.progress.value = progress;
    const text = problem ? `${problem.line ? `Line ${problem.line}: ` : ""}${problem.message}` : "";
    if (text === this.problem.textContent) return;
    this.problem.textContent = text;
    this.editor.markLine(problem?.line);
  }

  private showIfEdited(): void {
    this.element.classList.toggle("edited", this.isEdited);
  }
}
