// The library speaks of a scenario's fields. The page's reader knows only the form.
import {capitalised} from "../format.js";

const REWORDINGS: [RegExp, (...parts: string[]) => string][] = [
  [/vehicles\[(\d+)\]\.metered(\.charge)?/g, (_, index) => `the series of car ${Number(index) + 1}`],
  [/batteries\[\d+\]\.metered(\.(dis)?charge)?/g, () => "the series of your battery"],
  [/\bmeter\.(import|export)\b/g, (_, side) => side],
  [/ as contract\.market/, () => " under “Sharpen it with your files”"],
  [
    /give contract\.pvKwp, or contract\.pvSince for older panels/,
    () => "give the size of your panels, and since when they run"
  ],
  [/contract\.pvSince is/, () => "your panels run since"],
  [/ as contract\.figures\.feedIn/, () => " under “Your contract's figures”"],
  [/, or give the later tariff in advice\.changes/, () => ", or give the day on which it ends"],
  [/\(data\/\d+-/g, () => "("]
];

/** One of the library's warnings or errors, as a sentence in the form's words. */
export function inPageWords(message: string): string {
  const reworded = REWORDINGS.reduce((text, [pattern, reword]) => text.replace(pattern, reword), message);
  return capitalised(reworded).replace(/\.?$/, ".");
}
