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
