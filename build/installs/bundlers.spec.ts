// The module in other people's bundles, set up as docs/install.md says.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { startHost } from "../../web/e2e/host.ts";
import { expect, sh, test } from "./machine.ts";
import { serving } from "./serving.ts";

let folder: string;

test.beforeAll(({ machine, packed }) => {
  test.setTimeout(20 * 60_000);
  folder = machine.folder();
  cpSync("build/installs/bundlers", folder, { recursive: true });
  sh(folder, ["npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"]);
  cpSync(join(packed.folder, "node_modules/residua"), join(folder, "node_modules/residua"), { recursive: true });
});

/** Writes a page that tries the module first as it is, and then with the address of its wasm. */
function writeApp(wasm: string, script: string) {
  writeFileSync(join(folder, "index.html"), `<!doctype html><p></p><output></output>${script}`);
  writeFileSync(
    join(folder, "main.js"),
    `import { configure, transform } from "residua";
    import wasm from "${wasm}";
    const show = (tag) => transform({ source: "twice Bundled where twice x = Pair x x" })
      .then(({ residual }) => residual, String)
      .then((text) => { document.querySelector(tag).textContent = text; });
    show("p").then(() => { configure({ wasm }); show("output"); });`,
  );
}

async function expectApp(page: Page, url: string) {
  await page.goto(url);
  await expect(page.locator("output")).toContainText("Pair Bundled Bundled");
  await expect(page.locator("p")).toContainText(/Pair Bundled Bundled|cannot load residua\.wasm.*configure/s);
}

for (const [format, type] of Object.entries({ esm: "module", iife: "text/javascript" })) {
  test(`esbuild bundles the module as ${format}`, async ({ page }) => {
    writeApp("residua/residua.wasm", `<script type="${type}" src="out/main.js"></script>`);
    const flags = ["--bundle", `--format=${format}`, "--loader:.wasm=file", "--outdir=out", "--public-path=out"];
    sh(folder, ["node_modules/esbuild/bin/esbuild", "main.js", ...flags]);
    const host = await startHost(folder);
    await expectApp(page, host.url).finally(host.close);
  });
}

for (const vite of ["vite6", "vite7"]) {
  const writeViteApp = () => writeApp("residua/residua.wasm?url", `<script type="module" src="/main.js"></script>`);

  test(`${vite} serves the module in development`, async ({ page }) => {
    writeViteApp();
    // Vite's own command takes no free port.
    const script = `import { createServer } from "${vite}";
      const { httpServer } = await createServer({ cacheDir: "node_modules/.${vite}", optimizeDeps: { entries: "index.html" } });
      httpServer.listen(0, "127.0.0.1", () => console.log("serving http://127.0.0.1:" + httpServer.address().port + "/"));`;
    await serving({ folder, env: {} }, ["node", "--input-type=module", "--eval", script], (url) =>
      expectApp(page, url),
    );
  });

  test(`${vite} builds the module for production`, async ({ page }) => {
    writeViteApp();
    sh(folder, ["node", `node_modules/${vite}/bin/vite.js`, "build", "--base=./"]);
    const host = await startHost(join(folder, "dist"));
    await expectApp(page, host.url).finally(host.close);
  });
}
