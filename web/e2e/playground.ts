// The playground as its tests see it, and the programs that they share.
import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import type { BrowserContext, Page } from "@playwright/test";
import { assetPath } from "./engine.ts";
import { expect, permalink } from "./fixtures.ts";

export const testCase = (name: string) => readFileSync(`engine/testdata/cases/${name}`, "utf8");

/** A program whose residual is its constructor, by which a test can tell one result from another. */
export const yielding = (name: string) => `id ${name} where\nid x = x;`;

/** Runs a script in each of the engine's workers, before their own. */
export function beforeEngine(context: BrowserContext, script: string) {
  // Read from disk: a fetch still under way when the test ends would fail outside it, and stop the next one.
  const body = `${script};${readFileSync(`dist/${assetPath(/^engine\.worker-/)}`, "utf8")}`;
  return context.route("**/engine.worker-*.js", (route) => route.fulfill({ contentType: "text/javascript", body }));
}

/** The engine always ends, so this script for `beforeEngine` stands in for long work on one program. */
export const spinOnEndless = `addEventListener("message", ({ data }) => {
  while (data.method === "transform" && data.params.includes("Endless"));
})`;

export const endless = { source: yielding("Endless"), strategy: "hosc-1.5" };

export const decodeLink = (link: string) =>
  JSON.parse(inflateRawSync(Buffer.from(link.split("#v1=")[1] ?? "", "base64url")).toString());

export class Playground {
  readonly page: Page;
  readonly program;
  readonly strategy;
  readonly example;
  readonly residual;
  readonly tree;
  readonly evidence;
  readonly problems;
  readonly stale;

  constructor(page: Page) {
    this.page = page;
    this.program = page.getByRole("textbox", { name: "Program" });
    this.strategy = page.getByRole("combobox", { name: "Strategy" });
    this.example = page.getByRole("combobox", { name: "Example" });
    this.residual = page.getByRole("region", { name: "Residual program" });
    this.tree = page.getByRole("region", { name: "Process tree" });
    this.evidence = page.locator("#evidence");
    this.problems = page.locator("#problems");
    this.stale = page.locator("#stale");
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Opens the first view or a permalink, and waits for the engine's answer. */
  async open(state?: object) {
    await this.page.goto(state ? permalink(state) : "./");
    await this.settled();
  }

  settled() {
    return expect(this.residual).toHaveAttribute("aria-busy", "false");
  }

  /** Pastes over the editor's text, by an event, since the tests share one clipboard. */
  async paste(text: string) {
    await this.program.press("ControlOrMeta+a");
    await this.program.evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  /** Adds to the end of the editor's text. */
  async append(text: string) {
    await this.program.press("ControlOrMeta+End");
    await this.page.keyboard.insertText(text);
  }

  async share(): Promise<string> {
    await this.page.evaluate(() => navigator.clipboard.writeText(""));
    await this.button("Share").click();
    await expect.poll(() => this.clipboard()).toContain("#v1=");
    return this.clipboard();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async panel(name: string) {
    await this.page.getByRole("tab", { name }).click();
    return this.page.getByRole("tabpanel", { name });
  }
}
