import { expect, expectAccessible, test } from "./fixtures.ts";
import { decodeLink } from "./playground.ts";
import { reverse, Tree } from "./tree.ts";

async function atWhistle(tree: Tree) {
  await tree.press("Replay");
  await tree.press("Next whistle");
  await tree.atStep("The whistle blows");
}

test("driving on past a whistle gives another checked result, which Share keeps and Undo takes back", async ({
  page,
}) => {
  const tree = await Tree.open(page, reverse);
  const { playground } = tree;
  await atWhistle(tree);
  await tree.press("Drive on past the whistle");
  await expect(tree.step).toContainText("By your choice, the whistle is ignored here");
  await playground.settled();
  await expect(playground.evidence).toContainText("agrees on");
  const link = await playground.share();
  expect(decodeLink(link).choices).toHaveLength(1);
  await page.goto("about:blank");
  await page.goto(link);
  await expect(tree.step).toContainText("By your choice");
  await playground.button("Undo the last").click();
  await playground.settled();
  await expect(page.locator("#notices")).toBeEmpty();
});

test("by the keyboard, a part is generalised under auto, and the draft keeps the choice", async ({ page }) => {
  const tree = await Tree.open(page, { ...reverse, strategy: "auto" });
  const { playground } = tree;
  await playground.paste("f (f xs) where\nf xs = case xs of { Nil -> Nil; Cons y ys -> Cons (A y) (f ys); };");
  await expect(playground.residual).toContainText("A (A y)");
  await playground.settled();
  await tree.settled();
  await tree.press("Replay");
  await tree.press("Next step");
  await tree.step.getByRole("button", { name: "Generalise a part of the term" }).press("Space");
  await expect(tree.step.getByRole("button", { name: "f xs", exact: true })).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await tree.atStep("Generalise, by your choice");
  await expect(playground.residual).not.toContainText("A (A y)");
  await expect(playground.strategy).not.toHaveValue("auto");
  await page.reload();
  await expect(page.locator("#notices")).toContainText("You overruled the strategy in 1 place");
  await expect(playground.residual).not.toContainText("A (A y)");
});

test("a link whose choices do not fit still opens, and says so", async ({ page }) => {
  const { playground } = await Tree.open(page, { ...reverse, choices: [{ node: 3, term: "old" }, "nonsense"] });
  await expect(page.locator("#notices")).toContainText("2 choices made in the replay do not fit");
  await expect(playground.residual).toContainText("rev");
  await playground.button("Forget my choices").click();
  await expect(page.locator("#notices")).toBeEmpty();
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test("a part of the ancestor is generalised", async ({ page }) => {
    const tree = await Tree.open(page, reverse);
    await atWhistle(tree);
    await tree.step.getByRole("button", { name: "Generalise a part of the ancestor" }).tap();
    await tree.step.getByRole("group").getByRole("button").first().tap();
    await tree.atStep("Generalise, by your choice");
  });
});
