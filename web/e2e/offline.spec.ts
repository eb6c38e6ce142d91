import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { expect, permalink, test } from "./fixtures.ts";
import { Playground, yielding } from "./playground.ts";

test.use({ serviceWorkers: "allow" });

test.afterEach(({ host }) => {
  host.root = "dist";
  host.fault = undefined;
  host.dropConnections();
});

const installed = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller);

async function expectWorking(page: Page, name: string) {
  const app = new Playground(page);
  await app.paste(yielding(name));
  await expect(app.residual).toContainText(name);
  await expect(app.tree.locator("svg")).toContainText(name);
}

/** Copies the site as a later release of it would be: every hash is another, and the old files are gone. */
function laterRelease(folder: string): string {
  cpSync("dist", folder, { recursive: true });
  const rehash = (text: string) => text.replace(/(-[0-9a-f]{10})(\.(js|css|wasm|svg))/g, "$1-later$2");
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = join(folder, name);
    if (/\.(html|js)$/.test(name)) {
      writeFileSync(path, rehash(readFileSync(path, "utf8")).replace(/version:"/, "$&later"));
    }
    renameSync(path, join(folder, rehash(name)));
  }
  return folder;
}

test("after one visit the playground works offline, links included", async ({ page, context, host }) => {
  await new Playground(page).open();
  await installed(page);
  await page.close();
  host.fault = "dropped";
  const offline = await context.newPage();
  await offline.goto(permalink({ source: yielding("Linked") }));
  await expect(new Playground(offline).residual).toContainText("Linked");
  await expectWorking(offline, "Offline");
});

test("a new deployment never mixes old and new files", async ({ page, context, host }, { outputDir }) => {
  await new Playground(page).open();
  await installed(page);
  host.root = laterRelease(join(outputDir, "later"));

  const assets: string[] = [];
  const newTab = await context.newPage();
  newTab.on("request", (request) => request.url().includes("/assets/") && assets.push(request.url()));
  // A host that is slow to answer is passed over for the stored site, so this may take another visit.
  await expect(async () => {
    assets.length = 0;
    expect(await (await newTab.goto("./"))?.text()).toContain("-later.");
  }).toPass();
  await expectWorking(newTab, "New");
  expect(assets.length).toBeGreaterThan(4);
  expect(assets.filter((url) => !url.includes("-later."))).toEqual([]);
  await expect
    .poll(() => newTab.evaluate(async () => !!(await navigator.serviceWorker.getRegistration())?.waiting))
    .toBe(true);

  // The old tab still finds its own files, such as the script of a worker that it has yet to start.
  await expectWorking(page, "Old");
  await (await new Playground(page).panel("Compare")).getByRole("row").nth(3).waitFor();

  host.fault = "dropped";
  await newTab.reload();
  await expectWorking(newTab, "Offline");
});

test("a visit to any page brings the whole site", async ({ page, host }) => {
  await page.goto("learn/glossary/");
  await installed(page);
  host.fault = "dropped";
  for (const path of [
    "examples/",
    "examples/kmp/index.html",
    "reference/?from=notes",
    "learn/reverse/",
    "learn/kmp/",
  ]) {
    await page.goto(path);
    await expect(page.getByRole("heading", { level: 1 }), path).toBeVisible();
  }
  await page.goto("./");
  await expectWorking(page, "Offline");
});

test("the stored site stands in for a host that fails or stalls", async ({ page, host }) => {
  await page.goto("learn/");
  await installed(page);
  for (const fault of ["unavailable", "stalled", "half sent"] as const) {
    host.fault = fault;
    await page.goto("reference/");
    await expect(page.getByRole("heading", { level: 1 }), fault).toHaveText("Language reference");
    await page.goto("learn/");
    await expect(page.getByRole("heading", { level: 1 }), fault).toHaveText("Learn");
  }
});

test("files that the build does not list are left alone", async ({ page, host }, { outputDir }) => {
  cpSync("dist", outputDir, { recursive: true });
  host.root = outputDir;
  await page.goto("learn/");
  await installed(page);
  for (const [path, text] of [
    ["assets/other.txt", "first"],
    ["assets/other.txt", "second"],
    ["api.txt?id=1", "one"],
    ["api.txt?id=2", "two"],
  ] as const) {
    writeFileSync(join(outputDir, path.replace(/\?.*/, "")), text);
    const coming = page.waitForResponse(host.url + path);
    expect(await page.evaluate(async (url) => (await fetch(url)).text(), host.url + path)).toBe(text);
    expect((await coming).fromServiceWorker(), path).toBe(false);
  }
  expect(await page.evaluate((url) => caches.match(url, { ignoreSearch: true }), `${host.url}api.txt`)).toBeUndefined();
});

test("the service worker removes itself when another site takes the address", async ({ page, host }, { outputDir }) => {
  await page.goto("learn/");
  await installed(page);
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(join(outputDir, "index.html"), '<link rel="icon" href="data:,"><h1>Another</h1>');
  host.root = outputDir;
  await page.goto("./");
  const remains = async () => [...(await caches.keys()), ...(await navigator.serviceWorker.getRegistrations())].length;
  await expect.poll(() => page.evaluate(remains)).toBe(0);
  await page.reload();
  await expect(page.getByRole("heading")).toHaveText("Another");
});
