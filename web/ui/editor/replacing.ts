import type { Transaction } from "@codemirror/state";

/** A selection that misses a little at either end was still meant as all of the text. */
const nearlyAll = 0.9;

/** Whether an edit pastes over a text, or clears it. Undoing does not, and nor does deleting the last letter. */
export function replacesAll(transaction: Transaction, selected = 0): boolean {
  if (!transaction.isUserEvent("input") && !transaction.isUserEvent("delete")) return false;
  const { doc, selection } = transaction.startState;
  // The editor trims a change to what differs, so the selection may be the larger of the two.
  let removed = 0;
  transaction.changes.iterChangedRanges((from, to) => {
    removed += to - from;
  });
  const replaced = Math.max(removed, selected, selection.main.to - selection.main.from);
  return removed > 0 && replaced > 1 && replaced >= nearlyAll * doc.length && !transaction.newDoc.eq(doc);
}
