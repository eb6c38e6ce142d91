import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";

// The tests run on dist/. build/test.go builds it, finds the browsers and chooses the projects.
export default defineConfig({
  fullyParallel: true,
  // A test spends much of its time waiting, so even two cores take two.
  workers: Math.max(2, Math.floor(availableParallelism() / 2)),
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
    { name: "unit", testDir: "web/ui", testMatch: "*.test.ts" },
    { name: "wasm", testDir: "wasm/tests" },
    { name: "e2e", testDir: "web/e2e", testIgnore: "soak.spec.ts" },
    { name: "soak", testDir: "web/e2e", testMatch: "soak.spec.ts" },
    { name: "firefox", testDir: "web/browsers", workers: 1, timeout: 10 * 60_000 },
    { name: "webkit", testDir: "web/browsers", workers: 1, timeout: 10 * 60_000 },
    { name: "installs", testDir: "build/installs", fullyParallel: false, workers: 1, timeout: 20 * 60_000 },
    { name: "bench", testDir: "web/bench", workers: 1 },
    { name: "screenshot", testDir: "web/e2e", testMatch: "screenshot.ts" },
  ],
});
