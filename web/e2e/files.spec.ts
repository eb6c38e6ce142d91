import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { decodeLink, Playground } from "./playground.ts";

async function openFiles(page: Page, files: Record<string, string | Buffer>) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Open…").click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) })),
  );
}

const clean = "-- déjà vu\nid Opened where\nid x = x;\n";

test("a file in any usual encoding gives the clean text", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  for (const [name, content] of Object.entries({
    "utf-8 with a mark": `\ufeff${clean}`,
    "latin-1": Buffer.from(clean, "latin1"),
    "utf-16le": Buffer.from(`\ufeff${clean}`, "utf16le"),
    "utf-32le": Buffer.from(Uint32Array.from(`\ufeff${clean}`, (character) => character.charCodeAt(0)).buffer),
  })) {
    await app.paste("Other");
    await openFiles(page, { [name]: content });
    await expect(app.program, name).toContainText("Opened");
    await expect(app.residual, name).toContainText("Opened");
    expect(decodeLink(await app.share()).source, name).toBe(clean);
  }
});

test("a file that is too large or not text is refused, and the program stays", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await openFiles(page, { "big.hll": " ".repeat(2 ** 20 + 1) });
  await expect(page.getByRole("alert")).toContainText("big.hll is larger than the limit of 1 MiB");
  await openFiles(page, { "a.png": Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d]) });
  await expect(page.getByRole("alert")).toContainText("a.png is not a text file");
  await expect(app.program).toContainText("nrev");
});

const main = "import Lib\nmain = wrap x";
const library = "wrap y = Box(y)";

test("a program is opened with its imports, which can be edited and removed", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await openFiles(page, { "Lib.pot": library, "Main.pot": main });
  await expect(app.program).toContainText("import Lib");
  await app.strategy.selectOption("level-1");
  await expect(app.residual).toContainText("Box(x)");
  await app.button("Lib.pot").click();
  await app.paste("wrap y = Crate(y)");
  await expect(app.residual).toContainText("Crate(x)");
  await app.button("Remove file").click();
  await expect(app.program).toContainText("import Lib");
  await expect(app.problems).toContainText("Lib");

  await app.button("Drafts").click();
  await page.getByRole("dialog").getByRole("button", { name: "Open" }).nth(1).click();
  await expect(app.residual, "the removed file's text is kept").toContainText("Crate(x)");
});

test("a missing import can be dropped on the editor afterwards", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: main, strategy: "level-1" });
  await expect(app.problems).toContainText("Lib");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "Lib.pot"));
    return transfer;
  }, library);
  await app.program.dispatchEvent("drop", { dataTransfer });
  await expect(app.residual).toContainText("Box(x)");
  expect(decodeLink(await app.share())).toMatchObject({ source: main, files: { "Lib.pot": library } });
});
