// Not a test: `go run ./build screenshot` runs it, for the README.
import { expect, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";

test.use({ deviceScaleFactor: 1.5 });

test("docs/screenshot.png", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await expect(page.locator("#outline")).not.toBeEmpty();
  await expect(app.tree.getByRole("button", { name: "Replay" })).toBeEnabled();
  await expect(app.tree).toContainText("nodes");
  await page.screenshot({ path: "docs/screenshot.png", animations: "disabled" });
});
