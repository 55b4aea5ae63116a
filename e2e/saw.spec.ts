import type { Page } from "@playwright/test";
import { expect, expectAccessible, test, watch } from "./fixtures";
import { serveApp } from "./server";
import * as steps from "./steps/workshop";

const { booksOf, button, downloadFrom, open, region, rowsOf, stat, uploadTo } = steps;

const withTablet = test.extend<{ tablet: Page }>({
  /** Another profile, with touch, whose server stops after its first visit. */
  tablet: async ({ browser }, provide) => {
    const server = await serveApp();
    const context = await browser.newContext({
      baseURL: server.url,
      serviceWorkers: "allow",
      hasTouch: true,
      isMobile: true,
      viewport: { width: 800, height: 1280 },
    });
    const problems = watch(context, server.url);
    const page = await context.newPage();
    await page.goto("#/saw");
    await expect(page.getByText("Ready offline", { exact: true })).toBeVisible();
    server.stop();
    await page.reload();
    await provide(page);
    await context.close();
    expect(problems).toEqual([]);
  },
});

async function expectFitForGloves(page: Page) {
  const small = await page.locator(":is(a, button, summary, input, select):visible").evaluateAll((targets) =>
    targets
      .filter((target) => !target.matches(".skip"))
      .map((target) => target.closest("label") ?? target)
      .filter((target) => Math.min(target.getBoundingClientRect().width, target.getBoundingClientRect().height) < 47.9)
      .map((target) => target.outerHTML),
  );
  expect(small).toEqual([]);
  await expectAccessible(page);
}

async function tap(page: Page, name: string | RegExp) {
  await expect(button(page, name)).toBeEnabled();
  await button(page, name).tap();
}

async function finishAll(tablet: Page) {
  const next = button(tablet, /^(Finish bundle|Back to all work)/);
  for (let name = await next.innerText(); name.startsWith("Finish"); name = await next.innerText()) {
    await tap(tablet, name);
    await expect(next).not.toHaveText(name);
  }
  await next.tap();
}

const stockIn = ({ lots }) =>
  lots
    .filter(({ count }) => count > 0)
    .map(({ id, length, count, heat, number }) => ({ id, length, count, heat, number }))
    .sort((a, b) => a.id.localeCompare(b.id));
const lengthOf = (rows, count: string) => rows.reduce((sum, row) => sum + row.length * row[count], 0);

withTablet("a day's work goes to an offline tablet and back", async ({ page: office, tablet }) => {
  test.setTimeout(240_000);
  await steps.stockUp(office, steps.STOCK.replace(/\nHEA.*/, ""));
  await steps.quote(
    office,
    "Example One",
    "IPE 200 S235JR\n2 x 3500 A1\n1 x 4200 C tight\nSHS 40x40x3 S235JR\n8 x 950 R",
  );
  await steps.accept(office);
  await steps.quote(office, "Example Two", "IPE 200 S235JR\n2 x 2490 B");
  await steps.accept(office);
  await steps.poolAll(office);
  await steps.release(office);
  const work = await downloadFrom(office, "Send the work to the tablet");
  expect(work).not.toMatch(/"(price|hourlyRate|cents)":\s*[\d{]/);
  await expect(region(office, "Released").getByRole("status")).toContainText(/sawplan-work.*Open work from the office/);

  await expectFitForGloves(tablet);
  await uploadTo(tablet, "Open work from the office", work);
  await expect(tablet.getByRole("link", { name: /bundles? sawn/ })).toHaveCount(2);
  await expectFitForGloves(tablet);
  await tablet.getByRole("link", { name: /^IPE 200/ }).tap();
  await expect(region(tablet, "Fetch")).toContainText(/Fetch and strap 2 bars.*6,000\smm.*Rack A/);
  await expect(rowsOf(tablet, "Cuts")).toHaveText([/3,500.*A1 · Q-00001/, /2,490.*B/]);
  await expectFitForGloves(tablet);

  await tap(tablet, "Finish bundle 1");
  await tap(tablet, "Undo bundle 1");
  await tap(tablet, "Spoiled: cut 2");
  await expectFitForGloves(tablet);
  await tap(tablet, /^Bar 1 · /);
  await expect(tablet.getByText("Bundle 1 of 3")).toBeVisible();
  await tap(tablet, "Finish bundle 1");
  await expect(tablet.getByText("Bundle 2 of 3")).toBeVisible();
  await tablet.getByRole("link", { name: "All work" }).tap();
  const early = await downloadFrom(tablet, "Send the report to the office");

  await expect(tablet.getByRole("main").getByRole("status")).toContainText("Open a report from the saw");

  await tablet.setViewportSize({ width: 1024, height: 768 });
  await tablet.reload();
  await tablet.getByRole("link", { name: /^IPE 200.*1 of 3 bundles sawn/ }).tap();
  await expect(region(tablet, "Left over")).toContainText(/Keep as offcut/);
  await tap(tablet, "Rack");
  await tablet.getByLabel("Rack", { exact: true }).fill("Offcuts 2");
  await expectFitForGloves(tablet);
  await tap(tablet, "Save");
  await expect(region(tablet, "Left over")).toContainText("Offcuts 2");
  await finishAll(tablet);
  await tablet.getByRole("link", { name: /^SHS.*0 of/ }).tap();
  await finishAll(tablet);
  await expect(tablet.getByText("Nothing to saw")).toBeVisible();
  await uploadTo(tablet, "Open work from the office", work);
  await expect(tablet.getByText("Nothing new")).toBeVisible();
  const report = await downloadFrom(tablet, "Send the report to the office");

  await open(office, "Saw");
  await uploadTo(office, "Open a report from the saw", report);
  await expect(office.getByText("Nothing to saw")).toBeVisible();
  for (const again of [report, early]) {
    await button(office, "Dismiss").click();
    await uploadTo(office, "Open a report from the saw", again);
    await expect(office.getByText("Nothing new")).toBeVisible();
  }
  await office.getByText("Recently finished").click();
  await office.getByRole("link", { name: /^IPE 200/ }).click();
  await expect(stat(office, "Good pieces")).toHaveText("16,180 mm");
  await expect(stat(office, "Spoiled")).toHaveText("2,490 mm");
  await expect(stat(office, "Not accounted for")).toHaveText("0 mm");
  await expectAccessible(office);
  const wasted = async () =>
    (await steps.numberIn(stat(office, "Kerfs and head trims"))) + (await steps.numberIn(stat(office, "Scrap")));
  let waste = await wasted();
  await office.goBack();
  await office.getByText("Recently finished").click();
  await office.getByRole("link", { name: /^SHS/ }).click();
  waste += await wasted();

  const books = await booksOf(office);
  expect(stockIn(await booksOf(tablet))).toEqual(stockIn(books));
  expect(books.quotes.map(({ status }) => status)).toEqual(["done", "done"]);
  expect(books.lots.filter(({ location }) => location === "Offcuts 2")).toMatchObject([{ offcut: true }]);
  const ordered = lengthOf(
    books.quotes.flatMap(({ parts }) => parts.flatMap(({ lines }) => lines)),
    "quantity",
  );
  expect(lengthOf(books.lots, "count") + ordered + 2490 + waste).toBe(30 * 6000);

  const offcut = stockIn(books).find(({ number, heat }) => number && heat === "H-4471");
  await open(office, "Stock");
  await office.keyboard.type(`${offcut.number}\n`);
  await expect(rowsOf(office, "Lots").and(office.locator(".current"))).toContainText(offcut.number);
  await expectAccessible(office);
});

withTablet("work that the office has cancelled comes back as a conflict", async ({ page: office, tablet }) => {
  await steps.stockUp(office);
  await steps.quote(office, "Example One", "IPE 200 S235JR\n1 x 3500 A");
  await steps.accept(office);
  const order = office.url();
  await steps.poolAll(office);
  await steps.release(office);
  await uploadTo(tablet, "Open work from the office", await downloadFrom(office, "Send the work to the tablet"));
  await office.goto(order);
  await button(office.getByRole("main"), "More").click();
  await button(office, "Cancel…").click();
  await button(office, "Cancel it for good").click();

  await tablet.getByRole("link", { name: /^IPE 200/ }).tap();
  await tap(tablet, "Missing");
  await tap(tablet, "Write one bar off");
  await expect(tablet.getByText(/The cuts stay the same.*1 × 6,000\smm · Rack A/)).toBeVisible();
  await tap(tablet, "Measure");
  await tablet.getByLabel("Measured length").fill("2480");
  await expectFitForGloves(tablet);
  await tap(tablet, "Save");
  await expect(region(tablet, "Left over")).toContainText("2,480");
  await finishAll(tablet);

  await open(office, "Saw");
  await uploadTo(office, "Open a report from the saw", await downloadFrom(tablet, "Send the report to the office"));
  await expect(office.getByRole("note", { name: "Conflict" }).first()).toContainText(
    "the office has cancelled the order",
  );
  await expectAccessible(office);
  // Booking one may book those that waited for it.
  for (let left: number; (left = await office.getByRole("note", { name: "Conflict" }).count()) > 0;) {
    await button(office, "Book what the saw did").first().click();
    await expect(office.getByRole("note", { name: "Conflict" })).not.toHaveCount(left);
  }
  const sawn = stockIn(await booksOf(office)).filter(({ heat }) => heat === "H-4471");
  expect(sawn.map(({ length, count }) => `${count} × ${length}`)).toEqual(["8 × 6000", "1 × 2480"]);
});

/** Each page's width and height, in millimetres. */
async function printedPages(page: Page) {
  const pdf = (await page.pdf({ preferCSSPageSize: true, format: "A4" })).toString("latin1");
  const boxes = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)];
  return boxes.map((box) => box.slice(1).map((points) => Math.round((Number(points) * 25.4) / 72)));
}

test("a pooled bundle is in view, keeps its ticks, and prints its labels on a roll", async ({ page }) => {
  await steps.stockUp(page);
  const orders: string[] = [];
  for (const [customer, mark] of [
    ["Example One", "A"],
    ["Example Two", "B"],
  ]) {
    const lines = [1500, 1300, 1100, 900, 700, 480].map((length, at) => `1 x ${length} ${mark}${at + 1}`);
    await steps.quote(page, customer!, ["IPE 200 S235JR", ...lines].join("\n"));
    await steps.accept(page);
    orders.push(page.url());
  }
  await steps.poolAll(page);
  await steps.release(page);
  await open(page, "Saw");
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.getByRole("link", { name: /^IPE 200/ }).click();
  const next = region(page, "Next cut");
  await expect(next).toContainText(/Cut 1 of 6.*1,500Bar 1 (A|B)1 · Q-0000\d Example \w+Bar 2 (A|B)1/);
  await expect(next).toContainText(/A1 · Q-00001 Example One/);
  await expect(next).toContainText(/B1 · Q-00002 Example Two/);
  expect((await next.getByText("1,500").boundingBox())!.height).toBeGreaterThan(100);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThanOrEqual(768);

  await button(page, "Cut 1 done").dblclick();
  await expect(next).toContainText("Cut 2 of 6");
  await page.getByLabel("Cut 4 is made").check();
  await page.keyboard.press("ArrowLeft");
  await page.reload();
  await expect(next).toContainText(/Cut 4 of 6.*900/);
  await expectFitForGloves(page);

  async function labels() {
    await button(page, "Print").click();
    await button(page, "Labels for this bundle").click();
    await expect(page.locator(".label")).toHaveCount(12);
  }
  await labels();
  expect(await printedPages(page)).toEqual([[210, 297]]);
  await page.getByLabel("Print on").selectOption("62x29");
  await page.keyboard.press("ArrowRight");
  await page.getByLabel("Print on").selectOption("89x36");
  await page.reload();
  await expect(next).toContainText("Cut 4 of 6");
  await labels();
  expect(await printedPages(page)).toEqual(Array.from({ length: 12 }, () => [89, 36]));

  // Another kerf moves the bundle to a new saw job, and cancelling an order withdraws it.
  await page.goto("#/settings");
  await page.getByLabel(/^Kerf/).first().fill("2");
  await page.keyboard.press("Tab");
  await expect(button(page, "Undo")).toBeVisible();
  await open(page, "Saw");
  await page.getByRole("link", { name: /^IPE 200/ }).click();
  await expect(next).toContainText("Cut 4 of 6");
  await expect(page.getByRole("alert")).toHaveCount(0);
  for (const order of orders) {
    await page.goto(order);
    await button(page.getByRole("main"), "More").click();
    await button(page, "Cancel…").click();
    await button(page, "Cancel it for good").click();
    await expect(page.getByRole("dialog")).toHaveCount(0);
  }
  await open(page, "Saw");
  await expect(page.getByRole("alert")).toContainText(/had begun.*ticked off 3 cuts/);
  await expectAccessible(page);
  await button(page, "I have read it").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});
