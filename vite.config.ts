import react from "@vitejs/plugin-react";
import { defineConfig, type ViteUserConfig } from "vitest/config";

const app: ViteUserConfig = {
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: { outDir: "dist/app" },
  test: { include: ["src/**/*.test.{ts,tsx}"], testTimeout: 60_000 },
};

/** The command line, bundled so that it starts quickly and needs only HiGHS installed beside it. */
const cli: ViteUserConfig = {
  publicDir: false,
  ssr: { noExternal: true, external: ["highs"] },
  build: {
    ssr: true,
    target: "node20",
    outDir: "dist/cli",
    rolldownOptions: { input: { sawplan: "src/cli/sawplan.ts", "solver-thread": "src/cli/solver-thread.ts" } },
  },
};

export default defineConfig(({ mode }) => (mode === "cli" ? cli : app));
