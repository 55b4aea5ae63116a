import type { Page } from "@playwright/test";
import { expect, expectAccessible, paste, test } from "./fixtures";
import { booksOf, button, downloadFrom, open, PRICES, rowsOf, stat, stockUp, uploadTo } from "./steps/workshop";

async function addBars(page: Page, length: string, count: string, arrives = "") {
  await button(page, "Add bars…").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Length").fill(length);
  await dialog.getByLabel("Bars").fill(count);
  await dialog.getByLabel("Arrives").fill(arrives);
  await button(dialog, "Add").click();
}

/** Books have no lasting identity until their first quote or hand-over. */
const recordsOf = async (page: Page) => ({ ...(await booksOf(page)), identity: null });

test("bars are added, received and reversed through the ledger", async ({ page }) => {
  await page.goto("#/stock");
  await expectAccessible(page);
  await button(page, "New product…").click();
  await page.getByRole("combobox", { name: "Profile" }).fill("upn100 s235jr");
  await page.keyboard.press("Enter");
  await addBars(page, "6 m", "2.5");
  await expect(page.getByRole("alert").last()).toHaveText("Bars: “2.5” is not a whole number");
  await expect(page.getByRole("dialog").getByLabel("Length")).toHaveValue(/6/);
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await addBars(page, "6 m", "8");
  await addBars(page, "12000", "5", "2099-01-31");
  await expect(stat(page, "On hand")).toHaveText("8 bars");
  await expect(stat(page, "To come")).toHaveText("5 bars");

  await button(page, "Receive").click();
  await page.getByRole("dialog").getByLabel("Bars").fill("3");
  await page.keyboard.press("Enter");
  await expect(stat(page, "On hand")).toHaveText("11 bars");
  await expect(stat(page, "To come")).toHaveText("2 bars");
  await button(rowsOf(page, "Ledger").last(), "Reverse").click();
  await expect(stat(page, "On hand")).toHaveText("3 bars");
  await expect(rowsOf(page, "Ledger").first()).toContainText(/-8.*Reversal/);
  await expectAccessible(page);

  await button(page, "Count…").click();
  await page.keyboard.type("4\n");
  await expect(page.getByText("1 lot counted, 1 difference.")).toBeVisible();
  await expect(stat(page, "On hand")).toHaveText("4 bars");
});

test("a backup restores everything, and a damaged or newer one changes nothing", async ({ page }) => {
  await stockUp(page);
  const before = await recordsOf(page);
  const backup = await downloadFrom(page, "Download a backup");
  await open(page, "Stock");
  await page.getByRole("link", { name: "IPE 200" }).click();
  await addBars(page, "9000", "4");
  await expect(stat(page, "On hand")).toHaveText("14 bars");
  const after = await recordsOf(page);

  await uploadTo(page, "Restore a backup…", backup.replace("Rack A", "Rack B"));
  await expect(page.getByRole("alert")).toContainText("damaged");
  await uploadTo(page, "Restore a backup…", JSON.stringify({ ...JSON.parse(backup), version: 99 }));
  await expect(page.getByRole("alert")).toContainText("newer");
  expect(await recordsOf(page)).toEqual(after);
  await uploadTo(page, "Restore a backup…", backup);
  await button(page, "Replace everything").click();
  await expect(page.getByText("The backup is restored")).toBeVisible();
  expect(await recordsOf(page)).toEqual(before);
});

test("a full disk is a visible error, with a way to export", async ({ page }) => {
  await stockUp(page);
  await page.getByRole("link", { name: "IPE 200" }).click();
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("No space", "QuotaExceededError");
    };
  });
  await addBars(page, "9000", "4");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("the disk is full");
  await page.keyboard.press("Escape");
  await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
  await expect(stat(page, "On hand")).toHaveText("10 bars");
  await expectAccessible(page);
  expect(JSON.parse(await downloadFrom(page, "Download a backup")).data.lots).toHaveLength(3);
});

test("a blocked database says so, and the cut list still works", async ({ page, problems }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Denied", "SecurityError");
    };
  });
  await page.goto("#/quotes");
  await expect(page.getByText("the browser blocks this page's storage").first()).toBeVisible();
  await open(page, "Cut list");
  await expect(stat(page, "Pieces")).toContainText("%");
  problems.length = 0;
});

test("a price list pasted on the empty Stock screen is taken, though the search field has the focus", async ({
  page,
}) => {
  await page.goto("#/stock");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await paste(page, PRICES);
  await button(page, "Read it as a price list").click();
  await button(page, "Take 3 rows").click();
  await expect(page.getByRole("link", { name: "HEA 160 S355J2" })).toBeVisible();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await page.getByRole("searchbox").click();
  await paste(page, "IPE\n");
  await expect(page.getByRole("searchbox")).toHaveValue(/^IPE/);
});
