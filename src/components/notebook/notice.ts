import {html} from "npm:htl";
import {messageOf} from "../../lib/validation/input-error.js";
import {button} from "../buttons.js";
import {capitalised} from "../format.js";

/** The notebook's line for questions and failures. */
export class Notice {
  readonly element = html`<div class="notice" role="status"></div>`;

  /** Each choice is a button, which clears the notice. */
  tell(text: string, choices: Record<string, () => unknown> = {}): void {
    const buttons = Object.entries(choices).map(([label, choose]) =>
      button(label, () => {
        this.clear();
        void this.guarded(choose)();
      })
    );
    this.element.replaceChildren(html`<p>${text}</p>`, ...buttons);
  }

  clear(): void {
    this.element.replaceChildren();
  }

  /** A failure goes above any question that is still open. */
  fail(text: string): void {
    this.element.prepend(html`<p class="problem">${capitalised(text)}.</p>`);
  }

  /** An action whose failure is told here. `subject` names what it opens. */
  readonly guarded =
    <Values extends unknown[]>(action: (...values: Values) => unknown, subject?: string) =>
    async (...values: Values): Promise<void> => {
      this.element.querySelector(".problem")?.remove();
      try {
        await action(...values);
      } catch (error) {
        this.fail(subject ? `${subject} cannot be opened: ${messageOf(error)}` : messageOf(error));
      }
    };
}
