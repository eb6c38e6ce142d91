import { readFile } from "node:fs/promises";
import { expect, expectAccessible, test } from "./fixtures.ts";
import { escapedLabels } from "./layout.ts";
import { decodeLink, yielding } from "./playground.ts";
import { append, distilled, kmp, placeOf, Tree, wide } from "./tree.ts";

test("edges carry assumptions, folds are dashed, and a let looks different", async ({ page }) => {
  const tree = await Tree.open(page, distilled);
  await expect(tree.svg).toHaveCount(1);
  await expect(tree.svg.locator(".edge", { hasText: "xs = Cons y rest" })).toBeVisible();
  await expect(tree.svg.locator(".fold path")).toHaveCSS("stroke-dasharray", /\d/);
  const fill = (name: string | RegExp) =>
    tree.box(name).evaluate((box) => getComputedStyle(box.firstElementChild ?? box).fill);
  expect(await fill(/let acc = Nil/)).not.toBe(await fill("nrev xs"));
});

test("constraints are shown, and a pruned branch with its reason", async ({ page }) => {
  const tree = await Tree.open(page, kmp);
  await expect(tree.box(/^s ≠ A/)).toHaveCount(1);
  await expect(tree.svg.locator(".constrained").first()).toContainText(/given s\d ≠ [AB]/);
  await tree.press("Fit");
  await tree.box(/^s1 = A impossible/).click();
  await expect(tree.inspector).toContainText("cannot hold together with what is known: s1 ≠ A");
});

test("no label leaves its box", async ({ page }) => {
  const unusual = { source: 'größe "漢字 WWWW" h where\ngröße s f = P s (\\ψ -> f ψ);', strategy: "omega" };
  for (const state of [
    kmp,
    distilled,
    unusual,
    { ...distilled, strategy: "hosc-1.5", view: { tree: { expanded: true } } },
  ]) {
    await page.goto("about:blank");
    const tree = await Tree.open(page, state);
    expect(await escapedLabels(tree.boxes)).toEqual([]);
  }
});

test("a chain opens on a click, under a box that stays put, and closes again", async ({ page }) => {
  const tree = await Tree.open(page, append);
  await expect(tree.boxes).toHaveCount(6);
  const before = await placeOf(tree.boxes.first());
  await tree.svg.getByText("+3 steps").click();
  await expect(tree.boxes).toHaveCount(8);
  const after = await placeOf(tree.boxes.first());
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(1);
  await tree.svg.getByText("collapse").click();
  await expect(tree.boxes).toHaveCount(6);
  await tree.region.getByLabel("Every step").check();
  await expect(tree.boxes).toHaveCount(9);
});

test("the inspector shows a shortened term in full, with its redex marked", async ({ page }) => {
  const tree = await Tree.open(page, {
    source: "case (case xs of { Nil -> Empty; Cons y ys -> Full; }) of { Empty -> True; Full -> False; }",
    strategy: "hosc-1.5",
  });
  await tree.box("case (case xs of …) of …").click();
  const term = tree.inspector.getByRole("definition").first();
  await expect(term).toContainText("Empty -> True");
  const marked = (await term.locator("mark").allTextContents()).join(" ");
  expect(marked).toBe("case xs of { Nil -> Empty; Cons y ys -> Full; }");
  await tree.press("Close the inspector");
  await expect(tree.inspector).toBeHidden();
});

test("a residual function and its node light each other", async ({ page }) => {
  const tree = await Tree.open(page, append);
  const name = tree.playground.residual.getByText("append", { exact: true }).last();
  await name.hover();
  await expect(tree.svg.locator(".lit")).toContainText("function append");
  await tree.box("x").hover();
  await expect(tree.svg.locator(".lit")).toHaveCount(0);
  await expect(tree.playground.residual.locator(".lit")).toHaveCount(0);
  await tree.boxes.first().hover();
  await expect(tree.playground.residual.locator(".lit").first()).toContainText("append");
});

test("a tree too large to draw opens folded, says so, and unfolds on a click", async ({ page }) => {
  const tree = await Tree.open(page, wide);
  await expect(tree.region.getByRole("status")).toContainText("some subtrees are folded away");
  const drawn = await tree.boxes.count();
  expect(drawn).toBeLessThan(150);
  await tree.press("Fit");
  await tree.svg.locator(".more").first().click();
  await expect.poll(() => tree.boxes.count()).toBeGreaterThan(drawn);
});

test("a node opens its lower-level tree, and Back returns to it", async ({ page }) => {
  const tree = await Tree.open(page, distilled);
  await tree.box("nrev xs").click();
  await tree.press("Open its lower tree");
  await expect(tree.region).toContainText("Lower-level tree of nrev xs");
  await expect(tree.box(/let acc/)).toHaveCount(0);
  await tree.press("← Back");
  await expect(tree.box(/let acc = Nil/)).toBeVisible();
  await expect(tree.box("nrev xs")).toBeFocused();
  await expect(tree.inspector).toBeVisible();
});

test("the tree exports as SVG, PNG and DOT, and text stays text", async ({ page }) => {
  const literal = String.raw`"<img src=x>&amp;\"]\\N"`;
  const tree = await Tree.open(page, { source: `f ${literal}`, strategy: "hosc-1.5" });
  await expect(tree.boxes.first()).toHaveText(`f ${literal}`);
  await tree.boxes.first().click();
  await expect(tree.inspector).toContainText(literal);
  const save = async (format: string) => {
    const [file] = await Promise.all([page.waitForEvent("download"), tree.press(`Export ${format}`)]);
    expect(file.suggestedFilename()).toBe(`process-tree.${format.toLowerCase()}`);
    return readFile(await file.path());
  };
  const svgText = await page.evaluate(
    (file) => new DOMParser().parseFromString(file, "image/svg+xml").querySelector("svg > g text")?.textContent,
    String(await save("SVG")),
  );
  expect(svgText).toBe(`f ${literal}`);
  const inked = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)], { type: "image/png" }));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context?.drawImage(image, 0, 0);
      return context?.getImageData(0, 0, image.width, image.height).data.filter((value) => value < 80).length;
    },
    [...(await save("PNG"))],
  );
  expect(inked).toBeGreaterThan(1000);
  expect(String(await save("DOT"))).toContain(String.raw`label="f \"<img src=x>&amp;amp;\\\"]\\\\N\""`);
});

test("a permalink keeps the view, and a damaged view is ignored", async ({ page }) => {
  let tree = await Tree.open(page, append);
  await tree.svg.getByText("+3 steps").click();
  await expect(tree.boxes).toHaveCount(8);
  const state = decodeLink(await tree.playground.share());
  for (const [view, boxes] of [
    [state.view, 8],
    [{ tree: { lower: [7, 1e99], open: [3, "steps-99"], step: "x" } }, 6],
  ]) {
    await page.goto("about:blank");
    tree = await Tree.open(page, { ...state, view });
    await expect(tree.boxes).toHaveCount(boxes);
  }
});

test("while the text has an error the last tree stays, dimmed, and still answers", async ({ page }) => {
  const tree = await Tree.open(page, append);
  await tree.playground.paste("append (");
  await expect(tree.canvas).not.toHaveCSS("filter", "none");
  await tree.box(/folds/).click();
  await expect(tree.inspector.getByRole("heading")).toHaveText("Fold");
});

test("everything in the tree works by keyboard", async ({ page }) => {
  const tree = await Tree.open(page, append);
  const type = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await tree.region.getByRole("button", { name: "Fill the window" }).focus();
  await type("Tab");
  await expect(tree.boxes.first()).toBeFocused();
  await type("ArrowDown", "ArrowDown", "ArrowRight");
  await expect(tree.box(/^xs = Cons/)).toBeFocused();
  await type("Enter");
  await expect(tree.inspector.getByRole("heading")).toHaveText("Constructor");
  await type("ArrowUp");
  await expect(tree.inspector.getByRole("heading")).toHaveText("Branch on a case");
  await type(" ");
  await expect(tree.boxes).toHaveCount(8);
  await expect(tree.box("β case xs of …")).toBeFocused();
  await type("Escape");
  await expect(tree.inspector).toBeHidden();
  const before = await placeOf(tree.svg);
  await type("Shift+ArrowRight");
  expect((await placeOf(tree.svg)).x).toBeLessThan(before.x);
  await type("+");
  expect((await placeOf(tree.svg)).width).toBeGreaterThan(before.width);
});

test("the pane is accessible, with the inspector and in the replay", async ({ page }) => {
  const tree = await Tree.open(page, distilled);
  await tree.box(/let acc = Nil/).click();
  await expect(tree.inspector).toBeVisible();
  await expectAccessible(page);
  await tree.press("Replay from here");
  await tree.atStep("The whistle blows");
  await expectAccessible(page);
});

test.describe("the layout worker", () => {
  test.use({ serviceWorkers: "block" });

  /** Has the page's next Graphviz worker run this script in its place. */
  const once = (body: string) => [/layout\.worker/, { contentType: "text/javascript", body }] as const;

  test("is replaced when it dies", async ({ page }) => {
    const [address, response] = once('onmessage = () => { throw new Error("out of memory"); };');
    await page.route(address, (route) => route.fulfill(response), { times: 1 });
    const tree = await Tree.open(page, append);
    await expect(tree.boxes).toHaveCount(6);
  });

  test("does not hold up a newer drawing", async ({ page }) => {
    const [address, response] = once(`onmessage = () => { onmessage = null; postMessage({ svg: "<svg/>" }); };`);
    await page.route(address, (route) => route.fulfill(response), { times: 1 });
    const tree = new Tree(page);
    await tree.playground.open({ source: yielding("First"), strategy: "omega" });
    await expect(tree.region).toContainText("3 nodes");
    for (const name of ["Second", "Third"]) {
      await tree.playground.paste(yielding(name));
      await expect(tree.playground.residual).toContainText(name);
    }
    await expect(tree.box("id Third")).toBeVisible();
  });
});
