import { defineConfig } from "@playwright/test";
import { findChromium } from "./chromium";

export default defineConfig({
  testMatch: "*.spec.ts",
  outputDir: "../test-results",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    // Storing the whole app for offline use takes seconds, so only the tests that go offline allow it.
    serviceWorkers: "block",
    locale: "en-GB",
    timezoneId: "Europe/London",
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    launchOptions: { executablePath: await findChromium() },
  },
});
