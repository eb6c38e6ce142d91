import { formatCount } from "../playground/format.ts";
import { element } from "../site/dom.ts";

/** A number, or a text in `{ number }`, is set to the right. */
export type Cell = Node | string | number | { number: string };

function cell(tag: "th" | "td", content: Cell, scope = ""): HTMLElement {
  const plain = typeof content === "string" || content instanceof Node;
  const text = plain ? content : typeof content === "number" ? formatCount(content) : content.number;
  return element(tag, { ...(scope && { scope }), ...(!plain && { className: "number" }) }, text);
}

/** A row that is headed by its first cell. */
export function row(head: Cell, ...cells: Cell[]): HTMLTableRowElement {
  return element("tr", {}, cell("th", head, "row"), ...cells.map((content) => cell("td", content)));
}

export function table(columns: Cell[], rows: HTMLTableRowElement[]): HTMLElement {
  const head = element("tr", {}, ...columns.map((column) => cell("th", column, "col")));
  return element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows));
}
