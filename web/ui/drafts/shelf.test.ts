import { expect, test } from "@playwright/test";
import { type Draft, fileNameOf, titleOf } from "./draft.ts";
import { MemoryStorage } from "./memory.ts";
import { Shelf } from "./shelf.ts";

// These are in users' hands. They must open for ever: never change them.
const frozen = {
  "residua.drafts.v1":
    '[{"id":"7-7","saved":1790000000000,"state":{"source":"id x where\\nid x = x;","strategy":"perfect","goal":"id Kept"}},' +
    '{"id":"8-8","saved":1780000000000,"state":{"source":"import L\\nmain = f y","strategy":"level-2","dialect":"pot",' +
    '"budget":500,"files":{"L.pot":"f x = x"},"inputs":{"y":"3"},"view":{"panel":"prove","left":"f y","right":"y"}}}]',
  "residua.draft.v2.9-9": '{"name":"Week 3","saved":1800000000000,"state":{"source":"A","strategy":"auto","view":{}}}',
};

const edited = (draft: Draft | undefined, source: string) =>
  ({ ...draft, state: { ...draft?.state, source } }) as Draft;

const draftOf = (source: string, name?: string): Draft => ({
  id: "1",
  name,
  saved: 0,
  state: { source, strategy: "auto" },
});

test("released drafts open whole, and reading them changes nothing", () => {
  const storage = new MemoryStorage(frozen);
  expect(new Shelf(storage).list()).toMatchObject([
    { id: "9-9", name: "Week 3", saved: 1800000000000, state: { source: "A" } },
    ...JSON.parse(frozen["residua.drafts.v1"]),
  ]);
  expect(Object.fromEntries(storage.items)).toEqual(frozen);
});

test("a released draft moves to a key of its own when it is saved, or stays if there is no room", () => {
  const storage = new MemoryStorage(frozen);
  const shelf = new Shelf(storage);
  storage.quota = storage.size;
  expect(shelf.put(edited(shelf.get("8-8"), "B"))).toBe(false);
  expect(Object.fromEntries(storage.items)).toEqual(frozen);
  storage.quota *= 2;
  expect(shelf.put(edited(shelf.get("8-8"), "B"))).toBe(true);
  expect(shelf.get("8-8")?.state).toMatchObject({ source: "B", files: { "L.pot": "f x = x" }, view: { left: "f y" } });
  expect(JSON.parse(storage.get("residua.drafts.v1") ?? "")).toMatchObject([{ id: "7-7" }]);
  shelf.remove("7-7");
  expect(storage.sources()).toEqual(["A", "B"]);
});

test("a moved draft that a released tab saves again is listed beside it", () => {
  const storage = new MemoryStorage(frozen);
  const shelf = new Shelf(storage);
  shelf.put(edited(shelf.get("7-7"), "newer"));
  storage.set("residua.drafts.v1", '[{"id":"7-7","saved":1,"state":{"source":"older"}}]');
  shelf.put(edited(shelf.get("7-7"), "newest"));
  expect(storage.sources()).toEqual(["A", "newest", "older"]);
});

test("saving keeps the keys, values and entries of a later version", () => {
  const state = { source: "A", dialect: "ml", later: 2, view: { panel: "run", later: 3 } };
  const strangers = [{ id: "2", state: { cells: [] } }, "a string"];
  const storage = new MemoryStorage({
    "residua.drafts.v1": JSON.stringify([{ id: "1", saved: 5, later: 1, state }, ...strangers]),
    "residua.draft.v2.3": "not JSON",
  });
  const shelf = new Shelf(storage);
  for (const source of ["B", "C"]) shelf.put(edited(shelf.get("1"), source));
  expect(JSON.parse(storage.get("residua.draft.v2.1") ?? "")).toEqual({
    saved: 5,
    later: 1,
    state: { ...state, source: "C" },
  });
  expect(JSON.parse(storage.get("residua.drafts.v1") ?? "")).toEqual(strangers);
  expect(storage.get("residua.draft.v2.3")).toBe("not JSON");
  expect(storage.sources()).toEqual(["C"]);
});

test("a draft without a name goes by its first telling line", () => {
  for (const [source, title] of [
    ["data N = Z;\n-- about\nadd a b where\nadd x = x", "add a b"],
    ["module Main where\nimport Data.List\n\nsquares = [1, 4]", "squares = [1, 4]"],
    ["  1 + 2", "1 + 2"],
    [" \n", "Empty"],
  ] as const) {
    expect(titleOf(draftOf(source))).toBe(title);
  }
  expect(fileNameOf(draftOf("A"), "sll")).toBe("program.sll");
  expect(fileNameOf(draftOf("A", "Main.pot"), "sll")).toBe("Main.pot");
  expect(fileNameOf(draftOf("A", "Week 3"))).toBe("Week 3.txt");
});
