import { defineConfig } from "@playwright/test";
import base from "../playwright.config";

export default defineConfig(base, {
  testMatch: "*.check.ts",
  outputDir: "../../test-results",
  fullyParallel: false,
  use: { serviceWorkers: "allow" },
  workers: 1,
  timeout: 600_000,
});
