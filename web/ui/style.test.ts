import { readdirSync } from "node:fs";
import { expect, test } from "@playwright/test";

const isEntry = (path: string) => /\.(page|head|worker|test)\.ts$|service-worker/.test(path);

test("only an entry point needs a page in order to be imported", async () => {
  const paths = readdirSync("web/ui", { recursive: true, encoding: "utf8" });
  const modules = paths.filter((path) => path.endsWith(".ts") && !isEntry(path));
  expect(modules.length).toBeGreaterThan(40);
  for (const path of modules) await import(`./${path}`);
});
