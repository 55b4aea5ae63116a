import { rm, writeFile } from "node:fs/promises";
import { chromium, type Page } from "@playwright/test";
import { sampleYear } from "../../src/storage/sample-year";
import { expect, test, watch } from "../fixtures";
import { secondsFrom, secondsUntil, type Sight } from "./clock";
import { report } from "./figure";

/** What each screen shows once it has read its records. */
const SCREENS: [name: string, address: string, ...Sight[]][] = [
  ["Quotes", "#/quotes", ["tbody tr:first-child", "Q-25000"], ["tbody tr:nth-child(50)", "Q-24951"]],
  ["Orders", "#/orders", ["tbody tr:first-child", "Q-25000"], ["tbody tr:nth-child(50)", "Q-24951"]],
  ["Stock", "#/stock", [".product-list tr:nth-child(50)", "HEA 129 S235JR"], ["[aria-label=Ledger] tr:nth-child(50)"]],
  ["Day plan", "#/day", ["button", "Pool 100 orders"], ["tbody tr:nth-child(100)"]],
  ["Saw", "#/saw", ["main", "Nothing to saw"], ["details .saw-work:nth-child(12)"]],
];

/** Starts a browser on the test's profile. That is on disk, whereas an ordinary test's database is in memory. */
async function inBrowser(url: string, act: (page: Page) => Promise<void>) {
  const { launchOptions, locale, timezoneId, viewport } = test.info().project.use;
  const options = { ...launchOptions, locale, timezoneId, viewport, baseURL: url };
  const context = await chromium.launchPersistentContext(test.info().outputPath("profile"), options);
  const problems = watch(context, url);
  await act(context.pages()[0]!).finally(() => context.close());
  expect(problems).toEqual([]);
}

async function restore(page: Page, file: string) {
  await page.goto("#/settings");
  await expect(page.getByText("Ready offline", { exact: true })).toBeVisible();
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Restore a backup…" }).click();
  const chooser = await choosing;
  const began = await secondsUntil(page);
  await chooser.setFiles(file);
  const read = await secondsUntil(page, ["dialog", "2,000 products and 25,000 quotes"]);
  report("A year: its backup read and checked", read - began, "s");
  const replace = () => page.getByRole("button", { name: "Replace everything" }).click();
  report("A year: its backup stored", await secondsFrom(page, "click", replace, ["body", "is restored"]), "s");
}

async function search(page: Page) {
  await page.goto("#/quotes");
  const rows = page.locator("tbody tr");
  const find = async (text: string, ...found: Sight[]) => {
    await page.getByLabel("Search").clear();
    await expect(rows.first()).toContainText("Q-25000");
    await expect(rows).toHaveCount(50);
    return secondsFrom(page, "input", () => page.keyboard.insertText(text), ...found);
  };
  const byNumber = await find("Q-12345", ["tbody tr:only-child", "Q-12345"]);
  report("A year: search by number", byNumber, "s");
  const customer = await rows.getByRole("cell").nth(1).innerText();
  report("A year: search by customer", await find(customer, ["tbody tr", "Q-12345"]), "s");
  await expect(rows.filter({ hasNotText: customer.replace(/\d+/, "") })).toHaveCount(0);

  const open = () => page.getByRole("link", { name: "Q-12345" }).click();
  const opened = await secondsFrom(page, "click", open, ["h1", "Order Q-12345"], ["figure.pattern"]);
  report("A year: one quote opened", opened, "s");
}

test("a year of work", async ({ server }) => {
  const file = test.info().outputPath("year.json");
  await writeFile(file, sampleYear({ orders: 25_000, products: 2_000 }));
  await inBrowser(server.url, (page) => restore(page, file));
  for (const [name, address, ...sights] of SCREENS) {
    await inBrowser(server.url, async (page) => {
      await page.goto(address, { waitUntil: "commit" });
      report(`A year: the app opened on ${name}`, await secondsUntil(page, ...sights), "s", 2);
    });
  }
  await inBrowser(server.url, search);
  await rm(test.info().outputDir, { recursive: true });
});
