// Where the page repeats the engine. engine/page_test.go holds the engine to the same fixtures.
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { decode } from "./decode.ts";
import { decodePermalink, isPermalink } from "./permalink.ts";
import { canonicalStrategy } from "./state.ts";

const fixture = <Key extends string>(name: string): Record<Key, string>[] =>
  JSON.parse(readFileSync(`engine/testdata/page/${name}`, "utf8"));

for (const { name, hex, text } of fixture<"name" | "hex" | "text">("encodings.json")) {
  test(`a file in ${name} is decoded`, () => expect(decode(Buffer.from(hex, "hex"))).toBe(text));
}

for (const { name, link, source, refused } of fixture<"name" | "link" | "source" | "refused">("links.json")) {
  test(`a link that is ${name} ${refused ? "is refused" : "opens"}`, async () => {
    expect(isPermalink(link)).toBe(true);
    if (refused) await expect(decodePermalink(link)).rejects.toThrow(refused);
    else expect((await decodePermalink(link)).source).toBe(source);
  });
}

test("an alias stands for the engine's strategy", () => {
  for (const { alias, strategy } of fixture<"alias" | "strategy">("aliases.json")) {
    expect(canonicalStrategy(alias)).toBe(strategy);
  }
});
