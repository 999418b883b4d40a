// Completion, hover help, signatures and type errors in a cell's editor.
import {autocompletion, type CompletionContext, type CompletionResult} from "@codemirror/autocomplete";
import {linter} from "@codemirror/lint";
import {StateEffect, StateField, type EditorState, type Extension} from "@codemirror/state";
import {EditorView, hoverTooltip, showTooltip, type Tooltip} from "@codemirror/view";
import {html} from "npm:htl";
import {startWorker, type Remote} from "../../remote.js";
import {addresses, siteFile} from "../site-files.js";
import type {Description, Question} from "./answers.js";
import type {Api} from "./entry.js";

/** TypeScript's kinds of names as CodeMirror's. The rest are variables. */
const ICONS: Record<string, string> = {
  function: "function",
  method: "method",
  property: "property",
  class: "class",
  keyword: "keyword",
  string: "text",
  module: "namespace"
};

let starting: Promise<Remote<Api>> | undefined;

/** The compiler is large, so it is fetched only when the reader first needs it. */
function helper(): Promise<Remote<Api>> {
  return (starting ??= (async () => {
    const names: (keyof Api)[] = ["load", "completions", "describeCompletion", "hover", "signature", "typeErrors"];
    const worker = startWorker<Api>((await addresses())["help.js"], names);
    await worker.load(await siteFile("types.zip"));
    return worker;
  })());
}

function card({signature, comment, active: [from, to] = [0, 0]}: Description): HTMLElement {
  const code = [signature.slice(0, from), html`<b>${signature.slice(from, to)}</b>`, signature.slice(to)];
  return html`<div class="code-help"><code>${code}</code>${comment && html`<p>${comment}</p>`}</div>`;
}

const setSignature = StateEffect.define<Tooltip | null>();

const signatureField = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, {effects, changes}) {
    const effect = effects.findLast((one) => one.is(setSignature));
    return effect ? effect.value : shown && {...shown, pos: changes.mapPos(shown.pos)};
  },
  provide: (field) => showTooltip.from(field)
});

/** `others` gives the code of the notebook's other cells. */
export function help(others: () => string, checksTypes: boolean): Extension {
  const questionOf = ({doc}: EditorState): Question => ({others: others(), text: doc.toString()});

  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const {from, text} = context.matchBefore(/[\w$]*/)!;
    const sign = context.state.sliceDoc(from - 1, from);
    if (!context.explicit && !/[."']/.test(sign) && !/^[a-z_$]/i.test(text)) return null;
    const [question, worker] = [questionOf(context.state), await helper()];
    const options = (await worker.completions(question, context.pos)).map(({label, kind, rank}) => ({
      label,
      type: ICONS[kind] ?? "variable",
      boost: -rank,
      info: async () => {
        const description = await worker.describeCompletion(question, context.pos, label);
        return description ? card(description) : null;
      }
    }));
    // A choice among strings, such as "min-cost", replaces all that stands after the quote.
    const inString = options.some(({type}) => type === "text") && context.matchBefore(/(?<=["'])[^"']*/);
    if (!context.view?.hasFocus || (!inString && /["']/.test(sign))) return null;
    return inString ? {from: inString.from, options, validFor: /^[^"']*$/} : {from, options, validFor: /^[\w$]*$/};
  }

  const hover = hoverTooltip(async ({state}, at) => {
    const found = await (await helper()).hover(questionOf(state), at);
    return found ? {pos: found.from, end: found.to, create: () => ({dom: card(found)})} : null;
  });

  /** A signature opens with a bracket or a comma, and closes when the cursor leaves the call. */
  const followCalls = EditorView.updateListener.of(({view, state, docChanged, selectionSet, focusChanged}) => {
    if (focusChanged && view.hasFocus) void helper();
    const at = state.selection.main.head;
    const isOpen = state.field(signatureField) !== null;
    const opens = docChanged && /[(,]/.test(state.sliceDoc(at - 1, at));
    if (!opens && !(isOpen && (docChanged || selectionSet || focusChanged))) return;
    void helper().then(async (worker) => {
      const found = view.hasFocus && (await worker.signature(questionOf(state), at));
      if (view.state.doc !== state.doc && !opens) return;
      const pos = Math.min(at, view.state.doc.length);
      view.dispatch({effects: setSignature.of(found ? {pos, above: true, create: () => ({dom: card(found)})} : null)});
    });
  });

  const typeErrors = linter(async (view) => {
    if (!starting) return [];
    const errors = await (await helper()).typeErrors(questionOf(view.state));
    return errors.map((error) => ({...error, severity: "warning" as const}));
  });

  return [autocompletion({override: [complete]}), hover, signatureField, followCalls, checksTypes ? typeErrors : []];
}
