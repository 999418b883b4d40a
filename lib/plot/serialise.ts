// A picture as the text of an SVG file. It is the same text in every browser and in Node.
import {colourResolver, type Theme} from "./colours.js";
import {SVG_NAMESPACE} from "./elements.js";

const ELEMENT_NODE = 1;
const TEXT_NODE = 3;
const COLOURED = new Set(["fill", "stroke", "color", "style"]);
const MEASURED = /^(d|transform|c?[xy][12]?|width|height|stroke-width)$/;
const ENTITIES: Record<string, string> = {"&": "&amp;", "<": "&lt;", ">": "&gt;"};

/** Text that stays text between the tags of XML and HTML. Characters that XML forbids become spaces. */
export function escaped(text: string): string {
  return text.replace(/[&<>]/g, (sign) => ENTITIES[sign]).replace(/[^\P{Cc}\n\t]|\p{Cs}|[\ufffe\uffff]/gu, " ");
}

/** Pixels to a tenth. A factor of scale is multiplied up, so it keeps more. */
function rounded(value: string): string {
  const digits = value.includes("scale(") ? 5 : 1;
  return value.replace(/\d*\.\d+(e-\d+)?(?![\de])/g, (number) => String(Number(Number(number).toFixed(digits))));
}

/** A path of straight lines, with level and upright ones in their short form. That makes stairs less than half as long. */
function compacted(path: string): string {
  if (/[^MLZ\d.,-]/.test(path)) return path;
  const parts: string[] = [];
  let [lastX, lastY, lastRun] = ["", "", 0];
  for (const [whole, command, x, y, close] of path.matchAll(/([ML])([\d.-]+),([\d.-]+)(Z?)/g)) {
    const run = Math.sign(Number(x) - Number(lastX));
    if (command === "M" || close || (x !== lastX && y !== lastY)) parts.push(whole);
    else if (y !== lastY) parts.push(`V${y}`);
    else if (run === 0) continue;
    else if (run === lastRun && parts.at(-1)!.startsWith("H")) parts[parts.length - 1] = `H${x}`;
    else parts.push(`H${x}`);
    [lastX, lastY, lastRun] = [x, y, run];
  }
  return parts.join("");
}

/** With a theme, colours are written out. Without one they stay variables, which follow the page. */
export function serialise(picture: Element, theme?: Theme): string {
  const resolve = theme && colourResolver(theme);
  const attributeText = ({name, value}: Attr): string => {
    if (resolve && COLOURED.has(name)) value = resolve(value);
    if (MEASURED.test(name)) value = rounded(value);
    return ` ${name}="${escaped(name === "d" ? compacted(value) : value).replaceAll('"', "&quot;")}"`;
  };
  const textOf = (node: Node): string => {
    if (node.nodeType === TEXT_NODE) return escaped(node.textContent ?? "");
    if (node.nodeType !== ELEMENT_NODE) return "";
    const {localName, attributes, childNodes} = node as Element;
    const content = [...childNodes].map(textOf).join("");
    if (localName === "g" && content === "") return "";
    const sorted = [...attributes].sort((one, other) => (one.name < other.name ? -1 : 1));
    const start = localName + sorted.map(attributeText).join("");
    return content === "" ? `<${start}/>` : `<${start}>${content}</${localName}>`;
  };
  return textOf(picture).replace("<svg", `<svg xmlns="${SVG_NAMESPACE}"`);
}
