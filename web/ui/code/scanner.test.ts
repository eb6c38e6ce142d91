import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import type { Dialect } from "../../../wasm/js/types.ts";
import { tokenLines } from "./scanner.ts";

/** web/tokens_test.go holds the engine and the pages for reading to the same samples. */
const samples: { dialect: Dialect; source: string; tokens: Record<string, string[]> }[] = JSON.parse(
  readFileSync("engine/testdata/page/tokens.json", "utf8"),
);

function tokensOf(source: string, dialect: Dialect, wanted: string): string[] {
  const tokens = tokenLines(source, dialect).flat();
  expect(tokens.map(({ text }) => text).join("")).toBe(source);
  return tokens.filter(({ kind }) => kind === wanted).map(({ text }) => text);
}

for (const { dialect, source, tokens } of samples) {
  test(`${dialect} is cut into the tokens that the engine reads`, () => {
    for (const [kind, want] of Object.entries(tokens)) expect(tokensOf(source, dialect, kind), kind).toEqual(want);
  });
}

test("the prose of literate Haskell is a comment", () => {
  for (const source of ["if so\n\n> f x = 1\n\nthen not", "if so\n\\begin{code}\nf x = 1\n\\end{code}\nthen not"]) {
    expect(tokensOf(source, "haskell", "keyword")).toEqual([]);
    expect(tokensOf(source, "haskell", "function")).toEqual(["f"]);
  }
  expect(tokensOf("{-\n> an example\n-}\nf x = 1", "haskell", "function")).toEqual(["f"]);
});
