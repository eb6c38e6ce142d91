import { startEngine } from "../../web/e2e/engine.ts";
import { expect, test } from "../../web/e2e/fixtures.ts";
import { testCase } from "../../web/e2e/playground.ts";
import type { FromWorker } from "../js/engine.worker.ts";

test("a cancelled call ends without its result, and the same worker answers the next", async ({ page }) => {
  await page.goto("./");
  const call = await startEngine(page);
  const request = { source: testCase("nrev.hll") };
  // The engine has dozens of slices of work before it when the second message is sent.
  const reply = await page.evaluate(
    (params) =>
      new Promise<string>((resolve) => {
        const worker: Worker = Reflect.get(window, "engineUnderTest");
        worker.onmessage = ({ data }: MessageEvent<FromWorker>) => "reply" in data && resolve(data.reply);
        worker.postMessage({ method: "compare", params });
        worker.postMessage({ cancel: true });
      }),
    JSON.stringify(request),
  );
  expect(JSON.parse(reply)).toEqual({ error: { message: "the call was cancelled" } });
  expect((await call("transform", request)).value.summary).toContain("quadratic → linear");
});
