import type { Page } from "@playwright/test";
import { quantile } from "d3-array";
import { tenfoldJob } from "../../src/bench/generate";
import { sumBy } from "../../src/model/sum";
import { expect, test } from "../fixtures";
import { enterHardJob } from "../steps/cut-list";
import { report } from "./figure";
import { expectDrawn, openJob, quickLookEnded, SEED } from "./jobs";
import { longestTask } from "./tasks";

const SEARCH_MS = 15_000;
/** A quick turn of the wheel: 3,600 pixels a second at 60 frames. */
const PIXELS_A_FRAME = 60;

async function keepSearching(page: Page, name: string) {
  const stop = page.locator("button:text-is('Stop')");
  const longest = await longestTask(page, async () => {
    await page.locator("button:text-is('Keep searching')").click();
    await page.waitForTimeout(SEARCH_MS);
    await stop.click();
    await stop.waitFor({ state: "detached" });
  });
  await expect(page.getByRole("figure", { name: "Cost and proved bound" })).toContainText(/cost [\d,]+\smm.*bound/);
  report(`Keep searching, ${name}: longest task`, longest.clock, "ms", 100);
  report(`Keep searching, ${name}: most CPU time in a task`, longest.cpu, "ms");
}

/** The time from each frame to the next, while the page scrolls from its top to its end. */
const scrolledFrames = (page: Page) =>
  page.evaluate(async (step) => {
    const frames: number[] = [];
    scrollTo(0, 0);
    let last = await new Promise(requestAnimationFrame);
    while (scrollY + innerHeight < document.documentElement.scrollHeight - 1) {
      scrollBy(0, step);
      const now = await new Promise(requestAnimationFrame);
      frames.push(now - last);
      last = now;
    }
    return frames;
  }, PIXELS_A_FRAME);

test.beforeEach(async ({ page }) => {
  await page.goto("");
  await expect(page.getByText("Ready offline", { exact: true })).toBeVisible();
});

test("a long search on a hard job", async ({ page }) => {
  await enterHardJob(page);
  await quickLookEnded(page);
  await keepSearching(page, "60 lengths");
});

test("a long search on 10,000 pieces, and scrolling its plan", async ({ page }) => {
  const job = tenfoldJob(SEED);
  const name = `${sumBy(job.pieces, ({ quantity }) => quantity).toLocaleString("en")} pieces`;
  await openJob(page, job);
  await keepSearching(page, name);

  const frames = await scrolledFrames(page);
  expect(frames.length).toBeGreaterThan(100);
  report(`Scrolling ${name}: median frame`, quantile(frames, 0.5)!, "ms");
  report(`Scrolling ${name}: 95th percentile`, quantile(frames, 0.95)!, "ms");
  report(`Scrolling ${name}: longest frame`, Math.max(...frames), "ms", 100);
  await expectDrawn(page, job.pieces);
});
