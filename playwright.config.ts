import { defineConfig } from "@playwright/test";

// The tests run on dist/. `go run ./build e2e` builds it and sets RESIDUA_BROWSER.
export default defineConfig({
  fullyParallel: true,
  forbidOnly: true,
  reporter: "list",
  // Generous, since no test asserts speed and the machine may be busy.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    actionTimeout: 60_000,
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: process.env.RESIDUA_BROWSER },
  },
  projects: [
    { name: "e2e", testDir: "web/e2e" },
    { name: "installs", testDir: "build/installs", fullyParallel: false, timeout: 20 * 60_000 },
    { name: "bench", testDir: "web/bench" },
    { name: "screenshot", testDir: "web/e2e", testMatch: "screenshot.ts" },
  ],
});
