import { EditorState, Text } from "@codemirror/state";
import { expect, test } from "@playwright/test";
import { offset } from "./positions.ts";
import { replacesAll } from "./replacing.ts";

test("a column counts code points, and no byte-order mark", () => {
  const doc = Text.of(["\ufeffab", "😀c"]);
  expect([offset(doc, 1, 1), offset(doc, 1, 2), offset(doc, 2, 2), offset(doc, 9, 1)]).toEqual([1, 2, 6, 7]);
});

const program = "twice f x where\ntwice f = f . f\n";
const end = program.length;

for (const [edit, doc, selected, changes, userEvent, whole] of [
  ["pasting over everything", program, end, { from: 0, to: end, insert: "A" }, "input.paste", true],
  ["pasting a similar text over everything", program, end, { from: 6, to: 7, insert: "g" }, "input.type", true],
  ["cutting all but the last line feed", program, end - 1, { from: 0, to: end - 1 }, "delete.cut", true],
  ["pasting the same text", program, end, { from: 0, to: end, insert: program }, "input.paste", false],
  ["indenting everything", program, end, { from: 0, insert: "  " }, "input.indent", false],
  ["deleting a line", program, 16, { from: 0, to: 16 }, "delete.selection", false],
  ["deleting the last letter", "x", 0, { from: 0, to: 1 }, "delete.backward", false],
  ["undoing", program, end, { from: 0, to: end, insert: "A" }, "undo", false],
] as const) {
  test(`${edit} ${whole ? "replaces" : "edits"} a text`, () => {
    const state = EditorState.create({ doc, selection: { anchor: 0, head: selected } });
    expect(replacesAll(state.update({ changes, userEvent }))).toBe(whole);
  });
}
