import {html} from "npm:htl";

export function button(label: string, action: (element: HTMLElement) => unknown): HTMLElement {
  return html`<button type="button" onclick=${(event: Event) => void action(event.currentTarget as HTMLElement)}>
    ${label}
  </button>`;
}

/** Puts a link in the address bar and on the clipboard, and says so on the button. */
export function shareLink(href: string, element: HTMLElement): void {
  history.replaceState(null, "", href);
  const say = (text: string) => () => (element.textContent = text);
  (navigator.clipboard?.writeText(href) ?? Promise.reject(new Error("no clipboard"))).then(
    say("Link copied"),
    say("Link is in the address bar")
  );
}

/** A button that opens the file dialogue. */
export function fileButton(label: string, take: (files: File[]) => unknown, multiple = false): HTMLElement {
  const input = html<HTMLInputElement>`<input type="file" multiple=${multiple} hidden />`;
  input.oninput = (event) => event.stopPropagation();
  input.onchange = () => {
    take([...input.files!]);
    input.value = "";
  };
  return html`<span>${button(label, () => input.click())}${input}</span>`;
}
