import { defineConfig } from "@playwright/test";

// Playwright only runs the tests here. It cannot drive the system's Firefox and WebKit.
export default defineConfig({
  testMatch: "*.check.ts",
  outputDir: "../../test-results",
  workers: 1,
  forbidOnly: true,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  reporter: "list",
});
