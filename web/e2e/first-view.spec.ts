import { gzipSync } from "node:zlib";
import type { Response } from "@playwright/test";
import { expect, expectAccessible, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";

test("a real result is on screen before any wasm has loaded, in under 250 KB", async ({ page }) => {
  const responses: Response[] = [];
  page.on("response", (response) => responses.push(response));
  await page.route("**/*.wasm", () => {});
  const app = new Playground(page);
  await page.goto("./");
  await expect(app.program).toContainText("nrev");
  await expect(app.residual).toContainText("where");
  await expect(app.evidence).toHaveText(/^\d+× fewer steps at size \d+; quadratic → linear, agrees on [\d,]+ inputs/);
  await expect(app.tree.locator("svg")).toBeVisible();
  const bodies = await Promise.all(responses.map((response) => response.body()));
  expect(bodies.map((body) => gzipSync(body).length).reduce((a, b) => a + b)).toBeLessThan(250_000);
});

test("the engine in the browser gives the result that was built in", async ({ page, browser, baseURL }) => {
  const withoutScript = await browser.newPage({ javaScriptEnabled: false, baseURL });
  const built = new Playground(withoutScript);
  await withoutScript.goto("./");
  await expect(built.tree.locator("svg")).toBeVisible();
  const app = new Playground(page);
  await app.open();
  expect(await app.residual.textContent()).toBe(await built.residual.textContent());
  expect(await app.evidence.textContent()).toBe(await built.evidence.textContent());
  await withoutScript.close();
});

test("the first view says what this is, and leads to both lessons", async ({ page }) => {
  for (const [name, lesson] of Object.entries({ "make reverse linear": "reverse", "discover KMP": "kmp" })) {
    await page.goto("./");
    await expect(page.getByText("A supercompiler rewrites")).toBeInViewport();
    await page.getByRole("link", { name }).click();
    await expect(page).toHaveURL(`learn/${lesson}/`);
  }
});

test("at 1440 by 900 both programs and the tree are on screen, in panes that resize", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  for (const part of [app.program, app.residual, app.tree]) await expect(part).toBeInViewport({ ratio: 0.99 });
  const size = async () => (await app.residual.boundingBox()) ?? { width: 0, height: 0 };
  const before = await size();

  await page.getByRole("separator", { name: "Width of the editor" }).hover();
  await page.mouse.down();
  await page.mouse.move(400, 200);
  await page.mouse.up();
  expect((await size()).width).toBeGreaterThan(before.width + 250);

  await page.getByRole("separator", { name: "Height of the upper panes" }).press("ArrowDown");
  expect((await size()).height).toBeGreaterThan(before.height);
});

test("at 1366 by 650 both programs are whole, and so are Compare's columns", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  const app = new Playground(page);
  await app.open();
  await expect(app.program.locator(".cm-line", { hasText: ";" }).last()).toBeInViewport({ ratio: 0.99 });
  await expect(app.residual.locator(".definition").last()).toBeInViewport({ ratio: 0.99 });
  await expect(page.locator(".verdict > :visible"), "nothing crowds the verdict").toHaveCount(1);
  const compare = await app.panel("Compare");
  await expect(compare.getByRole("row", { name: /^level-2/ })).toBeAttached();
  await expect(compare.getByRole("columnheader").last()).toBeInViewport({ ratio: 0.99 });
});

for (const width of [1024, 390, 320]) {
  test(`at ${width} pixels the page does not scroll sideways`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    const app = new Playground(page);
    await app.open({ source: `Pair ${"long".repeat(60)} x`, strategy: "level-1", goal: "Pair x x" });
    await app.panel("Compare");
    await expect(page.getByRole("row").nth(3)).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}

test("on a phone the panes stack", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const app = new Playground(page);
  await app.open();
  let bottom = 0;
  for (const part of [app.program, app.residual, app.tree]) {
    const { y, height } = (await part.boundingBox()) ?? { y: -1, height: 0 };
    expect(y).toBeGreaterThanOrEqual(bottom);
    bottom = y + height;
  }
  await expectAccessible(page);
});

test("axe finds nothing serious in a result or an error", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await app.button("Options").click();
  await expectAccessible(page);
  await app.paste("f (x where f y = y;");
  await expect(app.stale).toBeVisible();
  await expectAccessible(page);
});

test("each of the names that scripts rely on is that of one element, whatever is open", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await app.button("Options").click();
  await app.button("Replay").click();
  await app.tree.getByRole("treeitem").first().click();
  const share = page.getByRole("button", { name: "Share" });
  for (const tab of ["Growth", "Run", "Compare", "Prove"]) {
    await app.panel(tab);
    for (const part of [app.program, app.strategy, share, app.residual, app.tree, app.tree.locator("svg")]) {
      await expect(part).toHaveCount(1);
    }
  }
});

test("Tab reaches every control, and the editor does not trap it", async ({ page }) => {
  await new Playground(page).open();
  const reached: string[] = [];
  for (let i = 0; i < 60; i++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement?.ariaLabel || `#${document.activeElement?.id}`));
  }
  const wanted = ["#example", "#strategy", "#share", "#open", "Program", "#copy", "Residual program", "#growth-tab"];
  expect([...new Set(reached)].filter((name) => wanted.includes(name))).toEqual(wanted);
  await page.getByRole("tab", { name: "Growth" }).press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Run" })).toBeVisible();
});
