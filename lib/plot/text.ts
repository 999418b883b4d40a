// Room for text. Without a browser text cannot be measured, so its width is estimated.

/** In pixels. */
export const FONT_SIZE = 12;

/** A letter's width as a share of the font's size, on the wide side for common fonts. */
function widthOfLetter(letter: string): number {
  if (/[ .,:;'|!()ijlftrI]/.test(letter)) return 0.34;
  if (/[mwMW%@<>=+&#~≠✓]/.test(letter)) return 0.92;
  if (/[A-Z]/.test(letter)) return 0.7;
  return letter.codePointAt(0)! >= 0x2e80 ? 1.05 : 0.62;
}

/** In pixels. */
export function textWidth(text: string, fontSize = FONT_SIZE): number {
  return fontSize * [...text].reduce((sum, letter) => sum + widthOfLetter(letter), 0);
}

/** Text on one line, ending in an ellipsis if it is wider than `room` pixels. */
export function shortened(text: string, room: number): string {
  const line = text.replace(/\s+/g, " ");
  if (textWidth(line) <= room) return line;
  let kept = "";
  let width = FONT_SIZE;
  for (const letter of line) {
    width += textWidth(letter);
    if (width > room) break;
    kept += letter;
  }
  return `${kept.trimEnd()}…`;
}

/** Text broken between words into lines of at most `room` pixels. A longer word is broken too. */
export function wrapped(text: string, room: number, fontSize: number): string[] {
  const longestWord = Math.max(1, Math.floor(room / (0.7 * fontSize)));
  const lines: string[] = [];
  for (const [word] of text.matchAll(new RegExp(`[^ \\n]{1,${longestWord}}`, "gu"))) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(joined, fontSize) <= room) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

/** A left margin in pixels that holds these names, but takes at most two fifths of a chart's width. */
export function marginFor(names: readonly string[], chartWidth: number): number {
  const widest = names.reduce((most, name) => Math.max(most, textWidth(name)), 0);
  return Math.ceil(Math.min(widest + 14, 0.4 * chartWidth));
}
