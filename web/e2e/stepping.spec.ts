import { expect, expectAccessible, test } from "./fixtures.ts";
import { decodeLink, Playground, testCase } from "./playground.ts";

test.use({ hasTouch: true });

test("Run steps both programs on one clock, by touch, keys and mouse, and a link keeps the moment", async ({
  page,
}) => {
  const app = new Playground(page);
  await app.open({ source: testCase("nrev.hll"), strategy: "level-2", inputs: { xs: "[1, 2]" } });
  const panel = await app.panel("Run");
  const [input, residual] = [
    panel.getByRole("region", { name: "Input" }),
    panel.getByRole("region", { name: "Residual" }),
  ];
  await panel.getByLabel("Step by step").tap();
  await expect(input.locator("mark")).toHaveText("nrev [1, 2]");
  await app.button("One term forward").tap();
  await expect(input.locator("pre")).toHaveText("append (nrev [2]) [1]");
  await expect(input.locator("mark")).toHaveText("nrev [2]");
  await expect(residual).toContainText("2 steps");
  await expectAccessible(page);

  const shared = decodeLink(await app.share());
  await page.goto("about:blank");
  await app.open(shared);
  await expect(input.locator("mark")).toHaveText("nrev [2]");
  await app.button("One term back").press("PageUp");
  await expect(input).toContainText("0 steps");

  await panel.getByRole("slider").press("End");
  await panel.getByRole("slider").press("ArrowLeft");
  await expect(residual).toContainText(/done in 6 steps.*\[2, 1\]/);
  await expect(input).not.toContainText("done");
  await panel.getByRole("button", { name: "Play" }).click();
  await expect(input).toContainText(/done in 12 steps, \d+ allocations.*\[2, 1\]/);

  const xs = panel.getByRole("textbox", { name: "xs" });
  await xs.fill("[1, 2");
  await app.button("One term back").click();
  await expect(input).not.toContainText("done");
  await expect(page.locator("#run-output")).toHaveClass(/outdated/);
  await xs.fill("[1, 2]");
  await panel.getByLabel("Step by step").uncheck();
  await expect(panel.getByRole("row", { name: "steps" }).getByRole("cell")).toHaveText(["12", "6"]);
});
