// `sunshift/plot` in Node, which has no page to draw in. It is lib/plot with a document of its own.
import {parseHTML} from "linkedom";
import * as charts from "../lib/plot/index.js";

export * from "../lib/plot/index.js";

/** A global document, as in a test with jsdom or in Electron, comes before a new one. */
function withDocument(options: charts.DrawOptions): charts.DrawOptions {
  const page = options.document ?? (globalThis as {document?: Document}).document;
  return {...options, document: page ?? parseHTML("<!doctype html><html></html>").document};
}

export const plot: typeof charts.plot = (chart, options = {}) => charts.plot(chart, withDocument(options));
export const toSvg: typeof charts.toSvg = (chart, options = {}) => charts.toSvg(chart, withDocument(options));
