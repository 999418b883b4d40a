import {html} from "npm:htl";
import {InputError} from "../../lib/validation/input-error.js";
import {button, shareLink} from "../buttons.js";
import {keptFiles} from "../your-site/files.js";
import {withDrafts, type NotebookFile, type NotebookWithFiles} from "./document.js";
import {fileList, loaded} from "./file-list.js";
import {toFragment} from "./formats/link.js";
import type {Notice} from "./notice.js";
import type {Opened} from "./opening.js";
import {saveAsHtml, saveAsPage, saveForJupyter} from "./saving.js";
import {listenForKeys} from "./sheet/keys.js";
import {Sheet} from "./sheet/sheet.js";
import {keep, keepFilesOf, markRunning, wasRunning} from "./store.js";

export interface Desk {
  readonly notice: Notice;
  /** The notebook has been stored. */
  readonly onKept: () => void;
  /** The reader turns down a stranger's notebook. */
  readonly onDiscard: () => void;
}

/** The notebook that is on the page: its name, tools, files and cells. Every change is kept at once. */
export class OpenNotebook {
  readonly id: string;
  readonly element: HTMLElement;
  readonly sheet: Sheet;
  private readonly name: HTMLInputElement;
  private readonly shelf = html`<div></div>`;
  private files: readonly NotebookFile[];
  /** A stranger's code neither runs nor is kept until the reader accepts it. */
  isHeld: boolean;

  constructor(
    private readonly opened: Opened,
    private readonly desk: Desk
  ) {
    const {id, notebook, foreign} = opened;
    [this.id, this.files, this.isHeld] = [id, notebook.files, foreign !== undefined];
    this.name = html<HTMLInputElement>`<input class="notebook-name" aria-label="Name of the notebook" />`;
    this.name.value = notebook.name;
    this.name.oninput = () => this.keep();
    this.sheet = new Sheet(notebook, {
      mayRun: () => !this.isHeld,
      onChange: () => this.keep(),
      onBusy: (isBusy) => {
        markRunning(id, isBusy);
        this.element.ariaBusy = String(isBusy);
      },
      onRestart: () => this.offerToRun("The cell could only be stopped by dropping all values. Your code is kept.")
    });
    listenForKeys(this.sheet);
    this.element = html`<div class="open-notebook" aria-busy="false">
      ${this.name}${this.saveButtons()}${this.shelf}${this.runButtons()}${desk.notice.element}${this.sheet.element}
    </div>`;
    this.element.classList.toggle("held", this.isHeld);
    this.showFiles();
  }

  get notebook(): NotebookWithFiles {
    return {name: this.name.value, study: this.opened.notebook.study, cells: this.sheet.data, files: this.files};
  }

  /** Runs the cells, or says what they wait for. Call it once the element is on the page. */
  start(): void {
    const {notice, onDiscard} = this.desk;
    if (this.isHeld)
      return notice.tell(
        `This code came from ${this.opened.foreign} and has not run. Read it first. It runs in a sandbox, where it ` +
          "cannot read Your site's files or your other notebooks. It can use the network, and so send on any file " +
          "that you give it.",
        {"Run this code": () => this.accept(), "Discard it": onDiscard}
      );
    if (this.opened.wantsYourSite)
      return notice.tell("This figure is drawn from the files that you gave to Your site.", {
        "Hand them to this notebook": () => this.handOver().then(() => this.sheet.start())
      });
    if (this.opened.isChangedElsewhere) return this.offerToRun("This notebook was changed in another tab.");
    if (wasRunning(this.id))
      return this.offerToRun("The last run of this notebook did not end, so it was not started.");
    this.sheet.start();
  }

  /** A file replaces one of the same name. */
  async addFiles(given: readonly File[]): Promise<void> {
    await this.add(await Promise.all(given.map(loaded)));
  }

  close(): void {
    this.sheet.session.dispose();
    this.element.remove();
  }

  private offerToRun(reason: string): void {
    this.desk.notice.tell(reason, {"Run all cells": () => this.sheet.start()});
  }

  private async accept(): Promise<void> {
    this.isHeld = false;
    this.element.classList.remove("held");
    this.sheet.run();
    await this.setFiles(this.files, []);
  }

  private keep(): void {
    if (this.isHeld) return;
    if (keep(this.id, this.notebook)) this.desk.onKept();
    else this.desk.notice.tell("This browser will not keep your changes. Save the notebook as a file.");
  }

  private async handOver(): Promise<void> {
    const files = await keptFiles();
    if (files.length === 0) throw new InputError("Your site keeps no files in this browser");
    await this.add(files);
  }

  private add(files: readonly NotebookFile[]): Promise<void> {
    const names = files.map(({name}) => name);
    return this.setFiles([...this.files.filter(({name}) => !names.includes(name)), ...files], names);
  }

  private async setFiles(files: readonly NotebookFile[], changed: string[]): Promise<void> {
    this.files = files;
    this.showFiles();
    this.sheet.useFiles(files, changed);
    this.keep();
    if (!this.isHeld && !(await keepFilesOf(this.id, files)) && files.length > 0)
      this.desk.notice.tell("This browser will not keep the files for your next visit.");
  }

  private showFiles(): void {
    const {guarded} = this.desk.notice;
    const without = (name: string): NotebookFile[] => this.files.filter((file) => file.name !== name);
    this.shelf.replaceChildren(
      fileList(this.files, {
        add: guarded((files: File[]) => this.addFiles(files)),
        handOver: guarded(() => this.handOver()),
        remove: (name) => this.setFiles(without(name), [name]),
        addCell: (source) => this.sheet.run([this.sheet.insert(1, {kind: "js", source})])
      })
    );
  }

  private saveButtons(): HTMLElement {
    const shown = (): NotebookWithFiles => withDrafts(this.notebook);
    const {guarded} = this.desk.notice;
    const actions: Record<string, (element: HTMLElement) => unknown> = {
      "Save as a Framework page": () => saveAsPage(shown()),
      "Save as HTML": () => saveAsHtml(shown(), this.sheet.session),
      "Save for Jupyter": () => saveForJupyter(shown(), this.sheet.session),
      "Copy a link": (element) => shareLink(new URL(`#${toFragment(shown())}`, location.href).href, element)
    };
    return html`<div class="actions">
      ${Object.entries(actions).map(([label, action]) => button(label, guarded(action)))}
    </div>`;
  }

  private runButtons(): HTMLElement {
    const actions: Record<string, () => unknown> = {
      "Run all": () => this.sheet.run(),
      Stop: () => this.sheet.stop(),
      Restart: () => this.sheet.restart(),
      "Add code": () => this.sheet.insert(1).edit(),
      "Add text": () => this.sheet.insert(1, {kind: "md", source: ""}).edit(),
      Undo: () => this.sheet.undo(),
      Redo: () => this.sheet.redo()
    };
    return html`<div class="actions notebook-tools">
      ${Object.entries(actions).map(([label, action]) => button(label, action))}
    </div>`;
  }
}
