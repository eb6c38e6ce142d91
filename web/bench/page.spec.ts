// Measures the download and the wasm engine on the gallery. It asserts nothing about speed.
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { examplesOn, startEngine } from "../e2e/engine.ts";
import { expect, test } from "../e2e/fixtures.ts";
import { Playground } from "../e2e/playground.ts";
import { keep, record } from "./report.ts";

test.describe.configure({ mode: "serial", timeout: 0 });
test.use({ serviceWorkers: "block" });

/** At the quality of the site's own server, which is about that of a host that compresses on the fly. */
const brotli = (body: Buffer) => brotliCompressSync(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } });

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
    keep(`${name}Bytes`, bytes);
    console.log(
      `Download with ${name}: first view ${(bytes.firstView / 1e3).toFixed(0)} KB, in all ${(bytes.all / 1e6).toFixed(2)} MB`,
    );
  }
});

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
  record("auto with its check, ms", auto);
  keep("warmMicros", warm);
});
