// Pictures with their words and their legend, laid out as one SVG.
import {BACKGROUND, FOREGROUND} from "./colours.js";
import type {MakeElement} from "./elements.js";
import type {Key} from "./keys.js";
import {FONT_SIZE, shortened, textWidth, wrapped} from "./text.js";

export const FONT_FAMILY = "Inter, system-ui, Helvetica, Arial, sans-serif";

/** Something drawn from the origin, and the height in pixels that it takes. */
export interface Block {
  readonly elements: readonly Element[];
  readonly height: number;
}

export function textBlock(make: MakeElement, text: string, width: number, size: number, weight = 400): Block {
  const lineHeight = Math.round(1.35 * size);
  const elements = wrapped(text, weight > 400 ? 0.95 * width : width, size).map((line, index) =>
    make("text", {y: size + index * lineHeight, "font-size": size, "font-weight": weight}, line)
  );
  return {elements, height: elements.length && elements.length * lineHeight + 4};
}

export function legendBlock(make: MakeElement, keys: readonly Key[], width: number): Block {
  const [ROW_HEIGHT, SWATCH_ROOM, GAP] = [20, 16, 14];
  let [x, y] = [0, 0];
  const elements = keys.map(({label, colour}) => {
    const words = shortened(label, width - SWATCH_ROOM);
    const length = SWATCH_ROOM + Math.ceil(textWidth(words));
    if (x > 0 && x + length > width) [x, y] = [0, y + ROW_HEIGHT];
    const entry = make(
      "g",
      {transform: `translate(${x},${y})`, "font-size": FONT_SIZE},
      make("rect", {y: 4, width: 11, height: 11, rx: 2, fill: colour}),
      make("text", {x: SWATCH_ROOM, y: 14}, words)
    );
    x += length + GAP;
    return entry;
  });
  return {elements, height: keys.length && y + ROW_HEIGHT + 4};
}

/** A picture as a block. Its style sheet goes, because that would shrink it a second time inside the sheet. */
export function pictureBlock(picture: Element): Block {
  for (const style of picture.querySelectorAll("style")) style.remove();
  picture.removeAttribute("class");
  picture.setAttribute("overflow", "visible");
  return {elements: [picture], height: Number(picture.getAttribute("height"))};
}

/** Blocks one under another, on a background of their own. `width` is that of the blocks, without the padding. */
export function sheetOf(make: MakeElement, blocks: readonly Block[], width: number, padding: number): SVGElement {
  let y = padding;
  const rows = blocks.flatMap(({elements, height}) => {
    const row = make("g", {transform: `translate(${padding},${y})`}, ...elements);
    y += height;
    return elements.length > 0 ? row : [];
  });
  const size = {width: width + 2 * padding, height: Math.ceil(y + padding)};
  const look = {"font-family": FONT_FAMILY, color: FOREGROUND, fill: "currentColor"};
  return make(
    "svg",
    {...size, viewBox: `0 0 ${size.width} ${size.height}`, ...look},
    make("rect", {...size, fill: BACKGROUND}),
    ...rows
  );
}
