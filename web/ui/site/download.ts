import { element } from "./dom.ts";

/** Has the browser save a file. */
export function download(name: string, content: Blob) {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
