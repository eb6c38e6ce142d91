import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";
import { Tree } from "./tree.ts";

const card = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the gallery is grouped by idea, and holds the examples of the five papers", async ({ page }) => {
    await page.goto("examples/");
    await expect(page.getByRole("heading", { level: 2 })).toHaveText([
      /Haskell/,
      /Fusion/,
      /Specialisation/,
      /KMP/,
      /Distillation/,
      /Termination/,
      /Proofs/,
      /compiler/,
      /fails/,
    ]);
    await page.getByRole("navigation", { name: "Ideas" }).getByRole("link", { name: "Proofs" }).click();
    await expect(page.getByRole("heading", { name: "Proofs" })).toBeInViewport();
    for (const [paper, names] of Object.entries({
      "Local Driving": ["map-map", "omega", "omega-typed", "omega-case"],
      "HOSC 1.0": ["compose-maps", "iterate", "church-add"],
      "HOSC 1.1": ["iterate-partial", "fix-global", "fix-inline"],
      "On Perfect Supercompilation": ["kmp", "three-booleans"],
      "The Next 700": ["nrev", "qrev", "snoc-snoc", "exponential", "map-qrev"],
    })) {
      for (const name of names) {
        await page.goto(`examples/${name}/`);
        await expect(card(page, "What to notice")).toContainText(paper);
      }
    }
  });

  test("every example has its program, account, residual, evidence and tree, and leads to the next", async ({
    page,
  }) => {
    await page.goto("examples/");
    const tiles = page.getByRole("listitem").getByRole("link");
    const titles = await tiles.allTextContents();
    expect(titles.length).toBeGreaterThanOrEqual(30);
    await tiles.first().click();
    for (const title of titles) {
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
      await expect(card(page, "Program").locator("pre")).not.toBeEmpty();
      await expect(card(page, "What to notice").locator("p").first()).not.toBeEmpty();
      await expect(card(page, "Residual program")).toContainText(/agrees on|no input gave a value/);
      await expect(card(page, "Process tree").locator("svg .node").first()).toBeVisible();
      if (title !== titles.at(-1)) await page.locator("[rel=next]").press("Enter");
    }
    await expect(page.locator("[rel=next]")).toHaveCount(0);
  });

  test("an example shows its contrast, its run, and a tree with assumptions and folds", async ({ page }) => {
    await page.goto("examples/kmp/");
    await expect(card(page, "For contrast: positive")).toContainText("else if A == s");
    await expect(card(page, "One run").getByRole("row").locator("td:last-child")).toHaveText(["12", "9", "11"]);
    await expect(card(page, "Process tree").locator("svg")).toContainText("s ≠ A");
    await expect(card(page, "Process tree").locator(".fold path").first()).toHaveAttribute("stroke-dasharray");
  });
});

for (const name of ["map-map", "kmp", "flatten"]) {
  test(`${name} opens in one click, and the playground gives the page's residual and tree`, async ({ page }) => {
    const labels = async () => (await card(page, "Process tree").locator(".node text").allTextContents()).sort();
    await page.goto(`examples/${name}/`);
    const residual = await card(page, "Residual program").locator("pre").textContent();
    const drawn = await labels();
    await page.getByRole("link", { name: "Open in the playground" }).click();
    const app = new Playground(page);
    await app.settled();
    await expect(app.example).toHaveValue(name);
    await expect(app.residual).toHaveText(residual ?? "");
    await expect.poll(labels).toEqual(drawn);
    await page.goBack();
    await expect(card(page, "What to notice")).toBeVisible();
  });
}

test("an example's contrast, run, replay and equation each open where they belong", async ({ page }) => {
  const tree = new Tree(page);
  const follow = async (example: string, name: string) => {
    await page.goto(`examples/${example}/`);
    await page.getByRole("link", { name }).click();
  };
  await follow("kmp", "Open the contrast");
  await expect(tree.playground.strategy).toHaveValue("positive");
  await follow("nrev", "Change the inputs");
  await expect(page.getByRole("tabpanel", { name: "Run" })).toContainText('"litsid"');
  await follow("qrev", "Replay its construction");
  await tree.atStep("The goal");
  await follow("append-assoc", "Open in the playground");
  await expect(page.getByRole("tabpanel", { name: "Prove" })).toContainText("Proved for all inputs");
});

test("the playground leads to the account of the example that it shows", async ({ page }) => {
  const app = new Playground(page);
  const about = page.getByRole("link", { name: "What to notice" });
  await app.open();
  await app.example.selectOption("power");
  await expect(app.program).toContainText("power");
  await about.click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("A known exponent");
  await page.goBack();
  await expect(about).toBeVisible();
  await app.paste("Pair Mine x");
  await expect(about).toBeHidden();
});
