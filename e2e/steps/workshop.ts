import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { expect, paste } from "../fixtures";

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole("button", { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const rowsOf = (page: Page, table: string) =>
  page.getByRole("table", { name: table, exact: true }).locator("tbody tr");

export async function open(page: Page, screen: string) {
  await page.getByRole("navigation").getByRole("link", { name: screen, exact: true }).click();
  await expect(page).toHaveTitle(`${screen} · sawplan`);
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
}

/** A headline figure. */
export const stat = (within: Page | Locator, name: string) =>
  within.locator(`dl.stats > div:has(> dt:text-is("${name}")) > dd`).first();
export const numberIn = async (shown: Locator) => Number((await shown.innerText()).replace(/[^\d.-]/g, ""));

export const PRICES = `Product;Price per m;kg/m
IPE 200 S235JR;20;22.4
HEA 160 S355J2;30;30.4
SHS 40x40x3 S235JR;5;3.3`;

export const STOCK = `Product;Length;Quantity;Location;Heat
IPE 200 S235JR;6000;10;Rack A;H-4471
HEA 160 S355J2;12000;1;Yard;H-9020
SHS 40x40x3 S235JR;6000;20;Rack C;H-1187`;

/** From an empty app: three products with prices and bars. */
export async function stockUp(page: Page, stock = STOCK) {
  await page.goto("#/stock");
  await button(page, "Import prices…").click();
  await page.getByRole("dialog").getByRole("textbox").fill(PRICES);
  await button(page, "Read the text").click();
  await button(page, "Take 3 rows").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await paste(page, stock);
  await button(page, /^Add \d+ rows? to stock/).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

export async function priced(page: Page) {
  await expect(region(page, "Price")).toHaveAttribute("aria-busy", "false");
  await expect(page.getByText("Searching")).toHaveCount(0);
  return numberIn(stat(page, "Total"));
}

/** Pastes a list as a new quote, and gives its total. */
export async function quote(page: Page, customer: string, list: string) {
  await open(page, "Quotes");
  await paste(page, list);
  await button(page, /^Quote \d+ lines?/).click();
  await page.getByLabel("Customer", { exact: true }).fill(customer);
  await page.keyboard.press("Tab");
  return priced(page);
}

export async function accept(page: Page) {
  await button(page, "Accept as an order").click();
  await expect(page.getByRole("heading", { name: /^Order / })).toBeVisible();
}

export async function poolAll(page: Page) {
  await open(page, "Day plan");
  await button(page, /^Pool \d+ orders?/).click();
  await expect(page.getByText("Planned", { exact: true })).toBeVisible({ timeout: 60_000 });
}

export async function release(page: Page) {
  await button(page, "Release to the saw").click();
  await expect(region(page, "Released")).toBeVisible();
}

export async function loadDemo(page: Page) {
  await page.goto("#/quotes");
  await button(page, "Load the demonstration workshop").click();
  await expect(rowsOf(page, "All").first()).toBeVisible({ timeout: 60_000 });
}

async function savedBy(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).first().click()]);
  return readFileSync(await download.path());
}

/** Presses a button, and gives the text of the file that it downloads. */
export const downloadFrom = async (page: Page, name: string) => (await savedBy(page, name)).toString();

/** The file that an item of a menu saves. */
export async function exported(page: Page, item: string, menu = "Export") {
  await button(page.getByRole("main"), menu).click();
  return savedBy(page, item);
}

export async function uploadTo(page: Page, name: string, text: string) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, name).click()]);
  await chooser.setFiles({ name: "file.json", mimeType: "application/json", buffer: Buffer.from(text) });
}

/** Every record, as a backup holds them. */
export async function booksOf(page: Page) {
  await open(page, "Settings");
  return JSON.parse(await downloadFrom(page, "Download a backup")).data;
}
