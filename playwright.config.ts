import { defineConfig } from "@playwright/test";
import { CHROMIUM_ARGS, findChromium } from "./testing/chromium";

// Files start in alphabetical order, which would leave these to run alone at the end.
const LONGEST = ["tour.spec.ts", "privacy.spec.ts", "marking.spec.ts", "term.spec.ts"];

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/global-setup.ts",
  forbidOnly: true,
  // A journey often waits, for a notebook or for the page's next poll.
  workers: 3,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    // Both are set by the global setup, before any worker reads this file.
    baseURL: process.env.E2E_URL,
    storageState: process.env.E2E_ADMIN_SESSION,
    viewport: { width: 1360, height: 860 },
    actionTimeout: 30_000,
    timezoneId: "Europe/London",
    // Drawing a spinner without a graphics card takes the cores from the work that it waits for.
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_ARGS },
  },
  projects: [
    { name: "journeys", testMatch: LONGEST },
    { name: "journeys", testMatch: "*.spec.ts", testIgnore: LONGEST },
    { name: "screenshots", testMatch: "screenshots.ts" },
  ],
});
