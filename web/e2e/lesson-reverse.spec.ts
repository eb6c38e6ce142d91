import { expect, test } from "./fixtures.ts";
import { placeOf, Tree } from "./tree.ts";

test.beforeEach(({ page }) => page.goto("learn/reverse/"));

test("levels 0, 1 and 2 stand side by side, and each opens in the playground", async ({ page }) => {
  const level = (k: number) => page.getByRole("region", { name: `Level ${k}`, exact: true });
  const first = await placeOf(level(0));
  for (const [k, growth] of ["quadratic", "quadratic", "linear"].entries()) {
    await expect(level(k)).toContainText(`${growth}, agrees on`);
    expect((await placeOf(level(k))).y).toBe(first.y);
  }
  await expect(level(2).locator("pre")).toContainText(": acc");
  await level(2).getByRole("link").press("Enter");
  const { playground } = new Tree(page);
  await expect(playground.strategy).toHaveValue("level-2");
  await expect(playground.evidence).toContainText("quadratic → linear");
});

test("the chart and the table show the growth that the lesson speaks of", async ({ page }) => {
  const chart = page.getByRole("region", { name: "Growth" }).getByRole("img");
  await expect(chart).toHaveAccessibleName(/^Chart of steps against length of the list. Level 0: quadratic.*2: linear/);
  await expect(chart.locator("polyline")).toHaveCount(3);
  await page.getByRole("combobox", { name: "Count" }).press("ArrowDown");
  await expect(chart).toHaveAccessibleName(/^Chart of allocations/);

  const column = async (k: number) =>
    (await page.locator(`tbody td:nth-of-type(${k + 1})`).allTextContents()).map(Number);
  const lastRatio = (steps: number[]) => Math.round((steps.at(-1) ?? 0) / (steps.at(-2) ?? 1));
  expect(await column(1)).toEqual(await column(0));
  expect(lastRatio(await column(0))).toBeGreaterThan(12);
  expect(lastRatio(await column(0))).toBeLessThanOrEqual(16);
  expect(lastRatio(await column(2))).toBe(4);
});

test("the step at which the accumulator appears is shown, and the replay opens there", async ({ page }) => {
  const moment = (name: string) => page.getByRole("region", { name });
  await expect(moment("Level 1 cuts the call out").locator("mark").last()).toContainText("nrev");
  await expect(moment("The accumulator grows").locator("dl").last()).toContainText(/\bacc\b/);
  const appears = moment("Level 2 generalises");
  await expect(appears.getByRole("heading", { level: 3 })).toHaveText([/The whistle blows/, /Generalis/]);
  await expect(appears.locator("dl").first()).not.toContainText(/\bacc\b/);
  await expect(appears.locator("dl").last()).toContainText(/\bacc\b/);
  const sentence = await appears.locator("h3 + p").first().innerText();
  await appears.getByRole("link", { name: "Replay from here" }).click();
  await expect(new Tree(page).step).toContainText(sentence);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the lesson keeps its trees, and the table stands in for the chart", async ({ page }) => {
    await expect(page.getByRole("img", { name: "The process tree" }).locator("svg")).toHaveCount(3);
    await expect(page.getByRole("table")).toBeVisible();
    await expect(page.getByRole("region", { name: "Growth" })).toBeHidden();
  });
});
