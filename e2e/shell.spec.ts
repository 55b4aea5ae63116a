import { appendFileSync, cpSync, rmSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, offlineTest as base } from "./fixtures";
import { BUILT_APP, serveApp } from "./server";
import { planOn } from "./steps/cut-list";

/** Serves a copy of the app from the test's own folder, where the test may change it. */
const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  server: async ({}, provide, { outputDir }) => {
    cpSync(BUILT_APP, outputDir, { recursive: true });
    const server = await serveApp(outputDir);
    await provide(server);
    server.stop();
  },
});

test("an update waits in each tab until its user agrees", async ({ page: first, context }, { outputDir }) => {
  const pages = [first, await context.newPage(), await context.newPage()];
  for (const page of pages) {
    await page.goto("");
    await expect(page.getByText("Ready offline", { exact: true })).toBeVisible();
    await page.evaluate(() => (document.body.dataset.visit = "first"));
  }

  appendFileSync(join(outputDir, "sw.js"), "\n// A later version.");
  await first.evaluate(async () => void (await navigator.serviceWorker.ready).update());
  // The tab of the first visit goes last.
  for (const page of pages.toReversed()) {
    const update = page.getByRole("button", { name: "Update and reload" });
    await expect(update).toBeVisible();
    await expect(page.locator("body")).toHaveAttribute("data-visit", "first");
    await update.click();
    await expect(page.locator("body")).not.toHaveAttribute("data-visit");
    await expect(planOn(page)).toContainText("Waste and sawing");
    await expect(update).toHaveCount(0);
  }

  writeFileSync(join(outputDir, "prices.html"), '<title>Our prices</title><link rel="icon" href="icon.svg">');
  await first.goto("prices.html");
  await expect(first).toHaveTitle("Our prices");
});

test.describe("without a service worker", () => {
  test.use({ serviceWorkers: "block" });

  test("works over plain HTTP, and says that it is not ready offline", async ({ page }) => {
    await page.addInitScript(() => {
      for (const name of ["serviceWorker", "storage", "wakeLock"]) Reflect.deleteProperty(Navigator.prototype, name);
      Object.defineProperty(window, "isSecureContext", { value: false });
    });
    await page.goto("");
    await expect(page.getByText("Not ready offline: needs HTTPS")).toBeVisible();
    await expect(planOn(page)).toContainText("Waste and sawing");
  });

  test("a screen that fails leaves the others and the data intact", async ({ page, problems }, { outputDir }) => {
    for (const file of readdirSync(join(outputDir, "assets"))) {
      if (file.startsWith("CompareScreen")) rmSync(join(outputDir, "assets", file));
    }
    await page.goto("");
    await page.getByLabel("Product or job name").fill("Mine");
    await page.getByRole("link", { name: "Compare" }).click();
    await expect(page.getByRole("alert")).toContainText("This screen ran into a fault");
    await page.getByRole("link", { name: "Cut list" }).click();
    await expect(page.getByLabel("Product or job name")).toHaveValue("Mine");
    problems.length = 0;
  });

  test("the first screen takes under 250 kB of gzipped script, its solver included", async ({ page, context }) => {
    const scripts = new Set<string>();
    context.on("request", (request) => request.url().endsWith(".js") && scripts.add(request.url().split("/").at(-1)!));
    await page.goto("");
    await expect(planOn(page)).toContainText("Waste and sawing");
    const sizes = [...scripts].map((name) => gzipSync(readFileSync(join(BUILT_APP, "assets", name))).length);
    expect([...scripts].join()).toContain("solver.worker");
    expect(sizes.reduce((a, b) => a + b)).toBeLessThan(250_000);
  });

  test("the content security policy stops an inline script", async ({ page, problems }) => {
    await page.goto("");
    await page.evaluate(() => {
      document.head.append(Object.assign(document.createElement("script"), { text: "document.body.remove()" }));
    });
    await expect.poll(() => problems).toEqual([expect.stringContaining("Content Security Policy")]);
    await expect(planOn(page)).toContainText("Waste and sawing");
    problems.length = 0;
  });
});
