import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { beforeEngine, endless, Playground, spinOnEndless, testCase, yielding } from "./playground.ts";

/** The page's heap, nodes and listeners after a collection, and its workers' wasm memory. */
async function usage(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
  // A worker whose call was cancelled may end while it is asked.
  const memories = await Promise.all(
    page.workers().map((worker) => worker.evaluate<number>("self.wasmBytes?.() ?? 0").catch(() => 0)),
  );
  return { heap: usedSize, nodes, listeners: jsEventListeners, wasm: Math.max(...memories) };
}

/** Put before the engine's worker, it lets the test read the size of Go's memory. */
const probe = `{
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    self.wasmBytes = () => instance.exports.mem.buffer.byteLength;
    return instance;
  };
}`;

test.use({ serviceWorkers: "block" });

test("after 500 edits and cancellations the page responds, and its memory has levelled off", async ({
  page,
  context,
}) => {
  test.slow();
  await beforeEngine(context, probe + spinOnEndless);
  const app = new Playground(page);
  await app.open({ ...endless, source: yielding("Start") });

  const edit = async (from: number, to: number) => {
    for (let i = from; i < to; i++) {
      // Work that is killed with its worker, errors, work that is overtaken, and work that is waited for.
      const killed = i % 125 === 0;
      const text = killed ? endless.source : i % 5 === 1 ? "f (" : testCase("map-map.hll").replaceAll("xs", `xs${i}`);
      await app.paste(text);
      await page.keyboard.press("ControlOrMeta+Enter");
      if (killed) await expect(app.button("Stop")).toBeVisible();
      else if (i % 5 === 4) await expect(app.tree.locator("svg")).toContainText(`xs${i}`);
    }
    await expect(app.residual).toContainText(`xs${to - 1}`);
    await app.settled();
    return usage(page);
  };
  const half = await edit(0, 250);
  const whole = await edit(250, 500);

  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(4);
  expect(whole.heap).toBeLessThan(half.heap + 3e6);
  expect(whole.nodes).toBeLessThan(half.nodes + 500);
  expect(whole.listeners).toBeLessThan(half.listeners + 50);
  expect(whole.wasm).toBeGreaterThan(0);
  expect(whole.wasm).toBeLessThan(Math.max(2 * half.wasm, 100e6));
});
