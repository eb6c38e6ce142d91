// Long work, cancelling, failures of the engine, and large programs.
import { expect, permalink, test } from "./fixtures.ts";
import { beforeEngine, decodeLink, endless, Playground, spinOnEndless, testCase, yielding } from "./playground.ts";

test("long work shows progress and can be stopped, and Ctrl+Enter starts it again", async ({ page, context }) => {
  await beforeEngine(context, spinOnEndless);
  const app = new Playground(page);
  await page.goto(permalink(endless));
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.button("Stop").click();
  await expect(page.locator("#notices")).toContainText("Stopped");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await app.program.press("ControlOrMeta+Enter");
  await expect(app.button("Stop")).toBeVisible();
  expect(decodeLink(await app.share()).source).toBe(endless.source);
});

test("a newer request cancels the running one", async ({ page, context }) => {
  await beforeEngine(context, spinOnEndless);
  const app = new Playground(page);
  await app.open({ ...endless, source: yielding("Older") });
  await app.paste(endless.source);
  await expect(app.button("Stop")).toBeVisible();
  await expect(app.stale).toBeVisible();
  await app.paste(yielding("Newer"));
  await expect(app.residual).toContainText("Newer");
  await expect(app.stale).toBeHidden();
});

test("a partial result says why, and offers a larger budget", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: testCase("kmp.hll"), strategy: "perfect", budget: 200 });
  await expect(page.locator("#notices")).toContainText(/Partial.*budget/);
  await expect(app.evidence).toContainText("agrees on");
  const larger = page.getByRole("button", { name: /larger budget/ });
  await larger.click();
  await expect(page.getByRole("spinbutton", { name: "Budget" })).toHaveValue("2000");
  for (await app.settled(); await larger.isVisible(); await app.settled()) await larger.click();
  await expect(page.locator("#notices")).not.toContainText("Partial");
});

test("no larger budget is offered where the limit is nesting", async ({ page }) => {
  const source = "twice (twice 600) where twice Z = Z; twice (S n) = S (S (twice n));";
  await new Playground(page).open({ source, strategy: "positive" });
  await expect(page.locator("#notices")).toContainText("Partial");
  await expect(page.getByRole("button", { name: /larger budget/ })).toHaveCount(0);
});

test("auto shows its first result while it looks for better ones", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: yielding("Earlier") });
  // Hold back the worker's last word, as a slow search would.
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      const post = self.postMessage.bind(self);
      const released = new Promise((release) => Object.assign(self, { release }));
      self.postMessage = (message) => {
        if (!message.reply?.includes('"residual"')) return post(message);
        void released.then(() => post(message));
      };
    });
  }
  await app.paste(testCase("nrev.hll"));
  await expect(app.residual).toContainText("xs");
  await expect(app.tree.locator("svg")).toContainText("nrev");
  await expect(app.button("Stop")).toBeVisible();
  for (const worker of page.workers()) await worker.evaluate("self.release?.()");
  await app.settled();
  await expect(app.evidence).toContainText("quadratic → linear");
});

/** A script for `beforeEngine`: for a program that names Held, only the preview arrives until the test says how it ends. */
const holdAfterPreview = `{
  const post = self.postMessage.bind(self);
  const held = [];
  self.postMessage = (message) => {
    const text = message.progress ?? message.reply ?? "";
    if (/"residual":"[^"]*Held/.test(text) && !text.includes('"checking"')) held.push(message);
    else post(message);
  };
  self.holds = () => held.some(({ reply }) => reply);
  self.pass = () => held.splice(0).forEach((message) => post(message));
  self.fail = () => post({ reply: JSON.stringify({ error: { message: "it fails its check", fault: true } }) });
}`;

/** Shows a preview after a checked result, and returns the worker that holds back the rest. */
async function showPreview(app: Playground) {
  await beforeEngine(app.page.context(), holdAfterPreview);
  await app.open({ source: yielding("Before") });
  await app.paste(yielding("Held"));
  await expect(app.residual).toContainText("Held");
  const holder = async () => {
    for (const worker of app.page.workers()) if (await worker.evaluate("self.holds?.()")) return worker;
  };
  await expect.poll(holder).toBeDefined();
  return holder();
}

test("a preview shows with its tree, and does not look checked until it is", async ({ page }) => {
  const app = new Playground(page);
  const worker = await showPreview(app);
  await expect(app.tree.locator("svg")).toContainText("Held");
  await expect(app.evidence).toHaveText("Being checked…");
  await expect(app.residual).toHaveAttribute("aria-busy", "true");
  await expect(app.button("Copy")).toBeDisabled();
  await worker?.evaluate("self.pass()");
  await app.settled();
  await expect(app.evidence).toContainText("agrees on");
  await expect(app.button("Copy")).toBeEnabled();
});

test("a preview whose check is stopped says that it is not checked", async ({ page }) => {
  const app = new Playground(page);
  await showPreview(app);
  await app.button("Stop").click();
  await expect(app.evidence).toHaveText("Not checked");
  await expect(app.button("Copy")).toBeDisabled();
  await expect(page.locator("#notices")).toContainText("Stopped before the check was done");
});

test("Run and a second residual do not pass for a preview's, and follow it once work has stopped", async ({ page }) => {
  const app = new Playground(page);
  await beforeEngine(page.context(), holdAfterPreview);
  await page.goto(permalink({ source: yielding("Before"), view: { panel: "run", beside: "level-0" } }));
  const [run, rows] = [page.locator("#run-output"), page.locator("#beside-rows")];
  for (const part of [run, rows]) await expect(part).toContainText("Before");
  await app.paste(yielding("Held"));
  await expect(app.evidence).toHaveText("Being checked…");
  for (const part of [run, rows]) await expect(part).toHaveClass(/outdated/);
  await page.locator(".verdict").getByRole("button", { name: "Stop" }).click();
  await expect(run).toContainText("Held");
  await expect(run).not.toHaveClass(/outdated/);
  await expect(page.locator("#beside").getByRole("button", { name: "Stop" })).toBeVisible();
});

test("a preview that fails its check is taken away", async ({ page }) => {
  const app = new Playground(page);
  await (await showPreview(app))?.evaluate("self.fail()");
  await expect(page.locator("#notices")).toContainText("fails its check");
  await expect(app.residual).toContainText("Before");
  await expect(app.stale).toBeVisible();
});

test("a preview that an error overtakes gives way to the last checked result", async ({ page }) => {
  const app = new Playground(page);
  const worker = await showPreview(app);
  await app.append(" (");
  await worker?.evaluate("self.pass()").catch(() => {}); // it may have been replaced by now
  await expect(app.stale).toBeVisible();
  await expect(app.residual).toContainText("Before");
  await expect(app.button("Copy")).toBeEnabled();
});

test("a worker that dies is reported with a link, and replaced", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: yielding("Before") });
  for (const worker of page.workers().filter((worker) => worker.url().includes("engine"))) {
    // Go's runtime encodes every string that it is handed, so this throws in the middle of wasm.
    await worker.evaluate(() => {
      const { encode } = TextEncoder.prototype;
      TextEncoder.prototype.encode = function (text) {
        if (text?.includes("Fatal")) throw new RangeError("Maximum call stack size exceeded");
        return encode.call(this, text);
      };
    });
  }
  await app.paste(yielding("Fatal"));
  const notices = page.locator("#notices");
  await expect(notices).toContainText("fault in Residua");
  expect(decodeLink((await notices.getByRole("link").getAttribute("href")) ?? "").source).toContain("Fatal");
  await app.paste(yielding("After"));
  await expect(app.residual).toContainText("After");
});

test("an engine that cannot be fetched is reported, and fetched again", async ({ page, problems }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  const app = new Playground(page);
  await app.open({ source: yielding("Late") });
  await expect(page.locator("#notices")).toContainText("could not be loaded");
  await page.unrouteAll();
  await app.button("Transform").click();
  await expect(app.residual).toContainText("Late");
  expect(problems.splice(0).filter((problem) => !problem.includes("ERR_FAILED"))).toEqual([]);
});

test("a program of 2,000 lines is transformed", async ({ page }) => {
  const chain = Array.from({ length: 2000 }, (_, i) => `f${i} x = ${i < 1999 ? `f${i + 1} x` : "Last x"};`);
  const app = new Playground(page);
  await app.open({ source: `f0 y where\n${chain.join("\n")}` });
  await expect(app.residual).toContainText("Last y");
});

test("a list of 1,500 elements is transformed", async ({ page }) => {
  const definitions = "map f xs = case xs of { Nil -> Nil; Cons y ys -> Cons (f y) (map f ys); };";
  const app = new Playground(page);
  await app.open({
    source: `map (\\y -> Box y) [${Array(1500).fill("x")}] where\n${definitions}`,
    strategy: "hosc",
  });
  await expect(app.evidence).toContainText("agrees on");
  expect((await app.residual.textContent())?.match(/\bx\b/g)?.length).toBeGreaterThanOrEqual(1500);
  await expect(app.tree.locator("svg")).toBeVisible();
});

test("nesting works up to its limit, and is refused past it", async ({ page }) => {
  const nested = (depth: number) => `${"Box (".repeat(depth)}x${")".repeat(depth)}`;
  const app = new Playground(page);
  await app.open({ source: nested(1900) });
  await expect(app.evidence).toContainText("agrees on");
  await app.paste(nested(50_000));
  await expect(app.problems).toContainText(/2,?000/);
});
