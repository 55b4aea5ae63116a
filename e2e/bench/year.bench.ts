import { rm, writeFile } from "node:fs/promises";
import { chromium, type Page } from "@playwright/test";
import { sampleYear } from "../../src/storage/sample-year";
import type { Quote } from "../../src/workshop/records";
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
  ["Buying", "#/buying", ["main", "Nothing needs buying"]],
  ["Customers", "#/customers", ["tbody tr:nth-child(50)", "Sample"]],
  ["Advice", "#/advice", [".advice-products a", "S235JR"]],
  ["Report", "#/report", ["tbody tr a"]],
  ["History", "#/history", ["main", "Nothing has been done yet"]],
  ["Settings", "#/settings", ["h2", "Your data"]],
  ["Cut list", "#/", ["figure.pattern"]],
];

const SEARCHES = { "by common words": "sample sheds", "by customer": "Sample Sheds 154", "by number": "12345" };

/** Each word of the search starts a word of the quote's customer, reference or number. */
function isFoundBy(search: string, { customer, number, reference }: Quote) {
  const words = `${customer} ${reference} ${number.replace(/^Q-0*/, "")}`.toLowerCase().split(" ");
  return search
    .toLowerCase()
    .split(" ")
    .every((start) => words.some((word) => word.startsWith(start)));
}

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

async function search(page: Page, quotes: Quote[]) {
  await page.goto("#/quotes");
  const numbers = page.locator("tbody").getByRole("link");
  for (const [name, text] of Object.entries(SEARCHES)) {
    const found = quotes.filter((quote) => isFoundBy(text, quote)).map(({ number }) => number);
    const shown = found.reverse().slice(0, 50);
    await page.getByLabel("Search").clear();
    await expect(numbers.nth(49)).toHaveText("Q-24951");
    const type = () => page.keyboard.insertText(text);
    const last: Sight = [`tbody tr:nth-child(${shown.length})`, shown.at(-1)];
    report(`A year: search ${name}`, await secondsFrom(page, "input", type, last), "s");
    await expect(numbers).toHaveText(shown);
  }
  const title: Sight = ["h1", `Order ${await numbers.innerText()}`];
  const opened = await secondsFrom(page, "click", () => numbers.click(), title, ["figure.pattern"]);
  report("A year: one quote opened", opened, "s");
}

/** The slowest of some searches of each kind in the Find dialog, from the key until the hit is drawn. */
async function find(page: Page, quotes: Quote[]) {
  const { customer } = quotes[777]!;
  const searches = {
    "a customer": { [customer]: customer, s: "Sample", "sheds 1": "Sample Sheds 1 " },
    "a quote": { "Q-00001": "Q-00001", "12345": "Q-12345", q24999: "Q-24999", "2": "Q-00002" },
    "a reference or mark": { "PO 60777": "Q-00777", p2: "P2", "gates 17 p3": "P3" },
    "a heat, product or offcut": { h20001: "H20001", "hea 129": "HEA 129 S235JR", year9000: "YEAR9000" },
  };
  await page.goto("#/settings");
  await expect(page.getByRole("heading", { name: "Settings" })).toBeVisible();
  const open = () => page.keyboard.press("Control+k");
  report("A year: Find opened", await secondsFrom(page, "keydown", open, ["dialog", "Find"]), "s");
  for (const [name, wanted] of Object.entries(searches)) {
    const seconds: number[] = [];
    for (const [text, title] of Object.entries(wanted)) {
      await page.getByLabel("Name or number").clear();
      await expect(page.getByRole("dialog").getByRole("option")).toHaveCount(0);
      const hit: Sight = ["[aria-busy=false] > [role=option]", title];
      seconds.push(await secondsFrom(page, "input", () => page.keyboard.insertText(text), hit));
    }
    report(`A year: Find ${name}`, Math.max(...seconds), "s", 0.2);
  }
}

test("a year of work", async ({ server }) => {
  const file = test.info().outputPath("year.json");
  const year = sampleYear({ orders: 25_000, products: 2_000 });
  await writeFile(file, year);
  await inBrowser(server.url, (page) => restore(page, file));
  for (const [name, address, ...sights] of SCREENS) {
    await inBrowser(server.url, async (page) => {
      await page.goto(address, { waitUntil: "commit" });
      report(`A year: the app opened on ${name}`, await secondsUntil(page, ...sights), "s", 2);
    });
  }
  await inBrowser(server.url, (page) => search(page, JSON.parse(year).data.quotes));
  await inBrowser(server.url, (page) => find(page, JSON.parse(year).data.quotes));
  await rm(test.info().outputDir, { recursive: true });
});
