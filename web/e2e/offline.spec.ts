import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { expect, permalink, test } from "./fixtures.ts";
import { Playground, yielding } from "./playground.ts";

test.afterEach(({ host }) => {
  host.root = "dist";
  host.down = false;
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
  host.down = true;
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
  await newTab.goto("./");
  await expectWorking(newTab, "New");
  expect(assets.length).toBeGreaterThan(4);
  expect(assets.filter((url) => !url.includes("-later."))).toEqual([]);
  await newTab.waitForFunction(async () => (await navigator.serviceWorker.getRegistration())?.waiting);

  // The old tab still finds its own files, such as the script of a worker that it has yet to start.
  await expectWorking(page, "Old");
  await (await new Playground(page).panel("Compare")).getByRole("row").nth(3).waitFor();

  host.down = true;
  await newTab.reload();
  await expectWorking(newTab, "Offline");
});
