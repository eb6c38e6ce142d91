// Every test has a new browser of its project's name, on dist/ under a sub-path.
import { test as base, expect } from "@playwright/test";
import { startHost } from "../e2e/host.ts";
import type { Browser } from "./browser.ts";
import { launchFirefox } from "./firefox.ts";
import { startGate } from "./gate.ts";
import { launchWebKit } from "./webkit.ts";

/** A user's steps, each of which first waits for the page to be ready for it. */
export class Visitor {
  readonly browser: Browser;
  readonly site: string;

  constructor(browser: Browser, site: string) {
    this.browser = browser;
    this.site = site;
  }

  /** Loads a page anew, even if only its fragment differs from this one's. */
  async open(address: string) {
    await this.browser.goto("about:blank");
    await this.browser.goto(new URL(address, this.site).href);
  }

  /** The texts, or the values, of all that a selector finds. */
  read(selector: string): Promise<string[]> {
    return this.browser.evaluate(
      (selector) =>
        [...document.querySelectorAll(selector)].map((found) =>
          found.matches("input, select, textarea") ? (found as HTMLInputElement).value : (found.textContent ?? ""),
        ),
      selector,
    );
  }

  /** Waits until a selector finds this text. Several elements' texts are joined by " | ". */
  sees(selector: string, text: string | RegExp) {
    const read = async () => (await this.read(selector)).join(" | ");
    return expect.poll(read, { message: selector, timeout: 180_000 }).toMatch(text);
  }

  /** Keeps in "#recorded" all that an element says, since a slow machine could miss a passing message. */
  record(selector: string) {
    return this.browser.evaluate((selector) => {
      const log = document.body.appendChild(
        Object.assign(document.createElement("p"), { id: "recorded", hidden: true }),
      );
      const speaker = document.querySelector(selector) as Element;
      new MutationObserver(() => log.append(speaker.textContent ?? "")).observe(speaker, { childList: true });
    }, selector);
  }

  async click(selector: string) {
    await expect.poll(() => this.read(selector), { message: selector }).not.toEqual([]);
    await this.browser.click(selector);
  }

  async typeOver(selector: string, text: string) {
    await this.click(selector);
    await this.browser.control("a");
    await this.browser.type(text);
  }

  /** What the clipboard holds. A page may not read it in these browsers, but a user may paste. */
  async paste(): Promise<string> {
    await this.browser.evaluate(() => {
      document.body.appendChild(Object.assign(document.createElement("textarea"), { id: "pasted" })).focus();
    }, null);
    await this.browser.control("v");
    await this.sees("#pasted", /./);
    const [text = ""] = await this.read("#pasted");
    await this.browser.evaluate(() => document.getElementById("pasted")?.remove(), null);
    return text;
  }
}

export const test = base.extend<{ visitor: Visitor }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async visitor({}, use, { project }) {
    const host = await startHost("dist");
    const gate = await startGate(host.url);
    const browser = await (project.name === "firefox" ? launchFirefox : launchWebKit)(gate.port);
    await use(new Visitor(browser, host.url));
    await browser.close();
    gate.close();
    await host.close();
    expect(gate.passed, "the browser goes through the gate").not.toEqual([]);
  },
});
