import { expect, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";

test("every program of the reference opens in the playground, and gives the value shown", async ({ page }) => {
  await page.goto("reference/");
  const topics = await page.locator(".topic").evaluateAll((all) =>
    all.map((topic) => ({
      link: topic.querySelector<HTMLAnchorElement>(".pane a")?.href ?? "",
      goal: topic.querySelector("pre")?.textContent.split("\n")[0] ?? "",
      value: topic.querySelector(".value code")?.textContent,
    })),
  );
  expect(topics.length).toBeGreaterThanOrEqual(10);
  const app = new Playground(page);
  for (const { link, goal, value } of topics) {
    await page.goto(link);
    await expect(app.program).toContainText(goal);
    await app.settled();
    await expect(app.evidence).toContainText("agrees on");
    await expect(app.problems).toBeEmpty();
    if (value) await expect((await app.panel("Run")).locator("pre")).toHaveText([value, value]);
  }
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the reference is one page, with a link to each notation", async ({ page }) => {
    await page.goto("reference/");
    for (const name of ["SLL", "POT"]) {
      await page.getByRole("navigation", { name: "Topics" }).getByRole("link", { name }).press("Enter");
      await expect(page.getByRole("heading", { name })).toBeInViewport();
    }
  });

  test("a word in a lesson leads to its entry in the glossary, and that to an example", async ({ page }) => {
    await page.goto("learn/");
    await page.getByRole("link", { name: "whistle" }).click();
    const entry = page.locator(":target");
    await expect(entry.getByRole("term")).toHaveText("Whistle");
    await expect(entry).toBeInViewport();
    await entry.getByRole("link").click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("A growing accumulator");
  });
});
