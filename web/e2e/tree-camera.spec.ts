import { expect, test } from "./fixtures.ts";
import { kmp, placeOf, Tree, wide } from "./tree.ts";

test("a tall tree opens legible at its root, and Fit shows all of it", async ({ page }) => {
  const tree = await Tree.open(page, kmp);
  await expect(tree.boxes.first()).toBeInViewport({ ratio: 0.99 });
  expect((await placeOf(tree.boxes.first().locator("text"))).height).toBeGreaterThanOrEqual(11);
  await expect(tree.svg).not.toBeInViewport({ ratio: 0.99 });
  await tree.press("Fit");
  await expect(tree.svg).toBeInViewport({ ratio: 0.99 });
});

test("dragging and the wheel pan, and the wheel with Ctrl zooms", async ({ page }) => {
  const tree = await Tree.open(page, kmp);
  const start = await placeOf(tree.svg);
  const root = await placeOf(tree.boxes.first());
  await page.mouse.move(root.x + 10, root.y + 10);
  await page.mouse.down();
  await page.mouse.move(root.x + 70, root.y + 30, { steps: 3 });
  await page.mouse.up();
  expect((await placeOf(tree.svg)).x).toBeCloseTo(start.x + 60, 0);
  await expect(tree.inspector).toBeHidden();
  await page.mouse.wheel(0, 100);
  await expect.poll(async () => Math.round(start.y - (await placeOf(tree.svg)).y)).toBe(80);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await placeOf(tree.svg)).width).toBeGreaterThan(start.width * 1.1);
});

test("the pane can fill the window", async ({ page }) => {
  const tree = await Tree.open(page, kmp);
  await tree.press("Fill the window");
  expect(await placeOf(tree.region)).toEqual({ x: 0, y: 0, width: 1440, height: 900 });
  await expect(tree.svg).toBeInViewport({ ratio: 0.99 });
  await page.keyboard.press("Escape");
  expect((await placeOf(tree.region)).y).toBeGreaterThan(300);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });

  test("a swipe sideways pans the tree, a pinch zooms it, and a swipe down scrolls the page", async ({ page }) => {
    const tree = await Tree.open(page, wide);
    const screen = await page.context().newCDPSession(page);
    await tree.canvas.scrollIntoViewIfNeeded();
    /** Moves each finger by its offset. They start in a row across the middle of the canvas. */
    const swipe = async (...fingers: [number, number][]) => {
      const { x, y, width, height } = await placeOf(tree.canvas);
      const at = (part: number) =>
        fingers.map(([dx, dy], id) => ({ id, x: x + width / 2 + 40 * id + dx * part, y: y + height / 2 + dy * part }));
      await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
      for (const part of [0.25, 0.5, 0.75, 1]) {
        await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(part) });
      }
      await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const start = await placeOf(tree.svg);
    await swipe([-120, 0]);
    await expect.poll(async () => (await placeOf(tree.svg)).x).toBeLessThan(start.x - 60);
    await swipe([-40, 0], [40, 0]);
    await expect.poll(async () => (await placeOf(tree.svg)).width).toBeGreaterThan(1.5 * start.width);
    const scrolled = await page.evaluate(() => scrollY);
    await swipe([0, 120]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeLessThan(scrolled - 50);
  });

  test("the replay fits, and its controls stay put", async ({ page }) => {
    const tree = await Tree.open(page, kmp);
    await tree.press("Replay");
    const slider = await placeOf(tree.slider);
    await tree.press("Next step");
    await tree.atStep("4 deterministic steps");
    expect(await placeOf(tree.slider)).toEqual(slider);
    for (const part of [tree.canvas, tree.step.getByRole("heading"), tree.slider]) await expect(part).toBeInViewport();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
