// Charts as parts of a page. No script runs there, so what must fit both a desk and a phone is drawn for each.
import type {Chart} from "../../lib/plot/index.js";
import {toSvg} from "../plot.js";
import {html, Markup} from "./markup.js";

/** In pixels. Two narrow figures stand side by side in the width of a wide one, and one fills a phone. */
export const [WIDE, NARROW] = [744, 360];

type Draw = (width: number) => Chart | Chart[];

function picture(title: string, draw: Draw, width: number): Markup {
  return new Markup(toSvg(draw(width), {width, theme: "auto", label: title}));
}

export function wideFigure(title: string, draw: Draw): Markup {
  return html`<figure>
    <figcaption>${title}</figcaption>
    <div class="wide">${picture(title, draw, WIDE)}</div>
    <div class="narrow">${picture(title, draw, NARROW)}</div>
  </figure>`;
}

export function halfFigure(title: string, draw: Draw): Markup {
  return html`<figure class="half">
    <figcaption>${title}</figcaption>
    ${picture(title, draw, NARROW)}
  </figure>`;
}
