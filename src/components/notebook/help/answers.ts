// The editor's questions about a cell, answered as plain data.
import ts from "typescript";
import {NOTEBOOK, serviceFor, type Sources} from "./service.js";

/** A cell's text, and that of the notebook's other cells. */
export interface Question {
  readonly others: string;
  readonly text: string;
}

export interface Description {
  readonly signature: string;
  readonly comment: string;
  /** The stretch of the signature that is being typed. */
  readonly active?: [number, number];
}

export interface Answers {
  completions(question: Question, at: number): {label: string; kind: string; rank: number}[];
  describeCompletion(question: Question, at: number, label: string): Description | undefined;
  hover(question: Question, at: number): (Description & {from: number; to: number}) | undefined;
  signature(question: Question, at: number): Description | undefined;
  typeErrors(question: Question): {from: number; to: number; message: string}[];
}

const LONGEST_SIGNATURE = 600;
/** TypeScript's codes for a name used before its declaration, and for a module that it cannot see. Neither is a fault here. */
const NO_FAULTS = [2448, 2449, 2454, 2307];

const textOf = ts.displayPartsToString;

function described(
  parts?: ts.SymbolDisplayPart[],
  comment?: ts.SymbolDisplayPart[],
  tags: ts.JSDocTagInfo[] = []
): Description {
  const signature = textOf(parts);
  const notes = tags.map(({name, text}) => `${name[0].toUpperCase()}${name.slice(1)}:\n${textOf(text)}`);
  return {
    signature: signature.length > LONGEST_SIGNATURE ? `${signature.slice(0, LONGEST_SIGNATURE)}…` : signature,
    comment: [textOf(comment).replace(/(?<!\n)\n(?![\n-])/g, " "), ...notes].join("\n\n").trim()
  };
}

export function answersFrom(sources: Sources): Answers {
  const serviceOf = serviceFor(sources);
  /** The cell comes last, so that what is half typed in it cannot spoil the others. */
  const ask = ({others, text}: Question): {service: ts.LanguageService; start: number} => {
    const before = `${others}\n;`;
    return {service: serviceOf(before + text), start: before.length};
  };
  return {
    completions(question, at) {
      const {service, start} = ask(question);
      const {entries = []} = service.getCompletionsAtPosition(NOTEBOOK, start + at, {}) ?? {};
      return entries
        .filter(({kindModifiers}) => !kindModifiers?.includes("deprecated"))
        .map(({name, kind, sortText}) => ({label: name, kind, rank: parseInt(sortText)}));
    },
    describeCompletion(question, at, label) {
      const {service, start} = ask(question);
      const entry = service.getCompletionEntryDetails(NOTEBOOK, start + at, label, {}, undefined, {}, undefined);
      return entry && described(entry.displayParts, entry.documentation, entry.tags);
    },
    hover(question, at) {
      const {service, start} = ask(question);
      const info = service.getQuickInfoAtPosition(NOTEBOOK, start + at);
      if (!info) return undefined;
      const from = info.textSpan.start - start;
      return {...described(info.displayParts, info.documentation, info.tags), from, to: from + info.textSpan.length};
    },
    signature(question, at) {
      const {service, start} = ask(question);
      const help = service.getSignatureHelpItems(NOTEBOOK, start + at, {});
      if (!help) return undefined;
      const {prefixDisplayParts, parameters, documentation} = help.items[help.selectedItemIndex];
      const written = parameters.map(({displayParts}) =>
        textOf(displayParts)
          .replace(/\s+/g, " ")
          .replace(/(?<=.{70}).+/, "…")
      );
      const upTo = (count: number): string => textOf(prefixDisplayParts) + written.slice(0, count).join(", ");
      const end = upTo(help.argumentIndex + 1).length;
      return {
        signature: `${upTo(written.length)})`,
        comment: described([], documentation).comment,
        active: [end - (written[help.argumentIndex]?.length ?? 0), end]
      };
    },
    typeErrors(question) {
      const {service, start} = ask(question);
      return service
        .getSemanticDiagnostics(NOTEBOOK)
        .filter((found) => found.start! >= start && !NO_FAULTS.includes(found.code))
        .map((found) => ({
          from: found.start! - start,
          to: Math.min(question.text.length, found.start! + found.length! - start),
          message: ts.flattenDiagnosticMessageText(found.messageText, "\n")
        }));
    }
  };
}
