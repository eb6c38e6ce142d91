import { expect, test } from "@playwright/test";
import { MemoryStorage, Tab } from "./memory.ts";

/** Two tabs that show one draft, which the first has typed. */
async function twoTabs() {
  const storage = new MemoryStorage();
  const first = await Tab.open(storage);
  first.pasteOver("A");
  return { storage, first, second: await Tab.open(storage), id: first.desk.current?.id ?? "" };
}

test("a choice in a tab that is behind neither overwrites nor forks", async () => {
  const { storage, first, second } = await twoTabs();
  first.type("1");
  second.desk.reconcile();
  second.store.editView({ panel: "run" });
  second.store.edit({ strategy: "omega" });
  expect(storage.sources()).toEqual(["A1"]);
});

test("typing in a tab that is behind forks, and says so", async () => {
  const { storage, first, second } = await twoTabs();
  const news: unknown[] = [];
  second.desk.onChange((what) => news.push(what));
  first.type("1");
  second.type("2");
  second.type("2");
  expect(storage.sources()).toEqual(["A1", "A22"]);
  expect(news).toEqual(["forked", undefined]);
  expect((await Tab.open(storage, second.browser)).text).toBe("A22");
});

test("a text typed here is kept when another tab edits its draft, even after a reload", async () => {
  const { storage, first, second } = await twoTabs();
  const reloaded = await Tab.open(storage, first.browser);
  second.type("2");
  reloaded.desk.reconcile();
  expect(storage.sources()).toEqual(["A", "A2"]);
  expect((await Tab.open(storage, first.browser)).text).toBe("A");
});

test("a goal, an input and an equation are work too", async () => {
  for (const change of [{ goal: "g" }, { inputs: { x: "1" } }, { view: { left: "l" } }]) {
    const { first, second } = await twoTabs();
    first.store.edit(change);
    second.type("2");
    const kept = first.desk.list().find(({ state }) => state.source === "A");
    expect(kept?.state).toMatchObject(change);
  }
});

test("no number of drafts evicts one", async () => {
  const { storage, first } = await twoTabs();
  for (let i = 0; i < 100; i++) {
    await first.navigation.openLink({ source: `example ${i}`, strategy: "auto" });
    first.type(" ");
  }
  expect(storage.sources()).toHaveLength(101);
});

test("what does not fit harms nothing, is unsaved at once, and is saved when there is room", async () => {
  const { storage, first, id } = await twoTabs();
  storage.quota = storage.size;
  first.pasteOver("B");
  expect(storage.sources()).toEqual(["A"]);
  expect(first.desk.unsaved).toMatchObject([{ state: { source: "B" } }]);
  await first.navigation.openLink({ source: "example", strategy: "auto" });
  await first.go(-1);
  expect(first.text).toBe("B");
  storage.quota += 10; // ids differ in length
  const undo = first.desk.delete(id);
  expect([storage.sources(), first.desk.unsaved]).toEqual([["B"], []]);
  undo();
  expect(first.desk.unsaved).toMatchObject([{ state: { source: "A" } }]);
});

test("a name given in one tab survives typing in another", async () => {
  const { first, second, id } = await twoTabs();
  second.desk.rename(id, "Week 3");
  first.type("1");
  expect(second.desk.list()).toMatchObject([{ name: "Week 3", state: { source: "A1" } }]);
});

test("a draft deleted elsewhere comes back only if it is typed in", async () => {
  const { storage, first, second, id } = await twoTabs();
  second.desk.delete(id);
  first.desk.reconcile();
  first.store.editView({ panel: "run" });
  expect(storage.sources()).toEqual([]);
  first.type("1");
  expect(storage.sources()).toEqual(["A1"]);
});

test("a new draft is stored with its first letter, and is empty again after a reload until then", async () => {
  const { storage, first } = await twoTabs();
  first.navigation.startDraft({ source: "", strategy: "auto" });
  const reloaded = await Tab.open(storage, first.browser);
  expect([reloaded.text, storage.sources()]).toEqual(["", ["A"]]);
  reloaded.type("B");
  expect(storage.sources()).toEqual(["A", "B"]);
});
