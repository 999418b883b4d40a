import {distance} from "fastest-levenshtein";
import {indices} from "../series/vectors.js";
import {Growing} from "./growing.js";
import {roleOf} from "./roles.js";
import {wordsOf} from "./words.js";

export const MOST_LABELS = 200;
const FEWEST_ROWS_OF_USUAL_LABEL = 20;

/** A column of text, as long as it has few different values. Spellings that differ only in case or punctuation are one. */
export class LabelColumn {
  readonly labels: string[] = [];
  private readonly growing = new Growing();
  private readonly codeByText = new Map<string, number>();
  private readonly codeByWords = new Map<string, number>();
  private latest = {text: undefined as string | undefined, code: 0};

  get isUsable(): boolean {
    return this.codeByText.size <= MOST_LABELS;
  }

  /** For each row, the position of its label. */
  get codes(): Float64Array {
    return this.growing.values;
  }

  add(text: string): void {
    if (!this.isUsable) return;
    if (text !== this.latest.text) this.latest = {text, code: this.codeByText.get(text) ?? this.codeOfNew(text)};
    this.growing.push(this.latest.code);
  }

  /** Gives a row whose label is a slip of the pen that of the many rows which it resembles. Call it once, at the end. */
  mendSlips(): void {
    if (this.labels.length < 2) return;
    const {codes} = this;
    const counts = this.counts();
    const words = this.labels.map(wordsOf);
    const usual = indices(words.length).filter((code) => counts[code] >= FEWEST_ROWS_OF_USUAL_LABEL);
    for (const slip of indices(words.length).filter((code) => counts[code] === 1)) {
      const meant = usual.find((code) => resembles(words[slip], words[code]));
      if (meant === undefined) continue;
      codes[codes.indexOf(slip)] = meant;
      this.labels[slip] = "";
    }
  }

  /** How many rows have each label. */
  counts(): Uint32Array {
    const counts = new Uint32Array(this.labels.length);
    for (const code of this.codes) counts[code]++;
    return counts;
  }

  private codeOfNew(text: string): number {
    const words = wordsOf(text).trim() || text;
    const code = this.codeByWords.get(words) ?? this.labels.push(text) - 1;
    this.codeByWords.set(words, code);
    this.codeByText.set(text, code);
    return code;
  }
}

/** "Import T2" is no slip for "Import T1", nor "export" for "import". */
function resembles(slip: string, usual: string): boolean {
  if (usual.length < 8 || roleOf(slip) !== roleOf(usual)) return false;
  return slip.replace(/\D/g, "") === usual.replace(/\D/g, "") && distance(slip, usual) <= 2;
}
