import { expect, expectAccessible, permalink, test } from "./fixtures.ts";
import { decodeLink, Playground, testCase } from "./playground.ts";

test("a strategy that does worse offers auto, and the two residuals stand side by side, in a link too", async ({
  page,
}) => {
  const app = new Playground(page);
  await app.open({ source: testCase("nrev.hll"), strategy: "hosc-1.5" });
  const own = await app.residual.textContent();
  await expect(page.locator("#advice")).toContainText(/auto takes \d+× fewer steps than this at size \d+/);
  await app.button("Side by side").press("Enter");

  const both = page.getByRole("region", { name: "Two residuals side by side" });
  const side = (n: number) => both.locator(`pre:nth-child(${n})`);
  const text = async (n: number) => (await side(n).allTextContents()).join("");
  await expect(side(2).locator("mark").first()).toBeVisible();
  expect(await text(1)).toBe(own);
  await expect(app.residual, "the region that scripts rely on stays").toHaveText(own ?? "");
  await expect(both.locator(".stretch:not(.differing) mark")).toHaveCount(0);
  await expectAccessible(page);
  const autos = await text(2);

  const shared = decodeLink(await app.share());
  await page.goto("about:blank");
  await page.goto(permalink(shared));
  await expect.poll(() => text(2)).toBe(autos);
  await (await app.panel("Compare")).getByLabel("Beside the residual").selectOption("hosc-1.5");
  await expect(both).toContainText("The two residuals are the same.");
  await app.button("Show one residual").click();
  await expect(app.residual).toBeFocused();

  await app.button("Use auto").click();
  await expect(app.strategy).toHaveValue("auto");
  await expect(app.residual).toHaveText(autos);
  await expect(page.locator("#advice")).toBeEmpty();
});
