import type { Page } from "@playwright/test";
import { expect, expectAccessible, stopClock, test } from "./fixtures.ts";
import { clippedParts } from "./layout.ts";
import { Playground } from "./playground.ts";

class Lesson {
  readonly page;
  readonly pattern;
  readonly text;
  readonly slider;
  readonly automaton;
  readonly counts;
  readonly statuses;
  readonly message;

  constructor(page: Page) {
    this.page = page;
    this.pattern = page.getByRole("textbox", { name: "Pattern" });
    this.text = page.getByRole("textbox", { name: "Text" });
    this.slider = page.getByRole("slider");
    this.automaton = page.getByRole("img", { name: "The automaton" });
    this.counts = page.locator(".lane .count");
    this.statuses = page.locator(".lane .status");
    this.message = page.getByRole("alert");
  }

  static async open(page: Page, search?: [pattern: string, text: string]) {
    await page.goto("learn/kmp/");
    const lesson = new Lesson(page);
    if (search) await lesson.search(...search);
    return lesson;
  }

  async search(pattern: string, text: string) {
    await this.pattern.fill(pattern);
    await this.text.fill(text);
    await expect(this.page.getByRole("region", { name: "Comparisons" })).toHaveAttribute("aria-busy", "false");
  }

  matcher(name: string) {
    return this.page.getByRole("region", { name: `The ${name} matcher` });
  }
}

/** The paper's pattern, on a text on which each matcher makes its own number of comparisons. */
const paper: [string, string] = ["aab", "acaacaab"];
const paperCounts = ["12 comparisons, 3 needless", "11 comparisons, 2 needless", "9 comparisons"];

test("the pattern and the text are in the lesson's link", async ({ page }) => {
  const lesson = await Lesson.open(page, ["a &", "#a a &"]);
  await expect(page).toHaveURL("learn/kmp/#pattern=a+%26&text=%23a+a+%26");
  const counts = await lesson.counts.allTextContents();
  await page.reload();
  await expect(lesson.text).toHaveValue("#a a &");
  await expect(lesson.counts).toHaveText(counts);
  await page.goto(`learn/kmp/#pattern=${paper[0]}&text=${paper[1]}`);
  await expect(lesson.counts).toHaveText(paperCounts);
});

test("the lesson opens with a race, which the engine in the browser repeats", async ({ page }) => {
  const lesson = await Lesson.open(page);
  await expect(lesson.automaton.locator(".state")).toHaveCount(7);
  const shown = () => page.getByRole("main").innerText();
  const built = await shown();
  const first = [await lesson.pattern.inputValue(), await lesson.text.inputValue()] as const;
  await lesson.search(...paper);
  expect(await shown()).not.toBe(built);
  await lesson.search(...first);
  expect(await shown()).toBe(built);
});

test("a typed pattern and text give three matchers, their comparisons and the automaton", async ({ page }) => {
  const lesson = await Lesson.open(page, paper);
  await expect(lesson.counts).toHaveText(paperCounts);
  await expect(lesson.statuses).toHaveText([/Found\.$/, /Found\.$/, /Found\.$/]);
  await expect(lesson.automaton).toHaveAccessibleName(
    "The automaton: from 0 on “a” to 1, otherwise to 0; from 1 on “a” to 2, otherwise to 0; " +
      "from 2 on “b” to 3, from 2 on “a” to 2, otherwise to 0; state 3 is the match.",
  );
  await expect(lesson.matcher("naive")).toContainText('match "aab" text');
  const askedTwice = /if 'a' == c then \w+ \w+\s+else if 'a' == c/;
  await expect(lesson.matcher("positive")).toContainText(askedTwice);
  await expect(lesson.matcher("perfect")).not.toContainText(askedTwice);

  await page.getByRole("button", { name: "No match" }).click();
  await expect(lesson.pattern).toHaveValue("abracadabra");
  await expect(lesson.statuses).toHaveText([/Not found\.$/, /Not found\.$/, /Not found\.$/]);
});

test("a matcher opens in the playground, where a run counts the same comparisons", async ({ page }) => {
  const lesson = await Lesson.open(page, paper);
  await lesson.matcher("perfect").getByRole("link").click();
  await expect(new Playground(page).strategy).toHaveValue("perfect");
  const comparisons = page.getByRole("tabpanel", { name: "Run" }).getByRole("row", { name: /^comparisons/i });
  await expect(comparisons.getByRole("cell")).toHaveText(["12", "9"]);
});

test("the comparisons are stepped through and played by keyboard", async ({ page }) => {
  const lesson = await Lesson.open(page, paper);
  await stopClock(page);
  const state = lesson.automaton.locator(".state.current");
  await lesson.slider.press("Home");
  await expect(lesson.counts).toHaveText(["0 comparisons", "0 comparisons", "0 comparisons"]);
  await expect(state).toHaveText("0");
  await page.keyboard.press("ArrowRight");
  await expect(lesson.statuses.first()).toHaveText("Is letter 1 “a”? Yes.");
  await expect(state).toHaveText("1");
  for (const key of ["Shift+Tab", "Enter", "Space"]) await page.keyboard.press(key);
  await expect(lesson.statuses).toHaveText([/letter 2 .* as was known/, /letter 2 .* as was known/, /letter 3/]);
  for (const key of ["Shift+Tab", "Enter"]) await page.keyboard.press(key);
  await expect(lesson.slider).toHaveValue("2");

  for (const key of ["Shift+Tab", "Enter"]) await page.keyboard.press(key);
  await page.clock.runFor(1000);
  await page.getByRole("button", { name: "Pause" }).press("Enter");
  await page.clock.runFor(10_000);
  await expect(lesson.slider).toHaveValue("4");
  await page.keyboard.press("Enter");
  await page.clock.runFor(10_000);
  await expect(lesson.counts).toHaveText(paperCounts);
  await expect(state).toHaveText("3");
  await expect(page.getByRole("button", { name: "Play", exact: true })).toBeFocused();
});

test("a search that cannot be drawn is refused, and what was typed and the last race stay", async ({ page }) => {
  const lesson = await Lesson.open(page, paper);
  for (const [field, typed, message, good] of [
    [lesson.pattern, "a".repeat(13), "The pattern has 13 letters, and there is room to draw 12.", paper[0]],
    [lesson.text, "a".repeat(61), "The text has 61 letters, and there is room to draw 60.", paper[1]],
    [lesson.text, "a\u200bb", "The text has the invisible character U+200B.", paper[1]],
  ] as const) {
    await field.fill(typed);
    await expect(lesson.message).toContainText(message);
    await expect(field).toHaveValue(typed);
    await expect(lesson.counts).toHaveText(paperCounts);
    await field.fill(good);
    await expect(lesson.message).toBeEmpty();
  }
  await lesson.search("", "abc");
  await expect(lesson.message).toContainText("The empty pattern occurs in every text");
  await lesson.search("abc", "");
  await expect(lesson.message).toContainText("The text is empty");
  await expectAccessible(page);
});

test("markup, quotes and letters of any script stay text", async ({ page }) => {
  const pattern = `<b>"'\\%s𝔸é`;
  const lesson = await Lesson.open(page, [pattern, `<img src=x>${pattern}`]);
  await expect(lesson.statuses).toHaveText([/Found\.$/, /Found\.$/, /Found\.$/]);
  await expect(page.locator("#perfect-track .letter")).toHaveText([...`<img␣src=x>${pattern}`]);
  await expect(lesson.automaton.locator(".state")).toHaveCount([...pattern].length + 1);
  await expect(lesson.matcher("naive")).toContainText(`match "<b>\\"'\\\\%s𝔸é" text`);
  await expect(page.getByRole("main").locator("b, img")).toHaveCount(0);
});

test("the longest search fits a phone", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const lesson = await Lesson.open(page, ["abacabadabac", "abacabadab".repeat(6)]);
  await expect(lesson.automaton.locator(".state")).toHaveCount(13);
  expect(await clippedParts(page)).toEqual([]);
});

test("an engine that cannot be fetched is reported, and fetched again", async ({ page, problems }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  const lesson = await Lesson.open(page, paper);
  await expect(lesson.message).toContainText("The engine could not be loaded");
  await page.unrouteAll();
  await lesson.search("aa", paper[1]);
  await expect(lesson.automaton.locator(".state")).toHaveCount(3);
  expect(problems.splice(0).filter((problem) => !problem.includes("ERR_FAILED"))).toEqual([]);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the lesson shows the matchers and their counts", async ({ page }) => {
    const lesson = await Lesson.open(page);
    await expect(lesson.counts).toHaveText([/^\d+ comparisons/, /^\d+ comparisons/, /^\d+ comparisons/]);
    await expect(lesson.matcher("perfect")).toContainText("if 'a' ==");
    await expect(lesson.pattern).toBeHidden();
  });
});
