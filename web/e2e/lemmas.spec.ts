import { expect, expectAccessible, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";

const source = `data Tree = Leaf | Node Tree Char Tree

render :: Tree -> String
render Leaf = "."
render (Node l c r) = "(" ++ render l ++ [c] ++ render r ++ ")"
`;

test("a result lists the lemmas that it used, whose proofs open", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source, dialect: "haskell" });
  await expect(page.getByRole("region", { name: "Residual program" })).toContainText("renderOnto");
  await page.getByText("How the input was rewritten").click();
  const derivation = page.locator(".derivation");
  await expect(derivation).toContainText("renderOnto x rest = render x ++ rest");
  await derivation.getByText("Law 1").click();
  await expect(derivation.getByText("induction hypothesis")).toHaveCount(1);
  await expectAccessible(page);
});

test("Run counts the steps of the rewritten program's residual", async ({ page }) => {
  const app = new Playground(page);
  const tree = "Node (Node (Node (Node Leaf 'a' Leaf) 'b' Leaf) 'c' Leaf) 'd' Leaf";
  await app.open({ source, goal: "render t", dialect: "haskell", inputs: { t: tree }, view: { panel: "run" } });
  await expect(app.residual).toContainText("renderOnto");
  const cells = page.getByRole("row", { name: /^steps/i }).getByRole("cell");
  await expect(page.locator("#run-output:not(.outdated)")).toContainText("steps");
  const [input = 0, residual = 0] = (await cells.allTextContents()).map(Number);
  expect(residual).toBeLessThan(input);
});
