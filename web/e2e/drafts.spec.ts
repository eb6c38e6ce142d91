import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, expectAccessible, permalink, test } from "./fixtures.ts";
import { beforeEngine, decodeLink, endless, Playground, spinOnEndless, yielding } from "./playground.ts";

// This draft is in users' hands. It must open for ever: never change it.
const frozenDrafts =
  '[{"id":"7-7","saved":1790000000000,"state":{"source":"id x where\\nid x = x;","strategy":"perfect","goal":"id Kept"}}]';

const draftsOn = (page: Page) => page.locator("#drafts option");

test("a frozen draft opens", async ({ page }) => {
  await page.addInitScript((drafts) => localStorage.setItem("residua.drafts.v1", drafts), frozenDrafts);
  const app = new Playground(page);
  await app.open();
  await expect(app.residual).toContainText("Kept");
  await expect(app.strategy).toHaveValue("perfect");
});

test("the draft survives a reload, typing adds no history, and Back returns to it", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  const entries = await page.evaluate(() => history.length);
  await app.paste("");
  await app.program.pressSequentially("Pair Mine x");
  await page.reload();
  await expect(app.program).toHaveText("Pair Mine x");
  expect(await page.evaluate(() => history.length)).toBe(entries);

  await app.example.selectOption("map-map");
  await expect(app.program).toContainText("map");
  await page.goBack();
  await expect(app.program).toHaveText("Pair Mine x");
  await page.goForward();
  await expect(app.program).toContainText("map");
});

test("neither an example nor a link destroys the draft, even when edited", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await app.paste("Pair Mine x");
  await app.example.selectOption("map-map");
  await expect(app.program).toContainText("map");
  await page.goto(permalink({ source: yielding("Linked") }));
  await expect(app.residual).toContainText("Linked");
  await app.strategy.selectOption("omega");
  await page.goto("./");
  await expect(app.program).toHaveText("Pair Mine x");

  await page.goto(permalink({ source: yielding("Linked") }));
  await expect(app.residual).toContainText("Linked");
  await app.paste("Pair Second x");
  await page.reload();
  await expect(app.program).toHaveText("Pair Second x");
  await app.example.selectOption(await page.locator("option", { hasText: "Pair Mine" }).getAttribute("value"));
  await expect(app.program).toHaveText("Pair Mine x");
});

test("a draft on which the tab died is opened, but not run until asked", async ({ page }) => {
  await page.addInitScript((drafts) => {
    localStorage.setItem("residua.drafts.v1", drafts);
    localStorage.setItem("residua.unfinished.v1", "7-7");
  }, frozenDrafts);
  const app = new Playground(page);
  await app.open();
  await expect(app.program).toContainText("id x");
  await expect(app.residual).toBeEmpty();
  await app.button("Transform").click();
  await expect(app.residual).toContainText("Kept");
  await app.settled();
  expect(await page.evaluate(() => localStorage.getItem("residua.unfinished.v1"))).toBeNull();
});

test("damaged storage gives the first view", async ({ page }) => {
  await page.addInitScript(() => localStorage.setItem("residua.drafts.v1", '[{"id":1,"state":null},nul'));
  const app = new Playground(page);
  await app.open();
  await expect(app.program).toContainText("nrev");
});

test("where storage and the clipboard are forbidden, the page says so and still shares", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "clipboard", { value: undefined });
    Object.defineProperty(window, "localStorage", { value: null });
  });
  const app = new Playground(page);
  await app.open();
  await app.paste(yielding("Mine"));
  await expect(page.getByRole("alert")).toContainText("keep your draft");
  await app.button("Share").click();
  expect(decodeLink(await page.getByRole("textbox", { name: "Text to copy" }).inputValue()).source).toContain("Mine");
});

test("a second tab never writes over the first one's text", async ({ page, context }) => {
  const [first, second] = [new Playground(page), new Playground(await context.newPage())];
  await first.open();
  await first.paste("Pair One");
  await second.open();
  await expect(second.program).toHaveText("Pair One");
  await first.append(" first");
  await expect(draftsOn(second.page)).toHaveText([/Pair One first/]);
  await second.panel("Run");
  await second.append(" second");
  await expect(second.page.getByRole("alert")).toContainText("changed in another tab");
  for (const [app, text] of [
    [first, "Pair One first"],
    [second, "Pair One second"],
  ] as const) {
    await app.page.reload();
    await expect(app.program).toHaveText(text);
    await expect(draftsOn(app.page)).toHaveCount(2);
  }
});

test("pasting over a restored draft keeps it", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await app.paste("Pair Old x");
  await page.reload();
  await app.settled();
  await app.paste("Pair New x");
  await app.program.fill("Pair Third x");
  await expect(draftsOn(page)).toHaveText([/Pair Third/, /Pair New/, /Pair Old/]);
});

test("a text that is selected and typed over in one instant is kept", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await app.paste("Pair Old x");
  // As dictation may. No selectionchange comes between the two.
  await app.program.evaluate((editor) => {
    getSelection()?.selectAllChildren(editor);
    editor.dispatchEvent(new InputEvent("beforeinput", { inputType: "insertText", data: "Pair New x" }));
    document.execCommand("insertText", false, "Pair New x");
  });
  await expect(draftsOn(page)).toHaveText([/Pair New/, /Pair Old/]);
});

test("a tab that opens while another computes claims no crash", async ({ page, context }) => {
  await beforeEngine(context, spinOnEndless);
  const [first, second] = [new Playground(page), new Playground(await context.newPage())];
  await first.open({ ...endless, source: yielding("A") });
  await first.paste(endless.source);
  await expect(first.button("Stop")).toBeVisible();
  await second.page.goto("./");
  await expect(second.program).toContainText("Endless");
  await expect(second.button("Stop")).toBeVisible();
});

test("undo still works after opening an example and going Back", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: "Pair Mine" });
  await app.append(" x");
  await app.example.selectOption("map-map");
  await expect(app.program).toContainText("map");
  await page.goBack();
  await expect(app.program).toHaveText("Pair Mine x");
  await app.program.press("ControlOrMeta+z");
  await expect(app.program).toHaveText("Pair Mine");
});

test("a draft is started, named, downloaded, deleted and brought back", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await app.button("New").click();
  await expect(app.program).toBeFocused();
  await expect(app.program).toHaveText("");
  await expect(page.locator("#notices")).toContainText("Type a program");
  await page.keyboard.insertText("f x = x");
  await app.button("Drafts").click();
  const list = page.getByRole("dialog", { name: "Your drafts" });
  const press = (name: string) => list.getByRole("button", { name }).click();
  await list.getByRole("textbox", { name: "Name" }).fill("<b>week 3.txt");
  await expect(draftsOn(page)).toHaveText([/<b>week 3/]);
  await expectAccessible(page);

  const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
  expect(download.suggestedFilename()).toMatch(/week 3\.txt$/);
  expect(readFileSync(await download.path(), "utf8")).toBe("f x = x");

  await press("Delete");
  await expect(draftsOn(page)).toHaveCount(0);
  await expect(page.locator(".cm-content")).toHaveText("");
  await expect(list.getByRole("button", { name: "Undo" })).toBeFocused();
  await press("Undo");
  await page.reload();
  await expect(app.program).toHaveText("f x = x");
  await expect(draftsOn(page)).toHaveText([/<b>week 3/]);
});

test("full storage costs no draft, is said at once, and is tried again when there is room", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await app.paste(`Pair Old x -- ${"old ".repeat(500)}`);
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {}
    }
  });
  await app.paste("Pair New x");
  await expect(page.getByRole("alert")).toContainText("Not saved");
  await app.example.selectOption("map-map");
  await expect(app.program).toContainText("map");
  await expect(page.getByRole("alert")).toContainText("Not saved");
  await expect(draftsOn(page)).toHaveText([/Pair New/, /Pair Old/]);

  await app.button("Drafts").click();
  await page.getByRole("listitem", { name: "Pair Old" }).getByRole("button", { name: "Delete" }).click();
  await expect(page.locator("#banner")).toHaveText("");
  await page.reload();
  await expect(draftsOn(page)).toHaveText([/Pair New/]);
});
