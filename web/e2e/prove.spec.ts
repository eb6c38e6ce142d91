import { expect, expectAccessible, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";

const source = `import Test.QuickCheck

rev [] = []
rev (x : xs) = rev xs ++ [x]

prop_twice xs = rev (rev xs) === xs
prop_once xs = rev xs === xs
prop_last xs = not (null xs) ==> head (rev xs) === last xs
`;

test("a proof is a calculation, whose lemmas open", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source, dialect: "haskell" });
  const panel = await app.panel("Prove");
  await panel.getByLabel("Left side").fill("rev (rev xs)");
  await panel.getByLabel("Right side").fill("xs");
  await app.button("Prove").click();
  await expect(panel.getByRole("status")).toContainText(/^Proved for finite/);
  await expect(panel.getByText("Case xs = []")).toHaveCount(1);
  await expect(panel.getByText("induction hypothesis")).toHaveCount(1);

  await panel.getByRole("button", { name: "Lemma 1" }).click();
  const lemma = panel.locator("details[open]");
  await expect(lemma).toContainText("rev (xs ++ [x]) = x : rev xs");
  await expect(lemma).toContainText("By induction on xs.");
  await expectAccessible(page);
});

test("without an equation, Prove settles the program's laws", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source, dialect: "haskell" });
  const panel = await app.panel("Prove");
  await expect(panel.getByRole("status")).toContainText("3 laws: 2 proved, 1 refuted.");
  await panel.getByText("prop_once").click();
  await expect(panel.locator("details[open]")).toContainText(/Refuted: with xs = /);
  await expectAccessible(page);
});

test("an unknown verdict shows where the induction is stuck", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: `${source}\nonto [] ys = ys\nonto (x : xs) ys = onto xs (x : ys)\n`, budget: 10_000 });
  const panel = await app.panel("Prove");
  await panel.getByLabel("Left side").fill("rev (onto xs [])");
  await panel.getByLabel("Right side").fill("xs");
  await app.button("Prove").click();
  await expect(panel.getByRole("status")).toContainText(/^Unknown.*The induction is stuck at.*onto xs \[\w\]/);
});
