import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { examplesOn, startEngine } from "../../web/e2e/engine.ts";
import { expect, test } from "../../web/e2e/fixtures.ts";
import { recipeOf } from "../../web/ui/playground/transformer.ts";
import type { Request } from "../js/types.ts";

/** What the command line prints for a request, whose files it puts in a folder. */
function native(command: string, folder: string, request: Request, format: string): string {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries({ ...request.files, program: request.source })) {
    writeFileSync(join(folder, name), text);
  }
  const flags = (["strategy", "goal", "dialect", "budget"] as const).flatMap((flag) =>
    request[flag] ? `--${flag}=${request[flag]}` : [],
  );
  if (request.noCheck) flags.push("--no-check");
  const args = ["transform", ...flags, `--format=${format}`, "program"];
  const { stdout, stderr, status } = spawnSync(command, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 30 });
  expect([0, 3], stderr).toContain(status);
  return stdout;
}

test("every gallery program gives the same evidence, residuals and DOT natively and in wasm, under every strategy", async ({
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
    const { value: checked } = await call("transform", example.request);
    const natively = JSON.parse(native(command, join(outputDir, example.name), example.request, "json"));
    expect.soft({ ...checked, micros: 0 }, `the evidence for ${example.name}`).toEqual({ ...natively, micros: 0 });

    for (const { name: strategy } of strategies) {
      const request = { ...example.request, strategy, noCheck: true };
      const label = `${example.name} under ${strategy}`;
      const print = (format: string) => native(command, join(outputDir, example.name), request, format);
      const { value: result } = await call("transform", request);
      expect.soft({ ...result, micros: 0 }, label).toEqual({ ...JSON.parse(print("json")), micros: 0 });
      const { value: dot } = await call("tree.dot", { recipe: recipeOf({ request, result }), params: {} });
      // A DOT may be megabytes long, which no report should print.
      expect.soft(dot.trimEnd() === print("dot").trimEnd(), `the DOT of ${label}`).toBe(true);
    }
  }
});
