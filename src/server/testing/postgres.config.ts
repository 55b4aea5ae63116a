import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["src/server/**/*.test.ts", "src/cli/share.test.ts"],
    globalSetup: "src/server/testing/postgres.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
