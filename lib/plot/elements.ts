export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** Makes an SVG element. A string among its children is text, never markup. */
export type MakeElement = (
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Element | string)[]
) => SVGElement;

/** Elements belong to a document, which in Node is not a global. */
export function elementMaker(owner: Document): MakeElement {
  return (name, attributes, ...children) => {
    const element = owner.createElementNS(SVG_NAMESPACE, name);
    for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, String(value));
    element.append(...children);
    return element;
  };
}
