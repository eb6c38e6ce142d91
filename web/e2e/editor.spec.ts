import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.ts";
import { Playground, testCase, yielding } from "./playground.ts";

for (const { dialect, source, keywords, comments } of [
  {
    dialect: "HLL",
    source: "f x where {- a\n{- b -} c -}\nf y = case y of { Z -> 1; S n -> n; }; // d",
    keywords: ["where", "case", "of"],
    comments: ["{- a", "{- b -} c -}", "// d"],
  },
  {
    dialect: "SLL",
    source: "f(x) where\nf(y) = if(y, 1); -- a\nif(Z, n) = n;\nif(S(m), n) = m;",
    keywords: ["where"],
    comments: ["-- a"],
  },
  {
    dialect: "POT",
    source: "main = f x; /* a /* b */ c */\nf y = case y of Zero -> 1 | Succ(where1) -> where1",
    keywords: ["case", "of"],
    comments: ["/* a /* b */ c */"],
  },
]) {
  test(`${dialect} is detected and highlighted`, async ({ page }) => {
    const app = new Playground(page);
    await app.open({ source, strategy: "positive" });
    await expect(page.locator("#outline")).toHaveText(`${dialect} · input x`);
    await expect(app.program.locator(".tok-keyword")).toHaveText(keywords);
    await expect(app.program.locator(".tok-comment")).toHaveText(comments);
    await expect(app.program.locator(".tok-literal")).toHaveText(["1"]);
    await expect(app.program.locator(".tok-function")).toContainText(["f"]);
    await expect(app.residual.locator(".tok-constructor").first()).toBeVisible();
  });
}

test("an error is marked where it is, and the last good result stays as stale", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: yielding("Good") });
  await app.paste("id Good where\nid x = {- 😀 -} missing x;");
  await expect(app.problems).toContainText("2:16");
  await expect(app.program.locator(".cm-lintRange-error")).toHaveText("missing");
  await expect(app.stale).toBeVisible();
  await expect(app.residual).toContainText("Good");

  await app.problems.getByRole("button").click();
  await expect(app.program).toBeFocused();
  for (const _ of "missing") await page.keyboard.press("Delete");
  await expect(app.stale).toBeHidden();
  await expect(app.problems).toBeEmpty();
});

test("a pasted byte-order mark shifts no underline", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: yielding("Good") });
  await app.paste("\ufeffid Good where id x = missing x;");
  await expect(app.program.locator(".cm-lintRange-error")).toHaveText("missing");
});

test("brackets match, comments toggle, and undo takes it back", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: "Pair x (S x)" });
  await app.program.press("End");
  await expect(app.program.locator(".cm-matchingBracket")).toHaveText(["(", ")"]);
  await app.program.press("ControlOrMeta+/");
  await expect(app.program).toHaveText("-- Pair x (S x)");
  await app.program.press("ControlOrMeta+z");
  await expect(app.program).toHaveText("Pair x (S x)");
});

test("defined names complete, and show their types on hover", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: testCase("nrev.hll"), strategy: "omega" });
  await expect(page.locator("#outline")).toContainText("input xs");
  await app.program.locator(".tok-function", { hasText: "append" }).hover();
  await expect(page.getByRole("tooltip")).toHaveText("append :: List a -> List a -> List a");

  await app.program.press("ControlOrMeta+End");
  await app.program.pressSequentially("twice l = app");
  await page.getByRole("listbox").getByRole("option", { name: "append" }).click();
  await expect(app.program).toContainText("twice l = append");
});

test("the level is a control", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: testCase("nrev.hll"), strategy: "level-1" });
  await expect(app.evidence).toContainText("quadratic → quadratic");
  const level = page.getByRole("spinbutton", { name: "Level" });
  await level.press("ArrowUp");
  await expect(app.strategy).toHaveValue("level-2");
  await expect(app.evidence).toContainText("quadratic → linear");
  await level.fill("4");
  await expect(app.strategy).toHaveValue("level-4");
  await app.strategy.selectOption("omega");
  await expect(level).toBeHidden();
});

test("a goal and a notation can be given for a text", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: "add(Z, y) = y;\nadd(S(x), y) = S(add(x, y));", strategy: "positive" });
  await expect(app.problems).toContainText("goal");
  await expect(app.problems).not.toContainText("--goal");
  await app.button("Give a goal").click();
  await page.keyboard.insertText("add(S(Z), n)");
  await expect(app.residual).toContainText("S(n)");
  // Only a checked result stays when an error follows.
  await app.settled();
  await page.getByRole("combobox", { name: "Notation" }).selectOption("pot");
  await expect(app.stale).toBeVisible();
});

test("the residual is copied, downloaded and used as the next input", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: testCase("kmp.sll"), strategy: "perfect" });
  const residual = await app.residual.textContent();
  await app.button("Copy").click();
  await expect.poll(() => app.clipboard()).toBe(residual);

  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download").click()]);
  expect(download.suggestedFilename()).toBe("residual.sll");
  expect(readFileSync(await download.path(), "utf8")).toBe(residual);

  await app.button("Use as input").click();
  await expect(app.program).toHaveText(residual?.replaceAll("\n", "") ?? "");
  await expect(app.evidence).toContainText("agrees on");
  await page.goBack();
  await expect(app.program).toContainText("match(p, s)");
});

test("a residual function and its node light each other", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: testCase("map-map.hll"), strategy: "hosc-1.5" });
  await expect(app.tree.locator("svg")).toContainText("map");
  const definition = app.residual.locator(".definition[data-function]");
  await definition.hover();
  const node = app.tree.locator("svg .lit");
  await expect(node).toHaveCount(1);
  const id = await node.getAttribute("id");
  await app.button("Share").hover();
  await expect(node).toHaveCount(0);
  await expect(definition).not.toContainClass("lit");
  await app.tree.locator(`[id="${id}"]`).hover();
  await expect(definition).toContainClass("lit");
  await app.button("Share").hover();
  await app.residual.press("Tab");
  await expect(node).toHaveCount(1);
});

test("markup in a program, a file's name or an error stays text", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>&amp;";
  const app = new Playground(page);
  await app.open({ source: `-- </pre>${markup}\nPair "${markup}" x`, strategy: "omega", files: { [markup]: "" } });
  await expect(app.program).toContainText(`</pre>${markup}`);
  await expect(app.residual).toContainText(markup);
  await expect(app.button(markup)).toBeVisible();
  await app.paste(`f x where f y = ${markup}`);
  await expect(app.problems).toContainText(markup);
  await expect(page.locator("main img")).toHaveCount(0);
});
