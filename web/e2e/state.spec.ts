import { expect, permalink, test, watch } from "./fixtures.ts";
import { decodeLink, Playground, testCase, yielding } from "./playground.ts";

test("a typed program is fused, shared, and opened in a fresh browser", async ({ page, browser, host, problems }) => {
  const app = new Playground(page);
  await app.open();
  await app.strategy.selectOption("hosc-1.5");
  await app.paste(testCase("map-map.hll"));
  await expect(app.residual).toContainText(/f \(g \w+\)/);
  expect((await app.residual.textContent())?.match(/\bcase\b/g)).toHaveLength(1);
  await expect(app.tree.locator("svg")).toContainText("map");
  const link = await app.share();
  expect(decodeLink(link)).toMatchObject({ source: testCase("map-map.hll"), strategy: "hosc-1.5" });

  const context = await browser.newContext();
  watch(context, host.url, problems);
  const other = new Playground(await context.newPage());
  await other.page.goto(link);
  await other.settled();
  await expect(other.strategy).toHaveValue("hosc-1.5");
  expect(await other.program.textContent()).toBe(await app.program.textContent());
  expect(await other.residual.textContent()).toBe(await app.residual.textContent());
  await expect(other.tree.locator("svg")).toContainText("map");
  await context.close();
});

test("a link keeps everything that decides the result, and ignores unknown keys", async ({ page }) => {
  const state = {
    source: "import Lib\nmain = twice x",
    strategy: "level-5",
    dialect: "pot",
    goal: "twice (twice y)",
    budget: 123456,
    files: { "Lib.pot": "twice n = Succ(Succ(n))" },
    inputs: { y: "3" },
    view: { panel: "run", by: "name" },
  };
  const app = new Playground(page);
  await app.open({ ...state, later: [1] });
  await expect(page.getByRole("spinbutton", { name: "Level" })).toHaveValue("5");
  await expect(page.getByRole("textbox", { name: "Goal" })).toHaveValue(state.goal);
  await expect(page.getByRole("tabpanel", { name: "Run" }).getByRole("textbox")).toHaveValue("3");
  await expect(app.residual).toContainText("Succ(Succ(Succ(Succ(y))))");
  expect(decodeLink(await app.share())).toEqual(state);
});

// These links and this draft are in users' hands. They must open for ever: never change them.
const frozenLinks = [
  {
    hash: "#v1=q1Yqzi8tSk5VslLS1VXISzy8vixV4VHbJIXi8sSCmDwQqVBZrHB4ZcnhlQrlGalFqVDBRIUkBVuFgMTMIoUkhURrJR2l4pKixJLU9EolK6WM_OJkpVoA",
    strategy: "hosc-1.5",
    residual: "Pair été ys",
  },
  {
    hash: "#v1=NY1BCoMwFESvEmalEAqtbReB3sBdt93EmMqHmEjyUyvi3UuUbmZgmMdbkUKOxkKBxilEFi11Lz9q8uIheCZjxRcSiaNmOyxQ6CkxOQeJnrSzhqEwBYbEELSDwkFVRy01JLrcD5ahzpfmertLvMnZBLWipe5U2D9UpM9sTLWHr2tsEuSnzPu96JsyfcjOZZi0t0UZs8e2_QA",
    strategy: "level-2",
    residual: "Succ(Succ(Succ(Succ(y))))",
  },
];
const frozenDrafts =
  '[{"id":"7-7","saved":1790000000000,"state":{"source":"id x where\\nid x = x;","strategy":"perfect","goal":"id Kept"}}]';

for (const { hash, strategy, residual } of frozenLinks) {
  test(`a frozen v1 link for ${strategy} opens`, async ({ page }) => {
    const app = new Playground(page);
    await page.goto(`./${hash}`);
    await expect(app.residual).toContainText(residual);
    await expect(app.strategy).toHaveValue(strategy);
  });
}

test("a frozen draft opens", async ({ page }) => {
  await page.addInitScript((drafts) => localStorage.setItem("residua.drafts.v1", drafts), frozenDrafts);
  const app = new Playground(page);
  await app.open();
  await expect(app.residual).toContainText("Kept");
  await expect(app.strategy).toHaveValue("perfect");
});

for (const [kind, link, message] of [
  ["cut off", permalink({ source: testCase("nrev.hll") }).slice(0, -20), "damaged or was cut off"],
  ["not base64", "./#v1=%%%", "damaged"],
  ["empty", "./#v1=", "damaged"],
  ["without a source", permalink({ strategy: "omega" }), "damaged"],
  ["of a later version", "./#v2=AAAA", "newer version"],
  ["just past the limit", permalink({ source: " ".repeat(2 ** 20 + 1) }), "1 MiB"],
  ["far past the limit", permalink({ source: " ".repeat(2 ** 27) }), "1 MiB"],
] as const) {
  test(`a link that is ${kind} gets a message and a working page`, async ({ page }) => {
    const app = new Playground(page);
    await page.goto(link);
    await expect(page.getByRole("alert")).toContainText(message);
    await app.paste(yielding("Works"));
    await expect(app.residual).toContainText("Works");
  });
}

test("a link with an unknown strategy says so", async ({ page }) => {
  await new Playground(page).open({ source: yielding("A"), strategy: "nonesuch" });
  await expect(page.locator("#notices")).toContainText("nonesuch");
});

test("the draft survives a reload, typing adds no history, and Back returns to it", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  const entries = await page.evaluate(() => history.length);
  await app.paste("");
  await app.program.pressSequentially("Pair Mine x", { delay: 40 });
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
