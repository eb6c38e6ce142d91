// What must hold of every page of the site, or of every kind.
import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, expectAccessible, test } from "./fixtures.ts";
import { clippedParts, escapedLabels } from "./layout.ts";

const paths = readdirSync("dist", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith("index.html"))
  .map((file) => `${dirname(file).replaceAll("\\", "/")}/`);

/** The playground has tests of its own. The examples here show between them all that such a page can hold. */
const kinds = [
  "examples/",
  "examples/kmp/",
  "examples/reverse-reverse/",
  "examples/append-commutes/",
  "examples/append-assoc/",
  "examples/fix-inline/",
  "examples/state-monad/",
  "learn/",
  "learn/kmp/",
  "learn/reverse/",
  "learn/glossary/",
  "reference/",
  "reference/library/Data.Maybe/",
];

for (const path of kinds) {
  test(`axe finds nothing serious in ${path}`, async ({ page }) => {
    await page.goto(path);
    await expectAccessible(page);
  });
}

test("on no page and at no width is anything clipped, or a label outside its box", async ({ page }) => {
  test.slow();
  for (const path of paths) {
    await page.goto(path);
    for (const width of [1440, 1024, 390, 320]) {
      await page.setViewportSize({ width, height: 800 });
      await expect.poll(() => clippedParts(page), `${path} at ${width}`).toEqual([]);
    }
    expect(await escapedLabels(page.locator("svg .node")), path).toEqual([]);
  }
});

test("every link leads to a file of the site, and to a place in it", async ({ page, host, request }) => {
  const [links, places] = [new Set<string>(), new Set<string>()];
  for (const path of paths) {
    await page.goto(path);
    const ids = await page.locator("[id]").evaluateAll((all) => all.map(({ id }) => id));
    expect(new Set(ids).size, `distinct ids in ${path}`).toBe(ids.length);
    for (const id of ids) places.add(`${page.url()}#${id}`);
    for (const link of await page.evaluate(() => Array.from(document.links, ({ href }) => href))) links.add(link);
  }
  expect([...links].filter((link) => !link.startsWith(host.url))).toEqual([]);
  const anchors = [...links].filter((link) => link.includes("#") && !link.startsWith(`${host.url}#v1=`));
  expect(anchors.filter((anchor) => !places.has(anchor))).toEqual([]);
  const files = new Set([...links].map((link) => link.replace(/#.*/, "")));
  for (const file of files) await expect(await request.get(file)).toBeOK();
  expect(
    paths.filter((path) => !files.has(new URL(path, host.url).href)),
    "pages that nothing links to",
  ).toEqual([]);
});

test("every page has a policy that forbids inline script, ahead of all that it loads", () => {
  for (const path of paths) {
    const html = readFileSync(`dist/${path}index.html`, "utf8");
    const [head = ""] = html.split(/<script|<link/);
    expect(head.replaceAll("&#39;", "'"), path).toContain(
      `http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self' 'wasm-unsafe-eval';`,
    );
    expect(html, path).not.toMatch(/<script(?![^>]* src=)|<[a-z][^<>]* on[a-z]+="/);
  }
});

test("the header leads to every section, and marks the present one", async ({ page }) => {
  await page.goto("learn/glossary/");
  const links = page.getByRole("navigation", { name: "Site" });
  for (const [name, title] of [
    ["Examples", "Examples"],
    ["Reference", "Language reference"],
    ["Learn", "Learn"],
    ["Playground", "Supercompiler playground"],
  ] as const) {
    await links.getByRole("link", { name }).press("Enter");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
    await expect(links.locator("[aria-current]")).toHaveText(name);
  }
});

test("the chosen theme survives a reload, and holds on every page", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("button", { name: "Dark theme" }).click();
  await page.reload();
  await expect(page.getByRole("button", { name: "Dark theme" })).toHaveAttribute("aria-pressed", "true");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await page.goto("learn/");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});
