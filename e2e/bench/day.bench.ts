import type { Page } from "@playwright/test";
import { expect, test } from "../fixtures";
import { numberIn, stat } from "../steps/workshop";
import { secondsFrom } from "./clock";
import { report } from "./figure";
import { suspend } from "./slow-cpu";

const SLOWED = 4;

/** Pools the waiting orders, and gives the seconds that it took and the money that it saved. */
async function pool(page: Page) {
  const button = page.getByRole("button", { name: "Pool 100 orders" });
  const seconds = await secondsFrom(page, "click", () => button.click(), ["output", "Planned"]);
  await expect(page.getByRole("table", { name: "Products" })).not.toContainText(/without a bar|unfinished|waiting/);
  const saved = await numberIn(stat(page, "Money saved"));
  expect(saved).toBeGreaterThan(0);
  return { seconds, saved };
}

test("a day of 100 orders", async ({ page }) => {
  const button = (name: string) => page.getByRole("main").getByRole("button", { name, exact: true });
  await page.goto("#/day");
  await button("Load the demonstration workshop").click();
  await button("Pool 100 orders").waitFor({ timeout: 120_000 });
  const usual = await pool(page);
  report("Day plan: 100 orders pooled", usual.seconds, "s", 10);
  report("Day plan: money saved", usual.saved, "EUR");

  // The same orders again, on new threads. DevTools' throttling would leave those at full speed.
  await button("More").click();
  await button("Discard this plan").click();
  await button("Pool 100 orders").waitFor();
  await page.reload();
  await button("Pool 100 orders").waitFor();
  const release = await suspend(page, SLOWED);
  const slow = await pool(page).finally(release);
  report(`Day plan, CPU slowed ${SLOWED}×: 100 orders pooled`, slow.seconds, "s");
  report(`Day plan, CPU slowed ${SLOWED}×: money saved`, slow.saved, "EUR");
  report(`Day plan, CPU slowed ${SLOWED}×: share of the usual saving`, (100 * slow.saved) / usual.saved, "%");

  await button("Release to the saw").click();
  await expect(page.getByText("No orders to plan")).toBeVisible();
});
