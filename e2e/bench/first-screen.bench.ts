import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { sum } from "d3-array";
import { expect, test } from "../fixtures";
import { BUILT_APP } from "../server";
import { secondsUntil } from "./clock";
import { report } from "./figure";
import { quickLookEnded } from "./jobs";

/** Runs in the page or in a worker. What the service worker stores for later is in neither's list. */
const fetched = () => [location.href, ...performance.getEntriesByType("resource").map(({ name }) => name)];

test("the first screen", async ({ page, server }) => {
  await page.goto("", { waitUntil: "commit" });
  report("First visit: until the example's plan is drawn", await secondsUntil(page, ["figure.pattern"]), "s");
  await quickLookEnded(page);
  await expect(page.getByText("Ready offline", { exact: true })).toBeVisible();

  const ofWorkers = (await Promise.all(page.workers().map((worker) => worker.evaluate(fetched)))).flat();
  const ofPage = (await page.evaluate(fetched)).filter((url) => !ofWorkers.includes(url));
  const gzipped = (urls: string[], ending: string) =>
    sum(
      new Set(urls.filter((url) => url.endsWith(ending))),
      (url) => gzipSync(readFileSync(join(BUILT_APP, url.slice(server.url.length)))).length / 1000,
    );
  expect(ofPage.join()).toContain("JobScreen");
  expect(ofWorkers.join()).toContain("solver.worker");
  report("First screen, gzipped: the page's script", gzipped(ofPage, ".js"), "kB");
  report("First screen, gzipped: the workers' script", gzipped(ofWorkers, ".js"), "kB");
  report("First screen, gzipped: both", gzipped([...ofPage, ...ofWorkers], ".js"), "kB", 250);
  report("First screen, gzipped: WebAssembly fetched by then", gzipped(ofWorkers, ".wasm"), "kB");
});
