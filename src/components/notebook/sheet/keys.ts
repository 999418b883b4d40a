// Jupyter's keys.
import type {CellData} from "../document.js";
import type {Sheet} from "./sheet.js";

export interface Shortcut {
  /** Each is a key with its modifiers, or two presses with a space between. */
  readonly keys: string[];
  readonly does: string;
  /** It also works while typing. The others work after Escape. */
  readonly whileTyping?: boolean;
  readonly run: (sheet: Sheet) => unknown;
}

/** The second of two presses must come within this time. */
const PAIR_MS = 1000;

let copied: CellData | undefined;

function runSelected(sheet: Sheet): void {
  sheet.run([sheet.selected]);
  sheet.focus();
}

export const SHORTCUTS: Shortcut[] = [
  {
    keys: ["Shift-Enter"],
    does: "Run the cell and go to the next",
    whileTyping: true,
    run(sheet) {
      runSelected(sheet);
      const next = sheet.neighbour(1);
      if (next) sheet.focus(next);
      else sheet.insert(1).edit();
    }
  },
  {keys: ["Ctrl-Enter"], does: "Run the cell", whileTyping: true, run: runSelected},
  {
    keys: ["Alt-Enter"],
    does: "Run the cell and add one below",
    whileTyping: true,
    run(sheet) {
      runSelected(sheet);
      sheet.insert(1).edit();
    }
  },
  {keys: ["Escape"], does: "Leave the editor, for the keys below", whileTyping: true, run: (sheet) => sheet.focus()},
  {keys: ["Enter"], does: "Edit the cell", run: (sheet) => sheet.selected.edit()},
  {keys: ["K", "ArrowUp"], does: "Go to the cell above", run: (sheet) => sheet.focus(sheet.neighbour(-1))},
  {keys: ["J", "ArrowDown"], does: "Go to the cell below", run: (sheet) => sheet.focus(sheet.neighbour(1))},
  {keys: ["A"], does: "Add a cell above", run: (sheet) => sheet.insert(0)},
  {keys: ["B"], does: "Add a cell below", run: (sheet) => sheet.insert(1)},
  {keys: ["D D"], does: "Delete the cell", run: (sheet) => sheet.delete()},
  {keys: ["C"], does: "Copy the cell", run: (sheet) => (copied = sheet.selected.data)},
  {
    keys: ["X"],
    does: "Cut the cell",
    run(sheet) {
      copied = sheet.selected.data;
      sheet.delete();
    }
  },
  {
    keys: ["V"],
    does: "Paste a cell below",
    run: (sheet) => copied && sheet.insert(1, {kind: copied.kind, source: "", draft: copied.draft ?? copied.source})
  },
  {keys: ["Ctrl-Shift-ArrowUp"], does: "Move the cell up", run: (sheet) => sheet.move(-1)},
  {keys: ["Ctrl-Shift-ArrowDown"], does: "Move the cell down", run: (sheet) => sheet.move(1)},
  {keys: ["O"], does: "Fold or unfold the cell", run: (sheet) => sheet.fold()},
  {keys: ["M"], does: "Make it Markdown", run: (sheet) => sheet.setKind("md")},
  {keys: ["Y"], does: "Make it JavaScript", run: (sheet) => sheet.setKind("js")},
  {keys: ["T"], does: "Make it TypeScript", run: (sheet) => sheet.setKind("ts")},
  {keys: ["Z", "Ctrl-Z"], does: "Undo the last change to the cells", run: (sheet) => sheet.undo()},
  {keys: ["Shift-Z", "Ctrl-Shift-Z"], does: "Redo it", run: (sheet) => sheet.redo()},
  {keys: ["I I"], does: "Stop", run: (sheet) => sheet.stop()},
  {keys: ["0 0"], does: "Restart and run all cells", run: (sheet) => sheet.restart()}
];

/** Command counts as Ctrl. */
function nameOf({key, ctrlKey, metaKey, altKey, shiftKey}: KeyboardEvent): string {
  const modifiers = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift"].filter(Boolean);
  return [...modifiers, key.length === 1 ? key.toUpperCase() : key].join("-");
}

export function listenForKeys(sheet: Sheet): void {
  let last = {name: "", atMs: 0};
  sheet.element.addEventListener("keydown", (event) => {
    const isTyping = (event.target as Element).closest(".cm-editor") !== null;
    if (event.defaultPrevented || !(isTyping || event.target === sheet.selected.element)) return;
    const name = nameOf(event);
    const pair = event.timeStamp - last.atMs < PAIR_MS && `${last.name} ${name}`;
    const shortcut = SHORTCUTS.find(
      ({keys, whileTyping}) => (whileTyping || !isTyping) && keys.some((key) => key === name || key === pair)
    );
    last = {name: shortcut || isTyping ? "" : name, atMs: event.timeStamp};
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run(sheet);
  });
}
