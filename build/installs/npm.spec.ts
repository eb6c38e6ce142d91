import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { permalink } from "../../web/e2e/fixtures.ts";
import { startHost } from "../../web/e2e/host.ts";
import { expect, install, nrev, type Project, sh, test, version } from "./machine.ts";
import { expectGoodHost, request, serving } from "./serving.ts";

const command = ({ folder }: Project) => join(folder, "node_modules/.bin/residua-playground");

function expectPlayground(project: Project, page: Page) {
  return serving(project, [command(project), "--addr", ":0"], async (url) => {
    await page.goto(url + permalink({ source: "twice Packed where twice x = Pair x x", strategy: "hosc-1.5" }));
    await expect(page.getByRole("region", { name: "Residual program" })).toContainText("Pair Packed Packed");
    await expect(page.getByRole("region", { name: "Process tree" }).locator("svg .node").first()).toBeAttached();
  });
}

/** Compiles consumer.ts in the project, against the installed declarations and nothing but these libraries. */
function compileConsumer({ folder, env }: Project, compilerOptions: object) {
  const source = readFileSync("build/installs/consumer.ts", "utf8").replace("../../wasm/js/residua.ts", "residua");
  writeFileSync(join(folder, "consumer.ts"), source);
  const options = { strict: true, target: "es2022", types: [], ...compilerOptions };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: options, files: ["consumer.ts"] }));
  sh(folder, [resolve("node_modules/.bin/tsc")], env);
}

const seen = {
  exports: [
    "EngineFault",
    "InputError",
    "check",
    "compare",
    "configure",
    "dot",
    "haskell",
    "prove",
    "proveLaws",
    "run",
    "strategies",
    "transform",
  ],
  growth: ["quadratic", "linear"],
  lastProgress: true,
  refusal: [[1, 3]],
  misuse: 'InputError: "budget" must be a whole number',
  cancelled: true,
  value: '"cba"',
  verdict: "proved",
  inputs: [{ name: "xs", type: "List a" }],
  unlisted: ["auto"],
  tree: "digraph",
};

/** The script must also end by itself: an idle engine does not keep Node running. */
function expectModuleInNode(project: Project) {
  const typeRoots = [resolve("node_modules/@types")];
  compileConsumer(project, { module: "nodenext", lib: ["es2022"], types: ["node"], typeRoots });
  const script = `import * as residua from "residua"; import { use } from "./consumer.js";
    console.log(JSON.stringify(await use(residua, process.argv[1])));`;
  const output = sh(project.folder, ["node", "--input-type=module", "--eval", script, "--", nrev], project.env);
  expect(JSON.parse(output)).toEqual(seen);
}

test.describe("the packed package, with no Go", () => {
  test("serves the playground", ({ packed, page }) => expectPlayground(packed, page));

  test("is a good host", ({ packed }) => serving(packed, [command(packed), "--addr", ":0"], expectGoodHost));

  test("serves nothing but the site", ({ packed }) =>
    serving(packed, [command(packed), "--addr", ":0"], async (url) => {
      for (const path of ["/../package.json", "/%2e%2e/package.json", "/..%2flib/residua.js", "//", "/%"]) {
        expect((await request(url, path)).status, path).toBe(404);
      }
    }));

  test("explains its command", async ({ packed }) => {
    const call = (...args: string[]) => spawnSync(command(packed), args, { encoding: "utf8", timeout: 120_000 });
    const failure = (status: number, text: string) => ({ status, stderr: expect.stringContaining(text) });
    expect(call("--version")).toMatchObject({ status: 0, stdout: `residua-playground ${version}\n` });
    expect(call("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("default 127.0.0.1:8080") });
    expect(call("--port=1")).toMatchObject(failure(2, "--port"));
    expect(call("--addr", "8080")).toMatchObject(failure(2, "HOST:PORT"));
    expect(call("--addr", ":65536")).toMatchObject(failure(2, "HOST:PORT"));

    const other = createServer().listen(0, "127.0.0.1");
    await once(other, "listening");
    const taken = call("--addr", `127.0.0.1:${(other.address() as AddressInfo).port}`);
    other.close();
    expect(taken).toMatchObject(failure(1, "in use"));
  });

  test("has a site with hashed assets, and the notices of what is bundled", ({ packed }) => {
    const installed = join(packed.folder, "node_modules/residua");
    for (const name of readdirSync(join(installed, "dist/assets"))) expect(name).toMatch(/-[0-9a-f]{10}\.\w+$/);
    const notices = (folder: string) => readFileSync(join(installed, folder, "third-party-notices.txt"), "utf8");
    for (const name of ["The Go Authors", "Graphviz", "Expat", "@codemirror/view", "@lezer/common", "d3-zoom"]) {
      expect(notices("dist")).toContain(name);
    }
    expect(notices("lib")).toContain("The Go Authors");
  });

  test("runs the engine in Node, with types", ({ packed }) => expectModuleInNode(packed));

  test("takes the address of its wasm in Node, also after a wrong one", ({ packed }) => {
    const script = `import { configure, strategies } from "residua";
      configure({ wasm: "nowhere.wasm" });
      await strategies().catch((error) => console.log(error.message));
      configure({ wasm: import.meta.resolve("residua/residua.wasm") });
      console.log((await strategies())[0].name);`;
    const output = sh(packed.folder, ["node", "--input-type=module", "--eval", script], packed.env);
    expect(output).toMatch(/^cannot load nowhere\.wasm.*configure.*\nauto\n$/);
  });

  for (const origin of ["its own", "another"]) {
    test(`runs the engine in a page, from ${origin} origin`, async ({ packed, machine, page }) => {
      compileConsumer(packed, { module: "preserve", lib: ["es2022", "dom"] });
      const [notes, library] = [await startHost(packed.folder), await startHost(machine.folder())];
      for (const name of ["residua.js", "residua.wasm"]) {
        copyFileSync(join(packed.folder, "node_modules/residua/lib", name), join(library.root, name));
      }
      await page.route(`${library.url}*`, async (route) => {
        const response = await route.fetch();
        await route.fulfill({ response, headers: { ...response.headers(), "Access-Control-Allow-Origin": "*" } });
      });
      const policy = `default-src 'none'; script-src 'self' 'wasm-unsafe-eval' ${library.url};
        connect-src 'self' ${library.url}; worker-src blob:`;
      writeFileSync(join(notes.root, "index.html"), `<meta http-equiv="Content-Security-Policy" content="${policy}">`);
      await page.goto(notes.url);
      const module = origin === "another" ? `${library.url}residua.js` : "./node_modules/residua/lib/residua.js";
      const result = await page.evaluate(`(async () =>
        (await import("./consumer.js")).use(await import("${module}"), ${JSON.stringify(nrev)}))()`);
      await Promise.all([notes.close(), library.close()]);
      expect(result).toEqual(seen);
    });
  }
});

test("the package installs from a git URL", async ({ machine, page }) => {
  const folder = machine.folder();
  install({ folder, env: {} }, `git+${pathToFileURL(machine.repository)}`);
  const project = { folder, env: machine.without("go") };
  await expectPlayground(project, page);
  expectModuleInNode(project);
});
