// Marks, in a residual's text, the branches that its check did not reach.
import type { Branch } from "../../../wasm/js/types.ts";
import { element } from "../site/dom.ts";

type Span = [start: number, end: number];

/** The branches that have a place, as offsets into the text. The engine counts code points. */
function spans(text: string, branches: Branch[]): Span[] {
  const lines = text.split("\n");
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length + 1);
  const offset = (line: number, column: number) =>
    (starts[line - 1] ?? 0) + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
  return branches.flatMap(({ line, column = 1, endLine = 1, endColumn = 1 }): Span[] =>
    line ? [[offset(line, column), offset(endLine, endColumn)]] : [],
  );
}

/** Wraps the pieces of text in `pre` that lie in the branches, which are in the order of the text. */
export function markUnreached(pre: HTMLElement, branches: Branch[]) {
  const pending = spans(pre.textContent, branches).reverse();
  const walker = document.createTreeWalker(pre, NodeFilter.SHOW_TEXT);
  const pieces: [Text, boolean][] = [];
  for (let at = 0, span = pending.pop(); span && walker.nextNode(); ) {
    const node = walker.currentNode as Text;
    const inside = at >= span[0];
    const boundary = span[inside ? 1 : 0] - at;
    if (boundary < node.length) node.splitText(boundary);
    at += node.length;
    if (inside) pieces.push([node, at === span[1]]);
    while (span && span[1] <= at) span = pending.pop();
  }
  for (const [node, last] of pieces) {
    const mark = element("mark", { className: last ? "unreached last" : "unreached" });
    mark.title = "No input of the check took this branch. It may be unreachable.";
    node.replaceWith(mark);
    mark.append(node);
  }
}
