import type { Page } from "@playwright/test";
import { median } from "d3-array";
import { generateJobs } from "../../src/bench/generate";
import type { Job } from "../../src/model/job";
import { cellOf, test } from "../fixtures";
import { secondsFrom } from "./clock";
import { report } from "./figure";
import { expectDrawn, openJob, quickLookEnded, SEED } from "./jobs";
import { paceOf, suspend, throttle, type Brake } from "./slow-cpu";

const RATE = 4;

async function slowed<T>(page: Page, brake: Brake, act: () => Promise<T>) {
  const release = await brake(page, RATE);
  return act().finally(release);
}

/** Types another length over a job's first. The seconds until a plan with that length is drawn. */
async function edit(page: Page, brake: Brake, job: Job) {
  const [first, ...others] = job.pieces;
  const length = Math.max(...job.pieces.map((row) => row.length)) + 1;
  await openJob(page, job);
  await cellOf(page, "Pieces", 1, 1).click();
  const type = () => page.keyboard.insertText(String(length));
  const seconds = await slowed(page, brake, () =>
    secondsFrom(page, "input", type, [`[data-kind=piece][data-length="${length}"]`]),
  );
  await page.keyboard.press("Enter");
  await quickLookEnded(page);
  await expectDrawn(page, [{ ...first!, length }, ...others]);
  return seconds;
}

for (const [name, brake] of Object.entries({ "DevTools throttling": throttle, "Whole process slowed": suspend })) {
  test(`an edit on a slow CPU: ${name}`, async ({ page }) => {
    test.skip(brake === suspend && process.platform === "win32", "Windows has no signal that suspends a process");
    await page.goto("");
    const seconds: number[] = [];
    for (const job of generateJobs(SEED).get("quote")!) seconds.push(await edit(page, brake, job));
    report(`${name}: edit to plan, median of ${seconds.length} jobs`, median(seconds)!, "s", 0.5);
    report(`${name}: edit to plan, slowest`, Math.max(...seconds), "s", 0.5);

    const solver = page.workers().find((worker) => worker.url().includes("solver"))!;
    for (const [where, thread] of Object.entries({ "the page": page, "a worker": solver })) {
      const free = await paceOf(thread);
      report(`${name}: how much it slows ${where}`, free / (await slowed(page, brake, () => paceOf(thread))), "×");
    }
  });
}
