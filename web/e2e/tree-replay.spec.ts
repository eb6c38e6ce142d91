import { expect, stopClock, test } from "./fixtures.ts";
import { decodeLink } from "./playground.ts";
import { append, reverse, Tree, wide } from "./tree.ts";

test("the buttons, the keys and the slider step through the construction", async ({ page }) => {
  const tree = await Tree.open(page, append);
  await tree.press("Replay");
  await tree.atStep("The goal");
  await expect(tree.boxes).toHaveCount(1);
  await tree.press("Next step");
  await expect(tree.step).toContainText("Driving unfolds append");
  await expect(tree.boxes).toHaveCount(2);
  for (const key of ["ArrowRight", "PageDown", "ArrowRight"]) await page.keyboard.press(key);
  await tree.atStep("Fold");
  await expect(tree.svg.locator(".fold")).toBeVisible();
  await tree.press("Previous step");
  await tree.atStep("Constructor");
  await expect(tree.svg.locator(".fold")).toBeHidden();
  await tree.slider.fill("5");
  await expect(tree.step).toContainText("The case needs xs, which is unknown");
  await tree.slider.press("ArrowLeft");
  await tree.atStep("3 deterministic steps");
  await tree.region.getByLabel("Every step").check();
  await tree.atStep("β-reduce");
  await tree.press("End replay");
  await expect(tree.step).toBeHidden();
  await expect(tree.region.getByRole("button", { name: "Replay" })).toBeFocused();
});

test("Play runs to the end, and Pause stops it", async ({ page }) => {
  const tree = await Tree.open(page, append);
  await tree.press("Replay");
  await stopClock(page);
  await tree.press("Play");
  await tree.atStep("3 deterministic steps");
  await tree.press("Pause");
  await page.clock.fastForward(60_000);
  await tree.settled();
  await tree.atStep("3 deterministic steps");
  await tree.press("Play");
  for (const title of ["Branch on a case", "Constructor", "Fold", "The tree is complete"]) {
    await tree.atStep(title);
    // To the end of this step's pause and no further: the next one's begins whenever the engine has answered.
    await page.clock.fastForward(60_000);
  }
  await expect(tree.region.getByRole("button", { name: "Play", exact: true })).toBeVisible();
});

test("a whistle shows the embedding, the generalisation, and what is thrown away", async ({ page }) => {
  const tree = await Tree.open(page, reverse);
  const marks = (exhibit: number) => tree.step.getByRole("definition").nth(exhibit).locator("mark");
  await tree.press("Replay");
  await tree.press("Next whistle");
  await tree.atStep("The whistle blows");
  await expect(tree.svg.locator(".is-whistle")).toHaveText(["rev xs Nil", /^\s*rev ys\d? \(Cons y\d? Nil\)\s*$/]);
  await expect(marks(0)).toHaveText(["rev xs Nil"]);
  await expect(marks(1)).toHaveText([/^rev ys\d?$/, "Nil"]);
  await tree.press("Next step");
  await expect(tree.step.getByRole("definition").first()).toHaveText("rev xs acc");
  await expect(marks(1)).toHaveText(["Nil"]);
  await expect(tree.box(/^let acc/)).toHaveCount(0);
  await tree.press("Next step");
  await expect(tree.step).toContainText("is thrown away");
  await expect(tree.svg.locator(".is-discarded")).toHaveCount(4);
  await expect(tree.box("let acc = Nil in rev xs acc")).toBeVisible();
});

test("no node moves between steps", async ({ page }) => {
  const tree = await Tree.open(page, reverse);
  await tree.press("Replay");
  const outlines = () => tree.svg.locator(".node > :first-child").evaluateAll((all) => all.map((one) => one.outerHTML));
  const first = await outlines();
  const last = await tree.slider.getAttribute("max");
  while ((await tree.slider.inputValue()) !== last) {
    await tree.press("Next step");
    expect(await outlines()).toEqual(first);
    for (const current of await tree.svg.locator(".is-current").all()) await expect(current).toBeInViewport();
  }
  await tree.atStep("The tree is complete");
});

test("a long history is replayed in parts", async ({ page }) => {
  const tree = await Tree.open(page, wide);
  await tree.press("Replay");
  await expect(tree.region.getByRole("status")).toContainText("part 1 of");
  await tree.slider.fill("4000");
  await expect(tree.region.getByRole("status")).toContainText(/part \d\d of/);
  await expect(tree.svg.locator(".is-current")).toBeInViewport();
});

test("a permalink opens at its step, and an edit ends the replay", async ({ page }) => {
  let tree = await Tree.open(page, reverse);
  await tree.press("Replay");
  await tree.press("Next whistle");
  const state = decodeLink(await tree.playground.share());
  await page.goto("about:blank");
  tree = await Tree.open(page, state);
  await tree.atStep("The whistle blows");
  await tree.playground.paste(append.source);
  await expect(tree.box(/append xs ys/)).toBeVisible();
  await expect(tree.step).toBeHidden();
});
