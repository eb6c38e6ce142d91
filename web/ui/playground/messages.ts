// What the page says about itself, as opposed to the program.
import { byId, element, fill } from "../site/dom.ts";

/** How long a confirmation stays, in milliseconds. */
const moment = 2500;

let toastTimer: number | undefined;

/** Shows a problem until it is dismissed. */
export function tell(message: string, ...more: Node[]) {
  const close = element("button", { className: "quiet", onclick: dismiss }, "Dismiss");
  fill(byId("told"), element("div", { className: "notice warn" }, element("p", {}, message), ...more, close));
}

export function dismiss() {
  fill(byId("told"));
}

/** Confirms an action for a moment. */
export function confirmAction(message: string) {
  const toast = fill(byId("toast"), message);
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => fill(toast), moment);
}

/**
 * Copies a text, or offers it for copying by hand where the browser refuses, as it may in a frame. Call it
 * at once from the user's click, and pass a promise for what takes time: WebKit lets nothing be copied later.
 */
export async function copy(what: string, coming: string | Promise<string>) {
  const [made, written] = await Promise.allSettled([coming, writeClipboard(coming)]);
  if (made.status === "rejected") return tell(made.reason.message);
  if (written.status === "fulfilled") return confirmAction(`${what} copied`);
  const field = element("textarea", { readOnly: true, rows: 1, value: made.value, ariaLabel: "Text to copy" });
  tell("The browser does not let the page copy. Copy it from here:", field);
  field.select();
}

async function writeClipboard(coming: string | Promise<string>) {
  if (typeof coming === "string" || !globalThis.ClipboardItem) return navigator.clipboard.writeText(await coming);
  const blob = coming.then((text) => new Blob([text], { type: "text/plain" }));
  // The caller reports a text that could not be made, whether or not the browser gets to look at it.
  blob.catch(() => {});
  return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}
