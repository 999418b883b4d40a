// Finds the words of `languages` in headings and labels.
import {CODES} from "./languages/codes.js";
import {DANISH} from "./languages/danish.js";
import {DUTCH} from "./languages/dutch.js";
import {ENGLISH} from "./languages/english.js";
import {FINNISH} from "./languages/finnish.js";
import {FRENCH} from "./languages/french.js";
import {GERMAN} from "./languages/german.js";
import {ITALIAN} from "./languages/italian.js";
import type {Terms} from "./languages/language.js";
import {NORWEGIAN} from "./languages/norwegian.js";
import {PORTUGUESE} from "./languages/portuguese.js";
import {SPANISH} from "./languages/spanish.js";
import {SWEDISH} from "./languages/swedish.js";

/** All are tried on every file, so a word that two languages share is listed in only one. */
const LANGUAGES = [
  CODES,
  ENGLISH,
  DUTCH,
  GERMAN,
  FRENCH,
  SPANISH,
  ITALIAN,
  PORTUGUESE,
  SWEDISH,
  DANISH,
  NORWEGIAN,
  FINNISH
];

export type Concept = keyof Terms;

/** Letters that do not come apart into a plain one and an accent. */
const PLAIN_LETTERS: Record<string, string> = {ø: "o", æ: "ae", œ: "oe", ß: "ss"};

function withoutAccents(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}|\^/gu, "")
    .replace(/[øæœß]/g, (letter) => PLAIN_LETTERS[letter]);
}

/** A heading as plain lower-case words with a space on either side, whatever its case, accents and punctuation. */
export function wordsOf(heading: string): string {
  const spelledOut = heading
    .slice(0, 2000)
    .replace(/\b([km])(w)(h?)\b/gi, (unit) => unit.toLowerCase())
    .replace(/(?<=[a-z]{2}|[a-jl-z])(?=[A-Z][a-z])/g, " ")
    .replace(/([a-z]{3})([A-Z]{2,3})(?![a-zA-Z])/g, "$1 $2")
    // Meters write A+ or +A for the active energy that is drawn, and A- or -A for what is fed in.
    .replace(/(?<![^\s(_])([+-])([AP])(?![^\s)_/])/gi, "$2$1")
    .replace(
      /(?<![^\s(_])([AP])([+-])(?![^\s)_/])/gi,
      (_, letter, sign) => `${letter} ${sign === "+" ? "plus" : "minus"}`
    )
    .replaceAll("€", " eur ")
    .replaceAll("£", " gbp ")
    .replaceAll("$", " usd ")
    .replaceAll("°", " deg ");
  const words = withoutAccents(spelledOut)
    .replace(/[/%]/g, " $& ")
    .replace(/(?<!\d)\.|\.(?!\d)|[^\p{L}0-9/.%]+/gu, " ")
    .trim()
    .replace(/ +/g, " ")
    .replace(/\b([km]) (wh?)\b/g, "$1$2")
    .replace(/(?<=[a-z]{4})kwh\b/g, " kwh");
  return ` ${words} `;
}

/** Names are compared without regard to case, accents and punctuation. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase() || (wordsOf(a) === wordsOf(b) && wordsOf(a).trim() !== "");
}

/** The source of a pattern that matches any term for a concept. Longer terms are tried first. */
export function termsFor(concept: Concept): string {
  return LANGUAGES.flatMap((language) => language[concept]?.split(", ") ?? [])
    .sort((a, b) => b.length - a.length)
    .map((term) =>
      withoutAccents(term)
        .replaceAll(".", "\\.")
        .replaceAll(" #", " ?#")
        .replaceAll("#", "\\d")
        .replaceAll("*", "[^ ]*")
        .replace(/^=(.*)/, "(?<=^ )$1(?= $)")
    )
    .join("|");
}

const patterns = new Map<Concept, RegExp>();

function patternOf(concept: Concept): RegExp {
  if (!patterns.has(concept)) patterns.set(concept, new RegExp(` (?:${termsFor(concept)})(?= )`, "g"));
  return patterns.get(concept)!;
}

/** Whether some words, as {@link wordsOf} writes them, hold a term for any of these concepts. */
export function says(words: string, ...concepts: Concept[]): boolean {
  return concepts.some((concept) => words.search(patternOf(concept)) >= 0);
}

/** What is left of some words without the terms for these concepts. */
export function without(words: string, ...concepts: Concept[]): string {
  return concepts.reduce((left, concept) => left.replace(patternOf(concept), ""), words);
}

/** Whether some words are terms for these concepts and nothing else. */
export function saysOnly(words: string, ...concepts: Concept[]): boolean {
  return words.trim() !== "" && without(words, ...concepts).trim() === "";
}

/** How each month's name may begin. The longest come first, since Finnish "marraskuu" is not March. */
const MONTH_BEGINNINGS = LANGUAGES.flatMap(({months}) =>
  (months?.split(", ") ?? []).flatMap((spellings, index) =>
    spellings.split(" ").map((spelling) => ({beginning: withoutAccents(spelling), month: index + 1}))
  )
).sort((a, b) => b.beginning.length - a.beginning.length);

/** The number of a month from its name, or NaN. */
export function monthNamed(name: string): number {
  const plain = withoutAccents(name);
  return MONTH_BEGINNINGS.find(({beginning}) => plain.startsWith(beginning))?.month ?? NaN;
}
