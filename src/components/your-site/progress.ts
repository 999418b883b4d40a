import {html} from "npm:htl";
import {button} from "../buttons.js";
import {inPageWords} from "./wording.js";

/** Results that come in quickly after each other are drawn together, as drawing takes time from the workers. */
const DRAW_EVERY_MS = 1000;

/** A line that says how far some work is. Its value is the latest result, or null. */
export class Progress<Value> {
  readonly element = html`<div class="progress actions" role="status"></div>`;

  private readonly bar = html<HTMLProgressElement>`<progress aria-label="Progress"></progress>`;

  private readonly label = html`<span></span>`;

  private value: Value | null = null;

  private drawnAt = -Infinity;

  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly actions: {cancel: () => void; resume: () => void}) {
    Object.defineProperty(this.element, "value", {get: () => this.value});
  }

  /** What is on show belongs to earlier settings. It stays, faded, so that the page does not jump. */
  outdate(): void {
    clearTimeout(this.timer);
    this.drawnAt = -Infinity;
    this.element.toggleAttribute("data-stale", true);
  }

  publish(value: Value | null, isLast = false): void {
    clearTimeout(this.timer);
    const waitMs = this.drawnAt + DRAW_EVERY_MS - performance.now();
    if (waitMs > 0 && !isLast) return void (this.timer = setTimeout(() => this.publish(value, true), waitMs));
    this.value = value;
    this.drawnAt = performance.now();
    this.element.toggleAttribute("data-stale", false);
    this.element.dispatchEvent(new Event("input"));
  }

  working(doing: string, share: number): void {
    if (this.bar.parentNode !== this.element)
      this.element.replaceChildren(
        this.bar,
        button("Cancel", () => this.cancel()),
        this.label
      );
    this.bar.value = share;
    // A screen reader says each new text.
    if (this.label.textContent !== `${doing}…`) this.label.textContent = `${doing}…`;
  }

  /** The work is over, perhaps because of a problem. */
  end(problem?: string): void {
    this.element.replaceChildren(...(problem ? [html`<p class="problem">${inPageWords(problem)}</p>`] : []));
  }

  private cancel(): void {
    this.actions.cancel();
    this.element.replaceChildren("Cancelled. ", button("Run again", this.actions.resume));
  }
}
