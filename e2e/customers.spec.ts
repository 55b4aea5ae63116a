import { expect, expectAccessible, paste, test } from "./fixtures";
import { accept, button, numberIn, priced, quote, region, rowsOf, stat, stockUp } from "./steps/workshop";

const LIST = `Name;Street;Town;Discount
Example Stairs Ltd;1 Mill Lane;Exampleton;10
Sample Sheds;2 Quay Road;Mockford;`;

test("a customer is imported, picked, haggled with, merged, found and quoted again", async ({ page }) => {
  const dialog = page.getByRole("dialog");
  const find = async (text: string) => {
    await page.keyboard.press("ControlOrMeta+k");
    await page.keyboard.type(text);
    await expect(page.getByLabel("Name or number")).toHaveValue(text);
  };
  await stockUp(page);
  await page.goto("#/customers");
  await expect(page.getByText("No customers yet")).toBeVisible();
  await paste(page, LIST);
  await button(page, "Take 2 rows").click();
  await expect(rowsOf(page, "Customers")).toHaveCount(2);

  expect(await quote(page, "Example Stairs", "IPE 200 S235JR\n3 x 1500 B7")).toBeGreaterThan(0);
  await button(page, "Prices…").click();
  await dialog.getByLabel("Price of B7").fill("20");
  await button(page, "Add delivery").click();
  await expect(dialog.getByLabel("Price of Delivery")).toBeFocused();
  await page.keyboard.type("45.50\n");
  await expect(stat(dialog, "Total")).toHaveText("€105.50");
  await expect(dialog.getByText(/^Margin left: -€30\./)).toBeVisible();
  await expectAccessible(page);
  await button(page, "Done").click();
  await expect(region(page, "Price")).toContainText("Below cost");
  await accept(page);

  await page.goto("#/customers");
  await button(page, "Review").click();
  await page.getByRole("button", { name: /Keep this one ?: Example Stairs Ltd/ }).click();
  await expect(rowsOf(page, "Customers")).toHaveCount(2);
  await button(page, "Undo").click();
  await expect(rowsOf(page, "Customers")).toHaveCount(3);
  await page.getByRole("button", { name: /Keep this one ?: Example Stairs Ltd/ }).click();

  await find("b7");
  await expect(dialog.getByRole("option")).toContainText(["Q-00001 Example Stairs · B7"]);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Order Q-00001" })).toBeVisible();
  await find("examp");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Invoice address")).toHaveValue("1 Mill Lane\nExampleton");
  await expectAccessible(page);
  await button(page, "Repeat Q-00001").click();
  const customer = page.getByLabel("Customer", { exact: true });
  await expect(customer).toHaveValue("Example Stairs Ltd");
  await priced(page);
  expect(await numberIn(stat(page, "Discount"))).toBeLessThan(0);
  await customer.fill("shed");
  await page.keyboard.press("Enter");
  await expect(customer).toHaveValue("Sample Sheds");
  await expect(stat(page, "Discount")).toHaveCount(0);
});
