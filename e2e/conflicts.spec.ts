import { expect, expectAccessible, test } from "./fixtures";
import * as steps from "./steps/workshop";

const { button, downloadFrom, open, rowsOf, uploadTo } = steps;

test("the planner undoes a release, and says what a tablet's report leaves open", async ({ page, browser, server }) => {
  await steps.stockUp(page, steps.STOCK.replace(/\nHEA[^]*/, ""));
  await steps.quote(page, "Example One", "IPE 200 S235JR\n2 x 5900 A1");
  await steps.accept(page);
  await open(page, "Saw");
  await expect(button(page, "Open a report from the saw")).toBeVisible();
  await steps.poolAll(page);
  await steps.release(page);
  await button(page, "Undo").click();
  await expect(page.getByText("That is undone.")).toBeVisible();
  await steps.release(page);

  const tablet = await browser.newPage({ baseURL: server.url, serviceWorkers: "block" });
  await tablet.goto("#/saw");
  await uploadTo(tablet, "Open work from the office", await downloadFrom(page, "Send the work to the tablet"));
  await open(page, "Saw");
  for (const saw of [tablet, page]) {
    await saw.getByRole("link", { name: /^IPE 200/ }).click();
    await button(saw, "Finish bundle 1").click();
    await button(saw, "Back to all work").click();
  }
  const report = await downloadFrom(tablet, "Send the report to the office");
  await open(tablet, "Settings");
  await uploadTo(tablet, "Restore a backup…", await downloadFrom(tablet, "Download a backup"));
  await expect(tablet.getByRole("dialog")).toContainText("yet to confirm 1 entry. Send it your report");
  await tablet.close();

  // The office counts its rack, knowing nothing of the tablet's bars.
  await page.goto("#/stock");
  await page
    .getByRole("link", { name: /^IPE 200/ })
    .first()
    .click();
  await button(rowsOf(page, "Lots").first(), "Change").click();
  await page.getByRole("dialog").getByLabel("Bars", { exact: true }).fill("6");
  await button(page.getByRole("dialog"), "Change").click();
  await expect(page.getByText("The bars are changed.")).toBeVisible();

  await open(page, "Saw");
  await uploadTo(page, "Open a report from the saw", report);
  await expect(page.getByRole("note", { name: "Conflict" })).toContainText(
    /2 × 6,000\smm.*Q-00001, A1.*gives 2 × 5,900\smm A1 for Q-00001.*Was it sawn twice\?/,
  );
  await expectAccessible(page);
  await button(page, "It was sawn twice").click();
  await expect(page.getByRole("note", { name: "Conflict" })).toContainText(
    /Rack A.*its 2 bars leave the rack before or after.*assume before/,
  );
  await expectAccessible(page);
  await button(page, "After: take 2 bars off the count").press("Enter");
  await expect(page.getByRole("note", { name: "Conflict" })).toHaveCount(0);
  const { lots, conflicts } = await steps.booksOf(page);
  expect([lots.map(({ count }) => count), conflicts.map(({ state }) => state)]).toEqual([[4], ["booked", "booked"]]);
});
