import { expect, expectAccessible, test } from "./fixtures";
import { drawn, planOn } from "./steps/cut-list";
import * as steps from "./steps/workshop";

const { button, numberIn, open, region, rowsOf, stat } = steps;

test("from empty stock through two quotes to a released plan that costs less", async ({ page }) => {
  await page.goto("#/day");
  await expect(page.getByText("No orders to plan")).toBeVisible();
  await steps.stockUp(page);
  await steps.quote(page, "Example One", "IPE 200 S235JR\n2 x 3500 A");
  await steps.accept(page);
  await steps.quote(page, "Example Two", "IPE 200 S235JR\n2 x 2490 B");
  await steps.accept(page);
  await open(page, "Stock");
  const level = rowsOf(page, "Products and their bars").filter({ hasText: "IPE" }).locator("td");
  await expect(level).toHaveText([/IPE/, "10", "3", "7"]);

  await steps.poolAll(page);
  await expect.poll(() => drawn(page)).toEqual(["2 × 6,000 mm: 3500 2490"]);
  await expectAccessible(page);
  await steps.release(page);
  // Two whole bars at 20 a metre, against 11,992 mm used and 8 % of 6,008 mm of offcuts.
  await expect(region(page, "Released")).toContainText("€240.00 instead of €249.45");
  await expect(stat(page, "Money saved")).toHaveText("€9.45");
  await expect(stat(page, "Saved on steel")).toHaveText("-€0.16");
  await expect(stat(page, "Saved on offcuts")).toHaveText("€9.61");
  // One set-up and two cuts through two bars, against two set-ups, one such cut and two through one bar.
  await expect(stat(page, "Saved on saw time")).toHaveText(/^3.3\smin$/);
  await expect(stat(page, "Bars saved")).toHaveText("1");
  await expectAccessible(page);
  await open(page, "Stock");
  await expect(level).toHaveText([/IPE/, "10", "2", "8"]);
  await open(page, "Saw");
  await expect(page.getByRole("link", { name: /IPE 200.*0 of 1 bundle sawn/ })).toBeVisible();
});

test.describe("at a planner's desk", () => {
  test.use({ viewport: { width: 1920, height: 1080 } });

  test("pools 100 orders across a reload, compares, changes a bar, releases and prints", async ({ page }) => {
    test.setTimeout(240_000);
    await steps.loadDemo(page);
    await open(page, "Orders");
    await expect(rowsOf(page, "Open").first()).toBeVisible();
    await expectAccessible(page);
    await open(page, "Day plan");
    await button(page, "Pool 100 orders").click();
    await expect(page.getByText("pooled", { exact: true }).first()).toBeVisible();
    const early = await numberIn(stat(page, "Money saved"));
    expect(early).toBeGreaterThan(0);
    await page.reload();
    expect(await numberIn(stat(page, "Money saved"))).toBeGreaterThanOrEqual(early);
    const goOn = button(page, "Resume the search");
    if (await goOn.isVisible()) await goOn.click();
    await expect(page.getByText("Planned", { exact: true })).toBeVisible({ timeout: 60_000 });
    await expectAccessible(page);

    await button(page, "Compare methods").click();
    await button(page, "Run 7 methods").click();
    await expect(rowsOf(page, "Results")).toHaveCount(7, { timeout: 60_000 });
    await expect(rowsOf(page, "Results").first()).toContainText("€");
    await expectAccessible(page);
    await button(page, /^Adopt Best/).click();

    const saved = await numberIn(stat(page, "Money saved"));
    await button(planOn(page), "Change by hand").click();
    const first = page.getByRole("group", { name: "Pattern 1", exact: true });
    await button(first, /^Move /)
      .first()
      .click();
    await button(page, "Put it on an unused bar").click();
    await button(page, /^12,000\smm$/).click();
    await expect(page.getByText(/^Costs €.* more$/)).toBeVisible();
    await expectAccessible(page);
    await button(page, "Use this plan").click();
    await expect(page.getByRole("dialog")).toHaveCount(0);
    await expect.poll(() => numberIn(stat(page, "Money saved"))).toBeLessThan(saved);

    await steps.release(page);
    await button(page, "Print").click();
    await button(page, "Work sheet").click();
    await expect(page.getByRole("heading", { name: /\(demo\)/ }).first()).toBeVisible();
    await button(page, "Back").click();

    await open(page, "Settings");
    await button(page, "Remove the demonstration workshop").click();
    await expect(button(page, "Load the demonstration workshop")).toBeVisible();
    const { products, quotes, works, ledger } = await steps.booksOf(page);
    expect([products, quotes, works, ledger].flat()).toEqual([]);
  });
});
