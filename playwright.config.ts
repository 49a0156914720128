import { defineConfig } from "@playwright/test";
import { CHROMIUM_ARGS, findChromium } from "./testing/chromium";

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/global-setup.ts",
  forbidOnly: true,
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    // Both are set by the global setup, before any worker reads this file.
    baseURL: process.env.E2E_URL,
    storageState: process.env.E2E_ADMIN_SESSION,
    viewport: { width: 1360, height: 860 },
    actionTimeout: 30_000,
    timezoneId: "Europe/London",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_ARGS },
  },
  projects: [
    { name: "journeys", testMatch: "*.spec.ts" },
    { name: "screenshots", testMatch: "screenshots.ts" },
  ],
});
