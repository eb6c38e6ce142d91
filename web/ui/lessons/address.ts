// The lesson's pattern and text are in its address, as "#pattern=aab&text=aaab".
import type { Search } from "./race.ts";

/** Browsers limit how often the address may change, so it follows after this many milliseconds. */
const delay = 250;

let timer: number | undefined;

export function searchInAddress(): Partial<Search> {
  const fields = new URLSearchParams(location.hash.slice(1));
  return { pattern: fields.get("pattern") ?? undefined, text: fields.get("text") ?? undefined };
}

export function putInAddress({ pattern, text }: Search) {
  clearTimeout(timer);
  timer = window.setTimeout(() => history.replaceState(null, "", `#${new URLSearchParams({ pattern, text })}`), delay);
}
