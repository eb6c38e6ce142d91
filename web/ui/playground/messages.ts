// What the page says about itself, as opposed to the program.
import { byId, element, fill } from "../site/dom.ts";

const banner = byId("banner");
const toast = byId("toast");
let toastTimer: number | undefined;

/** Shows a problem until it is dismissed. */
export function tell(message: string, ...more: Node[]) {
  const close = element("button", { className: "quiet", onclick: dismiss }, "Dismiss");
  fill(banner, element("div", { className: "notice warn" }, element("p", {}, message), ...more, close));
}

export function dismiss() {
  fill(banner);
}

/** Confirms an action for a moment. */
export function confirmAction(message: string) {
  toast.textContent = message;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => fill(toast), 2500);
}

/** Copies a text, or offers it for copying by hand where the browser refuses, as it may in a frame. */
export async function copy(what: string, text: string) {
  try {
    await navigator.clipboard.writeText(text);
    confirmAction(`${what} copied`);
  } catch {
    const field = element("textarea", { readOnly: true, rows: 1, value: text, ariaLabel: "Text to copy" });
    tell("The browser does not let the page copy. Copy it from here:", field);
    field.select();
  }
}
