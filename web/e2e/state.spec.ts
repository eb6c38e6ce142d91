import { expect, permalink, stopClock, test, watch } from "./fixtures.ts";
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

// These links are in users' hands. They must open for ever: never change them.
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

for (const { hash, strategy, residual } of frozenLinks) {
  test(`a frozen v1 link for ${strategy} opens`, async ({ page }) => {
    const app = new Playground(page);
    await page.goto(`./${hash}`);
    await expect(app.residual).toContainText(residual);
    await expect(app.strategy).toHaveValue(strategy);
  });
}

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

test("a link opens with the end of a sentence after it", async ({ page }) => {
  await page.goto(`${permalink({ source: yielding("Cited") })}).`);
  await expect(new Playground(page).residual).toContainText("Cited");
});

test("a browser that lacks a feature is told so, and can still open examples", async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ["CompressionStream", "DecompressionStream", "WebAssembly"])
      Reflect.deleteProperty(window, name);
  });
  const app = new Playground(page);
  await app.open({ source: yielding("Linked") });
  await expect(page.getByRole("alert")).toContainText(/lacks DecompressionStream.*Firefox \d+/);
  await expect(page.locator("#notices")).toContainText("lacks WebAssembly");
  await app.example.selectOption("map-map");
  await expect(app.program).toContainText("map f");
  await app.button("Share").click();
  await expect(page.getByRole("alert")).toContainText("lacks CompressionStream");
});

test("Share writes to the clipboard within the click, as WebKit demands", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: yielding("Shared") });
  await page.evaluate(() => {
    const refuse = () => Promise.reject(new DOMException("too late", "NotAllowedError"));
    navigator.clipboard.writeText = refuse;
    navigator.clipboard.write = async ([item]) => {
      if (window.event?.type !== "click") return refuse();
      document.body.dataset.copied = await (await item?.getType("text/plain"))?.text();
    };
  });
  await stopClock(page); // the toast would pass
  await app.button("Share").click();
  await expect(page.locator("#toast")).toHaveText("Link copied");
  expect(decodeLink((await page.locator("body").getAttribute("data-copied")) ?? "").source).toContain("Shared");
});

test("until Graphviz has loaded, a link shows no other program's tree", async ({ page }) => {
  await page.route("**/layout.worker-*.js", () => {});
  const app = new Playground(page);
  await app.open({ source: yielding("Linked") });
  await expect(app.residual).toContainText("Linked");
  await expect(app.tree.locator("svg")).toHaveCount(0);
});

test("a tree or a chart of an earlier text looks stale", async ({ page }) => {
  await page.route("**/layout.worker-*.js", () => {});
  const app = new Playground(page);
  const [tree, chart] = [app.tree.locator(".tree-canvas"), page.locator("#chart")];
  await app.open();
  await expect(tree).toHaveCSS("filter", "none");
  await app.paste("f (x where");
  for (const part of [tree, chart]) await expect(part).toHaveCSS("filter", /grayscale/);
  await app.paste(yielding("Newer"));
  await expect(app.residual).toContainText("Newer");
  await expect(chart).toHaveCSS("filter", "none");
  await expect(tree).toHaveCSS("filter", /grayscale/);
});
