import { expect, expectAccessible, permalink, test } from "./fixtures.ts";
import { clippedParts } from "./layout.ts";
import { decodeLink, Playground } from "./playground.ts";

test.use({ hasTouch: true });

test("any pane fills the window, until Escape, its button or the focus leaves it", async ({ page }) => {
  await new Playground(page).open();
  const whole = { x: 0, y: 0, ...page.viewportSize() };
  const leaving = {
    program: () => page.keyboard.press("Escape"),
    result: () => page.getByRole("button", { name: "Stop filling the window" }).tap(),
    analysis: () => page.locator("#share").focus(),
  };
  for (const [id, leave] of Object.entries(leaving)) {
    const pane = page.locator(`#${id}`);
    await pane.getByRole("button", { name: "Fill the window" }).click();
    expect(await pane.boundingBox()).toEqual(whole);
    await leave();
    expect(await pane.boundingBox()).not.toEqual(whole);
  }
});

test("the code for embedding shows the chosen panes in an 800-pixel column", async ({ page, baseURL }) => {
  const app = new Playground(page);
  await app.open();
  await app.button("Options").click();
  await page.getByText("Embed in a page").click();
  await page.getByRole("checkbox", { name: "Run" }).check();
  await app.button("Copy the code").click();
  await expect.poll(() => app.clipboard()).toContain("<iframe");
  const code = await app.clipboard();
  expect(code).toContain("?panes=program,residual,run#v1=");

  await page.setViewportSize({ width: 800, height: 800 });
  await page.route("**/notes", (route) => route.fulfill({ contentType: "text/html", body: code }));
  await page.goto("notes");
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("#run-output")).toContainText("Value of the residual");
  for (const id of ["program", "result", "analysis"])
    await expect(frame.locator(`#${id}`)).toBeInViewport({ ratio: 1 });
  await expect(frame.getByRole("tab")).toHaveText(["Run"]);
  await expect(frame.getByRole("region", { name: "Process tree" })).toHaveCount(0);
  const link = (await frame.getByRole("link", { name: "Open in Residua" }).getAttribute("href")) ?? "";
  expect(link.split("#")[0]).toBe(baseURL);
  expect(decodeLink(link).source).toContain("nrev");

  await page.goto("./?panes=tree,nonsense");
  await expect(app.tree.getByRole("treeitem").first()).toBeInViewport();
  await expect(app.program).toHaveCount(0);
  expect(await clippedParts(page)).toEqual([]);
  await expectAccessible(page);

  await page.goto(permalink({ source: "f x = (" }).replace("#", "?panes=run#"));
  await expect(app.problems, "an error shows, though its pane was not chosen").toBeInViewport();
});
