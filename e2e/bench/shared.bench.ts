import { rm } from "node:fs/promises";
import { chromium } from "@playwright/test";
import { browserAt } from "../../src/server/testing/device";
import { sampleYear } from "../../src/storage/sample-year";
import { PATHS } from "../../src/sync/protocol";
import { cellOf, expect, test } from "../fixtures";
import { PASSWORD, serveShared, standing } from "../steps/shared";
import { button, priced, rowsOf } from "../steps/workshop";
import { report } from "./figure";

test("a new device joins a year of work", async ({ browser }) => {
  const shop = await serveShared(browser);
  const [owner, email] = [browserAt(shop.url), "owner@example.com"];
  await owner.call("join", { token: shop.ownerLink.split("/").at(-1), name: "Owner", email, password: PASSWORD });
  expect((await owner.post(PATHS.moveIn, sampleYear({ orders: 25_000, products: 2_000 }))).status).toBe(200);

  // A profile on disk, whereas an ordinary test's database is in memory.
  const { launchOptions, locale, timezoneId, viewport } = test.info().project.use;
  const options = { ...launchOptions, locale, timezoneId, viewport, baseURL: shop.url };
  const context = await chromium.launchPersistentContext(test.info().outputPath("profile"), options);
  const page = context.pages()[0]!;
  await page.goto("#/quotes");
  await page.getByLabel("E-mail").fill(email);
  await page.getByLabel("Password").fill(PASSWORD);
  const began = performance.now();
  const since = (start = began) => (performance.now() - start) / 1000;
  await page.keyboard.press("Enter");
  await expect(button(page, "New quote")).toBeVisible({ timeout: 120_000 });
  report("A year on a server: a new device can quote", since(), "s", 10);

  const coming = page.getByText("Older orders and some stock are still loading");
  const quoting = performance.now();
  await button(page, "New quote").click();
  await page.getByLabel("Add a product").fill("HEA 129 S235JR");
  await page.keyboard.press("Enter");
  await cellOf(page, "HEA 129 S235JR", 1, 1).click();
  await page.keyboard.type("1500\n");
  await expect.poll(() => priced(page)).toBeGreaterThan(0);
  report("A year on a server: a first quote typed and priced while history comes", since(quoting), "s");
  await expect(coming).toBeVisible();
  await expect(coming).toBeHidden({ timeout: 500_000 });
  report("A year on a server: all history is on the device", since(), "s");
  await expect(standing(page)).toHaveText("Synced");
  await page.goto("#/quotes");
  await page.getByLabel("Search").fill("Q-00001");
  await expect(rowsOf(page, "All").first()).toBeVisible();
  await context.close();
  await shop.close();
  await rm(test.info().outputDir, { recursive: true });
});
