import { startEngine } from "../../web/e2e/engine.ts";
import { test } from "../../web/e2e/fixtures.ts";
import { deepCalls } from "./deep.ts";

for (const [title, make] of Object.entries(deepCalls)) {
  test(title, async ({ page }) => {
    await page.goto("./");
    await make(await startEngine(page));
  });
}
