import { expect, expectAccessible, test } from "./fixtures.ts";
import { testCase } from "./playground.ts";
import { distilled, Tree } from "./tree.ts";

const pipeline = {
  source: "double :: Int -> Int\ndouble x = x + x\n\nunused = 1\n\ntotal xs = sum (map double xs)\n",
  dialect: "haskell",
  goal: "total xs",
  strategy: "auto",
};

test("Explain gives the account and the checked equations, and its names lead to definitions", async ({ page }) => {
  const { playground } = await Tree.open(page, distilled);
  const panel = await playground.panel("Explain");
  const equation = panel.getByRole("button", {
    name: /nrev1 rest acc = append \(nrev rest\) acc agrees on \d+ inputs/,
  });
  await expect(panel.getByRole("link", { name: "Accumulator" })).toHaveAttribute("href", /glossary\/#accumulator$/);
  await expectAccessible(page);
  await equation.press("Enter");
  await expect(playground.residual.locator(":focus")).toHaveText("nrev1");
  await panel.getByRole("button", { name: "append", exact: true }).click();
  await expect(playground.program).toBeFocused();
  await page.keyboard.type("@");
  await expect(playground.program).toContainText("@append");
});

test("pointing at the residual, or moving the focus there, lights its source", async ({ page }) => {
  const { playground, boxes, inspector } = await Tree.open(page, pipeline);
  const lit = playground.program.locator(".cm-lit");
  const loop = playground.residual.locator(".definition").last();
  await loop.hover();
  await expect(lit).toHaveText(["double x = x + x", "sum", "map"]);
  await playground.strategy.hover();
  await expect(lit).toHaveCount(0);
  await loop.locator("[tabindex]").focus();
  await expect(lit).toHaveCount(3);
  await boxes.filter({ hasText: "function" }).first().click();
  await expect(inspector.getByRole("link", { name: "map" })).toHaveAttribute("href", /library\/Prelude\/#L\d+$/);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true });

  test("a tap lights the source", async ({ page }) => {
    const { playground } = await Tree.open(page, distilled);
    await playground.residual.locator(".definition[data-function=nrev1]").tap();
    await expect(playground.program.locator(".cm-lit").first()).toBeVisible();
  });

  test("a made function shows its definition", async ({ page }) => {
    const { boxes, inspector } = await Tree.open(page, { source: testCase("exponential.hll"), strategy: "level-2" });
    await boxes.filter({ hasText: "f'" }).first().tap();
    await inspector.getByRole("button", { name: "f'", exact: true }).tap();
    await expect(inspector).toContainText("f', made by the level below");
  });
});
