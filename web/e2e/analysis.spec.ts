import { expect, expectAccessible, test } from "./fixtures.ts";
import { decodeLink, Playground, testCase } from "./playground.ts";

const nrev = { source: testCase("nrev.hll"), strategy: "level-2" };

test("the chart plots both programs on labelled axes, for each count and order", async ({ page }) => {
  await new Playground(page).open(nrev);
  const panel = page.getByRole("tabpanel", { name: "Growth" });
  const chart = panel.getByRole("img");
  await expect(chart.getByText("input size")).toBeVisible();
  await expect(chart.getByText("steps")).toBeVisible();
  await expect(panel.locator("figcaption span")).toHaveText(["Input: quadratic", "Residual: linear"]);
  const heights = await chart
    .locator("polyline")
    .evaluateAll((lines) => lines.map((l) => l.getBoundingClientRect().height));
  expect(heights[0]).toBeGreaterThan(10 * (heights[1] ?? Number.NaN));

  await panel.getByRole("combobox", { name: "Count" }).selectOption("allocations");
  await expect(chart).toHaveAccessibleName(/^Chart of allocations against input size/);
});

test("by name, the chart shows the work that sharing saves", async ({ page }) => {
  const source = `twice n where
    twice m = case m of { Z -> True; S k -> let r = twice k in case r of { True -> r; False -> r; }; };`;
  await new Playground(page).open({ source, strategy: "level-0" });
  await expect(page.locator("figcaption")).toContainText("Input: linear");
  await page.getByRole("combobox", { name: "Evaluate" }).selectOption("name");
  await expect(page.locator("figcaption")).toContainText("Input: exponential");
});

test("Run shows both values and both costs, and explains a bad input", async ({ page }) => {
  const app = new Playground(page);
  await app.open(nrev);
  const panel = await app.panel("Run");
  const xs = panel.getByRole("textbox", { name: "xs" });
  await xs.fill("[1, 2, 3, 4, 5, 6, 7, 8]");
  await xs.press("Enter");
  await expect(panel.locator("pre")).toHaveText(["[8, 7, 6, 5, 4, 3, 2, 1]", "[8, 7, 6, 5, 4, 3, 2, 1]"]);
  await expect(panel.getByRole("row", { name: "allocations" }).getByRole("cell")).toHaveText(["36", "8"]);
  await expectAccessible(page);

  await xs.fill("[1, 2");
  await app.button("Run").click();
  await expect(panel.getByRole("status")).toContainText(/xs: .*\[/);
  await expect(xs).toHaveValue("[1, 2");
});

test("a run may yield 100,000 elements", async ({ page }) => {
  const source = `times (times (times (times (times [A] ten) ten) ten) ten) ten where
    times xs n = case n of { Z -> []; S m -> append xs (times xs m); };
    append xs ys = case xs of { [] -> ys; x : r -> x : append r ys; };`;
  const app = new Playground(page);
  await app.open({ source, strategy: "level-0", inputs: { ten: "10" }, view: { panel: "run" } });
  await app.button("Copy all").last().click();
  await expect.poll(async () => (await app.clipboard()).match(/A/g)?.length).toBe(100_000);
});

test("Compare lists every strategy, and a row shows its residual and tree", async ({ page }) => {
  const app = new Playground(page);
  await app.open(nrev);
  const panel = await app.panel("Compare");
  const strategies = await app.strategy.locator("option").allTextContents();
  await expect(panel.locator("th button")).toHaveText(strategies.filter((name) => name !== "auto"));
  await expect(panel.getByRole("columnheader")).toHaveText([
    "Strategy",
    "Status",
    "Nodes",
    "Size",
    "Growth",
    "Cost",
    "Made in",
  ]);
  await expect(panel.getByRole("row", { name: "level-2" })).toContainText(/complete.*linear/);
  await expectAccessible(page);

  const before = await app.residual.textContent();
  const row = panel.getByRole("row", { name: "hosc-1.5" }).first();
  await row.getByRole("button").press("Enter");
  await expect(app.strategy).toHaveValue("hosc-1.5");
  await expect(app.evidence).toContainText("quadratic → quadratic");
  await expect(app.residual).not.toHaveText(before ?? "");
  await expect(app.tree).toContainText(`${await row.getByRole("cell").nth(1).textContent()} nodes`);
  await expect(row.getByRole("button")).toHaveAttribute("aria-pressed", "true");
});

test("Prove proves, refutes, and takes its verdict back when the equation changes", async ({ page }) => {
  const app = new Playground(page);
  await app.open(nrev);
  const panel = await app.panel("Prove");
  const verdict = panel.getByRole("status");
  await panel.getByLabel("Left side").fill("append (append xs ys) zs");
  await panel.getByLabel("Right side").fill("append xs (append ys zs)");
  await app.button("Prove").click();
  await expect(verdict).toContainText(/^Proved/);
  await expect(verdict.locator("pre")).toContainText("zs");
  await expectAccessible(page);

  await panel.getByLabel("Left side").fill("append xs ys");
  await expect(verdict).toBeEmpty();
  await panel.getByLabel("Right side").fill("append ys xs");
  await app.button("Prove").click();
  await expect(verdict).toContainText(/^Refuted.*xs = /);

  const shared = decodeLink(await app.share());
  await page.goto("about:blank");
  await app.open(shared);
  await expect(verdict).toContainText(/^Refuted/);
});
