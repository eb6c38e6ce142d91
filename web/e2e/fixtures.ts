// Every test runs on dist/ under a sub-path, and fails on a console error or a request to another origin.
import { deflateRawSync } from "node:zlib";
import { AxeBuilder } from "@axe-core/playwright";
import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";
import { type Host, startHost } from "./host.ts";
import { delayWorkers } from "./lag.ts";

export { expect };

export const test = base.extend<{ problems: string[] }, { host: Host }>({
  host: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use, { parallelIndex }) => {
      const first = Number(process.env.RESIDUA_PORT);
      const host = await startHost("dist", first ? first + parallelIndex : 0);
      await use(host);
      await host.close();
    },
    { scope: "worker" },
  ],
  // Each context would otherwise fetch the whole site.
  serviceWorkers: "block",
  context: async ({ context }, use) => {
    if (process.env.RESIDUA_LAG) await delayWorkers(context, process.env.RESIDUA_LAG);
    await use(context);
  },
  baseURL: ({ host }, use) => use(host.url),
  /** What has gone wrong so far. A test that provokes an error takes it out. */
  problems: [
    async ({ context, host }, use) => {
      const problems: string[] = [];
      watch(context, host.url, problems);
      await use(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],
});

/** Notes a context's errors, and its requests for anything outside the site. */
export function watch(context: BrowserContext, site: string, problems: string[]) {
  context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on("weberror", (error) => problems.push(String(error.error().stack)));
  context.on("request", (request) => {
    const url = request.url();
    if (!url.startsWith(site) && !/^(blob|data):/.test(url)) problems.push(`request for ${url}`);
  });
}

/** The playground's address for a state, encoded without the page's own code. */
export function permalink(state: object): string {
  return `./#v1=${deflateRawSync(JSON.stringify(state)).toString("base64url")}`;
}

/** From now on the page's time moves only when the test moves it. */
export async function stopClock(page: Page) {
  const day = 24 * 3600 * 1000;
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(day);
}

/** Fails if axe finds a serious violation in either theme. */
export async function expectAccessible(page: Page) {
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const found = serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    expect(found, `${colorScheme} theme`).toEqual([]);
  }
}
