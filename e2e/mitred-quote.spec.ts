import { cellOf, expect, expectAccessible, test, typeCells } from "./fixtures";
import { accept, button, exported, open, poolAll, priced, quote, region, stat, stockUp } from "./steps/workshop";

test("a mitred quote asks for a depth, nests, and takes its angles to the customer and the day plan", async ({
  page,
}) => {
  await stockUp(page, "Product;Length;Quantity\nHandrail;6000;10");
  await open(page, "Quotes");
  await button(page, "New quote").click();
  await page.getByRole("combobox", { name: "Add a product" }).fill("Handrail");
  await page.keyboard.press("Enter");
  await page.getByLabel("Or price per m").fill("10");
  await page.getByRole("checkbox", { name: "Mitres" }).check();
  const cell = (row: number, column: number) => cellOf(page, "Lines of HANDRAIL", row, column);
  await cell(1, 1).click();
  await typeCells(page, "1530\t4\tF1\t\t\t45\t45\n");
  await expect(page.getByText("Nothing is nested")).toBeVisible();
  await expect(page.getByText(/^2 bars: .* pieces/)).toBeVisible();
  await page.getByLabel("Height (mm)").first().fill("60");
  await page.getByText(/^Section:/).click();
  await page.getByRole("combobox", { name: "Shape" }).selectOption("Box section");
  await expect(page.getByText(/^1 bar: .* pieces/)).toBeVisible();
  await expect(stat(page, "Total")).toHaveText("€60.00");
  await expectAccessible(page);

  await cell(2, 1).click();
  await typeCells(page, "100\t1\tX\t\t\t45\t45\n");
  await expect(page.getByText("line 2 (X) is too short for its angles").first()).toBeVisible();
  await cell(2, 8).click({ position: { x: 45, y: 10 } });
  await expect(page.getByText(/^2 bars: .* pieces/)).toBeVisible();
  await priced(page);
  await page.reload();
  await button(page, /^Issue and print/).click();
  await expect(page.getByRole("article").getByRole("row", { name: /^1 F1/ })).toContainText(/45°.*45° trapezium/);
  await expect(page.getByRole("article").getByRole("row", { name: /^\d X/ })).toContainText("parallelogram");
  await expectAccessible(page);
  await button(page, "Back").click();
  await accept(page);
  await expectAccessible(page);
  const linesAsCsv = async () => (await exported(page, "Lines as CSV", "More")).toString();
  const lines = await linesAsCsv();
  expect(lines).toMatch(/F1,,45,-45,web\s+.*X,,45,45,web/);
  await quote(page, "Example Rails", lines);
  expect(await linesAsCsv()).toBe(lines);

  await poolAll(page);
  await expect(region(page, "Plan")).toContainText(/Optimal|At most/);
  await expectAccessible(page);
});
