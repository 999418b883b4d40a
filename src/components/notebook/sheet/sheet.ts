import {html} from "npm:htl";
import type {CellData, Kind, NotebookFile, NotebookWithFiles} from "../document.js";
import {Cell, type CellAction} from "./cell.js";
import {Session} from "./session.js";

export interface SheetEvents {
  /** Asked before anything runs. */
  readonly mayRun: () => boolean;
  readonly onChange: () => void;
  readonly onBusy: (isBusy: boolean) => void;
  /** Stop had to drop all values. */
  readonly onRestart: () => void;
}

/** What Undo brings back. The text of a cell has its own history, in its editor. */
type Arrangement = readonly {cell: Cell; kind: Kind; isFolded: boolean}[];

const EMPTY: CellData = {kind: "js", source: ""};

/** The cells of an open notebook, and all that the reader can do with them. */
export class Sheet {
  readonly element: HTMLElement;
  readonly session: Session;
  selected!: Cell;
  private cells: Cell[] = [];
  private readonly list = html`<div class="cells"></div>`;
  private readonly past: Arrangement[] = [];
  private readonly future: Arrangement[] = [];

  constructor(
    {study, cells, files}: NotebookWithFiles,
    private readonly events: SheetEvents
  ) {
    this.session = new Session(study, files, {
      cells: () => this.cells,
      onBusy: events.onBusy,
      onClick: (cell, toEdit) => (toEdit ? cell.edit() : this.select(cell))
    });
    this.element = html`<div class="sheet">${this.list}${this.session.element}</div>`;
    this.show(cells.map((data) => this.newCell(data)));
    this.select(this.cells.at(-1)!);
  }

  get data(): CellData[] {
    return this.cells.map(({data}) => data);
  }

  /** Runs every cell as it last ran, so that what is half typed stays a draft. */
  start(): void {
    this.runAsTheyAre(this.cells);
  }

  run(cells: readonly Cell[] = this.cells): void {
    if (!this.events.mayRun()) return;
    const isEdited = cells.some(({isEdited}) => isEdited);
    for (const cell of cells) cell.commit();
    if (isEdited) this.events.onChange();
    this.runAsTheyAre(cells);
  }

  restart(): void {
    this.session.restart();
    this.run();
  }

  async stop(): Promise<void> {
    if (!(await this.session.stop())) this.events.onRestart();
  }

  /** The cells that name a changed file run again. */
  useFiles(files: readonly NotebookFile[], changed: readonly string[]): void {
    this.session.useFiles(files);
    const namesOne = ({source}: Cell): boolean => changed.some((name) => source.includes(name));
    this.runAsTheyAre(this.cells.filter((cell) => this.session.knows(cell) && namesOne(cell)));
  }

  /** The cell so many places after the selected one. */
  neighbour(step: number): Cell | undefined {
    return this.cells[this.cells.indexOf(this.selected) + step];
  }

  /** Selects a cell and gives it the keys, as Jupyter's command mode does. */
  focus(cell = this.selected): void {
    this.select(cell);
    cell.element.focus({preventScroll: true});
    cell.element.scrollIntoView({block: "nearest"});
  }

  /** `offset` is 0 for above the selected cell, and 1 for below it. */
  insert(offset: 0 | 1, data = EMPTY): Cell {
    const cell = this.newCell(data);
    this.change(() => this.show(this.cells.toSpliced(this.cells.indexOf(this.selected) + offset, 0, cell)));
    this.focus(cell);
    return cell;
  }

  delete(): void {
    const at = this.cells.indexOf(this.selected);
    this.change(() => this.show(this.cells.toSpliced(at, 1)));
    this.focus(this.cells[at] ?? this.cells.at(-1));
  }

  move(step: 1 | -1): void {
    const [at, other] = [this.cells.indexOf(this.selected), this.neighbour(step)];
    if (other) this.change(() => this.show(this.cells.with(at, other).with(at + step, this.selected)));
    this.focus();
  }

  fold(): void {
    this.change(() => (this.selected.isFolded = !this.selected.isFolded));
    this.focus();
  }

  setKind(kind: Kind): void {
    if (kind !== this.selected.kind) this.change(() => this.changeKind(this.selected, kind));
  }

  replace(cells: readonly CellData[]): void {
    this.change(() => this.show(cells.map((data) => this.newCell(data))));
    this.select(this.cells.at(-1)!);
    this.start();
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private runAsTheyAre(cells: readonly Cell[]): void {
    if (cells.length === 0 || !this.events.mayRun()) return;
    for (const cell of cells) if (cell.kind === "md" && cell.source.trim() && !cell.isEdited) cell.isFolded = true;
    this.session.run(cells);
  }

  private select(cell: Cell): void {
    this.selected?.element.classList.remove("selected");
    this.selected = cell;
    cell.element.classList.add("selected");
  }

  private changeKind(cell: Cell, kind: Kind): void {
    this.session.remove(cell);
    cell.changeKind(kind);
  }

  private newCell(data: CellData): Cell {
    const actions: Record<CellAction, () => unknown> = {
      run: () => this.run([cell]),
      stop: () => this.stop(),
      up: () => this.move(-1),
      down: () => this.move(1),
      fold: () => this.fold(),
      add: () => this.insert(1).edit(),
      delete: () => this.delete()
    };
    const cell: Cell = new Cell(data, {
      act: (action) => {
        this.select(cell);
        actions[action]();
      },
      changeKind: (kind) => {
        this.select(cell);
        this.setKind(kind);
      },
      onType: this.events.onChange,
      others: () =>
        this.cells.flatMap((other) => (other === cell || other.kind === "md" ? [] : other.source)).join("\n;")
    });
    cell.element.addEventListener("focusin", () => this.select(cell));
    return cell;
  }

  /** A notebook always has a cell. Elements that are in place stay there, so that an editor keeps the focus. */
  private show(cells: Cell[]): void {
    for (const gone of this.cells.filter((cell) => !cells.includes(cell))) {
      this.session.remove(gone);
      gone.element.remove();
    }
    this.cells = cells.length > 0 ? cells : [this.newCell(EMPTY)];
    this.cells.forEach(({element}, index) => {
      if (this.list.children[index] !== element) this.list.insertBefore(element, this.list.children[index] ?? null);
    });
    this.session.place();
  }

  private arrangement(): Arrangement {
    return this.cells.map((cell) => ({cell, kind: cell.kind, isFolded: cell.isFolded}));
  }

  private change(action: () => unknown): void {
    this.past.push(this.arrangement());
    this.future.length = 0;
    action();
    this.events.onChange();
  }

  private travel(from: Arrangement[], to: Arrangement[]): void {
    const arrangement = from.pop();
    if (!arrangement) return;
    to.push(this.arrangement());
    const returned = arrangement.map(({cell}) => cell).filter((cell) => !this.cells.includes(cell));
    for (const {cell, kind, isFolded} of arrangement) {
      if (kind !== cell.kind) this.changeKind(cell, kind);
      cell.isFolded = isFolded && (kind !== "md" || this.session.knows(cell));
    }
    this.show(arrangement.map(({cell}) => cell));
    this.runAsTheyAre(returned);
    this.focus(returned[0] ?? (this.cells.includes(this.selected) ? this.selected : this.cells[0]));
    this.events.onChange();
  }
}
