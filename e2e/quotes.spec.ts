import { cellOf, expect, expectAccessible, paste, test, typeCells } from "./fixtures";
import { accept, button, open, priced, quote, region, rowsOf, stat, stockUp } from "./steps/workshop";

const MAIL = `Hello,

please quote for Friday:

IPE 200 S235JR
4 x 2400 B1
2 x 3500 B2

HEA 160 S355J2
3 x 7000 C1

SHS 40x40x3 S235JR
12 x 950 R1

Thanks`;

test("an agent goes from a mail to a printed quote by keyboard, with one product short", async ({ page }) => {
  await stockUp(page);
  await open(page, "Quotes");
  await expectAccessible(page);
  await paste(page, MAIL);
  await expect(button(page, "Quote 4 lines")).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press("Enter");

  await expect(page.getByLabel("Customer", { exact: true })).toBeFocused();
  await page.keyboard.type("Example <b>Frames</b>");
  await expect(region(page, "Shortage")).toContainText(/2 × 12,000\smm HEA 160 S355J2/);
  await expectAccessible(page);
  const goAhead = button(page, "Agree to buy these bars");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByRole("alert")).toContainText("short in stock");
  await expect(goAhead).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(region(page, "Shortage")).toHaveCount(0);
  const total = await priced(page);
  await page.keyboard.press("Control+Enter");

  await expect(button(page, "Save as PDF")).toBeFocused();
  const copy = page.getByRole("article");
  await expect(copy).toContainText("Example <b>Frames</b>");
  await expect(copy).not.toContainText(/margin|material|sawing|scrap|offcut/i);
  const amounts = await copy.locator("[role=row] > [role=cell]:last-child", { hasText: "€" }).allTextContents();
  const printed = /Total\s+(€\S+)/.exec((await copy.textContent())!)![1]!;
  const cents = [...amounts, printed].map((text) => +text.replace(/\D/g, ""));
  expect(cents).toHaveLength(5);
  expect(cents.pop()).toBe(Math.round(total * 100));
  expect(cents.reduce((a, b) => a + b)).toBe(Math.round(total * 100));
  await expectAccessible(page);

  await page.keyboard.press("Escape");
  await accept(page);
  await expectAccessible(page);
  await open(page, "Stock");
  await expect(page.getByText("2 bars have to be bought for orders.")).toBeVisible();
  await expectAccessible(page);
});

test("the price follows lines, spares and barred stock, and stays once issued", async ({ page }) => {
  await stockUp(page);
  await open(page, "Quotes");
  await button(page, "New quote").click();
  await page.getByLabel("Customer", { exact: true }).fill("Example Gates");
  await page.getByRole("combobox", { name: "Add a product" }).fill("ipe200 s235jr");
  await page.keyboard.press("Enter");
  await expect(cellOf(page, "Lines of IPE 200 S235JR", 1, 1).locator("input")).toBeFocused();
  await typeCells(page, "5.5 m\t1\n");
  // The rest is too short to keep, so the whole bar is paid for.
  await expect(stat(page, "Total")).toHaveText("€120.00");

  await page.getByText("free by the due date").click();
  await button(page, "Add a spare bar…").click();
  await page.getByRole("dialog").getByLabel("Length").fill("5600");
  await page.keyboard.press("Enter");
  await expect(stat(page, "Total")).toHaveText("€112.00");
  await expectAccessible(page);
  await button(page, "Remove").click();
  await expect(stat(page, "Total")).toHaveText("€120.00");
  const lot = page.getByRole("checkbox", { name: /^10 × 6,000/ });
  await lot.click();
  await expect(region(page, "Shortage")).toBeVisible();
  await lot.click();
  await expect(region(page, "Shortage")).toHaveCount(0);
  await priced(page);
  await button(page, /^Issue and print/).click();
  await button(page, "Back").click();

  await open(page, "Settings");
  await page.getByLabel("Tax (%)").fill("20");
  await page.keyboard.press("Tab");
  await expectAccessible(page);
  await open(page, "Quotes");
  await page.getByRole("searchbox").fill("gates");
  await expect(rowsOf(page, "All")).toHaveText([/Example Gates.*€120\.00/]);
  await rowsOf(page, "All").getByRole("link").click();
  await button(page.getByRole("main"), "More").click();
  await button(page, "Duplicate").click();
  await expect(stat(page, "Total")).toHaveText("€144.00");
});

test("Ctrl+Enter issues what was typed a moment before, and nothing that is mistyped", async ({ page }) => {
  await stockUp(page, "Product;Length;Quantity;Arrives\nIPE 200 S235JR;6000;9;\nIPE 200 S235JR;5600;1;2100-01-01");
  await quote(page, "Example One", "IPE 200 S235JR\n1 x 5500");
  await page.getByLabel("Their reference").fill("PO 7");
  await page.goBack();
  await rowsOf(page, "All").getByRole("link").click();
  await expect(page.getByLabel("Their reference")).toHaveValue("PO 7");

  const margin = page.getByLabel("Margin");
  await margin.fill("1o");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByText("Correct “Margin (%)” first.")).toBeVisible();
  await expect(margin).toBeFocused();
  await margin.fill("10");
  // By then the shorter bar has come.
  await page.getByLabel("Due").fill("2100-01-02");
  await page.keyboard.press("Control+Enter");
  const total = page.getByRole("article");
  await expect(total).toContainText("Total €123.20");

  await page.keyboard.press("Escape");
  await button(page.getByRole("main"), "More").click();
  await button(page, "Duplicate").click();
  await cellOf(page, "Lines of IPE 200 S235JR", 2, 1).click();
  await page.keyboard.type("5900");
  await page.keyboard.press("Control+Enter");
  // 255.20 is shared by length, and each piece is rounded up to the cent.
  await expect(total).toContainText("Total €255.21");
});

test("two tabs never promise one bar twice, and cancelling frees it", async ({ page, context }) => {
  await stockUp(page);
  await quote(page, "Example One", "HEA 160 S355J2\n1 x 11000");
  const other = await context.newPage();
  await other.goto("#/stock");
  await quote(other, "Example Two", "HEA 160 S355J2\n1 x 11500");
  await accept(page);

  await button(other, "Accept as an order").click();
  await expect(other.getByRole("alert")).toContainText(/has changed meanwhile|short/i);
  await expect(region(other, "Shortage")).toContainText(/1 × 12,000\smm/);
  await open(other, "Stock");
  const level = rowsOf(other, "Products and their bars").filter({ hasText: "HEA" }).locator("td");
  await expect(level).toHaveText([/HEA/, "1", "1", "0"]);

  await button(page.getByRole("main"), "More").click();
  await button(page, "Cancel…").click();
  await button(page, "Cancel it for good").click();
  await expect(level).toHaveText([/HEA/, "1", "0", "1"]);
});

test("a cut list is saved, and becomes a quote", async ({ page }) => {
  await page.goto("");
  await button(page, "Save or open…").click();
  await button(page, "Save the job on the screen").click();
  await button(page, "Close").click();
  await button(page, "Clear").click();
  await button(page, "Save or open…").click();
  await button(rowsOf(page, "Saved jobs"), "Open").click();
  await button(page, "Make a quote…").click();
  await expect(page.getByRole("option", { name: "New product: IPE 200 S275" })).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(region(page, "IPE 200 S275").locator("figure.pattern").first()).toBeVisible();
  await expect(cellOf(page, "Lines of IPE 200 S275", 1, 1)).toContainText("4,850");
  await expectAccessible(page);
});
