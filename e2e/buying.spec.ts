import { expect, expectAccessible, test } from "./fixtures";
import { accept, button, exported, priced, quote, rowsOf, stat, stockUp } from "./steps/workshop";

test("bars that an order needs are ordered and received, and the week becomes the day plan", async ({ page }) => {
  await stockUp(page);
  await quote(page, "Example Halls", "HEA 160 S355J2\t11000\t3");
  await button(page, "Agree to buy these bars").click();
  await priced(page);
  await accept(page);

  await page.goto("#/buying");
  await expect(rowsOf(page, "To buy, with no supplier yet")).toContainText("2 bars for Q-00001");
  await button(page, "Order these bars…").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Supplier", { exact: true }).fill("Example Steel");
  await dialog.getByLabel("Delivery date").fill("2020-01-31");
  await expect(dialog).toContainText("That date has passed");
  await dialog.getByLabel("Delivery date").fill("2099-01-31");
  await expect(dialog).toContainText("too late for Q-00001");
  await dialog.getByLabel("Bars").fill("5");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "P-00001" })).toBeVisible();
  expect((await exported(page, "Export as CSV", "Actions")).toString()).toMatch(
    /HEA 160 S355J2.12000.5.1824.30.m.1800/,
  );

  await page.getByLabel("Address").fill("7 Mill Lane\nExampleton");
  await page.getByLabel("Our account number").fill("K-77");
  await button(page, "Print…").click();
  await expect(page.getByText("7 Mill Lane", { exact: true })).toBeVisible();
  await expect(page.getByText("K-77")).toBeVisible();
  await button(page, "Back").click();

  await button(page, "Receive…").click();
  await dialog.getByLabel("Bars").fill("1");
  await dialog.getByLabel("Heat").fill("H-1");
  await button(dialog, "Another heat or rack").click();
  await dialog.getByLabel("Bars").last().fill("2");
  await dialog.getByLabel("Heat").last().fill("H-2");
  await page.keyboard.press("Enter");
  await expect(rowsOf(page, "Lines")).toContainText(/1 received.*H-1.*2 received.*H-2.*2 expected/);
  await expect(rowsOf(page, "Lines")).not.toContainText("Too late");
  await expectAccessible(page);

  await page.clock.setFixedTime(Date.now() + 6 * 86_400_000);
  await page.goto("#/day/week");
  await expect(stat(page, "Money saved")).toHaveText("€0.00");
  await button(page, /^Pool .*1 order/).click();
  await expect(page.getByText("1 order of 1 product")).toBeVisible();
  await button(page, "Undo").click();
  await expect(rowsOf(page, "Accepted orders")).toHaveCount(1);
});
