// The types of the names that cells can use. The editor's help reads this file; no code imports it.
import type * as Arrow from "apache-arrow";
import type {html, svg} from "npm:htl";
import type {Attachment, Scope} from "../scope.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- These packages come without types. */

export interface File extends Attachment {
  readonly size: number;
  text(encoding?: string): Promise<string>;
  json(): Promise<any>;
  /** Rows of a file with commas. With `typed`, numbers and dates are converted. */
  csv(options?: {typed?: boolean; array?: boolean}): Promise<any[]>;
  tsv(options?: {typed?: boolean; array?: boolean}): Promise<any[]>;
  /** As `csv`, with any separator. */
  dsv(options: {delimiter: string; typed?: boolean; array?: boolean}): Promise<any[]>;
  arrow(): Promise<Arrow.Table>;
}

type InputName =
  | "button"
  | "checkbox"
  | "date"
  | "file"
  | "form"
  | "number"
  | "radio"
  | "range"
  | "search"
  | "select"
  | "table"
  | "text"
  | "toggle";

export interface CellNames extends Scope {
  /** Shows a value under the cell, and returns it. */
  display<Value>(value: Value): Value;
  /** Shows an input. A name that is given its result has the input's present value in every other cell. */
  view(input: Element): any;
  /** One of the notebook's files, by its name. */
  FileAttachment(name: string): File;
  /** Observable's sliders, menus and other inputs. Pass one to `view`. */
  Inputs: Record<InputName | (string & {}), (...options: any[]) => HTMLFormElement>;
  /** The width of the page, in pixels. */
  width: number;
  /** Resolves when the cell is about to run again. */
  invalidation: Promise<void>;
  /** The time, in milliseconds. A cell that uses it runs again and again. */
  now: number;
  /** Whether the page is in its dark colours. */
  dark: boolean;
  /** Makes elements from markup. Values in it stay text. */
  html: typeof html;
  svg: typeof svg;
  /** Sets a formula. */
  tex: typeof html & {block: typeof html};
  Arrow: typeof Arrow;
  Generators: any;
  Mutable: any;
  resize: (render: (width: number) => Element) => Element;
}
