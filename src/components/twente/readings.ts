// The printed sizes and the new reading, side by side.
import {pick, type Archive} from "../archive.js";
import type {Key} from "../palette.js";

export const READING_KEYS: Record<"printed" | "new" | "thesis", Key> = {
  printed: {label: "Ours, on the printed sizes", colour: "var(--baseline)"},
  new: {label: "Ours, on the new reading", colour: "var(--variant)"},
  thesis: {label: "The thesis", colour: "var(--theme-foreground)"}
};

/** A quantity of one of the thesis's four designs, with the half-width of its 95% interval. */
export function designFigure(
  study: Archive,
  reading: "printed" | "new",
  quantity: string,
  {battery = "S2", control = "self-sufficiency"} = {}
): {value: number; margin: number} {
  const {value, margin} = pick(study.table("designs"), {reading, quantity, battery, control});
  return {value: value as number, margin: margin as number};
}
