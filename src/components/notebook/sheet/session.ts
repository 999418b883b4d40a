import {html} from "npm:htl";
import {messageOf} from "../../../lib/validation/input-error.js";
import {withNeeds} from "../code/graph.js";
import type {NotebookFile, StudyName} from "../document.js";
import type {Message, Snapshot} from "../messages.js";
import {Sandbox} from "../sandbox.js";
import type {Cell} from "./cell.js";

export interface SessionEvents {
  /** The cells, in their order on the page. */
  readonly cells: () => readonly Cell[];
  readonly onBusy: (isBusy: boolean) => void;
  readonly onClick: (cell: Cell, toEdit: boolean) => void;
}

/** Runs a sheet's cells in a sandbox, which starts with the first run, and keeps its outputs over the cells' gaps. */
export class Session {
  /** Lies under the cells, at their full size. */
  readonly element = html`<div class="outputs"></div>`;
  private sandbox?: Sandbox;
  /** The cells that the sandbox knows. */
  private readonly known = new Set<Cell>();
  private readonly observer = new ResizeObserver(() => this.place());
  private isBusy = false;

  constructor(
    private readonly study: StudyName,
    private files: readonly NotebookFile[],
    private readonly events: SessionEvents
  ) {
    this.observer.observe(this.element);
  }

  get usedFiles(): string[] {
    return [...(this.sandbox?.usedFiles ?? [])];
  }

  /** Also runs the cells that these need, if they have not run yet. */
  run(wanted: readonly Cell[]): void {
    const cells = withNeeds(wanted, this.events.cells()).filter((cell) => wanted.includes(cell) || !this.knows(cell));
    for (const cell of cells) {
      this.known.add(cell);
      this.observer.observe(cell.element);
      cell.showState({isRunning: true});
    }
    this.tellIfBusy();
    const sources = cells.map(({id, kind, source}) => ({id, kind, source}));
    this.started()
      .call((api) => api.run(sources))
      .catch((error) => this.restart(`The notebook could not start: ${messageOf(error)}`));
    this.place();
  }

  knows(cell: Cell): boolean {
    return this.known.has(cell);
  }

  remove(cell: Cell): void {
    if (!this.known.delete(cell)) return;
    this.observer.unobserve(cell.element);
    this.forgetOutput(cell);
    this.tellIfBusy();
    this.sandbox?.tell((api) => api.remove(cell.id));
  }

  useFiles(files: readonly NotebookFile[]): void {
    this.files = files;
    this.sandbox?.tell((api) => api.useFiles(files));
  }

  /** Returns whether the other cells kept their values. */
  async stop(): Promise<boolean> {
    const {sandbox} = this;
    if (!sandbox || (await sandbox.stopJobs()) || sandbox !== this.sandbox) return true;
    this.restart("Stopped");
    return false;
  }

  /** Drops the sandbox with all its values. The cells that were running show the message. */
  restart(message?: string): void {
    this.sandbox?.dispose();
    this.sandbox = undefined;
    for (const cell of this.known) this.forgetOutput(cell, cell.isRunning ? message : undefined);
    this.known.clear();
    this.tellIfBusy();
  }

  /** One for each cell that has run, by its place on the page. */
  async snapshots(): Promise<(Snapshot | undefined)[]> {
    const byId = (await this.sandbox?.snapshots()) ?? {};
    return this.events.cells().map(({id}) => byId[id]);
  }

  place(): void {
    const origin = this.element.getBoundingClientRect().top;
    const places = this.events.cells().map(({id, gap}) => ({
      id,
      top: gap.offsetParent ? gap.getBoundingClientRect().top - origin : null
    }));
    this.sandbox?.tell((api) => api.place(places));
  }

  dispose(): void {
    this.restart();
    this.observer.disconnect();
  }

  private started(): Sandbox {
    if (!this.sandbox) {
      this.sandbox = new Sandbox(this.study, (message) => this.hear(message));
      this.element.append(this.sandbox.element);
      this.useFiles(this.files);
    }
    return this.sandbox;
  }

  private hear(message: Exclude<Message, {type: "asset"}>): void {
    const cell = [...this.known].find(({id}) => id === message.id);
    if (!cell) return;
    if (message.type === "height") cell.gap.style.height = `${message.pixels}px`;
    else if (message.type === "state") cell.showState(message);
    else this.events.onClick(cell, message.type === "edit");
    this.tellIfBusy();
  }

  /** Prose with no output shows its source again. */
  private forgetOutput(cell: Cell, message?: string): void {
    cell.gap.style.height = "0";
    if (cell.kind === "md") cell.isFolded = false;
    cell.showState({isRunning: false, problem: message === undefined ? undefined : {message}});
  }

  private tellIfBusy(): void {
    const isBusy = [...this.known].some(({isRunning}) => isRunning);
    if (isBusy !== this.isBusy) this.events.onBusy((this.isBusy = isBusy));
  }
}
