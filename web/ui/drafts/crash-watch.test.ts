import { expect, test } from "@playwright/test";
import { CrashWatch } from "./crash-watch.ts";
import { MemoryStorage } from "./memory.ts";

/** Locks that are held until `held` is emptied, as a crash would do. */
function memoryLocks() {
  const held: LockInfo[] = [];
  const locks = { request: async (name: string) => held.push({ name }), query: async () => ({ held }) };
  return { held, locks: locks as unknown as LockManager };
}

test("work in a living tab is no crash, and work in a dead one is", async () => {
  const [storage, { held, locks }] = [new MemoryStorage(), memoryLocks()];
  const other = new CrashWatch(storage, locks);
  new CrashWatch(storage, locks).begin("1");
  other.end();
  expect(await other.crashedOn("1", false)).toBe(false);
  held.length = 0;
  expect([await other.crashedOn("1", false), await other.crashedOn("2", false)]).toEqual([true, false]);
  other.begin("1");
  other.end();
  expect(storage.keys()).toEqual([]);
});

test("without locks only a reloaded tab speaks of a crash", async () => {
  const storage = new MemoryStorage();
  new CrashWatch(storage).begin("1");
  const other = new CrashWatch(storage);
  expect([await other.crashedOn("1", false), await other.crashedOn("1", true)]).toEqual([false, true]);
});
