import {html} from "npm:htl";
import type {Module} from "observablehq:runtime";
import {showingLastValue} from "../code/last-value.js";
import {lineAt, parseCode, syntaxProblem, type Problem} from "../code/parse.js";
import type {CellData} from "../document.js";
import type {Watcher} from "../jobs.js";
import type {Message, Snapshot} from "../messages.js";
import {show} from "../views.js";
import {literalOf} from "./literal.js";
import {inlineParts, renderProse} from "./markdown.js";
import {RunningCode, type Code, type OwnVersions} from "./running-code.js";

/** What the cells of a notebook share. */
export interface Surroundings {
  readonly module: Module;
  readonly tell: (message: Message) => void;
  readonly versionsFor: (watcher: Watcher) => OwnVersions;
}

/** A cell inside the sandbox: its code, its jobs and its output. It tells the page of every change in those. */
export class RunningCell {
  readonly element = html`<div class="cell-output"></div>`;
  private parts: RunningCode[] = [];
  private syntaxError?: Problem;
  /** Each job that is going on, with its share done. */
  private readonly jobs = new Map<AbortController, number>();

  constructor(
    private readonly id: string,
    private readonly around: Surroundings
  ) {
    new ResizeObserver(() => this.tellHeight()).observe(this.element);
    this.element.onpointerdown = () => around.tell({type: "select", id});
    this.element.ondblclick = () => this.element.querySelector(".prose") && around.tell({type: "edit", id});
  }

  get isRunning(): boolean {
    return this.jobs.size > 0 || this.parts.some(({isPending}) => isPending);
  }

  /** Defines the cell anew, which runs it and all that use its names. */
  run({kind, source}: Pick<CellData, "kind" | "source">): void {
    this.undefine();
    const owner = {
      module: this.around.module,
      versionsUntil: (invalidation: Promise<unknown>) => this.around.versionsFor(this.watcher(invalidation)),
      onChange: () => this.tellState()
    };
    try {
      const render = (value: unknown): Node[] => [html`<div>${show(value)}</div>`];
      const codes =
        kind === "md"
          ? this.showProse(source)
          : [
              {
                parsed: parseCode(showingLastValue({kind, source}, shownIfAny), kind),
                firstLine: 1,
                holder: this.element,
                render
              }
            ];
      for (const code of codes) this.parts.push(new RunningCode(code, owner));
    } catch (error) {
      this.undefine();
      this.element.replaceChildren();
      this.syntaxError = syntaxProblem(error);
    }
    this.tellState();
  }

  stop(): void {
    for (const job of this.jobs.keys()) job.abort(new Error("Stopped"));
  }

  remove(): void {
    this.undefine();
    this.element.remove();
  }

  snapshot(): Snapshot {
    const copy = this.element.cloneNode(true) as HTMLElement;
    const copies = copy.querySelectorAll("canvas, input, option");
    this.element.querySelectorAll("canvas, input, option").forEach((live, index) => freeze(live, copies[index]));
    return {
      html: copy.innerHTML,
      texts: this.parts.flatMap(({code: {holder}}) => (holder === this.element ? [] : holder.textContent)),
      views: this.parts.flatMap(({inputs}) => inputs.map(({value}) => literalOf(value)))
    };
  }

  /** The text shows at once. Returns its live values. */
  private showProse(source: string): Code[] {
    const {element, values} = renderProse(source);
    this.element.replaceChildren(element);
    return values.map(({piece, holder}) => ({
      parsed: parseCode(piece.content),
      firstLine: lineAt(source, piece.start),
      holder,
      render: inlineParts
    }));
  }

  /** A run's jobs end when the cell runs again. */
  private watcher(invalidation: Promise<unknown>): Watcher {
    return {
      begin: () => {
        const job = new AbortController();
        void invalidation.then(() => job.abort(new Error("The cell has run again")));
        this.jobs.set(job, 0);
        this.tellState();
        const report = (share: number): void => {
          if (share === 1) this.jobs.delete(job);
          else if (this.jobs.has(job)) this.jobs.set(job, share);
          this.tellState();
        };
        return {signal: job.signal, report};
      }
    };
  }

  private undefine(): void {
    for (const part of this.parts.splice(0)) part.delete();
    this.syntaxError = undefined;
  }

  private tellState(): void {
    const shares = [...this.jobs.values()];
    const progress = shares.length > 0 ? shares.reduce((sum, share) => sum + share) / shares.length : undefined;
    const problem = this.syntaxError ?? this.parts.find(({problem}) => problem)?.problem;
    this.tellHeight();
    this.around.tell({type: "state", id: this.id, isRunning: this.isRunning, progress, problem});
  }

  private tellHeight(): void {
    this.around.tell({type: "height", id: this.id, pixels: this.element.offsetHeight});
  }
}

/** A last line that gives no value, such as a call of `forEach`, shows nothing. */
function shownIfAny(expression: string): string {
  return `void ((value) => value === undefined || display(value))(await (${expression}\n));`;
}

/** Writes into a copy what the markup of an element does not hold. */
function freeze(live: Element, copy: Element): void {
  if (live instanceof HTMLCanvasElement) copy.replaceWith(html`<img alt="" src=${live.toDataURL()} />`);
  if (live instanceof HTMLOptionElement) copy.toggleAttribute("selected", live.selected);
  if (live instanceof HTMLInputElement) {
    copy.setAttribute("value", live.value);
    copy.toggleAttribute("checked", live.checked);
  }
}
