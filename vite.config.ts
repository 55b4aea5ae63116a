import { execSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import react from "@vitejs/plugin-react";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type Plugin, type ViteUserConfig } from "vitest/config";

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The firm's logo is stored as a data address.
  "img-src 'self' data:",
  ...["style", "connect", "worker", "manifest"].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** In the page itself, so that it holds on any static host. The dev server needs inline scripts, and goes without. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY }, injectTo: "head-prepend" },
  ],
};

/** The entry imports the app only once it has its catalog. The browser fetches the first screen meanwhile. */
const preloadFirstScreen: Plugin = {
  name: "preload-first-screen",
  transformIndexHtml(_, { bundle = {} }) {
    const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
    const first = new Set(
      chunks.filter(({ facadeModuleId }) => /(shell.start|JobScreen)\.tsx$/.test(facadeModuleId ?? "")),
    );
    for (const { imports } of first) for (const chunk of chunks) if (imports.includes(chunk.fileName)) first.add(chunk);
    return [...first].map(({ fileName }) => ({
      tag: "link",
      attrs: { rel: "modulepreload", crossorigin: true, href: `./${fileName}` },
      injectTo: "head",
    }));
  },
};

const offline = VitePWA({
  registerType: "prompt",
  injectRegister: false,
  manifest: {
    name: "sawplan",
    short_name: "sawplan",
    description: "Plans how to saw stock bars into ordered lengths.",
    theme_color: "#1d5fbf",
    background_color: "#f4f5f7",
    icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: "image/png" })),
  },
  workbox: {
    globPatterns: ["**/*.{js,css,html,svg,wasm,ttf,json}"],
    // Only the text of a PDF is read, never its pictures.
    globIgnores: ["**/pdfjs-{jbig2,openjpeg}*"],
    maximumFileSizeToCacheInBytes: 8_000_000,
    clientsClaim: true,
    // The app's addresses come after the #, so its page is found in the cache by name. All else is the host's to answer.
    navigateFallback: null,
    ignoreURLParametersMatching: [/.*/],
  },
});

const app: ViteUserConfig = {
  base: "./",
  plugins: [react(), contentSecurityPolicy, preloadFirstScreen, offline],
  worker: { format: "es" },
  build: {
    outDir: "dist/app",
    assetsInlineLimit: 0,
    // jsPDF would load these only to draw HTML and SVG, which no paper asks of it.
    rolldownOptions: { external: ["html2canvas", "dompurify", "canvg"] },
  },
  test: { include: ["src/**/*.test.{ts,tsx}"], testTimeout: 60_000, hookTimeout: 60_000, maxWorkers: "100%" },
};

/** The command line and the package's entry on Node, bundled so that it starts quickly and needs only HiGHS and the database drivers installed beside it. */
const cli: ViteUserConfig = {
  publicDir: false,
  ssr: { noExternal: true, external: ["highs", "libsql", "pg", "@playwright/test", "@sparticuz/chromium"] },
  build: {
    ssr: true,
    target: "node20",
    outDir: "dist/cli",
    rolldownOptions: {
      input: {
        sawplan: "src/cli/sawplan.ts",
        library: "src/cli/library.ts",
        "solver-thread": "src/cli/solver-thread.ts",
      },
    },
  },
};

/** Writes the package's types, with the file extensions that Node's way of resolving imports asks for. */
const declarations: Plugin = {
  name: "declarations",
  writeBundle() {
    execSync("tsc -p src/library/tsconfig.types.json", { stdio: "inherit" });
    for (const name of readdirSync("dist/library/types", { recursive: true, encoding: "utf8" })) {
      const path = join("dist/library/types", name);
      if (name.endsWith(".d.ts"))
        writeFileSync(path, readFileSync(path, "utf8").replace(/(from "\.[^"]+)"/g, '$1.js"'));
    }
  },
};

/** HiGHS is told where its WebAssembly is. Vite would put all of it into the worker, for the sake of a default. */
const withoutDefaultWasm: Plugin = {
  name: "without-default-wasm",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith("highs.mjs") ? code.replace('new URL("highs.wasm"', 'new URL(/* @vite-ignore */ "highs.wasm"') : null,
};

/** The package's entry in a browser. */
const library: ViteUserConfig = {
  publicDir: false,
  plugins: [declarations],
  // Lingui asks for it. Vite leaves that in a library, where no later bundler can reach the worker's code.
  define: { "process.env.NODE_ENV": '"production"' },
  worker: { format: "es", plugins: () => [withoutDefaultWasm], rolldownOptions: { output: { codeSplitting: false } } },
  build: { outDir: "dist/library", lib: { entry: "src/library/browser.ts", formats: ["es"], fileName: "browser" } },
};

export default defineConfig(({ mode }) => ({ cli, library })[mode] ?? app);
