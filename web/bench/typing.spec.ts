// Measures what someone feels who types under the default settings. It asserts nothing about speed.
import type { Page } from "@playwright/test";
import type { Request } from "../../wasm/js/types.ts";
import { examplesOn } from "../e2e/engine.ts";
import { test } from "../e2e/fixtures.ts";
import { Playground } from "../e2e/playground.ts";
import { type EditTimes, watchEdits } from "./edits.ts";
import { ownPrograms } from "./programs.ts";
import { median, record } from "./report.ts";

test.describe.configure({ mode: "serial", timeout: 0 });

/** How often each program is edited. Its time is the median. */
const rounds = Number(process.env.RESIDUA_ROUNDS ?? 3);
/** A fast typist's time from key to key, in milliseconds. */
const stroke = 100;

test("the gallery", async ({ page }) => {
  await new Playground(page).open();
  await timeTyping(page, "gallery", await examplesOn(page));
});

test("programs of one's own", async ({ page }) => {
  await new Playground(page).open();
  const programs = Object.entries(ownPrograms).map(([name, source]) => ({
    name,
    request: { source, dialect: "haskell" as const },
  }));
  await timeTyping(page, "own", programs);
});

async function timeTyping(page: Page, set: string, programs: { name: string; request: Request }[]) {
  const app = new Playground(page);
  const time = await watchEdits(page);
  const keys: Record<string, EditTimes[]> = {};
  const bursts: Record<string, EditTimes[]> = {};
  for (const { name, request } of programs) {
    await app.open({ ...request, strategy: "auto" });
    const other = await variantOf(app, request.source);
    const times: EditTimes[] = [];
    for (let i = 0; i < rounds; i++) {
      // The key mends an error, and so changes the residual and the tree from the variant's to the program's.
      for (const text of [other, `${request.source}\n)`]) {
        await app.paste(text);
        await app.settled();
      }
      times.push(await time(() => page.keyboard.press("Backspace")));
    }
    keys[name] = times;
    await page.keyboard.insertText("-- ");
    bursts[name] = [await time(() => page.keyboard.type("notes", { delay: stroke }))];
  }
  const report = (edits: typeof keys, part: keyof EditTimes, label: string) => {
    const times = Object.entries(edits).map(([name, all]) => [name, median(all.map((edit) => edit[part]))] as const);
    record(`${set}: ${label}`, Object.fromEntries(part === "tree" ? times.filter(([, time]) => time > 0) : times));
  };
  report(keys, "residual", "key to residual, ms");
  report(keys, "checked", "key to checked result, ms");
  report(keys, "tree", "key to tree, ms");
  report(keys, "final", "key to the end of work, ms");
  report(keys, "residuals", "residuals shown");
  report(keys, "task", "longest main-thread task, ms (0 if under 50)");
  report(bursts, "residual", "last of five keys to residual, ms");
  report(bursts, "checked", "last of five keys to checked result, ms");
}

/** The program on screen with another name for its first input, or else another program. */
async function variantOf(app: Playground, source: string): Promise<string> {
  await app.page.locator("#outline:not(:empty)").waitFor({ state: "attached" });
  const [, input] = /inputs? (\w+)/.exec((await app.page.locator("#outline").textContent()) ?? "") ?? [];
  return input ? source.replaceAll(new RegExp(`(?<![\\w'"])${input}(?![\\w'"])`, "g"), `${input}9`) : "Blank";
}
