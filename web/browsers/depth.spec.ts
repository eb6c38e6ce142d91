import { deepCalls } from "../../wasm/tests/deep.ts";
import { startEngine } from "../e2e/engine.ts";
import { test } from "./fixtures.ts";

test("the deepest calls fit a worker's stack", async ({ visitor }) => {
  await visitor.open("./");
  const call = await startEngine(visitor.browser);
  for (const [title, make] of Object.entries(deepCalls)) await test.step(title, () => make(call));
});
