import type { Text } from "@codemirror/state";
import type { Diagnostic } from "../../../wasm/js/types.ts";

export function range(doc: Text, place: Omit<Diagnostic, "message">) {
  const from = offset(doc, place.line, place.column);
  return { from, to: Math.max(from, offset(doc, place.endLine, place.endColumn)) };
}

/** The engine counts columns in code points, and CodeMirror in UTF-16 units. The engine drops a byte-order mark. */
export function offset(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(line, 1));
  let units = from === 0 ? text.search(/[^\ufeff]|$/) : 0;
  for (let left = column - 1; left > 0 && units < text.length; left--) {
    units += (text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  }
  return from + units;
}
