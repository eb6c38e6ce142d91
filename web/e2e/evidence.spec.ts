import { expect, expectAccessible, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";

test("a branch that the check did not reach is marked, and the verdict says so", async ({ page }) => {
  const app = new Playground(page);
  await app.open({
    source: "f x where f x = case x of { '😀' -> if x == x then Live else Dead (g x); }; g y = y;",
    strategy: "level-0",
  });
  await expect(app.evidence.locator(".doubted")).toContainText("reaching 2 of 3 branches");
  await expect(app.evidence.locator(".good")).toHaveCount(0);
  expect((await app.residual.locator("mark").allTextContents()).join("")).toMatch(/^(else )?Dead \(g\d* x\)$/);
  await expectAccessible(page);
});

test("a gain is green, and a check that saw little does not look like one that saw everything", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await expect(app.evidence.locator(".good")).toContainText("fewer steps");
  await expect(app.evidence.locator(".doubted")).toHaveCount(0);
  await app.paste("data B = T | F; data L = C B L; forever b where forever x = C x (forever x);");
  await expect(app.evidence.locator(".doubted")).toHaveText(/^agrees on \d inputs only, in part/);
  await app.example.selectOption("iterate");
  await expect(app.evidence.locator(".limited"), "it has no other run").toHaveText("agrees on 1 input only, in part");
  await expect(app.evidence.locator(".doubted")).toHaveCount(0);
});
