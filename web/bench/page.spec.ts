// Measures the page and the wasm engine on the gallery. It asserts nothing about speed.
import { mkdirSync, writeFileSync } from "node:fs";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { examplesOn, startEngine } from "../e2e/engine.ts";
import { expect, test } from "../e2e/fixtures.ts";
import { Playground } from "../e2e/playground.ts";
import { watchEdits } from "./edits.ts";

const reportFile = ".cache/bench-browser.json";
const report: Record<string, unknown> = {};

test.describe.configure({ mode: "serial", timeout: 0 });
test.use({ serviceWorkers: "block" });
test.afterAll(() => {
  mkdirSync(".cache", { recursive: true });
  writeFileSync(reportFile, JSON.stringify(report, null, 2));
});

/** At the quality of the site's own server, which is about that of a host that compresses on the fly. */
const brotli = (body: Buffer) => brotliCompressSync(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } });

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** Prints the median and the worst of some times in milliseconds, by example. */
function record(key: string, label: string, times: Record<string, number>) {
  report[key] = times;
  const [name, worst = 0] = Object.entries(times).toSorted((a, b) => b[1] - a[1])[0] ?? [];
  console.log(`${label}: median ${median(Object.values(times)).toFixed(0)} ms, worst ${worst.toFixed(0)} ms (${name})`);
}

test("download", async ({ page, context, request }) => {
  const urls = new Set<string>();
  context.on("request", (request) => urls.add(request.url()));
  const app = new Playground(page);
  await app.open();
  await expect.poll(() => [...urls].some((url) => url.includes("layout.worker"))).toBe(true);
  const files = await Promise.all([...urls].map(async (url) => ({ url, body: await (await request.get(url)).body() })));
  for (const [name, compress] of Object.entries({ gzip: gzipSync, brotli })) {
    const sizes = files.map(({ url, body }) => ({
      early: !/\.wasm$|\.worker-/.test(url),
      size: compress(body).length,
    }));
    const total = (some: typeof sizes) => some.reduce((sum, { size }) => sum + size, 0);
    const bytes = { firstView: total(sizes.filter(({ early }) => early)), all: total(sizes) };
    report[`${name}Bytes`] = bytes;
    console.log(
      `Download with ${name}: first view ${(bytes.firstView / 1e3).toFixed(0)} KB, in all ${(bytes.all / 1e6).toFixed(2)} MB`,
    );
  }
});

test("editing", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  const nextEdit = await watchEdits(page);
  const times: Record<"residual" | "tree" | "task", Record<string, number>> = { residual: {}, tree: {}, task: {} };
  for (const { name, request } of await examplesOn(page)) {
    await chooseOneStrategy(page, name, request.strategy);
    const edits = [];
    for (let i = 0; i < 3; i++) {
      // An edit that leaves the tree as it is would not be drawn again.
      await nextEdit(() => app.paste("Blank"));
      edits.push(await nextEdit(() => app.paste(request.source + " ".repeat(i + 1))));
      await app.settled();
    }
    for (const kind of ["residual", "tree", "task"] as const)
      times[kind][name] = median(edits.map((edit) => edit[kind]));
  }
  record("editToResidualMillis", "Edit to residual", times.residual);
  record("editToTreeMillis", "Edit to tree", times.tree);
  record("longestTaskMillis", "Longest main-thread task, 0 if under 50 ms", times.task);
});

/** Opens an example under its own strategy, or under the one that auto chooses for it. */
async function chooseOneStrategy(page: Page, name: string, strategy = "auto") {
  const app = new Playground(page);
  const before = page.url();
  await app.example.selectOption(name);
  await page.waitForURL((url) => url.href !== before);
  await app.settled();
  if (strategy === "auto") {
    const [, winner = "level-0"] = /auto chose (?!the input)(\S+)/.exec(await page.locator("#facts").innerText()) ?? [];
    await app.strategy.selectOption(winner);
    await app.settled();
  }
}

test("engine", async ({ page }) => {
  await new Playground(page).open();
  const call = await startEngine(page);
  const examples = await examplesOn(page);
  const strategies = (await call("strategies", {})).value.filter(({ name }) => name !== "auto");

  const auto: Record<string, number> = {};
  const warm: Record<string, Record<string, number>> = {};
  // The first round only warms the engine up.
  for (const { name, request } of [...examples, ...examples]) {
    auto[name] = (await call("transform", { ...request, strategy: "auto" })).millis;
  }
  for (const { name, request } of examples) {
    const micros: Record<string, number> = {};
    for (const { name: strategy } of strategies) {
      // As in build/bench: one run, and then the mean of up to 200 that take about 50 ms.
      const params = { ...request, strategy, noCheck: true };
      const { millis } = await call("transform", params);
      const { values } = await call("transform", params, Math.min(Math.ceil(50 / millis), 200));
      micros[strategy] = values.reduce((sum, result) => sum + result.micros, 0) / values.length;
    }
    warm[name] = micros;
  }
  record("autoMillis", "auto with its check", auto);
  report.warmMicros = warm;
});
