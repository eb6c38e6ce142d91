import type { Dialect } from "../../../wasm/js/types.ts";
import { element } from "../site/dom.ts";
import { type Token, tokenLines } from "./scanner.ts";

/** Making and laying out the elements of a longer text would hold up typing, so it stays plain. */
export const highlightLimit = 12_000;

/** A program as highlighted nodes, for a `pre`. */
export function highlight(text: string, dialect: Dialect): DocumentFragment {
  const fragment = new DocumentFragment();
  if (text.length > highlightLimit) fragment.append(text);
  else for (const line of tokenLines(text, dialect)) fragment.append(...line.map(tokenNode));
  fragment.normalize();
  return fragment;
}

export function tokenNode({ text, kind }: Token): Node | string {
  return kind && kind !== "variable" ? element("span", { className: `tok-${kind}` }, text) : text;
}
