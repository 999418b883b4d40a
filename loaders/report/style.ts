import {colourStyleSheet} from "../../lib/plot/colours.js";
import {FONT_FAMILY} from "../../lib/plot/sheet.js";
import {NARROW, WIDE} from "./figure.js";

export const STYLE = `${colourStyleSheet()}
:root {color-scheme: light dark; --line: color-mix(in srgb, currentColor 18%, transparent);}
body {
  max-width: ${WIDE}px; margin: 0 auto; padding: 2rem 12px; overflow-wrap: anywhere;
  font: 15px/1.5 ${FONT_FAMILY}; color: var(--theme-foreground); background: var(--theme-background);
}
h1 {margin: 0; font-size: 28px; line-height: 1.2;}
h2 {margin: 2.5rem 0 0.5rem; padding-top: 1rem; border-top: 1px solid var(--line); font-size: 20px;}
h3 {margin: 1.5rem 0 0; font-size: 16px;}
a {color: inherit;}
code {font-size: 12px; font-weight: 400;}
small {display: block; font-size: 11px;}
.note, small, footer, h2 code, .figures code {color: var(--theme-foreground-muted);}
.note, footer, nav {font-size: 13px;}
nav a {margin-right: 0.75em;}
footer {margin-top: 2.5rem;}
.warnings {margin: 1.5rem 0; padding: 0.1rem 1rem; border-left: 4px solid var(--bad);}
.warnings h2 {margin: 0; padding: 0; border: 0; color: var(--bad); font-size: 16px;}
ul {margin: 0.4rem 0; padding-left: 1.2rem;}
.swatch {display: inline-block; width: 0.8em; height: 0.8em; margin-right: 0.4em; border-radius: 2px;}

.scroll {overflow-x: auto;}
table {width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums;}
th, td {padding: 0.35rem 0 0.35rem 0.75rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top;}
th, td:not(:last-child), .figures td {overflow-wrap: normal;}
th:first-child {padding-left: 0;}
thead th {vertical-align: bottom;}
tbody th {font-weight: 400;}
.figures tbody th {min-width: 10em; overflow-wrap: anywhere;}
.figures code {display: block; margin-left: 1.3em; font-size: 11px;}
.figures :is(th, td):not(:first-child) {text-align: right;}

.charts {display: flex; flex-wrap: wrap; justify-content: space-between;}
figure {width: 100%; margin: 0.75rem 0;}
figure.half {width: ${(100 * NARROW) / WIDE}%;}
figcaption {margin-bottom: 0.3rem; font-size: 14px; font-weight: 600;}
figure svg:not(svg svg) {display: block; width: 100%; height: auto; overflow: visible;}
.narrow {display: none;}
@media screen and (max-width: 600px) {
  .wide {display: none;}
  .narrow {display: block;}
  figure.half {width: 100%;}
}

@page {margin: 15mm;}
@media print {
  :root {color-scheme: light; print-color-adjust: exact;}
  body {padding: 0; font-size: 13px;}
  nav {display: none;}
  table {font-size: 11px;}
  .scroll {overflow: visible;}
  figure, tr {break-inside: avoid;}
  h2, h3 {break-after: avoid;}
  .controller {break-before: page;}
  .controller h2 {margin-top: 0; padding-top: 0; border: 0;}
}`;
