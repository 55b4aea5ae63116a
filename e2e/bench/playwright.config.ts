import { defineConfig } from "@playwright/test";
import tests from "../playwright.config";

export default defineConfig({
  ...tests,
  testMatch: "*.bench.ts",
  outputDir: "../../test-results/bench",
  use: { ...tests.use, serviceWorkers: "allow" },
  workers: 1,
  timeout: 600_000,
  reporter: [["list"], ["./reporter.ts"]],
});
