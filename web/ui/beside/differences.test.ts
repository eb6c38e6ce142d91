import { expect, test } from "@playwright/test";
import { tokenLines } from "../code/scanner.ts";
import { differences } from "./differences.ts";

const lines = (text: string) => tokenLines(text, "hll").map((line) => line.map((token) => token.text));

/** The two texts again, with what is marked in capitals and a bar after each stretch. */
function marked(...texts: [string, string]): string[] {
  const stretches = differences(lines(texts[0]), lines(texts[1]));
  return texts.map((text, side) => {
    const rest = lines(text);
    const written = stretches.map((stretch) => {
      const tokens = rest.splice(0, stretch.lines[side]).flat();
      return tokens.map((token, i) => (stretch.marks?.[side]?.[i] ? token.toUpperCase() : token)).join("");
    });
    expect(rest).toEqual([]);
    return written.join("|");
  });
}

test("only the tokens that differ are marked, and a function stays beside its counterpart", () => {
  expect(marked("f x where\n\ng y = y;\n\nf1 a b = c a b;\n", "f x where\n\nf2 a b = c a b d;\n")).toEqual([
    "f x where\n\n|G Y = Y;\n\n|F1 a b = c a b;\n",
    "f x where\n\n||F2 a b = c a b D;\n",
  ]);
});

test("layout is no difference", () => {
  expect(marked("f x = g x y;\n", "f x =\n  g x y;\n")).toEqual(["f x = g x y;\n", "f x =\n  g x y;\n"]);
});

test("texts with nothing in common are marked whole", () => {
  const [a, b] = ["a ".repeat(2000), "b ".repeat(2000)];
  expect(marked(a, b)).toEqual([a.toUpperCase(), b.toUpperCase()]);
});
