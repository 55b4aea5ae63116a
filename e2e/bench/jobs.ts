import type { Page } from "@playwright/test";
import type { Job } from "../../src/model/job";
import { writeJobFile } from "../../src/model/job-file";
import { expect } from "../fixtures";
import { planOn } from "../steps/cut-list";

export const SEED = 1;

export const quickLookEnded = (page: Page) => expect(planOn(page)).toHaveAttribute("aria-busy", "false");

/** Opens a job's file on the Cut list screen, and waits for its plan. */
export async function openJob(page: Page, job: Job) {
  await page.getByRole("button", { name: "Import pieces…" }).click();
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Choose a file…" }).click();
  const buffer = Buffer.from(writeJobFile(job));
  await (await chooser).setFiles({ name: "job.json", mimeType: "application/json", buffer });
  await page.getByRole("button", { name: "Open the job" }).click();
  await expect(page.getByLabel("Product or job name")).toHaveValue(job.name);
  await quickLookEnded(page);
}

/** The lengths of the pieces in each pattern that is drawn now, by its number: once for each of its bars. */
const piecesDrawn = (page: Page) =>
  page.locator("figure.pattern").evaluateAll((figures) =>
    figures.map((figure): [number, number[]] => {
      const bars = parseInt(figure.querySelector("strong")!.textContent.replaceAll(",", ""));
      const pieces = [...figure.querySelectorAll<SVGElement>("[data-kind=piece]")];
      return [
        Number(figure.querySelector(".pattern-number")!.textContent),
        pieces.flatMap(({ dataset }) => Array<number>(bars).fill(Number(dataset.length))),
      ];
    }),
  );

/** Scrolls through the whole drawing, which must hold exactly the pieces ordered. */
export async function expectDrawn(page: Page, ordered: Job["pieces"]) {
  const patterns = new Map<number, number[]>();
  const scrollOn = () =>
    page.evaluate(async () => {
      const before = scrollY;
      scrollBy(0, innerHeight);
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      return scrollY > before;
    });
  await page.evaluate(() => scrollTo(0, 0));
  await expect(page.getByRole("figure", { name: "Pattern 1:" })).toBeAttached();
  do for (const [number, lengths] of await piecesDrawn(page)) patterns.set(number, lengths);
  while (await scrollOn());
  const wanted = ordered.flatMap(({ length, quantity }) => Array<number>(quantity).fill(length));
  expect([...patterns.values()].flat().sort((a, b) => a - b)).toEqual(wanted.sort((a, b) => a - b));
}
