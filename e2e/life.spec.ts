import type { Page } from "@playwright/test";
import { cellOf, expect, expectAccessible, paste, test, typeCells } from "./fixtures";
import { accept, button, numberIn, open, poolAll, priced, quote, region, release } from "./steps/workshop";
import { rowsOf, stat, stockUp } from "./steps/workshop";

const mail = (...lines: string[]) => `Hello,\n\nplease quote:\n\nIPE 200 S235JR\n${lines.join("\n")}\n\nThanks`;

async function sawAll(page: Page, bundles: number) {
  await page
    .getByRole("link", { name: /^IPE 200 S235JR/ })
    .first()
    .click();
  for (let at = 0; at < bundles; at++) await button(page, /^Finish bundle/).click();
}

async function deliver(page: Page, note: string, text: RegExp) {
  await button(page, "Deliver…").click();
  await button(page, "Make the delivery note").click();
  await expect(page.getByRole("article")).toContainText(note);
  await expect(page.getByRole("article")).toContainText(text);
  await page.keyboard.press("Escape");
}

test("an order goes from the mail, through a revision and an amendment, to two deliveries", async ({ page }) => {
  await stockUp(page);
  // Each piece takes a bar, which is paid for whole: 120 a piece.
  expect(await quote(page, "Example Frames", mail("2 x 5900 B1", "1 x 5800 B2"))).toBeCloseTo(360, 0);
  await button(page, /^Issue and print/).click();
  await expect(page.getByRole("article")).toContainText("Valid until");
  await expect(page.getByRole("complementary", { name: "First steps" })).toBeHidden();
  await page.keyboard.press("Escape");

  await button(page, "Revise").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Quote Q-00001-B");
  await paste(page, mail("2 x 5900 B1", "2 x 5900 B3", "1 x 5700 B2"));
  await expect(region(page, "Compared with the current lines")).toContainText(
    "1 new, 1 changed, 0 removed, 1 unchanged.",
  );
  await button(page, "Apply the revised list").click();
  await expect.poll(() => priced(page)).toBeCloseTo(600, 0);
  await page.getByText(/^Changed since Q-00001: 2 lines/).click();
  await expect(rowsOf(page, "Changed lines").nth(1)).toContainText(/ChangedB2.*5,800.*5,700/);
  await button(page, "View Q-00001").click();
  await expect(page.getByRole("article")).toContainText(/Superseded[^]*5,800/i);
  await page.keyboard.press("Escape");
  await accept(page);
  const [order, agreed] = [page.url(), await numberIn(stat(page, "Total"))];

  await poolAll(page);
  await release(page);
  await open(page, "Saw");
  await sawAll(page, 1);
  await expect(page.getByText("Bundle 2 of 2")).toBeVisible();
  await page.goto(order);
  await expect(stat(page, "Sawn")).toHaveText("4");

  await button(page, "Amend").click();
  await expect(region(page, "Effect")).toContainText("Change the lines");
  await paste(page, mail("2 x 5900 B1", "1 x 5600 B2"));
  await expect(rowsOf(page, "Differences").nth(1)).toContainText(/RemovedB3.*2$/);
  await button(page, "Apply the revised list").click();
  await expect(region(page, "Effect")).toContainText("2 sawn before the change, and charged");
  await cellOf(page, "Lines of IPE 200 S235JR", 3, 1).click();
  await typeCells(page, "5500\t1\tB4\t");
  await expect(region(page, "Effect")).toContainText(/Taken from stock: 1 × 6,000/);
  await expect(region(page, "Effect")).toContainText("as a separate saw job for IPE 200 S235JR");
  await expectAccessible(page);
  const total = await numberIn(stat(page, "New total"));
  expect(total - agreed).toBeCloseTo(120, -1);
  await button(page, "Confirm the amendment").click();
  await expect.poll(() => numberIn(stat(region(page, "Price"), "Total"))).toBe(total);
  await deliver(page, "D-00001", /B1[^]*H-4471[^]*B3/);

  await button(page, "Amend").click();
  await cellOf(page, "Lines of IPE 200 S235JR", 1, 2).click();
  await typeCells(page, "1\t");
  await expect(region(page, "Effect")).toContainText("B1: delivered pieces cannot be dropped");
  await button(page, "Discard").click();

  await open(page, "Saw");
  await expect(page.getByRole("alert", { name: "Q-00001-B is amended" })).toContainText(
    /B2, 5,700\smm, IPE 200 S235JR. Do not saw it/,
  );
  await button(page, "I have read it").click();
  await sawAll(page, 2);
  await expect(button(page, "Back to all work")).toBeVisible();
  await page.goto(order);
  await deliver(page, "D-00002", /B2[^]*5,600[^]*B4/);
  await expect(stat(page, "Delivered")).toHaveText("6");
  await expect(page.getByRole("heading", { level: 1 }).locator("+ .badge")).toHaveText("Delivered");
  await open(page, "Day plan");
  await expect(page.getByText("No orders to plan")).toBeVisible();
  await expect(region(page, "Released")).toBeVisible();
  await expect(button(page, "Open work from the office")).toHaveCount(0);
});
