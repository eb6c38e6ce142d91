import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Request } from "../../wasm/js/types.ts";
import { examplesOn, startEngine } from "./engine.ts";
import { expect, test } from "./fixtures.ts";

/** What the command line prints for a request, whose files it puts in a folder. */
function native(command: string, folder: string, request: Request, format: string): string {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries({ ...request.files, program: request.source })) {
    writeFileSync(join(folder, name), text);
  }
  const flags = (["strategy", "goal", "dialect", "budget"] as const).flatMap((flag) =>
    request[flag] ? `--${flag}=${request[flag]}` : [],
  );
  const args = ["transform", ...flags, "--no-check", `--format=${format}`, "program"];
  const { stdout, stderr, status } = spawnSync(command, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 30 });
  expect([0, 3], stderr).toContain(status);
  return stdout;
}

test("every gallery program gives the same residual and DOT natively and in wasm, under every strategy", async ({
  page,
}, { outputDir }) => {
  test.setTimeout(30 * 60_000);
  const command = join(outputDir, "residua");
  execFileSync("go", ["build", "-o", command, "./engine/cmd/residua"]);
  await page.goto("./");
  const call = await startEngine(page);
  const examples = await examplesOn(page);
  const strategies = (await call("strategies", {})).value;
  expect(examples.length).toBeGreaterThanOrEqual(30);
  expect(strategies.length).toBeGreaterThanOrEqual(12);

  for (const example of examples) {
    for (const { name: strategy } of strategies) {
      const request = { ...example.request, strategy, noCheck: true };
      const label = `${example.name} under ${strategy}`;
      const print = (format: string) => native(command, join(outputDir, example.name), request, format);
      const { value: result } = await call("transform", request);
      expect.soft({ ...result, micros: 0 }, label).toEqual({ ...JSON.parse(print("json")), micros: 0 });
      const recipe = { ...request, strategy: result.strategy, budget: result.budget };
      const { value: dot } = await call("tree.dot", { recipe, params: {} });
      // A DOT may be megabytes long, which no report should print.
      expect.soft(dot.trimEnd() === print("dot").trimEnd(), `the DOT of ${label}`).toBe(true);
    }
  }
});
