import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./fixtures";
import { drawn, enterJob, planOn } from "./steps/cut-list";
import { button, quote, stat, stockUp } from "./steps/workshop";

const pattern = (page: Page, number: number) => page.getByRole("group", { name: `Pattern ${number}`, exact: true });
const holding = (page: Page, length: string) =>
  page.getByRole("group", { name: /^Pattern/ }).filter({ has: button(page, new RegExp(`^Move ${length}`)) });
const tray = (page: Page) => page.getByRole("group", { name: "Tray" });

async function edit(page: Page) {
  await page.goto("");
  await enterJob(page, "6000\t10\n7000\t1", "3500\t2\n2490\t2\n5990\t1");
  await expect.poll(async () => (await drawn(page)).sort()).toEqual(["1 × 6,000 mm: 5990", "2 × 6,000 mm: 3500 2490"]);
  await button(page, "Change by hand").click();
}

test("pieces move by drag and by keyboard, a misfit says by how much, and undo works", async ({ page }) => {
  await edit(page);
  await button(page, /^Move 2,490/).focus();
  await page.keyboard.press("Enter");
  await expectAccessible(page);
  await button(page, /^Too long by/).focus();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("status")).toContainText(/2,483\smm too short/);
  await page.keyboard.press("Escape");

  await button(holding(page, "3,500"), "Split one off").click();
  await button(page, /^Move 2,490/)
    .first()
    .dragTo(tray(page));
  await expect(tray(page)).toContainText("1 × 2,490");
  await page.keyboard.press("Control+z");
  await expect(tray(page)).toContainText("Every piece is on a bar");
  await button(page.getByRole("dialog"), "Redo").click();
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toContainText("The plan has changes");

  await button(page, "Use this plan").click();
  await expect(planOn(page)).toContainText(/1 × 2,490/);
  expect(await drawn(page)).toContain("1 × 6,000 mm: 3500");
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 800, height: 1280 } });

  test("a pinned pattern on another bar stays while the rest is planned", async ({ page }) => {
    await edit(page);
    await holding(page, "5,990").getByLabel("Stock bar").selectOption({ index: 1 });
    await button(holding(page, "5,990"), "Pin").tap();
    await button(page, /^Move 3,500/).tap();
    await button(page, "Put it in the tray").tap();
    await expectAccessible(page);
    await button(page, "Replan the unpinned").tap();
    await expect(tray(page)).toContainText("Every piece is on a bar");
    await expect(page.getByRole("dialog")).toContainText("Optimal: no plan with these pins costs less");
    await button(page, "Use this plan").tap();
    await expect
      .poll(async () => (await drawn(page)).sort())
      .toEqual(["1 × 7,000 mm: 5990", "2 × 6,000 mm: 3500 2490"]);
  });
});

test("a quote's price follows a plan that was changed by hand", async ({ page }) => {
  await stockUp(page);
  // One bar of 120.00, shared by length. Each piece rounds up: 105.77 and 14.24.
  expect(await quote(page, "Example One", "IPE 200 S235JR\n1 x 5200\n1 x 700")).toBe(120.01);
  await button(page, "Change by hand").click();
  await button(pattern(page, 1), /^Move 700/).click();
  await button(page, "Put it on an unused bar").click();
  await button(page, /^6,000\smm$/).click();
  await button(page, "Use this plan").click();
  await expect(stat(page, "Total")).toHaveText("€134.07");
  await page.reload();
  await expect(stat(page, "Total")).toHaveText("€134.07");
});
