// Installs the package as a user would, and uses it as a command, on Node, from TypeScript and through Vite.
// It needs the registry.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, type Page } from "@playwright/test";
import { build, createServer, preview } from "vite";
import { wideJobs } from "../../src/bench/wide";
import { expectCommands, expectServed, run } from "./commands";

const checkout = resolve(import.meta.dirname, "../..");

/** Both are of the last commit, and leave the checkout and its packages alone. */
const SOURCES = {
  "a pack"(folder: string) {
    run(folder, "git", "clone", "--quiet", checkout, "clone");
    const name = run(join(folder, "clone"), "npm", "pack", "--silent", "--pack-destination", folder)
      .split("\n")
      .at(-1)!;
    rmSync(join(folder, "clone"), { recursive: true });
    return join(folder, name);
  },
  "a git URL": () => `git+${pathToFileURL(checkout).href}#${run(checkout, "git", "rev-parse", "HEAD")}`,
};

const PROGRAM = `import { checkPlan, solve } from "sawplan";
const small = { stock: [{ length: 1000 }], pieces: [{ length: 400, quantity: 3 }] };
const large = ${JSON.stringify(wideJobs(1, [360]).at(-1))};
const life = new AbortController();
// On so many marks, only HiGHS can lift the first bound.
let first;
const onPlan = (plan) => (plan.warnings || plan.lowerBound > (first ||= plan.lowerBound)) && life.abort(plan);
const bounded = await solve(large, { seconds: Infinity, signal: life.signal, onPlan }).catch((plan) => plan);
const { cost } = await solve(small);
const refusal = await solve({}).catch((error) => error.message);
console.log(JSON.stringify([cost, bounded.message ?? bounded.warnings ?? checkPlan(large, bounded), refusal]));`;
const PRINTED = JSON.stringify([800, [], "stock is missing\npieces is missing"]);

const TYPED = `import { checkPlan, solve, type Job, type Plan } from "sawplan";
const job: Job = { stock: [{ length: 6000 }], pieces: [{ length: 1530, quantity: 4, angles: [45, -45] }] };
const plan: Plan = await solve(job, { seconds: 1, onPlan: ({ cost }) => cost.toFixed() });
export const faults: string[] = checkPlan(job, plan);
// @ts-expect-error
await solve({ stock: [], pieces: [{ length: 1 }] });
// @ts-expect-error
plan.patterns[0].stok;`;

async function expectPrinted(page: Page, server: { resolvedUrls: { local: string[] } | null; close(): Promise<void> }) {
  try {
    const failed = page.waitForEvent("pageerror", { timeout: 0 }).then(String, String);
    const printed = page.waitForEvent("console", { predicate: (line) => line.type() === "log", timeout: 120_000 });
    await page.goto(server.resolvedUrls!.local[0]!, { waitUntil: "commit" });
    expect(await Promise.race([printed.then((line) => line.text()), failed])).toBe(PRINTED);
  } finally {
    await server.close();
  }
}

for (const [source, locate] of Object.entries(SOURCES)) {
  test(`works from ${source}`, async ({ context }) => {
    const root = mkdtempSync(join(tmpdir(), "sawplan-install-"));
    try {
      writeFileSync(join(root, "package.json"), '{ "type": "module" }');
      writeFileSync(join(root, "main.js"), PROGRAM);
      writeFileSync(join(root, "typed.ts"), TYPED);
      writeFileSync(join(root, "index.html"), '<script type="module" src="/main.js"></script>');
      run(root, "npm", "install", locate(root));

      await test.step("commands", () => expectCommands(root));
      await test.step("serve", async () => expectServed(root, await context.newPage()));
      expect(run(root, process.execPath, "main.js")).toBe(PRINTED);
      for (const module of ["nodenext", "preserve"])
        run(root, join(checkout, "node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", module, "typed.ts");

      const local = { host: "127.0.0.1", port: 0 };
      const config = { root, logLevel: "error", server: local, preview: local } as const;
      await expectPrinted(await context.newPage(), await (await createServer(config)).listen());
      await build(config);
      await expectPrinted(await context.newPage(), await preview(config));
    } finally {
      rmSync(root, { recursive: true });
    }
  });
}
